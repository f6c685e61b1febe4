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

_POLL_SECONDS = 0.4


class Student:
    def __init__(self, socket: ClientConnection, name: str) -> None:
        self._socket, self._name, self._sent = socket, name, 0
        self._page = ""
        self._components: dict[str, tuple[str, Any, str]] = {}

    @property
    def view(self) -> Any:
        """What the Solve page's canvas was last sent."""
        return self._components["fvslib.view"][1]

    @property
    def lp_value(self) -> str:
        found = re.search(r"LP value</dt><dd[^>]*>([^<]*)", "".join(self.view["html"]))
        return found[1] if found else ""

    async def open_page(self) -> None:
        await self._run()
        token = self._components["fvslib.store"][1]["token"]
        await self._run("fvslib.store", "stored", {"token": token, "text": None})

    async def send(self, *events: Mapping[str, Any]) -> None:
        numbered = list(enumerate(events, self._sent + 1))
        self._sent += len(events)
        queue = {"client": self._name, "events": numbered, "at": time.time()}
        await self._run("fvslib.view", "queue", queue)

    async def wait_for_answer(self, until: Callable[[], bool] = bool) -> None:
        while self.view["busy"] and not until():
            await sleep(_POLL_SECONDS)
            await self.send()

    async def _run(self, component: str = "", event: str = "", value: object = None) -> None:
        request = BackMsg()
        request.rerun_script.page_name = "solve"
        request.rerun_script.page_script_hash = self._page
        if component:
            request.rerun_script.fragment_id = self._components[component][2]
            state = request.rerun_script.widget_states.widgets.add()
            state.id = f"$$STREAMLIT_INTERNAL_KEY_{self._components[component][0]}__events"
            state.json_trigger_value = json.dumps([{"event": event, "value": value}])
        await self._socket.send(request.SerializeToString())
        async with timeout(120):
            while True:
                reply = ForwardMsg.FromString(await self._socket.recv(decode=False))
                self._page = reply.navigation.page_script_hash or self._page
                element = reply.delta.new_element
                if element.HasField("exception"):
                    raise SystemExit("the page raised an exception")
                if (shown := element.bidi_component).id:
                    data, fragment = json.loads(shown.bytes), reply.delta.fragment_id
                    self._components[shown.component_name] = shown.id, data, fragment
                cut_short = reply.script_finished == ForwardMsg.FINISHED_EARLY_FOR_RERUN
                if reply.HasField("script_finished") and not cut_short:
                    return
