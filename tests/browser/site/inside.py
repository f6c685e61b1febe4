"""Checks that run in the browser's own Python. Each returns what it found, as plain data.

tests/session/client.py has been run there before, and so `Client` is at hand.
"""

import html
import json
import re
from functools import cache

import networkx as nx

import fvslib
from fvslib.exercises.catalogue import puzzle
from fvslib.facts.values import value_of
from fvslib.jobs.tasks import Stopped, Task, compute_here
from fvslib.lessons.course import errata, lessons
from fvslib.session.inline import InlineJobs
from fvslib.site.engine.known import KnownAnswers
from fvslib.site.engine.site_host import site_host


def shown(result):
    return "infeasible" if result.status == "infeasible" else str(result.value)


def reference_values(case):
    """The case's values as computed here, and the relaxations whose certificates do not verify."""
    drawn = nx.empty_graph(len(case["costs"]))
    drawn.add_edges_from(case["edges"])
    nx.set_node_attributes(drawn, dict(enumerate(case["costs"])), "cost")
    nx.set_node_attributes(drawn, dict.fromkeys(case["terminals"], True), "terminal")
    graph = fvslib.Instance.from_networkx(drawn)
    solutions = {key: fvslib.solve(graph, key, time_limit=None) for key in case["lp"]}
    optima = {key: fvslib.optimum(graph, key, time_limit=None) for key in case["optimum"]}
    return {
        "lp": {key: shown(solution) for key, solution in solutions.items()},
        "optimum": {key: shown(optimum) for key, optimum in optima.items()},
        "unverified": [
            key
            for key, solution in solutions.items()
            if solution.status != "infeasible" and not fvslib.verify(solution).valid
        ],
    }


def integer_value(example, key):
    return shown(fvslib.solve(fvslib.example(example), key, integer=True, time_limit=None))


@cache
def afresh(task):
    """Computed here, unless only pplpy could: then it must have been published."""
    answer = compute_here(task)
    if isinstance(answer, Stopped) and ".corners" in task.function.__module__:
        return KnownAnswers().like(task).get(task, answer)
    return answer


def false_claims(key):
    """How many claims the lesson makes, and those that do not hold."""
    claims = (errata() if key == "errata" else lessons()[key]).claims
    return len(claims), [
        claim for view, claim in claims if value_of(claim, view, afresh) is not True
    ]


class OnlyPublished(InlineJobs):
    def __init__(self):
        self.known, self.unpublished = KnownAnswers(), []

    def watch(self, task, watcher):
        published = self.known.like(task)
        if task not in published:
            self.unpublished.append(task.title)
            return super().watch(task, watcher)
        return super().watch(Task("", lambda _: published[task], ()), watcher)


def words_of(reply, parts):
    """Those of each slide, and of all the frames of each figure."""
    markup = {name: [parts[part]] for name, part in reply["slots"].items()}
    markup |= {
        f"{name}'s figure": parts[v["payload"]]["html"] for name, v in reply["views"].items()
    }
    return {name: re.sub(r"<[^>]*>", "", "".join(pieces)) for name, pieces in markup.items()}


def live_lesson(key):
    """Its words when the session here takes over, and the tasks that had no published answer."""
    jobs = OnlyPublished()
    client = Client(f"course?lesson={key}", host=site_host(jobs, {}))  # noqa: F821
    return words_of(client.reply, client.parts), jobs.unpublished


def exercise(key, number):
    graph = puzzle(key, number).graph
    return json.loads(json.dumps([graph.labels, graph.edges, list(map(str, graph.costs))]))


def events_in(markup, pattern):
    found = re.findall(rf"<button[^>]*{pattern}[^>]*>", markup)
    return [json.loads(html.unescape(re.search('data-event="([^"]*)"', one)[1])) for one in found]


def walk(address):
    """Open each tab of a page and save each file that Share offers. Gives the files' names."""
    client = Client(address, host=site_host(InlineJobs(), {}))  # noqa: F821
    saved = []
    tabs = events_in("".join(client.payload()["html"]), 'role="tab"')
    for tab in dict.fromkeys(map(json.dumps, tabs)):
        client.act(json.loads(tab))
    client.act({"type": "export", "step": 0})
    for event in events_in(client.parts[client.reply["html"]], "save-file"):
        saved.append(client.send(event).file[0])
    return len(tabs), saved
