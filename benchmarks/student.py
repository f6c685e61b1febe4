"""One simulated user: a client that speaks Streamlit's websocket protocol as the page does."""

import json
import re
import time
from asyncio import sleep, timeout
from collections.abc import Callable, Mapping
from typing import Any

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection

_FIRST_POLL_SECONDS, _LAST_POLL_SECONDS = 0.08, 0.4
_HELD_PARTS = 40


class Student:
    def __init__(self, socket: ClientConnection, name: str) -> None:
        self._socket, self._name, self._sent = socket, name, 0
        self._page = self._component = self._fragment = ""
        self._parts: dict[str, Any] = {}
        self.reply: Any = {}

    @property
    def view(self) -> Any:
        """What the Solve page's canvas was last sent."""
        return self._parts[self.reply["views"]["solve"]["payload"]]

    def part(self, name: str) -> Any:
        return self._parts[name]

    @property
    def lp_value(self) -> str:
        found = re.search(r"LP value.*?</dt><dd[^>]*>([^<]*)", "".join(self.view["html"]))
        return found[1] if found else ""

    async def open_page(self, address: str = "solve") -> None:
        await self._run()
        await self._exchange(start={"address": address, "tab": {}, "shared": {}, "done": 0})

    async def send(self, *events: Mapping[str, Any]) -> None:
        numbered = list(enumerate(({"view": "solve", **one} for one in events), self._sent + 1))
        self._sent += len(events)
        await self._exchange(events=numbered)

    async def wait_for_answer(self, until: Callable[[], bool] = bool) -> None:
        """Ask again at the same growing intervals as the page."""
        pause = _FIRST_POLL_SECONDS
        while self.reply["busy"] and not until():
            await sleep(pause)
            pause = min(1.5 * pause, _LAST_POLL_SECONDS)
            await self.send()

    async def _exchange(self, **fields: object) -> None:
        held = list(self._parts)[-_HELD_PARTS:]
        await self._run({"client": self._name, "held": held, "at": time.time(), **fields})
        self._parts = {name: self._parts[name] for name in held} | self.reply["parts"]

    async def _run(self, message: object = None) -> None:
        request = BackMsg()
        request.rerun_script.page_name = "solve"
        request.rerun_script.page_script_hash = self._page
        if message:
            request.rerun_script.fragment_id = self._fragment
            state = request.rerun_script.widget_states.widgets.add()
            state.id = f"$$STREAMLIT_INTERNAL_KEY_{self._component}__events"
            state.json_trigger_value = json.dumps([{"event": "message", "value": message}])
        await self._socket.send(request.SerializeToString())
        async with timeout(120):
            while True:
                reply = ForwardMsg.FromString(await self._socket.recv(decode=False))
                self._page = reply.navigation.page_script_hash or self._page
                element = reply.delta.new_element
                if element.HasField("exception"):
                    raise SystemExit("the page raised an exception")
                if (shown := element.bidi_component).id:
                    self._component, self._fragment = shown.id, reply.delta.fragment_id
                    self.reply = json.loads(shown.bytes)["reply"]
                cut_short = reply.script_finished == ForwardMsg.FINISHED_EARLY_FOR_RERUN
                if reply.HasField("script_finished") and not cut_short:
                    return
