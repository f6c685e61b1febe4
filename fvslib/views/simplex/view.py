"""The simplex explorer as a view: what it asks to be computed, and how it begins."""

from dataclasses import replace

from fvslib.analysis.pivoting.method import walk
from fvslib.analysis.pivoting.solid import ThreeVariableSolid, solid
from fvslib.analysis.pivoting.walk import SimplexWalk
from fvslib.analysis.points.given_point import Values, as_point, read_values
from fvslib.errors import FvsError
from fvslib.jobs.tasks import Compute, Stopped, Task, sentence
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Frame,
    Paragraph,
    Switch,
    choice_event,
    choose,
    keep_step,
    load_example,
)
from fvslib.views.figures.point_scenes import x_scene
from fvslib.views.figures.scene import plain_scene
from fvslib.views.options.algorithms import SIMPLEX, AlgorithmsOptions
from fvslib.views.results import obstruction_picture, status_blocks, time_limit
from fvslib.views.simplex.story import SimplexStory
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import number

_MOST_PIVOTS = 500


def chosen_start(spec: ViewSpec) -> Values | Stopped | None:
    """The point at which the user starts, or why it cannot be read; None if there is none."""
    point = AlgorithmsOptions.of(spec).point
    try:
        return None if point is None else read_values(spec.graph, point)
    except FvsError as error:
        return Stopped(sentence(str(error)))


def walk_task(spec: ViewSpec, relaxation: Relaxation, start: Values | None) -> Task[SimplexWalk]:
    moves = AlgorithmsOptions.of(spec).moves
    arguments = (spec.graph.anonymous(), relaxation.on(spec.graph), start, moves, _MOST_PIVOTS)
    return Task("Running the simplex method", walk, arguments, time_limit(spec))


def simplex_controls(options: AlgorithmsOptions) -> list[Block]:
    return [Switch("As in an LP course", options.dictionary, keep_step(choice_event("dictionary")))]


def simplex_frames(spec: ViewSpec, relaxation: Relaxation, compute: Compute) -> list[Frame]:
    """The walk; and if the user has steered it, a way back to the usual one."""
    frames, options = _frames(spec, relaxation, compute), AlgorithmsOptions.of(spec)
    if not options.moves and options.point is None:
        return frames
    afresh = Buttons((Button("Start again at a minimal solution", choose(moves="", point="")),))
    return [replace(frame, body=[*frame.body, afresh]) for frame in frames]


def _frames(spec: ViewSpec, relaxation: Relaxation, compute: Compute) -> list[Frame]:
    graph, start = spec.graph, chosen_start(spec)
    result = start if isinstance(start, Stopped) else compute(walk_task(spec, relaxation, start))
    if not isinstance(result, SimplexWalk):
        return [Frame(plain_scene(graph), body=status_blocks(spec, result))]
    if result.blamed:
        return [Frame(*obstruction_picture(graph, relaxation.problem, result.blamed))]
    if not result.last or not result.last.basis:
        return [Frame(plain_scene(graph), _why_no_walk(result), body=[_three_variables()])]

    shape = None
    if len(result.last.basis) == 3:
        arguments = (graph.anonymous(), relaxation.on(graph))
        answer = compute(Task("Drawing the polyhedron", solid, arguments, time_limit(spec)))
        shape = answer if isinstance(answer, ThreeVariableSolid) else None
    dictionary = AlgorithmsOptions.of(spec).dictionary
    frames = list(SimplexStory(graph, result, shape, dictionary).frames())
    offer = [] if len(result.last.basis) == 3 else [_three_variables()]
    frames[0] = replace(frames[0], body=[*offer, *frames[0].body, *_projection_note(relaxation)])
    if isinstance(start, tuple) and start != result.corners[0]:
        frames.insert(0, _not_extreme(spec, relaxation, start, result))
    return frames


def _why_no_walk(result: SimplexWalk) -> str:
    if result.status == "infeasible":
        return "**Infeasible.** No point satisfies all the constraints."
    if result.status == "time-limit":
        return "No basis was found within the time limit. Try a smaller graph."
    return "No vertex can be deleted, so the LP has no variables."


def _three_variables() -> Block:
    example = load_example("three-variables", algorithm=SIMPLEX, relaxation="cycle-cover")
    return Buttons(
        (Button("See it in three dimensions", example),),
        "If the simplex method is new to you, start with a small example.",
    )


def _projection_note(relaxation: Relaxation) -> list[Block]:
    if relaxation.in_x_alone:
        return []
    text = (
        "This LP has other variables besides $x$. We walk on its projection: the $x$ for "
        "which they can be given values. The constraints here are sums of the LP's own."
    )
    return [Paragraph(text, quiet=True)]


def _not_extreme(
    spec: ViewSpec, relaxation: Relaxation, start: Values, result: SimplexWalk
) -> Frame:
    caption = (
        "This $x$ is **not an extreme point**: it can move both ways along a line, with "
        "all its tight constraints kept. We slide until it has a basis, at the cost "
        f"{number(result.bases[0].cost)}, which is no higher."
    )
    body = _projection_note(relaxation)
    if body:
        text = "A point can be extreme in all the variables, and yet not in $x$ alone."
        body.append(Paragraph(text, quiet=True))
    return Frame(x_scene(spec.graph, as_point(start)), caption, body=body)
