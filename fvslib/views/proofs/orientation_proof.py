"""The guided proof of Theorem 3, at the solver's point, the user's or the paper's."""

from dataclasses import replace
from fractions import Fraction

from fvslib.analysis.points.check import Check
from fvslib.analysis.points.given_point import values_of
from fvslib.analysis.points.support import support_graph
from fvslib.deletion.catalogue import PFDS
from fvslib.graphs.gallery import butterfly
from fvslib.model.row import Point, x, y
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Gesture,
    View,
    choose,
    keep_step,
    load_example,
    toggle,
)
from fvslib.views.figures.point_scenes import orientation_scene
from fvslib.views.proofs.guide import guided_frames
from fvslib.views.proofs.orientation_claims import SupportClaims, orientation_theorem
from fvslib.views.proofs.setting import Setting, notice
from fvslib.views.text.point_words import (
    broken_scene,
    check_task,
    inequality_card,
    point_scene,
    with_rings,
    without_costs,
)

_THIRDS = {(2, 1): 2, (1, 2): 1, (0, 1): 1, (1, 0): 1, (0, 2): 2}
_THIRDS |= {(4, 3): 2, (3, 4): 1, (0, 3): 1, (3, 0): 1, (0, 4): 2}
PAPER_POINT = {x(0): Fraction(1, 3)} | {y(*arc): Fraction(n, 3) for arc, n in _THIRDS.items()}
"""The paper's figure of the butterfly."""


def orientation_proof(setting: Setting) -> View:
    """The proof, one claim at a time. A point that the user gives gets a least y."""
    graph, spec = setting.graph, setting.spec
    is_butterfly = graph.edges == butterfly().edges and len(graph.names) == len(butterfly().names)
    if setting.options.y == "paper" and is_butterfly and setting.solved and not graph.undeletable:
        source = Buttons(
            (Button("Use the solver's", choose(y="")),), "This is the paper's $x$ and $y$."
        )
        return _story(replace(setting, values=values_of(graph, PAPER_POINT)), PAPER_POINT, [source])
    preset = choose(y="paper", point="")
    if not is_butterfly or graph.undeletable:
        preset = load_example("butterfly", y="paper", point="")
    source = setting.source()
    source = replace(source, buttons=(*source.buttons, Button("The paper's butterfly", preset)))
    if setting.solved:
        return _story(setting, setting.solved.point, [source])
    answer = setting.compute(check_task(spec, setting.relaxation, setting.values))
    if not isinstance(answer, Check):
        return setting.waiting_for(answer)
    if answer.broken:
        scene = broken_scene(point_scene(graph, setting.values), graph, answer.broken)
        card = inequality_card(graph, answer.broken, setting.values)
        return notice(
            spec,
            scene,
            "**No y is feasible with this x**, because $x$ violates this constraint.",
            [card, source],
        )
    source = replace(source, text="This is your $x$, with a minimal $y$.")
    return _story(setting, dict(answer.lifted), [source])


def _story(setting: Setting, point: Point, closing: list[Block]) -> View:
    graph = setting.graph
    scene = with_rings(orientation_scene(without_costs(graph), point), setting.options.set, "set")
    steps = SupportClaims(setting, support_graph(graph, point), scene)
    applies = bool(PFDS.obstruction(graph, graph.vertices))
    claims = [*steps.about_the_point(), *(steps.supposing_small() if applies else ())]
    frames = guided_frames(setting, orientation_theorem(), claims, closing, applies)
    hint = "Click a vertex to find it in the support graph."
    return View(graph, frames, Gesture("Find", hint, click=keep_step(toggle("set"))))
