"""A room of 200 phones votes within 5 s, while the lecturer goes on turning slides.

The phones load the real page and speak its protocol. They share the machine with the server. The
tally that the projector is sent is checked against what they voted.
"""

import asyncio
import json
import random
import re
import secrets
import time
from collections import Counter
from collections.abc import Callable
from contextlib import AsyncExitStack
from http.client import HTTPConnection
from typing import Any

import psutil
from websockets import Subprotocol
from websockets.asyncio.client import ClientConnection, connect

from benchmarks.serving import Server, percentile, serving
from benchmarks.student import Student
from benchmarks.timing import print_header, print_row, shown

_PHONES, _VOTING_SECONDS = 200, 5
_COMPARED_SESSIONS = 20
_SLIDE = "course?lesson=cycle-primal-dual&present=1&slide="
_QUESTION, _OTHER_SLIDE = f"{_SLIDE}watch-it-run", f"{_SLIDE}why-backwards"


async def _await_state(socket: ClientConnection, holds: Callable[[Any], object]) -> Any:
    async with asyncio.timeout(60):
        while not holds(state := json.loads(await socket.recv())):
            pass
    return state


def _load_page(server: Server, code: str) -> tuple[str, int]:
    """The cookie that a new browser gets, and the size of the page as it is sent."""
    connection = HTTPConnection("localhost", server.port)
    connection.request("GET", f"/vote/{code}", headers={"Accept-Encoding": "gzip"})
    response = connection.getresponse()
    size = len(response.read())
    connection.close()
    return response.headers["Set-Cookie"].split(";")[0], size


def _cpu_seconds(server: Server) -> float:
    return float(sum(psutil.Process(server.pid).cpu_times()[:2]))


class Lecture:
    def __init__(self, server: Server, stack: AsyncExitStack) -> None:
        self.server, self.stack, self.key = server, stack, secrets.token_hex(16)

    async def open(self, path: str, **options: Any) -> ClientConnection:
        address = f"ws://localhost:{self.server.port}/{path}"
        return await self.stack.enter_async_context(
            connect(address, max_size=None, proxy=None, **options)
        )

    async def open_session(self, name: str) -> Student:
        socket = await self.open("_stcore/stream", subprotocols=[Subprotocol("streamlit")])
        student = Student(socket, name)
        await student.open_page(_QUESTION)
        await student.wait_for_answer()
        return student

    async def join(self, code: str) -> tuple[ClientConnection, int]:
        cookie, size = await asyncio.to_thread(_load_page, self.server, code)
        socket = await self.open(f"vote/{code}", additional_headers={"Cookie": cookie})
        await _await_state(socket, lambda state: state["phase"] == "open")
        return socket, size


async def _vote(phone: ClientConnection, poll: str, option: int, delay: float) -> float:
    """Returns when the vote was sent."""
    await asyncio.sleep(delay)
    sent = time.perf_counter()
    await phone.send(json.dumps({"poll": poll, "answer": [[option]]}))
    await _await_state(phone, lambda state: state.get("mine") == [[option]])
    return sent


async def _watch_count(projector: ClientConnection) -> list[float]:
    """When the projector first showed each count, from 1 up."""
    times: list[float] = []
    while len(times) < _PHONES:
        state = await _await_state(projector, lambda state: state["votes"] > len(times))
        times.extend([time.perf_counter()] * (state["votes"] - len(times)))
    return times


async def _turn_slides(lecturer: Student, seconds: float) -> list[float]:
    waits, end = [], time.perf_counter() + seconds
    while time.perf_counter() < end:
        for address in (_OTHER_SLIDE, _QUESTION):
            start = time.perf_counter()
            await lecturer.send({"type": "go", "address": address})
            await lecturer.wait_for_answer()
            waits.append(time.perf_counter() - start)
            await asyncio.sleep(0.1)
    return waits


def _print_waits(title: str, waits: list[float]) -> None:
    print_row((title, shown(percentile(waits, 50)), shown(max(waits))))


async def _lecture(lecture: Lecture) -> None:
    server, key = lecture.server, lecture.key
    lecturer, projector = await lecture.open_session("lecturer"), await lecture.open("vote")
    await projector.send(json.dumps({"key": key, "address": "http://localhost/vote"}))
    code = json.loads(await projector.recv())["address"].rpartition("/")[2]
    await asyncio.to_thread(_load_page, server, code)
    await _turn_slides(lecturer, 1)
    quiet = await _turn_slides(lecturer, 2)
    [(view, state)] = lecturer.reply["views"].items()
    frames = lecturer.part(state["payload"])["frames"]
    step = next(step for step, frame in enumerate(frames) if "question" in frame)
    await lecturer.send({"type": "ask-room", "view": view, "step": step, "key": key})
    await lecturer.wait_for_answer()
    asked = await _await_state(projector, lambda state: state["poll"])
    poll, options = asked["poll"], "".join(asked["picture"]["html"]).count("data-option=")

    before = _cpu_seconds(server)
    phones = [await lecture.join(code) for _ in range(_PHONES)]
    joining = (_cpu_seconds(server) - before) / _PHONES
    draw = random.Random(0)
    choices = [draw.randrange(options) for _ in phones]
    votes = (
        _vote(phone, poll, choice, draw.random() * _VOTING_SECONDS)
        for (phone, _), choice in zip(phones, choices, strict=True)
    )
    sent, counted, busy = await asyncio.gather(
        asyncio.gather(*votes), _watch_count(projector), _turn_slides(lecturer, _VOTING_SECONDS)
    )
    start = time.perf_counter()
    await lecturer.send({"type": "run-vote", "key": key, "poll": poll, "action": "close"})
    closed = await _await_state(projector, lambda state: state["phase"] == "closed")
    closing = time.perf_counter() - start
    bars = re.findall(r"<b>(\d+)</b></li>", closed["picture"]["html"][-1])
    if sorted(map(int, bars)) != sorted(Counter(choices).values()):
        raise SystemExit(f"the tally {bars} is not what was voted")

    print(f"{closed['votes']} of {_PHONES} votes were counted, and the tally is right.\n")
    print_header("wait", "median", "longest")
    _print_waits(
        "from a vote to the count", [b - a for a, b in zip(sorted(sent), counted, strict=True)]
    )
    _print_waits("turning a slide, before the vote", quiet)
    _print_waits("turning a slide, during the vote", busy)
    print(f"\nFrom closing the vote to the tally: {shown(closing)}")
    before = _cpu_seconds(server)
    for user in range(_COMPARED_SESSIONS):
        await lecture.open_session(str(user))
    session = (_cpu_seconds(server) - before) / _COMPARED_SESSIONS
    print(f"A phone joins with {phones[0][1] / 1000:.0f} kB, and {shown(joining)} of server CPU.")
    print(f"A session on the same slide takes {shown(session)}, without sending its scripts.")


async def _run(server: Server) -> None:
    async with AsyncExitStack() as stack:
        await _lecture(Lecture(server, stack))


def main() -> None:
    with serving() as server:
        asyncio.run(_run(server))
