"""What the views say about a user's constraints: whether they are valid."""

from dataclasses import replace

from fvslib.analysis.hull.counterexample import Counterexample, quick_counterexample
from fvslib.analysis.hull.validate import Validation, validate_on
from fvslib.deletion.problem import Problem
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase
from fvslib.jobs.tasks import Compute, Task
from fvslib.model.row import Row
from fvslib.polyhedra.catalogue import mix_of
from fvslib.polyhedra.own.family import OwnFamily
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.views.blocks import Callout, Card, Frame, View
from fvslib.views.figures.point_scenes import deletion_scene
from fvslib.views.figures.scene import Hull, Key, Scene, plain_scene
from fvslib.views.results import status_blocks, time_limit
from fvslib.views.spec import ViewSpec
from fvslib.views.text.algebra import row_card
from fvslib.views.text.glossary import term
from fvslib.views.text.markup import set_name

NOT_VALID = "**Your constraints are not valid"
"""How every warning about them begins."""


def validation_task(spec: ViewSpec, family: OwnFamily, problem: Problem) -> Task[Validation]:
    arguments = (spec.graph, mix_of(problem, [family]), problem)
    return Task("Testing your constraints", validate_on, arguments, time_limit(spec))


def frame_unless_valid(
    spec: ViewSpec, relaxation: Relaxation, compute: Compute, consequence: str
) -> Frame | None:
    """For a view that needs valid constraints: a counterexample, or the progress of the test."""
    for family in relaxation.own:
        found = compute(validation_task(spec, family, relaxation.problem))
        if not isinstance(found, Validation):
            return Frame(plain_scene(spec.graph), body=status_blocks(spec, found))
        if failure := found.failure:
            reason = refutation(failure, relaxation.problem)
            caption = f"{NOT_VALID}**, so {consequence}. {reason}"
            return Frame(counterexample_scene(failure), caption, body=[violated_card(failure)])
    return None


def with_invalidity_warning(
    view: View, spec: ViewSpec, family: OwnFamily, problem: Problem, compute: Compute
) -> View:
    """The view with a counterexample to the constraints, if one is found, in every frame."""
    arguments = (spec.graph, mix_of(problem, [family]))
    failure = compute(
        Task("Testing your constraints", quick_counterexample, arguments, time_limit(spec))
    )
    if not isinstance(failure, Counterexample):
        return view
    text = f"{NOT_VALID}**, so their LP value need not be a lower bound on the optimum."
    warning = Callout(f"{text} {refutation(failure, problem)}", "bad")

    def with_warning(frame: Frame) -> Frame:
        callouts = (block.text for block in frame.body if isinstance(block, Callout))
        if any(words.startswith(NOT_VALID) for words in (frame.caption, *callouts)):
            return frame
        positions = tuple(map(with_warning, frame.positions))
        return replace(frame, body=[warning, *frame.body], positions=positions)

    return replace(view, frames=[with_warning(frame) for frame in view.frames])


def valid_here(found: Validation) -> str:
    """The sentence on constraints that every solution of this graph satisfies."""
    count, facets = found.inequalities or 0, found.facets
    if count == 0:
        return "Your text gives no constraint on this graph."
    yours = "Your constraint is" if count == 1 else f"Your {count:,} constraints are"
    sentence = f"{yours} **{term('valid')}** on this graph"
    if facets is None:
        return f"{sentence}."
    if count == 1:
        return (
            f"{sentence}, {'and it defines a' if facets else 'but it defines no'} {term('facet')}."
        )
    if facets == 0:
        return f"{sentence}, but none defines a {term('facet')}."
    return f"{sentence}. They define {term(count_phrase(facets, 'facet'), 'facet')}."


def refutation(failure: Counterexample, problem: Problem) -> str:
    """The sentence on a solution that violates a constraint."""
    graph, deleted, _ = failure
    deleting = f"Deleting {set_name(graph, deleted)}" if deleted else "Deleting nothing"
    return f"{deleting} leaves a {problem.remainder}, yet violates one of your constraints."


def violated_card(failure: Counterexample) -> Card:
    return row_card(failure.graph, failure.row, failure.point)


def counterexample_scene(failure: Counterexample) -> Scene:
    scene = deletion_scene(failure.graph, failure.deleted)
    return with_violated(scene, failure.graph, failure.row)


def with_violated(scene: Scene, graph: Instance, row: Row) -> Scene:
    """The scene with the vertices of a violated constraint, unless those are all."""
    if not 0 < len(row.witness.vertices) < len(graph.names):
        return scene
    key = Key("hull", "bad", "the violated constraint")
    return replace(
        scene, hulls=(Hull(row.witness.vertices, tone="bad"),), legend=(*scene.legend, key)
    )
