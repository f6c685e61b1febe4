"""A seeded walk through the real session: menus, sliders, buttons, links, Undo and reloads.

`FVS_WALKS=200 pytest tests/session/test_random_walk.py` walks further.
"""

import json
import os
import random
from dataclasses import replace
from html.parser import HTMLParser

import networkx as nx
import pytest

from fvslib.export.links import link_code
from fvslib.graphs.builder import as_instance
from tests.session.client import Client

PAGES = ("solve", "algorithms", "proofs", "compare")
ALWAYS_THERE = {
    "solve": {"Problem", "Relaxation", "Gallery"},
    "algorithms": {"Algorithm", "Gallery"},
    "proofs": {"tabs", "Gallery"},
    "compare": {"Question", "tabs", "Gallery"},
}
CONSTRAINTS = (
    "for every cycle C: x(C) >= 1",
    "for every edge u v: x(u) + x(v) >= 1",
    "for every vertex v: x(v) <= 1/2",
    "x(a) + x(b) + x(c) >= 1",
    "x(a) = 1/2",
    "x(V) <= 0",
    "x(a) >=",
)
WITH_PARAMETERS = (
    "orientation:0",
    "orientation:3/4",
    "pseudoforest-cover:2",
    "chekuri-madan-subset",
)
TYPED = ("0", "1/3", "1", "2", "inf", "many")
STEPS = 45
LARGEST_GRAPH = 6
LEAVES_THE_WALK = ("gallery", "export", "keep", "leave-visit", "keep-visit")


def small_graph(edges, undeletable="", terminals=""):
    graph = nx.Graph(tuple(pair) for pair in edges.split())
    for cost, v in enumerate(graph, 1):
        graph.nodes[v].update(cost="inf" if v in undeletable else cost, terminal=v in terminals)
    return as_instance(graph).document()


GRAPHS = (
    small_graph("ab bc ca"),
    small_graph("ab ac ad bc bd cd", terminals="a"),
    small_graph("ab bc ca cd de ec", undeletable="de", terminals="be"),
    small_graph("ab ac ad bc bd cd de", undeletable="abcd", terminals="a"),
    small_graph("ab bc ca cd db", undeletable="abc"),
    small_graph("ab bc"),
)


class Controls(HTMLParser):
    """The controls in some HTML, each as its event and the values that it can send."""

    def __init__(self, markup):
        super().__init__()
        self.found, self.shown = [], {}
        self.feed(markup)

    def handle_starttag(self, tag, attributes):
        has = dict(attributes)
        if has.get("role") == "tablist":
            self.shown["tabs"] = ""
        if label := has.get("aria-label") or has.get("data-key"):
            self.shown[label] = has.get("data-value")
        if tag == "option":
            self.found[-1][1].append(has["value"])
        elif "data-event" in has:
            self.found.append((json.loads(has["data-event"]), self.values_of(tag, has)))

    @staticmethod
    def values_of(tag, has):
        if "data-stops" in has:
            return [key for key, _ in json.loads(has["data-stops"])]
        if has.get("type") == "checkbox":
            return ["checked" not in has]
        return {"textarea": CONSTRAINTS, "input": TYPED}.get(tag, [])


