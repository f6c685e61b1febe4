"""What every tab of the Proofs view starts from: the polyhedron, the point, and the tab bar."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from fvslib.analysis.points.given_point import Values, below_half, values_of
from fvslib.analysis.points.set_families import WEAK_SETS
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase
from fvslib.jobs.tasks import Compute
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.solving.solution import Solution
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Frame,
    Options,
    Paragraph,
    Stat,
    View,
    choose,
    go_to,
    load_example,
)
from fvslib.views.figures.scene import Scene, plain_scene
from fvslib.views.options.proofs import ProofsOptions
from fvslib.views.results import obstruction_picture, status_blocks
from fvslib.views.solve.view import lp_or_refusal
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import number
from fvslib.views.text.point_words import point_choice, point_scene, typed_point

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def tab_bar(spec: ViewSpec) -> Options:
    return ProofsOptions.of(spec).tab_bar()


def indexed_name(letter: str, place: int) -> str:
    """A name that reads the same on the canvas and in words.

    >>> indexed_name("S", 11)
    'S₁₂'
    """
    return letter + str(place + 1).translate(_SUBSCRIPTS)


def example_button(text: str, example: str, relaxation: str | None = WEAK_SETS.key) -> Button:
    """Load a gallery graph, at the solver's point for this relaxation, or else for the model's."""
    model = {"relaxation": relaxation} if relaxation else {}
    return Button(text, load_example(example, point="", **model))


def notice(spec: ViewSpec, scene: Scene, caption: str, blocks: Sequence[Block]) -> View:
    """A tab that has only something to say. A body keeps the layout from jumping."""
    return View(spec.graph, [Frame(scene, caption, [tab_bar(spec)], blocks or [Paragraph("")])])


@dataclass(frozen=True)
class Setting:
    """The point that a tab speaks of, with its relaxation. `values` is in the graph's order."""

    spec: ViewSpec
    compute: Compute
    relaxation: Relaxation
    values: Values
    solved: Solution | None = None
    """None if the point is the user's own."""

    @property
    def graph(self) -> Instance:
        return self.spec.graph

    @cached_property
    def options(self) -> ProofsOptions:
        return ProofsOptions.of(self.spec)

    def question(self) -> tuple[Instance, Relaxation, Values]:
        """The arguments of a task about this point."""
        return self.graph.anonymous(), self.relaxation, self.values

    def source(self) -> Buttons:
        """Whose point it is, and the way to another."""
        point = "" if self.solved else point_choice(self.graph, self.values)
        change = go_to("solve", tab="point", point=point, proof=self.options.tab)
        buttons = [Button("Change the point", change)]
        if not self.solved:
            buttons.append(Button("Use the solver's", choose(point="")))
        return Buttons(
            tuple(buttons),
            "$x$ is the solver's optimum." if self.solved else "$x$ is your own point.",
        )

    def hypothesis(self) -> Stat:
        values = self.values
        note = f"the largest is {number(max(values))}"
        holds = below_half(values)
        return Stat("Every $x$ < 1/2", "yes" if holds else "no", note, "good" if holds else "")

    def support_in_words(self) -> str:
        return count_phrase(sum(map(bool, self.values)), "positive vertex", "positive vertices")

    def instead(self, caption: str, blocks: Sequence[Block]) -> View:
        scene = point_scene(self.graph, self.values)
        return notice(self.spec, scene, caption, [*blocks, self.source()])

    def waiting_for(self, answer: object) -> View:
        return self.instead("", status_blocks(self.spec, answer))


def setting_of(spec: ViewSpec, compute: Compute, relaxation: Relaxation) -> Setting | View:
    """The user's point, or else the solver's; or, if there is none, the view that says why."""
    graph, typed = spec.graph, typed_point(spec)
    if isinstance(typed, tuple):
        return Setting(spec, compute, relaxation, typed)
    if typed:
        back = Buttons((Button("Use the solver's point", choose(point="")),))
        return notice(spec, plain_scene(graph), "", [*status_blocks(spec, typed), back])
    lp, offer = lp_or_refusal(spec, relaxation, compute)
    if isinstance(lp, Solution) and lp.blamed:
        scene, caption = obstruction_picture(graph, relaxation.problem, lp.blamed)
        other = Buttons(
            (example_button("Load the butterfly", "butterfly", None),), "There is no point."
        )
        return notice(spec, scene, caption, [other])
    if not isinstance(lp, Solution) or lp.value is None:
        return notice(spec, plain_scene(graph), "", [*status_blocks(spec, lp), *offer])
    return Setting(spec, compute, relaxation, values_of(graph, lp.point), lp)
