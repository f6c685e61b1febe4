"""Find a worse graph: a short search for a large ratio, which shows its best graph so far."""

from dataclasses import replace
from fractions import Fraction

from fvslib.analysis.polyhedral.compare import gap_of
from fvslib.analysis.search.climb import Candidate
from fvslib.analysis.search.rounds import MOVES_PER_ROUND, search_round
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import INFINITE, count_phrase
from fvslib.jobs.tasks import Compute, Stopped, Task, Waiting
from fvslib.model.results import Optimum
from fvslib.polyhedra.own.typed import without_named_vertices
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.solution import Solution
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Callout,
    Frame,
    Line,
    Paragraph,
    SourceText,
    Stat,
    Stats,
    Table,
    View,
    choose,
    go_to,
)
from fvslib.views.compare.common import in_sentence
from fvslib.views.compare.worst import priced_scene
from fvslib.views.figures.scene import plain_scene
from fvslib.views.options.compare import MOST_ROUNDS, CompareOptions
from fvslib.views.results import lp_task, optimum_task, status_blocks, time_limit, value_of
from fvslib.views.solve.lp_summary import gap_stat, ratio_stat
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import number, roughly

_ROUNDS_AT_A_TIME = 8
_LEAST_VERTICES, _MOST_VERTICES = 7, 12
Improvements = list[tuple[int, Candidate]]
"""Each graph that was better than all before it, with its round."""


def worse_graph_view(spec: ViewSpec, compute: Compute) -> View:
    options = CompareOptions.of(spec)
    graph, relaxation, text = spec.graph, options.lp, options.model.rows.text
    if relaxation.own and without_named_vertices(text).split() != text.split():
        words = "Your constraints name vertices of this graph, so they do not apply to others."
        return View(graph, [Frame(plain_scene(graph), body=[Callout(words)])])
    lp, best = compute(lp_task(spec, relaxation)), compute(optimum_task(spec, relaxation.problem))
    yours = ratio_stat("Your graph", lp, best)
    size = min(max(len(graph.names), _LEAST_VERTICES), _MOST_VERTICES)
    improvements, done, halt = _run_rounds(spec, relaxation.untied(), size, options.rounds, compute)
    body = [*status_blocks(spec, halt), *_explanation(relaxation, size, improvements)]
    buttons = [] if halt else _search_button(options.rounds)
    if not improvements:
        caption = f"Is there a graph on which {in_sentence(relaxation)} has a larger ratio?"
        if done:
            caption = "None of the graphs so far has a ratio. Your constraints may be invalid."
        head: list[Block] = [Stats((yours, gap_stat(relaxation))), Buttons(tuple(buttons))]
        return View(graph, [Frame(plain_scene(graph), caption, head, body)])
    ratio, found = improvements[-1][1]
    tried = f"after {count_phrase(done, 'round')}"
    stats = Stats((yours, Stat("Largest found", number(ratio), tried, "x"), gap_stat(relaxation)))
    buttons.insert(0, Button("Open it in Solve", go_to("solve"), primary=True))
    low, high = value_of(lp), value_of(best)
    is_worse = low is None or high is None or ratio > gap_of(high, low)
    frame = _found_frame(replace(spec, graph=found), relaxation, compute, is_worse)
    return View(found, [replace(frame, head=[stats, Buttons(tuple(buttons))], body=body)])


def _run_rounds(
    spec: ViewSpec, relaxation: Relaxation, size: int, rounds: int, compute: Compute
) -> tuple[Improvements, int, Waiting | Stopped | None]:
    """The improvements so far, how many rounds are done, and why the next one is not."""
    improvements: Improvements = []
    start: Instance | None = spec.graph.anonymous() if len(spec.graph.names) <= size else None
    for done in range(rounds):
        title = f"Searching, round {done + 1} of {rounds}"
        found = compute(
            Task(title, search_round, (start, relaxation, size, done), time_limit(spec))
        )
        if not isinstance(found, Candidate):
            return improvements, done, found
        if found.score > (improvements[-1][1].score if improvements else -INFINITE):
            improvements.append((done + 1, found))
            start = found.graph
    return improvements, rounds, None


def _search_button(rounds: int) -> list[Button]:
    more = choose(rounds=min(rounds + _ROUNDS_AT_A_TIME, MOST_ROUNDS))
    button = Button(
        "Continue the search" if rounds else "Start the search", more, primary=not rounds
    )
    return [button] if rounds < MOST_ROUNDS else []


def _found_frame(
    found: ViewSpec, relaxation: Relaxation, compute: Compute, is_worse: bool
) -> Frame:
    relaxation = relaxation.untied()
    lp, best = compute(lp_task(found, relaxation)), compute(optimum_task(found, relaxation.problem))
    verdict = (
        "This graph is worse than yours." if is_worse else "No graph so far is worse than yours."
    )
    if (
        not (isinstance(lp, Solution) and isinstance(best, Optimum))
        or lp.value is None
        or best.value is None
    ):
        return Frame(plain_scene(found.graph), verdict)
    return Frame(
        priced_scene(found.graph, lp, best),
        f"{verdict} Here {in_sentence(relaxation)} has the value {number(lp.value)}, and a "
        f"cheapest solution costs {number(best.value)}.",
    )


def _explanation(relaxation: Relaxation, size: int, improvements: Improvements) -> list[Block]:
    lines = tuple(
        Line((str(round), f"{number(ratio)} {_decimal(ratio)}".strip(), graph.size_in_words()))
        for round, (ratio, graph) in reversed(improvements)
    )
    blocks: list[Block] = [Table(("Round", "Ratio", "Graph"), lines)] if lines else []
    blocks.append(
        Paragraph(
            f"Each round tries {MOVES_PER_ROUND} graphs on up to {size} vertices, looks for the "
            "worst costs on each, and deletes what the best of them does not need. Every ratio "
            "is exact, but **a search proves no upper bound** on the gap."
        )
    )
    if not relaxation.own:
        more = "For a longer search, run this command, and open its file with **Open results**."
        command = f"fvs search -r {relaxation.key} -o search.jsonl"
        blocks += [Paragraph(more, quiet=True), SourceText(command)]
    return blocks


def _decimal(ratio: Fraction | float) -> str:
    return roughly(ratio) if isinstance(ratio, Fraction) else ""