class Walk:
    def __init__(self, seed):
        self.random, self.log, self.step = random.Random(seed), [], 0
        self.client = Client(self.random.choice(PAGES))
        self.load_graph()

    @property
    def page(self):
        return self.client.tab.address.page

    @property
    def model(self):
        return self.client.tab.workspace.model

    def act(self, event):
        self.log.append((self.page, event if event["type"] != "graph" else "another graph"))
        self.client.act({**event, "step": self.step})

    def toolbar(self):
        return Controls(self.client.parts[self.client.reply["html"]])

    def panel(self):
        """The controls of the frame at which the player stands."""
        payload = self.client.payload()
        self.step = min(self.step, len(payload["frames"]) - 1)
        frame = payload["frames"][self.step]
        pieces = (piece for part in ("head", "body", "figure") for piece in frame[part])
        return Controls("".join(payload["html"][piece] for piece in pieces))

    def use(self, controls):
        usable = [one for one in controls if one[0]["type"] not in LEAVES_THE_WALK]
        if not usable:
            return
        event, values = self.random.choice(usable)

        before = self.model
        self.act({**event, "value": self.random.choice(values)} if values else event)
        if event["type"] == "page" and not event.get("more_rows"):
            self.expect_model(before)
        if len(self.client.tab.workspace.graph.names) > LARGEST_GRAPH:
            self.load_graph()

    def expect_model(self, before):
        """What the user had chosen still stands, or else a message says what does."""
        after, said = self.model, " ".join(self.client.messages)
        same = [
            before.chosen_problem in (None, after.chosen_problem),
            before.relaxation in (None, after.relaxation),
            not before.family or (after.family and after.rows.text == before.rows.text),
        ]
        assert all(same) or f"now works on {after.describe()}" in said
        assert before.rows.text in after.rows.text or "Undo" in said

    def use_toolbar(self):
        self.use(self.toolbar().found)

    def use_panel(self):
        self.step = self.random.choice([0, self.random.randrange(40)])
        self.use(self.panel().found)

    def jump(self):
        self.use([one for one in self.panel().found if one[0]["type"] == "page"])

    def choose_unusual_problem(self):
        """The menus reach these too, but seldom."""
        self.act({"type": "choose", "choices": {"relaxation": self.random.choice(WITH_PARAMETERS)}})

    def pin_or_unpin(self):
        if event := self.client.payload()["pin"]:
            self.act(event)

    def load_graph(self):
        self.act({"type": "graph", "graph": self.random.choice(GRAPHS)})

    def change_cost(self):
        vertex = self.random.choice(self.client.names)
        self.act({"type": "cost", "vertex": vertex, "value": self.random.choice(TYPED)})

    def type_constraints(self):
        rows, alone = self.random.choice(CONSTRAINTS), self.random.random() < 0.2
        before = self.model
        self.act({"type": "choose", "choices": {"rows": rows, "rows-alone": alone}})
        if self.model.choices != before.choices and self.random.random() < 0.3:
            self.act({"type": "undo"})
            assert self.model.choices == before.choices

    def undo_or_redo(self):
        self.act({"type": self.random.choice(["undo", "undo", "redo"])})
        if len(self.client.tab.workspace.graph.names) > LARGEST_GRAPH:
            self.load_graph()

    def change_page(self):
        before = self.model
        self.log.append(("go", page := self.random.choice(PAGES)))
        self.client.go(page)
        assert self.model.choices == before.choices

    def reload(self):
        before = self.model.choices, self.client.payload()["html"]
        self.log.append("reload")
        self.client.reload()
        assert (self.model.choices, self.client.payload()["html"]) == before

    def follow_link(self):
        """Somebody else sees the same view, and can make a cut-down figure of it their own."""
        spec = self.client.tab.cells[self.page].shown_spec(self.step)
        self.log.append(("link", spec.choices))
        visitor = Client(f"{self.page}?view={link_code(spec)}")
        assert visitor.payload()["html"] == self.client.payload()["html"]
        figure = replace(spec, choices={**spec.choices, "panels": "[]"})
        self.client.go(f"{self.page}?view={link_code(figure)}").press("Keep")
        assert self.client.payload()["html"] == visitor.payload()["html"]

    def check_page(self):
        assert self.client.session.fault is None
        shown = self.toolbar().shown | self.panel().shown
        # This tab is the only one of its question, and so has no bar.
        is_alone = self.client.tab.cells[self.page].spec.choices.get("tab") == "reductions"
        assert ALWAYS_THERE[self.page] - ({"tabs"} if is_alone else set()) <= shown.keys()
        if self.model.relaxation and (in_menu := shown.get("Relaxation") or shown.get("A")):
            assert in_menu == self.model.relaxation.key

    def run(self):
        weights = {
            self.use_toolbar: 9,
            self.use_panel: 8,
            self.jump: 3,
            self.change_page: 3,
            self.type_constraints: 1,
            self.change_cost: 1,
            self.load_graph: 1,
            self.undo_or_redo: 1,
            self.pin_or_unpin: 1,
            self.choose_unusual_problem: 1,
            self.reload: 1,
            self.follow_link: 1,
        }
        for action in self.random.choices(list(weights), list(weights.values()), k=STEPS):
            action()
            self.check_page()


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(int(os.environ.get("FVS_WALKS", "4"))))
def test_no_walk_meets_a_fault_loses_a_control_or_changes_the_model_unsaid(seed):
    walk = Walk(seed)
    try:
        walk.run()
    finally:
        print(*walk.log, walk.model.choices, walk.client.tab.workspace.choices, sep="\n")
