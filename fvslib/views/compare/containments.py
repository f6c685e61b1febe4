"""Which polyhedron lies in which, and a point that tells two apart."""

from functools import partial

from fvslib.analysis.points.given_point import Values, as_point
from fvslib.analysis.polyhedral.containment import (
    Difference,
    containment_difference,
    containments_on_graph,
)
from fvslib.analysis.polyhedral.double_description import require_pplpy
from fvslib.analysis.polyhedral.projection import limit_of, without_costs
from fvslib.deletion.catalogue import PROBLEMS
from fvslib.graphs.instance import Instance
from fvslib.jobs.tasks import Compute, Stopped, Task, Waiting
from fvslib.polyhedra.catalogue import CATALOGUE, check_size
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.polyhedra.theorems import is_proven
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Callout,
    Frame,
    Paragraph,
    choose,
    go_to,
    load_example,
)
from fvslib.views.compare.common import in_sentence, refusal
from fvslib.views.figures.point_scenes import x_scene
from fvslib.views.figures.scene import Scene, plain_scene
from fvslib.views.options.compare import CompareOptions
from fvslib.views.results import status_blocks, time_limit
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import invitation
from fvslib.views.text.point_words import broken_scene, inequality_card, point_choice

Finding = Difference | Waiting | Stopped | None
"""None where a theorem says that there is nothing to find."""

_ORDERS = {
    problem: members
    for problem in PROBLEMS.values()
    if len(members := tuple(r for r in CATALOGUE.values() if r.problem == problem)) > 1
}
# Gallery graphs on which the second of a pair cuts a point from the first.
_TELLING = {
    ("weak-density", "orientation"): ("k5", "Load K5, where they differ"),
    ("strong-density", "strong-density-subgraphs"): (
        "strong-gap",
        "Load a graph where they differ",
    ),
}


def containments_tab(spec: ViewSpec, compute: Compute) -> Frame:
    from fvslib.views.compare.containment_diagram import containment_diagram  # loads NetworkX

    options = CompareOptions.of(spec)
    graph, a, b = spec.graph, options.lp, options.b
    ways = {
        (a, b): _compute_difference(spec, a, b, compute),
        (b, a): _compute_difference(spec, b, a, compute),
    }
    members = _ORDERS.get(a.problem) or _ORDERS.get(b.problem) or next(iter(_ORDERS.values()))
    seen = _compute_containments(spec, members, compute)
    body: list[Block] = [containment_diagram(members, seen if isinstance(seen, dict) else {}, a, b)]
    body += status_blocks(spec, *ways.values(), seen)
    scene, caption = plain_scene(graph), _agreement(a, b, list(ways.values()))
    head: list[Block] = []
    for (inner, outer), finding in reversed(ways.items()):
        if isinstance(finding, Difference) and finding.point and finding.cut:
            scene, caption = _separating_picture(graph, inner, outer, finding)
            head = _try_point_buttons(graph, inner, outer, finding.point)
    if a != b:
        body += [*_verdict(graph, "A", "B", ways[a, b]), *_verdict(graph, "B", "A", ways[b, a])]
    body += [_actions(a, b, ways[a, b], members), Paragraph(_key(graph, members), quiet=True)]
    return Frame(scene, caption, head, body)


def _compute_difference(
    spec: ViewSpec, inner: Relaxation, outer: Relaxation, compute: Compute
) -> Finding:
    graph = spec.graph.anonymous()
    if is_proven(inner, outer):
        return None
    if reason := refusal(*(partial(check_size, either, graph) for either in (inner, outer))):
        return Stopped(reason)
    title = f"Looking for a point of {inner.title} outside {outer.title}"
    return compute(Task(title, containment_difference, (graph, inner, outer), time_limit(spec)))


def _compute_containments(
    spec: ViewSpec, members: tuple[Relaxation, ...], compute: Compute
) -> dict[tuple[str, str], bool] | Waiting | Stopped:
    if refusal(require_pplpy) or not any(limit_of(r).allows(spec.graph) for r in members):
        return {}
    arguments = (without_costs(spec.graph), members)
    return compute(
        Task(
            "Listing the extreme points of each", containments_on_graph, arguments, time_limit(spec)
        )
    )


