"""What Predict asks about a run. Each answer is judged from the algorithm's own rule."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import islice

from fvslib.analysis.steering.by_hand import HandMove
from fvslib.combinatorial.branch_cycles import branch_vertices
from fvslib.deletion.catalogue import PFDS
from fvslib.deletion.problem import Problem
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase
from fvslib.graphs.structure import cycle_edges
from fvslib.model.budget import Budget
from fvslib.model.row import ZERO, Point, Row
from fvslib.model.steps import Raise
from fvslib.polyhedra.cycle_cover import light_cycles
from fvslib.polyhedra.family import Query
from fvslib.views.algorithms.board import Board
from fvslib.views.figures.scene import Light, Mark, Scene, has_short_names
from fvslib.views.question import (
    Guess,
    Question,
    constraint_guess,
    shortlist,
    verdict_tone,
    vertex_guess,
    vertex_question,
)
from fvslib.views.text.algebra import row_light, row_title
from fvslib.views.text.markup import name, names, number, set_name, vertex_phrase

Cycle = tuple[int, ...]

_OTHER_CYCLES, _MOST_CONSTRAINTS = 3, 6


def which_vertex(
    graph: Instance,
    scene: Scene,
    text: str,
    candidates: Sequence[int],
    right: Sequence[int],
    facts: Callable[[int], tuple[str, str]],
    hint: Callable[[int], str] = lambda v: "",
) -> Question:
    """`facts` gives a vertex's reason, and the number to write beside it.

    `hint` is what a button must say where the picture has no room for it.
    """

    def guess_for(v: int) -> Guess:
        reason, note = facts(v)
        if v not in right:
            reason += " Another vertex comes first."
        elif len(right) > 1:
            reason += f" It is tied with {vertex_phrase(graph, [u for u in right if u != v])}."
        return vertex_guess(scene, v, name(graph, v) + hint(v), v in right, reason, note)

    return vertex_question(text, scene, candidates, right, guess_for)


def which_goes_tight(board: Board, scene: Scene, rates: Mapping[int, int]) -> Question:
    """Before a dual variable is raised, with each vertex paying at its rate."""
    graph, owed = board.graph, board.owed
    tight_at = {v: owed[v] / rate for v, rate in rates.items() if rate and v in owed}
    least = min(tight_at.values())

    def facts(v: int) -> tuple[str, str]:
        who = f"Vertex {name(graph, v)}"
        if v not in tight_at:
            why = "pays at the rate 0" if v in owed else "is undeletable"
            return f"{who} {why}, so it never becomes tight.", "never"
        reason = (
            f"{who} has {number(owed[v])} to pay, at the rate {rates[v]}, so it would become "
            f"tight when the dual variable reaches {number(tight_at[v])}."
        )
        return reason, f"tight at {number(tight_at[v])}"

    def hint(v: int) -> str:
        is_all_drawn = board.small and has_short_names(graph)
        return "" if is_all_drawn or v not in owed else f": {number(owed[v])} at rate {rates[v]}"

    text = "The dual variable rises from 0. **Which vertex becomes tight first?**"
    first = [v for v in sorted(tight_at) if tight_at[v] == least]
    return which_vertex(graph, scene, text, sorted(rates), first, facts, hint)


def which_constraint(board: Board, problem: Problem, step: Raise) -> Question:
    """For the algorithms that raise semi-disjoint cycles where they can, and else density."""
    graph, scene, degree = board.graph, board.scene(), board.degrees()
    guesses = []
    if problem == PFDS:
        for union in step.tied[:_OTHER_CYCLES]:
            light = Light(union, tuple(graph.edges_within(union)))
            reason = "These are two semi-disjoint cycles that share a vertex."
            guesses.append(constraint_guess(scene, light, set_name(graph, union), True, reason))
    for cycle in _cycles_on_offer(board, () if problem == PFDS else step.tied):
        branches = branch_vertices(degree, cycle)
        right = problem != PFDS and len(branches) <= 1
        reason = "At most one of its vertices has degree above 2, so it is semi-disjoint."
        if problem == PFDS:
            reason = "A pseudoforest may keep a single cycle, so that has no constraint."
        elif not right:
            reason = (
                f"It is not semi-disjoint: {vertex_phrase(graph, branches)} have degree above 2."
            )
        guesses.append(_cycle_guess(graph, scene, cycle, right, reason))
    special = "two semi-disjoint cycles meet" if problem == PFDS else "a cycle is semi-disjoint"
    reason = f"That is raised unless {special}, "
    reason += "as the marked edges show." if step.vertices else "which is not so here."
    edges = dict.fromkeys(graph.edges_within(step.vertices), verdict_tone(False))
    family = "strong-density" if step.family == "strong-density" else "weak-density"
    move = HandMove("raise", tuple(sorted(board.left)), family, ZERO)
    title = "Density on all that is left"
    guesses.append(Guess(title, not step.vertices, reason, edges=edges, move=move))
    return Question("**Which constraint is raised next?**", scene, tuple(guesses))


def which_cycle(board: Board, step: Raise) -> Question:
    """For the algorithm that raises a cycle with the fewest branch vertices."""
    graph, scene, degree = board.graph, board.scene(), board.degrees()
    fewest = len(branch_vertices(degree, step.vertices))
    guesses = []
    for cycle in _cycles_on_offer(board, step.tied):
        branches = branch_vertices(degree, cycle)
        right = len(branches) == fewest
        count = count_phrase(len(branches), "branch vertex", "branch vertices")
        reason = f"It has {count}{': ' if branches else ''}{names(graph, branches)}. "
        reason += "No cycle has fewer." if right else "Another cycle has fewer."
        guesses.append(_cycle_guess(graph, scene, cycle, right, reason))
    return Question("**Which cycle is raised next?**", scene, tuple(guesses))


def _cycles_on_offer(board: Board, tied: Sequence[Cycle]) -> list[Cycle]:
    """Some of the tied cycles and some short ones, in an order that tells nothing."""
    others = islice((cycle for cycle in short_cycles(board) if cycle not in tied), _OTHER_CYCLES)
    return sorted([*tied[:_MOST_CONSTRAINTS], *others])


def short_cycles(board: Board) -> Iterator[Cycle]:
    """Short chordless cycles of what is left."""
    left = sorted(board.left)
    short = light_cycles(Query(board.graph.induced(left), [ZERO] * len(left), Budget()))
    return (tuple(left[v] for v in cycle) for cycle in short)


def _cycle_guess(graph: Instance, scene: Scene, cycle: Cycle, right: bool, reason: str) -> Guess:
    light = Light(cycle, tuple(cycle_edges(cycle)))
    guess = constraint_guess(scene, light, f"Cycle {names(graph, cycle, '–')}", right, reason)
    return replace(guess, move=HandMove("raise", cycle, "cycle-cover", ZERO))


def is_it_given_back(board: Board, problem: Problem, v: int) -> Question:
    """Before reverse delete looks at the bought vertex v."""
    graph, scene = board.graph, board.solution_scene([v])
    kept = set(graph.vertices).difference(board.bought) | {v}
    witness = problem.obstruction(graph, kept)
    if witness:
        reason = f"Putting it back would restore the {problem.obstacle} that is marked."
        edges = graph.edges_within(witness)
    else:
        reason = f"With it, what is left is still a {problem.remainder}, which is marked."
        edges = graph.edges_within(kept)
    move = HandMove("reconsider", (v,))
    put_back = {v: Mark(notes=("put back",), tone="set")}
    guesses = tuple(
        Guess(title, right, reason, marks=put_back, edges=dict.fromkeys(edges, "set"), move=move)
        for title, right in (("It is given back", not witness), ("It stays bought", bool(witness)))
    )
    text = f"Reverse delete comes to vertex {name(graph, v)}. **Is it given back?**"
    return Question(text, scene, guesses)


def which_is_deleted(
    graph: Instance,
    scene: Scene,
    values: Sequence[Fraction],
    threshold: Fraction,
    inclusive: bool = False,
) -> Question:
    """Before rounding at a threshold. If `inclusive`, an x at the threshold is deleted too."""
    above = [
        v for v in graph.vertices if values[v] > threshold or (inclusive and values[v] == threshold)
    ]
    relations = ("below", "at least") if inclusive else ("not above", "above")

    def guess_for(v: int) -> Guess:
        relation = relations[v in above]
        reason = f"Its $x$ is {number(values[v])}, which is {relation} {number(threshold)}."
        note = "deleted" if v in above else "stays"
        return vertex_guess(scene, v, name(graph, v), v in above, reason, note)

    reason = f"The largest $x$ is {number(max(values, default=ZERO))}."
    marks = {v: scene.marks[v]._replace(tone="set") for v in above}
    none = Guess("None is", not above, reason, marks=marks)
    value = number(threshold) if inclusive else f"ε = {number(threshold)}"
    text = f"The threshold is {value}. **Name a vertex that is deleted.**"
    question = vertex_question(text, scene, graph.vertices, above, guess_for)
    return replace(question, guesses=(*question.guesses, none))


def which_is_violated(graph: Instance, scene: Scene, point: Point, rows: Sequence[Row]) -> Question:
    """Before the oracle is asked. `rows` has a violated constraint if there is any."""
    violated = [row for row in rows if row.slack(point) < 0]
    guesses = []
    offered = shortlist(rows, violated.__contains__, _MOST_CONSTRAINTS)
    for row in sorted(offered, key=lambda row: row.witness):
        reason = f"Its left side is {number(row.left_side(point))}, and its right side {row.bound}."
        title, light = row_title(graph, row), row_light(graph, row)
        guesses.append(constraint_guess(scene, light, title, row in violated, reason))
    if violated:
        edges = dict.fromkeys(row_light(graph, violated[0]).edges, verdict_tone(False))
        guesses.append(Guess("None is", False, "The marked constraint is violated.", edges=edges))
    else:
        guesses.append(Guess("None is", True, "The point satisfies the whole family."))
    return Question("**Which constraint does this point violate?**", scene, tuple(guesses))
