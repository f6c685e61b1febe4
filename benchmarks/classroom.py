"""A class on one server: each user changes a cost of their own graph and waits for the answer.

Every click is a new LP and a new optimum. Afterwards each graph and value that a user was sent
is checked against the library. The clients share the machine with the server.
"""

import asyncio
import random
import time
from dataclasses import dataclass, field, replace
from fractions import Fraction

import psutil
from websockets import Subprotocol
from websockets.asyncio.client import connect

import fvslib
from benchmarks.serving import Server, percentile, serving
from benchmarks.student import Student
from benchmarks.timing import print_header, print_row, shown
from fvslib.graphs.instance import Instance
from fvslib.views.blocks import load_example

_KEYS = ("orientation", "weak-density", "cycle-cover", "strong-density")
_CHECKED_VALUES = 500
_SETTLING_SECONDS = 5
"""From everyone having their first answer to the first click that is timed."""


@dataclass
class Lesson:
    server: Server
    clicks: int
    pause: float
    waits: list[float] = field(default_factory=list)
    answers: list[tuple[Instance, str, str]] = field(default_factory=list)
    megabytes: list[float] = field(default_factory=list)
    wrong_graphs: int = 0
    over: bool = False


async def _attend(lesson: Lesson, user: int, ready: asyncio.Barrier, hard: bool) -> None:
    address = f"ws://localhost:{lesson.server.port}/_stcore/stream"
    draw, key = random.Random(user), _KEYS[user % len(_KEYS)]
    graph, protocols = fvslib.example("random", 12, user), [Subprotocol("streamlit")]
    async with connect(address, subprotocols=protocols, max_size=None, proxy=None) as socket:
        student = Student(socket, str(user))
        await student.open_page()
        await student.send(load_example(f"random:12:{user}", relaxation=key))
        await student.wait_for_answer()
        await ready.wait()
        await asyncio.sleep(_SETTLING_SECONDS + draw.random() * lesson.pause)
        for _ in range(0 if hard else lesson.clicks):
            graph = await _click(lesson, student, graph, key, draw)
        while hard and not lesson.over:
            await student.send(load_example(f"random:400:{draw.randrange(10**6)}"))
            await student.wait_for_answer(until=lambda: lesson.over)


async def _click(
    lesson: Lesson, student: Student, graph: Instance, key: str, draw: random.Random
) -> Instance:
    v, start = draw.choice(graph.vertices), time.perf_counter()
    cost = Fraction(draw.choice([c for c in range(1, 10) if c != graph.costs[v]]))
    graph = replace(graph, costs=(*graph.costs[:v], cost, *graph.costs[v + 1 :]))
    await student.send({"type": "cost", "vertex": str(v), "value": str(cost)})
    await student.wait_for_answer()
    lesson.waits.append(wait := time.perf_counter() - start)
    network = student.view["network"]
    edges = [(int(edge["from"][2:]), int(edge["to"][2:])) for edge in network["edges"]]
    costs = [Fraction(node["cost"]) for node in network["nodes"]]
    lesson.wrong_graphs += (edges, costs) != ([*graph.edges], [*graph.costs])
    lesson.answers.append((graph, key, student.lp_value))
    if len(lesson.waits) % 1000 == 0:
        lesson.megabytes.append(_megabytes(lesson.server))
    await asyncio.sleep(max(lesson.pause * (0.5 + draw.random()) - wait, 0))
    return graph


def _megabytes(server: Server) -> float:
    process = psutil.Process(server.pid)
    return float(
        sum(p.memory_full_info().pss for p in (process, *process.children(recursive=True))) / 2**20
    )


async def _teach(lesson: Lesson, users: int, hard: int) -> None:
    ready = asyncio.Barrier(users)
    tasks = [asyncio.create_task(_attend(lesson, i, ready, i < hard)) for i in range(users)]
    await asyncio.gather(*tasks[hard:])
    lesson.over = True
    await asyncio.gather(*tasks[:hard])


def measure(title: str, users: int, clicks: int, pause: float, hard: int = 0) -> Lesson:
    with serving() as server:
        asyncio.run(_teach(lesson := Lesson(server, clicks, pause), users, hard))
    checked = lesson.answers[:: 1 + len(lesson.answers) // _CHECKED_VALUES]
    wrong = sum(str(fvslib.solve(graph, key).value) != value for graph, key, value in checked)
    waits = (shown(percentile(lesson.waits, percent)) for percent in (50, 95))
    print_row((title, len(lesson.waits), *waits, lesson.wrong_graphs, f"{wrong} of {len(checked)}"))
    return lesson


def main() -> None:
    print_header("class", "clicks", "median", "95th percentile", "wrong graphs", "wrong values")
    measure("30 users, a click every 3 s", 30, 15, 3)
    measure("the same, 3 of them on hard optima", 30, 15, 3, hard=3)
    measure("100 users, a click every 3 s", 100, 10, 3)
    memory = measure("30 users without a pause", 30, 167, 0).megabytes
    print("\nMemory of the server and its workers after each 1,000 clicks of the last run:")
    print(", ".join(f"{megabytes:.0f} MB" for megabytes in memory))
