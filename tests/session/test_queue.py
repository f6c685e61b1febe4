"""Events come late, twice or not at all, and are still carried out once and in order."""

import json
import random
import time
from dataclasses import replace

import pytest

import fvslib
from fvslib.jobs.tasks import Task
from fvslib.session.inline import INLINE_HOST, FinishedJob
from fvslib.session.session import Session
from tests.session.client import Client, upload


def random_events(draw, count):
    """Edits, choices, undos and redos. Some name a vertex that is gone by then, and are refused."""
    for number in range(count):
        u, v = map(str, draw.sample(range(7), 2))
        yield {"view": "solve"} | draw.choice(
            [
                {"type": "add", "vertex": str(number % 9), "at": [number, draw.random()]},
                {"type": "connect", "vertex": u, "other": v},
                {"type": "cost", "vertex": u, "value": str(draw.randrange(1, 9))},
                {"type": "delete", "vertex": u},
                {"type": "gallery", "value": draw.choice(["k4", "butterfly"])},
                {"type": "choose", "choice": "integer", "value": draw.random() < 0.5},
                {"type": "assign", "choice": "point", "vertex": u, "value": "1/2"},
                {"type": "undo"},
                {"type": "redo"},
            ]
        )


def state_of(stored):
    workspace = json.loads(stored["fvslib.workspace"])
    return [workspace[name] for name in ("now", "past", "future", "choices")]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.slow
def test_a_relay_that_delays_repeats_and_drops_changes_nothing(seed):
    draw = random.Random(seed)
    events = list(random_events(draw, 25))
    orderly = Client("solve")
    for event in events:
        orderly.send(event)

    session, stored, done, made, on_the_way = Session(INLINE_HOST), {}, 0, 0, []
    while done < len(events):
        made = min(made + draw.randrange(3), len(events))
        start = {"address": "solve", "tab": dict(stored), "shared": {}, "done": done}
        pending = [[number + 1, events[number]] for number in range(done, made)]
        on_the_way.append({"client": "one", "start": start, "events": pending, "done": done})
        if draw.random() < 0.1:
            session, on_the_way = Session(INLINE_HOST), on_the_way[-1:]
        message = draw.choice(on_the_way[-4:])
        if draw.random() < 0.3:
            continue
        reply = json.loads(session.exchange(message))
        if draw.random() < 0.7:
            stored |= {key: reply["parts"][name] for key, name in reply["store"]["tab"].items()}
            done = reply["done"]
    assert state_of(stored) == state_of(orderly.stored["tab"])


def test_a_cost_typed_before_a_rename_is_answered_reaches_the_renamed_vertex():
    client = Client("graph").act({"type": "example", "name": "k4"})
    client.act(
        {"type": "rename", "vertex": "0", "value": "hub", "drawn": True},
        {"type": "rename", "vertex": "1", "value": "0", "drawn": True},
        {"type": "cost", "vertex": "0", "value": "7", "drawn": True},
        {"type": "terminal", "vertex": "1", "value": True, "drawn": True},
    )
    graph = client.tab.own.graph
    assert (graph.labels, graph.costs[0], graph.terminals) == (("hub", "0", "2", "3"), 7, {1})
    client.act({"type": "cost", "vertex": "0", "value": "3", "drawn": True})
    assert client.tab.own.graph.costs[:2] == (7, 3)


def test_a_refusal_stays_until_it_has_been_seen():
    client = Client("graph").act({"type": "example", "name": "k4"})
    client.act({"type": "cost", "vertex": "0", "value": "-1"}, {"type": "tidy"})
    assert "negative" in client.messages[0]
    assert not client.act({"type": "undo"}).messages


@pytest.mark.parametrize(
    ("event", "cause"),
    [
        ({"type": "explode"}, 'no action "explode"'),
        ({"type": "cost", "vertex": 0, "value": "1"}, "vertex of the action"),
        ({"type": "cost", "vertex": "0"}, "value of the action"),
        ({"type": "undo", "view": "elsewhere"}, "no longer on the page"),
        ({"type": "gallery", "value": "k44"}, 'no example "k44"'),
    ],
)
def test_a_garbled_event_is_named_and_the_queue_goes_on(event, cause):
    client = Client("graph").act(event, {"type": "add", "vertex": "new", "at": [9, 9]})
    assert cause in " ".join(client.messages) and client.names[-1] == "new"


class HeldJobs:
    """Jobs that end only when the test lets them."""

    def __init__(self, *held):
        self.held, self.titles = held, []

    def watch(self, task: Task, watcher):
        self.titles.append(task.title)
        if not task.title.startswith(self.held):
            return FinishedJob(task)
        return self

    leave = forget = lambda *_: None
    is_set = wait = lambda *_: False
    done = property(lambda self: self)
    progress, asked = "Half way", time.monotonic()


def test_events_after_a_slow_one_wait_for_it():
    jobs = HeldJobs("Reading")
    client = Client("graph", host=replace(INLINE_HOST, jobs=jobs))
    before = client.names
    client.act(upload("upload-graph", "g.txt", b"a b\nb c\n"), {"type": "delete", "vertex": "c"})
    assert client.names == before and client.reply["working"]["title"] == 'Reading "g.txt"'
    assert (client.reply["received"], client.reply["done"]) == (2, 0)
    jobs.held = ("nothing",)
    assert client.exchange().names == ["a", "b"]


def test_a_slow_event_can_be_cancelled():
    client = Client("graph", host=replace(INLINE_HOST, jobs=HeldJobs("Reading")))
    before = client.names
    client.act(upload("upload-graph", "g.txt", b"a b\n")).exchange(cancel=1)
    assert client.messages == ["Cancelled. The graph is unchanged."]
    assert client.names == before and not client.reply["busy"]


def test_a_large_view_is_built_in_a_job_and_shows_what_it_waits_for():
    jobs = HeldJobs("Finding")
    client = Client("solve", host=replace(INLINE_HOST, jobs=jobs))
    client.act(
        {"type": "example", "name": "friendship:90", "choices": {"relaxation": "orientation"}}
    )
    value = fvslib.solve(fvslib.example("friendship:90"), "orientation").value
    assert "Drawing" in jobs.titles and str(value) in client.text
    assert "Half way" in client.reply["views"]["solve"]["progress"]
    assert "Cancelled." in client.press("Cancel").text and not client.reply["busy"]


def test_what_the_browser_holds_is_not_sent_again():
    client = Client("course?lesson=cycles")
    assert client.reply["parts"] and not client.exchange().reply["parts"]