def _verdict(graph: Instance, inner: str, outer: str, finding: Finding) -> list[Block]:
    if finding is None:
        return [Callout(f"**{inner} ⊆ {outer}** is proven for every graph.", "good")]
    if not isinstance(finding, Difference):
        return []
    if finding.point and finding.cut:
        claim = f"**{inner} ⊄ {outer}.** A point of {inner} violates this constraint of {outer}:"
        card = inequality_card(graph, finding.cut, finding.point)
        return [Paragraph(claim), card]
    if finding.complete:
        checked = f"all {finding.tried:,} extreme points of {inner} were checked"
        if finding.tried == 1:
            checked = f"the one extreme point of {inner} was checked"
        text = f"**{inner} ⊆ {outer} on this graph**: {checked}. It may fail on others."
        return [Callout(text, "y")]
    return [
        Callout(
            f"**{inner} ⊆ {outer} is undecided.** The extreme points of {inner} cannot be "
            f"listed here. A sample of {finding.tried} lies in {outer}, which is not a proof."
        )
    ]


def _agreement(a: Relaxation, b: Relaxation, findings: list[Finding]) -> str:
    if a == b:
        return "A and B are the same." + invitation(
            "Choose another, or click an arrow of the diagram."
        )
    both = f"{in_sentence(a)} and {in_sentence(b)}"
    if all(finding is None for finding in findings):
        return f"{both} allow the same $x$ on every graph. That is a theorem."
    if all(f is None or (isinstance(f, Difference) and f.complete) for f in findings):
        return f"{both} agree on this graph. Each extreme point was checked; no theorem is claimed."
    if all(f is None or isinstance(f, Difference) for f in findings):
        return f"No point was found that tells {both} apart, but there may be one."
    return ""


def _separating_picture(
    graph: Instance, inner: Relaxation, outer: Relaxation, found: Difference
) -> tuple[Scene, str]:
    assert found.point and found.cut
    scene = broken_scene(x_scene(without_costs(graph), as_point(found.point)), graph, found.cut)
    return scene, f"This point is in {in_sentence(inner)}, and {in_sentence(outer)} cuts it off."


def _try_point_buttons(
    graph: Instance, inner: Relaxation, outer: Relaxation, point: Values
) -> list[Block]:
    """Containment ignores the costs, but Try a point would refuse an x at an undeletable vertex."""
    if any(point[v] for v in graph.undeletable):
        return []
    typed = point_choice(graph, point)
    buttons = tuple(
        Button(each.title, go_to("solve", tab="point", relaxation=each.key, point=typed))
        for each in (outer, inner)
    )
    return [Buttons(buttons, "Try this point in")]


def _actions(
    a: Relaxation, b: Relaxation, finding: Finding, members: tuple[Relaxation, ...]
) -> Buttons:
    buttons = [Button("Swap A and B", choose(relaxation=b.key, other=a.key))]
    if (a.key, b.key) in _TELLING and isinstance(finding, Difference) and not finding.point:
        name, text = _TELLING[a.key, b.key]
        buttons.append(Button(text, load_example(name)))
    for problem, (first, second, *_) in _ORDERS.items():
        if problem != members[0].problem:
            switch = choose(relaxation=first.key, other=second.key)
            buttons.append(Button(f"Show {problem.title.lower()}", switch))
    return Buttons(tuple(buttons))


def _key(graph: Instance, members: tuple[Relaxation, ...]) -> str:
    text = "Polyhedra are compared inside $[0,1]^V$, whatever the costs. "
    if missing := [r for r in members if not limit_of(r).allows(graph)]:
        which = "any" if len(missing) == len(members) else len(missing)
        text += (
            f"Nothing is observed for {which} of these {len(members)}: the graph is past "
            f"{'their limits' if len(missing) > 1 else 'its limit'}. "
            f"All are listed up to {min(limit_of(r) for r in members)}. "
        )
    return text + refusal(require_pplpy)
