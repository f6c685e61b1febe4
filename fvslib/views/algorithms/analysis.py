"""Why a primal–dual run costs at most a factor times its dual, with this run's own numbers."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from fvslib.analysis.proofs.edge_count import count_edges
from fvslib.deletion.catalogue import PFDS
from fvslib.deletion.problem import Problem
from fvslib.graphs.numbers import count_phrase
from fvslib.views.algorithms.board import Board, RaisedConstraint
from fvslib.views.algorithms.counting import counting_blocks, tree_hulls
from fvslib.views.algorithms.ledger import set_symbol
from fvslib.views.blocks import Block, Frame, Heading, Line, Paragraph, Table
from fvslib.views.chapters import Chapter
from fvslib.views.figures.scene import Hull, Key, Light, Mark, Scene, Slice, edges_at
from fvslib.views.text.algebra import price_symbol, total_of
from fvslib.views.text.markup import join_shortened, number

_MOST_SETS = 12


def analysis_frames(
    board: Board, factor: int, chapter: Chapter, set_frame: Callable[[int, RaisedConstraint], Frame]
) -> Iterator[Frame]:
    """`set_frame` shows why the charge of the set raised in a round is within its limit."""
    raised = [(place, entry) for place, entry in enumerate(board.ledger) if entry.step.amount]
    if not raised:
        return
    table = charge_table(board, raised, factor)
    yield Frame(
        board.solution_scene(),
        "Every vertex of the solution $F$ is tight, so we can count its cost set by set. "
        "Each unit of a set's dual variable makes a **charge** to $F$, which is the sum of "
        "the coefficients of $F$ in that constraint.",
        body=[Heading("Each set's charge against its bound"), table],
        chapter=chapter,
    )
    for place, entry in raised[:_MOST_SETS]:
        yield replace(set_frame(place, entry), chapter=chapter)
    spent = total_of([(board.charge(entry), entry.step.amount) for _, entry in raised])
    allowed = total_of([(factor * entry.step.bound, entry.step.amount) for _, entry in raised])
    times = _times(factor)
    sums = [
        Paragraph(f"**The cost** is each charge times its dual: {spent}"),
        Paragraph(f"**{times.capitalize()} the bound** is each limit times its dual: {allowed}"),
    ]
    yield Frame(
        board.solution_scene(),
        f"No charge is above its limit, so the cost {number(board.cost)} is at most "
        f"{factor} · {number(board.bound)}. No solution costs less than {number(board.bound)}, "
        f"so this one costs **at most {times} the optimum**.",
        body=[*sums, table],
        chapter=chapter,
    )


def _times(factor: int) -> str:
    return "twice" if factor == 2 else f"{factor} times"


def charge_table(board: Board, raised: list[tuple[int, RaisedConstraint]], factor: int) -> Table:
    """What the solution is charged for each unit of a dual variable, against what it may be."""
    lines = (
        Line(
            (
                f"$S_{{{place + 1}}}$",
                f"${price_symbol(place)}$ = {number(entry.step.amount)}",
                str(board.charge(entry)),
                f"{factor} · {entry.step.bound} = {factor * entry.step.bound}",
            ),
            Light(tuple(entry.rates), hull=True) if board.small else None,
        )
        for place, entry in raised
    )
    limit = f"Limit: {_times(factor)} the right side"
    return Table(("Set", "Dual", "Charge", limit), tuple(lines))


def charge_frame(board: Board, place: int, entry: RaisedConstraint, factor: int) -> Frame:
    """The solution inside one raised set, and its charge there."""
    graph, members, where = board.graph, entry.rates, f"$S_{{{place + 1}}}$"
    chosen = sorted(v for v in board.bought if v in members)
    outside = [v for v in graph.vertices if v not in members]
    marks = dict.fromkeys(outside, Mark(tone="faded"))
    marks |= {v: Mark((Slice(1),), f"rate {members[v]}") for v in chosen}
    scene = Scene(
        marks,
        dict.fromkeys(edges_at(graph, outside), "faded"),
        hulls=(Hull(tuple(members), set_symbol(place)),),
        legend=(Key("pie", "x", "in the solution $F$"),),
    )
    charge, limit = board.charge(entry), factor * entry.step.bound
    rates = join_shortened((str(members[v]) for v in chosen), " + ", 8)
    added = f"{rates} = " if len(chosen) > 1 else ""
    caption = (
        f"$F$ has {count_phrase(len(chosen), 'vertex', 'vertices')} in {where}, so the charge is "
        f"{added}**{charge}**. The limit is {factor} · {entry.step.bound} = {limit}."
    )
    return Frame(scene, caption, body=[Heading(f"The charge of {where}")])


def density_charge_frame(
    board: Board, problem: Problem, place: int, entry: RaisedConstraint
) -> Frame:
    """The same for the paper's algorithms, with the count that bounds the charge."""
    frame = charge_frame(board, place, entry, 2)
    graph, members, scene = board.graph, entry.rates, frame.scene
    body: list[Block] = [*frame.body]
    if entry.step.vertices:
        body += [Paragraph(_reason(problem)), charge_table(board, [(place, entry)], 2)]
    else:
        count = count_edges(graph, set(members), board.bought)
        body += counting_blocks(graph, count, problem)
        if problem == PFDS:
            rings = {v: Mark(tone="good") for tree in count.trees for v in tree}
            legend = (*scene.legend, Key("ring", "good", "in a tree that $F$ leaves"))
            scene = replace(scene, marks={**scene.marks, **rings}, legend=legend)
        else:
            legend = (*scene.legend, Key("hull", "good", "a tree that $F$ leaves"))
            scene = replace(scene, hulls=tree_hulls(count), legend=legend)
    return replace(frame, scene=scene, body=body)


def _reason(problem: Problem) -> str:
    start = "After reverse delete, $F$ is minimal in the graph of every round. "
    if problem != PFDS:
        return start + "This set is a cycle without a chord, and one vertex is enough to break it."
    return start + "This set is two cycles that meet, and $F$ needs at most one vertex on each."
