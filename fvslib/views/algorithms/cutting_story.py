"""A cutting-plane solve replayed: a point, a constraint that it violates, a new point."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase
from fvslib.jobs.tasks import Compute, Task
from fvslib.model.row import Row
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.rounds import MAX_ORACLE_EDGES, Round, cutting_rounds
from fvslib.solving.solution import Solution
from fvslib.views.algorithms.board import with_lit_edges
from fvslib.views.algorithms.oracle_frames import oracle_steps
from fvslib.views.algorithms.pseudocode import code_blocks
from fvslib.views.algorithms.questions import which_is_violated
from fvslib.views.blocks import Block, Button, Buttons, Frame, Paragraph, Stat, choose, keep_step
from fvslib.views.figures.diagram import PANEL_WIDTH
from fvslib.views.figures.line_chart import Series, line_chart, thin_points
from fvslib.views.figures.point_scenes import point_picture, x_scene
from fvslib.views.figures.scene import Hull, Scene, plain_scene
from fvslib.views.options.algorithms import ROUNDS_AT_A_TIME, AlgorithmsOptions
from fvslib.views.results import lp_task, more_time, obstruction_picture, status_blocks, time_limit
from fvslib.views.solve.duality import dual_proof
from fvslib.views.spec import ViewSpec
from fvslib.views.text.algebra import row_card, row_light, row_title
from fvslib.views.text.markup import number

_CARDS = 2
_MOST_ROUNDS = 12 * ROUNDS_AT_A_TIME
_JUMP = Button("Jump to the end", choose(**{"to-end": True}))


def cutting_story(spec: ViewSpec, relaxation: Relaxation, compute: Compute) -> list[Frame]:
    """The rounds that were asked for. If those do not reach the optimum, it offers to go on."""
    graph, options = spec.graph, AlgorithmsOptions.of(spec)
    if blamed := relaxation.problem.obstruction(graph, graph.undeletable):
        return [Frame(*obstruction_picture(graph, relaxation.problem, blamed))]
    if options.to_end:
        return [_end(spec, relaxation, compute)]
    most = min(max(options.rounds, 1), _MOST_ROUNDS)
    arguments = (graph.anonymous(), relaxation.on(graph), most)
    task = Task("Replaying the cutting planes", cutting_rounds, arguments, time_limit(spec))
    if not isinstance(rounds := compute(task), tuple):
        return [Frame(plain_scene(graph), body=[*status_blocks(spec, rounds), Buttons((_JUMP,))])]
    frames = _frames(spec, relaxation, rounds, options.oracle)
    if rounds[-1].added:
        frames[-1] = replace(
            frames[-1], body=[*_ways_on(spec, len(rounds), most), *frames[-1].body]
        )
        warning = f"This takes more than {count_phrase(len(rounds), 'round')}."
        frames[0] = replace(frames[0], body=[Buttons((_JUMP,), warning), *frames[0].body])
    return frames


def _ways_on(spec: ViewSpec, played: int, most: int) -> list[Block]:
    if played < most:
        return [more_time(spec, "The time limit stopped the replay."), Buttons((_JUMP,))]
    if played >= _MOST_ROUNDS:
        return [Buttons((_JUMP,), f"A replay has at most {_MOST_ROUNDS:,} rounds.")]
    go_on = keep_step(choose(rounds=played + ROUNDS_AT_A_TIME))
    return [Buttons((Button("Continue with more rounds", go_on, primary=True), _JUMP))]


def _end(spec: ViewSpec, relaxation: Relaxation, compute: Compute) -> Frame:
    """The optimum, found by the solver that adds many constraints at once."""
    lp = compute(lp_task(spec, relaxation))
    back = Buttons((Button("Back to the rounds", choose(**{"to-end": False})),))
    if not isinstance(lp, Solution) or lp.value is None:
        return Frame(plain_scene(spec.graph), body=[*status_blocks(spec, lp), back])
    caption = (
        f"In the end no constraint of the whole family is violated, and **{number(lp.value)} is "
        "the LP value**. This is an optimal point."
    )
    head = [code_blocks("cutting-planes")["stop"]]
    scene = point_picture(spec, relaxation, lp.point)[0]
    return Frame(scene, caption, head, [back, *dual_proof(spec, relaxation, lp)])


def _frames(
    spec: ViewSpec, relaxation: Relaxation, rounds: Sequence[Round], watching: bool
) -> list[Frame]:
    graph, code = spec.graph, code_blocks("cutting-planes")
    note = []
    if watching and len(graph.edges) > MAX_ORACLE_EDGES:
        too_large = f"The oracles are shown at work on graphs with up to {MAX_ORACLE_EDGES} edges."
        note.append(Paragraph(too_large, quiet=True))
    frames = []
    latest: Sequence[Row] = ()
    for i, now in enumerate(rounds):
        scene, chart = point_picture(spec, relaxation, now.point)[0], _chart(rounds, i)
        earlier = [row_card(graph, row, now.point) for row in latest]
        frames.append(
            Frame(scene, _round_caption(rounds, i), [code["solve"]], [chart, *earlier, *note])
        )
        answered_at = len(frames)
        for search in now.searches if watching else ():
            for picture, caption, blocks in oracle_steps(graph, x_scene(graph, now.point), search):
                frames.append(Frame(picture, caption, [code["oracle"]], [chart, *blocks]))
        latest = now.added[:_CARDS]
        if latest:
            cards = [row_card(graph, row, now.point) for row in latest]
            caption = _violation_caption(graph, now, last=i == len(rounds) - 1)
            marked = _with_row(graph, scene, latest[0])
            frames.append(Frame(marked, caption, [code["add"]], [chart, *cards]))
        else:
            results = (Stat("LP value", number(now.value)), Stat("Rounds", str(len(rounds))))
            caption = _final_caption(rounds)
            frames.append(Frame(scene, caption, [code["stop"]], [chart], results=results))
        question = which_is_violated(graph, x_scene(graph, now.point), now.point, _near(rounds, i))
        frames[answered_at] = replace(frames[answered_at], question=question)
        frames[answered_at - 1 :] = [replace(one, round=i) for one in frames[answered_at - 1 :]]
    return frames


def _near(rounds: Sequence[Round], i: int) -> list[Row]:
    """What this round adds, and what the rounds just before and after it add."""
    around = [rounds[i], *rounds[max(i - 3, 0) : i], *rounds[i + 1 : i + 3]]
    return list(dict.fromkeys(row for each in around for row in each.added[:_CARDS]))


def _final_caption(rounds: Sequence[Round]) -> str:
    found = rounds[-1].rows - rounds[0].rows
    effort = (
        f"Finding {count_phrase(found, 'constraint')} was enough" if found else "None was needed"
    )
    return (
        f"No constraint of the whole family is violated, so **{number(rounds[-1].value)} is the "
        f"LP value**. {effort}."
    )


def _chart(rounds: Sequence[Round], upto: int) -> Block:
    points = thin_points([(i + 1, round.value) for i, round in enumerate(rounds[: upto + 1])])
    value = number(rounds[upto].value)
    series = [Series(f"value {value}" if len(value) < 9 else "value", points, "x")]
    ranges = (1, max(len(rounds), 2)), (Fraction(0), rounds[-1].value)
    return line_chart(series, "round", *ranges, (PANEL_WIDTH, 165), name_room=14)


def _with_row(graph: Instance, scene: Scene, row: Row) -> Scene:
    light = row_light(graph, row)
    scene = replace(scene, hulls=(Hull(light.vertices, tone="bad"),) if light.hull else ())
    return with_lit_edges(scene, light.edges, "bad", "the violated constraint")


def _round_caption(rounds: Sequence[Round], i: int) -> str:
    now = rounds[i]
    if not i:
        start = f"only {count_phrase(now.rows, 'constraint')}" if now.rows else "none"
        return (
            f"There can be exponentially many constraints, so start with {start}. The value is "
            f"{number(now.value)}."
        )
    before = rounds[i - 1].value
    moves = f"rises from {number(before)} to" if now.value > before else "stays at"
    return (
        f"Round {i + 1} has {count_phrase(now.rows, 'constraint')}. The point moves, and the value "
        f"{moves} **{number(now.value)}**."
    )


def _violation_caption(graph: Instance, now: Round, last: bool) -> str:
    row, others = now.added[0], len(now.added) - 1
    added = f"It is added with {count_phrase(others, 'other')}." if others else "Add it."
    stops = f"The LP value is therefore at least {number(now.value)}."
    return (
        f"**{row_title(graph, row)}** is violated: its left side is "
        f"{number(row.left_side(now.point))}, "
        f"and must be at least {row.bound}. {stops if last else added}"
    )
