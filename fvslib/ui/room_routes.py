"""The addresses under /vote: a light page for phones, and the sockets that follow a room.

A phone has no Streamlit session. It loads one page, and its socket carries only what
`Room.state` gives out. The lecturer's socket only listens; their actions are a session's events.
"""

import asyncio
import gzip
import json
import secrets
import threading
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from functools import cache
from typing import Any
from urllib.parse import urlsplit

from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Route, WebSocketRoute
from starlette.websockets import WebSocket, WebSocketDisconnect

from fvslib.errors import ChoiceError, FvsError
from fvslib.export.phone_page import phone_page
from fvslib.jobs.tasks import sentence
from fvslib.voting.rooms import Room, Rooms

ROOMS = Rooms()
_COOKIE, _COOKIE_SECONDS, _TOKEN_LENGTH = "fvslib-voter", 24 * 3600, 32
_LONGEST_MESSAGE, _LONGEST_ADDRESS = 4000, 300
_SECONDS_BETWEEN_STATES = 0.1
"""Votes that arrive within this time reach the projector as one message."""
_page_lock = threading.Lock()


def room_routes(base_path: str) -> list[BaseRoute]:
    """The routes for an app that is served under this path, which may be empty."""
    root = "/" + f"{base_path.strip('/')}/vote".lstrip("/")
    return [
        WebSocketRoute(root, _serve_projector),
        Route(root + "/{code}", _serve_page),
        WebSocketRoute(root + "/{code}", _serve_phone),
    ]


def _serve_page(request: Request) -> Response:
    with _page_lock:
        plain, packed = _page()
    takes_gzip = "gzip" in request.headers.get("accept-encoding", "")
    headers = {"Cache-Control": "private, no-cache"}
    if takes_gzip:
        headers["Content-Encoding"] = "gzip"
    response = Response(packed if takes_gzip else plain, media_type="text/html", headers=headers)
    token = _voter(request.cookies) or secrets.token_hex(_TOKEN_LENGTH // 2)
    # With no path, the browser keeps it for /vote alone.
    response.set_cookie(_COOKIE, token, _COOKIE_SECONDS, path=None, httponly=True)
    return response


@cache
def _page() -> tuple[bytes, bytes]:
    """Compressed once, since a whole room asks for it in the same few seconds."""
    page = phone_page().encode()
    return page, gzip.compress(page)


def _prepare_page() -> None:
    with _page_lock:
        _page()


def _voter(cookies: dict[str, str]) -> str:
    token = cookies.get(_COOKIE, "")
    return token if len(token) == _TOKEN_LENGTH else ""


class _Feed:
    """Sends a room's state down a socket whenever it is woken, and a picture only if it is new."""

    def __init__(self, socket: WebSocket, room: Room, voter: str | None) -> None:
        self.socket, self.room, self.voter = socket, room, voter
        self.extra: dict[str, Any] = {}
        """More fields for the next message."""
        self._loop, self._stale = asyncio.get_running_loop(), asyncio.Event()

    def wake(self) -> None:
        self._loop.call_soon_threadsafe(self._stale.set)

    async def run(self, hear: Callable[[dict[str, Any]], None]) -> None:
        """Until the socket closes."""
        sending = asyncio.create_task(self._send_states())
        try:
            while True:
                hear(await _receive(self.socket))
        finally:
            self.room.leave(self.wake)
            sending.cancel()

    async def _send_states(self) -> None:
        sent_picture = None
        # Starlette raises RuntimeError for a socket that has closed meanwhile.
        with suppress(WebSocketDisconnect, RuntimeError):
            while True:
                self._stale.clear()
                state, picture = self.room.state(self.voter)
                text, self.extra = json.dumps(state | self.extra), {}
                if (state["poll"], picture) != sent_picture:
                    text = f'{text[:-1]},"picture":{picture}}}'
                    sent_picture = state["poll"], picture
                await self.socket.send_text(text)
                await asyncio.sleep(_SECONDS_BETWEEN_STATES)
                await self._stale.wait()


async def _receive(socket: WebSocket) -> dict[str, Any]:
    message = await socket.receive()
    if message["type"] == "websocket.disconnect":
        raise WebSocketDisconnect
    text = message.get("text") or ""
    with suppress(ValueError, RecursionError):
        if len(text) <= _LONGEST_MESSAGE and isinstance(fields := json.loads(text), dict):
            return fields
    raise ChoiceError("the server could not read a message from this page; reload it")


async def _serve_phone(socket: WebSocket) -> None:
    async with _answering(socket):
        if not (voter := _voter(socket.cookies)):
            raise ChoiceError("voting needs a cookie; allow cookies for this page, and reload it")
        if not (room := ROOMS.find(socket.path_params["code"])):
            raise ChoiceError("no room has this address now; compare it with the one on the screen")
        feed = _Feed(socket, room, voter)

        def hear(message: dict[str, Any]) -> None:
            feed.extra = {"heard": True}
            try:
                room.vote(voter, str(message.get("poll")), message.get("answer"))
            except FvsError as error:
                feed.extra["void"] = sentence(str(error))
            feed.wake()

        room.join(voter, feed.wake)
        await feed.run(hear)


async def _serve_projector(socket: WebSocket) -> None:
    """The tab first sends its key, and the address of /vote as its browser knows it."""
    import segno

    async with _answering(socket):
        hello = await _receive(socket)
        origin, host = socket.headers.get("origin"), socket.headers.get("host")
        if origin and urlsplit(origin).netloc != host:
            raise ChoiceError("only this app's own pages can open a room; a proxy must pass Host")
        root = str(hello.get("address"))
        if len(root) > _LONGEST_ADDRESS or not root.isascii():
            raise ChoiceError("the address of this page is too long for a QR code")
        room = ROOMS.open(str(hello.get("key")))
        feed, address = _Feed(socket, room, None), f"{root}/{room.code}"
        code = segno.make_qr(address, error="m").svg_data_uri(light="white", omitsize=True)
        feed.extra = {"address": address, "qr": code}
        threading.Thread(target=_prepare_page, daemon=True).start()
        room.project(feed.wake)
        await feed.run(lambda _: None)


@asynccontextmanager
async def _answering(socket: WebSocket) -> AsyncIterator[None]:
    """Accept a socket, and end it with the reason if it is refused."""
    await socket.accept()
    with suppress(WebSocketDisconnect):
        try:
            yield
        except FvsError as error:
            await socket.send_json({"refusal": sentence(str(error))})
            await socket.close()
