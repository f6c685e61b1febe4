"""A frame for each step of uncrossing."""

from collections.abc import Iterator
from dataclasses import replace

from fvslib.analysis.points.chain import ChainStep
from fvslib.analysis.points.uncrossing import Uncrossing
from fvslib.graphs.structure import two_core
from fvslib.views.blocks import Frame, Paragraph
from fvslib.views.chapters import Chapter
from fvslib.views.figures.scene import Hull
from fvslib.views.proofs.blame import blamed_edges, four_names, why_blocked
from fvslib.views.proofs.board import BasisBoard
from fvslib.views.proofs.matrix import MatrixRow
from fvslib.views.text.markup import join_shortened, set_name
from fvslib.views.text.point_words import point_scene, with_rings

_MOST_STEPS = 80


def step_frames(board: BasisBoard) -> Iterator[Frame]:
    """The story of one basis: each tight set is kept, dropped, uncrossed or trimmed."""
    steps, start = board.found.steps, board.found.start
    if not steps:
        return
    names = join_shortened(board.name(row) for row in start)
    taken = (
        f"{len(start):,} tight sets in turn, largest first" if len(start) > 1 else "one tight set"
    )
    caption = (
        rf"Start with the tight bounds $x_u \ge 0$, and take {taken}. A set joins the "
        "chain if it is nested with the others and increases the rank."
    )
    body = [*board.matrix([]), Paragraph(f"To come: {names}.")]
    if len(steps) > _MOST_STEPS:
        told = f"Only the first {_MOST_STEPS} of the {len(steps):,} steps are played."
        body.append(Paragraph(told, quiet=True))
    yield board.frame(Chapter.UNCROSS, caption, board.scene([]), body, 0)
    for step in steps[:_MOST_STEPS]:
        if step.pair:
            yield _cross_frame(board, step, step.pair)
        else:
            yield _trim_frame(board, step) if step.kind == "trim" else _take_frame(board, step)
    if board.found.lemma_applies and steps[-1].kind != "trim":
        rows = board.in_hand(steps[-1].chain)
        caption = "The rank is full. Leaves would be pruned now, but no set of this chain has one."
        yield board.frame(Chapter.TRIM, caption, board.scene(rows), board.matrix(rows), len(rows))


def _take_frame(board: BasisBoard, step: ChainStep) -> Frame:
    held, name = board.in_hand((*step.chain, *step.crossing)), board.name(step.row)
    named = f"{name} = {set_name(board.graph, step.row.vertices)}"
    if step.kind == "keep":
        rows = held
        caption = f"**Keep** {named}. It crosses no set of the chain, and it raises the rank."
    else:
        rows = [*held, MatrixRow(name, step.row, "faded", settled=False)]
        caption = (
            f"**Discard** {named}. Its row is a linear combination of the rows chosen so "
            "far and the tight bounds."
        )
    return board.frame(Chapter.UNCROSS, caption, board.scene(rows), board.matrix(rows), len(held))


def _cross_frame(board: BasisBoard, step: ChainStep, pair: Uncrossing) -> Frame:
    held = board.in_hand((*step.chain, *step.crossing))
    other = next(entry for entry in held if entry.row == step.other)
    names = four_names(board.name(step.row), other.label)
    lead = f"{names[0]} {'crosses' if pair.sets[2] else 'lies apart from'} {names[1]}"
    if step.kind == "blocked":
        rows, drawn = held, [held[-1], other]
        caption = f"**Blocked.** {lead}. {why_blocked(board.graph, step, names)}"
    else:
        new = [row for row in pair.rows[2:] if row.vertices]
        tried = MatrixRow(names[0], step.row, "set", settled=False)
        rows, drawn = [*held, tried], [tried, other]
        where = " where $x > 0$" if pair.mismatch else ""
        results = [
            f"{label} = {board.name(row) if row.vertices else '∅'}"
            for label, row in zip(names[2:], pair.rows[2:], strict=True)
        ]
        caption = (
            f"**Uncross.** {lead}. But {results[0]} and {results[1]} are tight, and their rows add "
            f"up to those of {names[0]} and {names[1]}{where}. "
            f"Take {'those' if len(new) > 1 else 'the union'} first."
        )
    tones = (*(entry.tone for entry in drawn), "good", "good")
    sets = (Hull(*each) for each in zip(pair.sets, names, tones, strict=True))
    scene = point_scene(board.graph, board.values, sets, always_copies=True)
    scene = replace(scene, edges=dict.fromkeys(blamed_edges(pair), "bad"))
    return board.frame(Chapter.UNCROSS, caption, scene, board.matrix(rows), len(held))


def _trim_frame(board: BasisBoard, step: ChainStep) -> Frame:
    graph, rows = board.graph, board.in_hand(step.chain)
    leaves = set(step.row.vertices) - two_core(graph, step.row.vertices)
    caption = (
        f"**Prune** {set_name(graph, leaves)} from {board.name(step.row)}. The neighbour "
        "of a leaf in a tight set has $x = 0$, so the set remains tight, and its row "
        "changes only in grey columns."
    )
    scene = with_rings(board.scene(rows), leaves, "bad")
    return board.frame(Chapter.TRIM, caption, scene, board.matrix(rows), len(rows))
