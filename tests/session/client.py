"""The browser's side of a session: it stores, numbers its events and reads the replies."""

import base64
import html
import json
import re
from itertools import count

from fvslib.session.address import Address
from fvslib.session.events import parse_event
from fvslib.session.inline import INLINE_HOST
from fvslib.session.pages.catalogue import declare_events
from fvslib.session.session import Session
from fvslib.session.tab import Tab

_CLIENTS = count()


def apply_event(workspace, kind, event):
    """Carry out one event of a view on a workspace. A refusal is raised."""
    declare_events()
    tab = Tab(INLINE_HOST, own=workspace)
    tab.bench_cell(kind)
    parse_event({**event, "view": kind}).apply(tab)


class Client:
    """One tab. Tabs that are given the same `shared` dictionary belong to one browser."""

    def __init__(self, address="", shared=None, host=INLINE_HOST):
        self.host, self.address = host, address
        self.stored = {"tab": {}, "shared": {} if shared is None else shared}
        self.reload()

    def reload(self):
        self.name, self.sent = f"client-{next(_CLIENTS)}", 0
        return self.restart_server()

    def restart_server(self):
        self.session, self.parts, self.written = Session(self.host), {}, {}
        return self.exchange(start={"address": self.address, "done": self.sent, **self.stored})

    @property
    def tab(self):
        return self.session.tab

    def exchange(self, **message):
        message = {"client": self.name, "done": self.sent, "held": list(self.parts), **message}
        self.reply = json.loads(self.session.exchange(json.loads(json.dumps(message))))
        self.parts |= self.reply["parts"]
        self.address = self.reply["address"]
        for scope, names in self.reply["store"].items():
            for key, name in names.items():
                if self.written.get((scope, key)) != name:
                    self.stored[scope][key], self.written[scope, key] = self.parts[name], name
        assert "internal error" not in self.text
        return self

    def send(self, *events):
        """Events made one after another, with no reply between them."""
        seen = self.sent
        numbered = [[seen + 1 + i, {"seen": seen, **event}] for i, event in enumerate(events)]
        self.sent += len(events)
        return self.exchange(events=numbered, done=seen)

    def act(self, *events):
        """Events of the page's first view."""
        return self.send(*({"view": next(iter(self.reply["views"])), **one} for one in events))

    def go(self, address):
        return self.send({"type": "go", "address": address})

    def hear(self, key):
        return self.send({"type": "stored", "key": key, "text": self.stored["shared"][key]})

    def press(self, label, place=0):
        """Press the button with these words, on the page or in a view's first frame."""
        found = [
            (name, json.loads(html.unescape(event)))
            for name, markup in self._markups()
            for event, words in re.findall(
                r'<button[^>]*data-event="([^"]*)"[^>]*>(.*?)</b', markup
            )
            if _plain(words) == label
        ]
        name, event = found[place]
        return self.send({**event, "view": name} if name else event)

    def _markups(self):
        page = self.parts[self.reply["html"]]
        owner = re.search(r'data-for="([^"]*)"', page)
        yield owner and html.unescape(owner[1]), page
        for name in self.reply["views"]:
            yield name, "".join(self.payload(name)["html"])

    def payload(self, name=None):
        return self.parts[self.reply["views"][name or next(iter(self.reply["views"]))]["payload"]]

    @property
    def text(self):
        """All the words on the page: its own, those of its views, and the messages."""
        words = [self.parts[name] for name in self.reply["slots"].values()]
        markup = [*words, *(markup for _, markup in self._markups())]
        return " ".join([*map(_plain, markup), *self.messages])

    @property
    def messages(self):
        said = [self.reply["notice"], *(view["message"] for view in self.reply["views"].values())]
        return [message["text"] for message in said if message]

    @property
    def file(self):
        [file] = self.reply["files"]
        return file["name"], base64.b64decode(self.parts[file["content"]])

    @property
    def names(self):
        return [node["name"] for node in self.payload()["network"]["nodes"]]

    @property
    def query(self):
        return Address.parse(self.address).query


def upload(event_type, name, content):
    return {"type": event_type, "name": name, "content": base64.b64encode(content).decode()}


def _plain(markup):
    return html.unescape(re.sub(r"<[^>]*>", "", markup)).strip()
