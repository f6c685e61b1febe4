"""A guided proof: the theorem and its outline, and then one claim at a time on the user's graph.

Each proof supposes that every x is small, and ends in a contradiction. So at a real extreme point
some claim is false, and the guide tests each one to show which.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from fvslib.views.blocks import Block, Buttons, Callout, Frame, Line, Table, Tagged
from fvslib.views.chapters import Chapter
from fvslib.views.figures.scene import Scene, Tone
from fvslib.views.proofs.setting import Setting, example_button, tab_bar
from fvslib.views.text.markup import invitation, join_shortened, number
from fvslib.views.text.point_words import largest, point_scene, with_rings, x_equals


class Theorem(NamedTuple):
    """That some x reaches `bound`. `exempt` names the graphs of which it says nothing."""

    statement: str
    bound: Fraction
    exempt: str
    example: str
    """A gallery graph on which most of the proof can be seen."""
    conclusion: str


class Claim(NamedTuple):
    """One step of a proof, and how it fares at the point on screen."""

    chapter: Chapter
    statement: str
    reason: str
    scene: Scene
    evidence: str
    holds: bool | None = None
    """None for a definition, and for a claim that finds nothing to speak of here."""
    blocks: Sequence[Block] = ()


def guided_frames(
    setting: Setting,
    theorem: Theorem,
    claims: Sequence[Claim],
    closing: Sequence[Block],
    applies: bool = True,
) -> list[Frame]:
    """The theorem, a frame for each claim, and the conclusion. `closing` ends every frame."""
    head = [tab_bar(setting.spec)]
    top = with_rings(point_scene(setting.graph, setting.values), [largest(setting.values)], "x")
    offer = Buttons((example_button("Load a graph that suits this proof", theorem.example, None),))
    opening: list[Block] = [_theorem_status(setting, theorem, applies)]
    if applies:
        opening.append(_outline(theorem, claims, tested=0))
    scene = top if any(setting.values) else Scene()
    body = [*opening, offer, *closing]
    frames = [Frame(scene, theorem.statement, head, body, chapter=Chapter.THEOREM)]
    for step, claim in enumerate(claims, 1):
        caption = f"**{step}. {claim.statement}** {claim.reason}"
        body = [_verdict(claim), *claim.blocks, _outline(theorem, claims, step), *closing]
        frames.append(Frame(claim.scene, caption, head, body, chapter=claim.chapter))
    if applies:
        outline = _outline(theorem, claims, len(claims))
        body = [_summary(setting, claims), outline, *closing]
        frames.append(Frame(top, theorem.conclusion, head, body, chapter=claims[-1].chapter))
    return frames


def _theorem_status(setting: Setting, theorem: Theorem, applies: bool) -> Callout:
    if not applies:
        return Callout(f"This graph is a {theorem.exempt}, so the theorem says nothing about it.")
    top = x_equals(setting.graph, setting.values, largest(setting.values))
    if max(setting.values) < theorem.bound:
        return Callout(f"The largest here is {top}, so the theorem cannot apply to this point.")
    onward = invitation(
        "Step forward to test each claim of the proof at this point, and see which one fails."
    )
    return Callout(f"**The conclusion holds here**, since {top}.{onward}", "good")


def _verdict(claim: Claim) -> Callout:
    if claim.holds is None:
        return Callout(claim.evidence)
    if claim.holds:
        return Callout(f"**Holds here.** {claim.evidence}", "good")
    return Callout(f"**Fails here.** {claim.evidence}", "bad")


def _summary(setting: Setting, claims: Sequence[Claim]) -> Callout:
    broken = [str(step) for step, claim in enumerate(claims, 1) if claim.holds is False]
    top = x_equals(setting.graph, setting.values, largest(setting.values))
    if not broken:
        return Callout(f"Here the same count gives no contradiction, because {top} is not small.")
    where = (
        f"steps {join_shortened(broken[:-1])} and {broken[-1]}"
        if len(broken) > 1
        else f"step {broken[0]}"
    )
    return Callout(f"At this point the argument fails at {where}. It has {top}.")


def _outline(theorem: Theorem, claims: Sequence[Claim], tested: int) -> Table:
    """The first `tested` claims carry their verdicts."""
    lines = []
    for step, claim in enumerate(claims, 1):
        text = f"{step}. {claim.statement}"
        tone: Tone = "faded" if 0 < tested < step else ""
        if step > tested or claim.holds is None:
            lines.append(Line((text,), tone=tone))
        elif claim.holds:
            lines.append(Line((Tagged(text, "holds", "good"),)))
        else:
            lines.append(Line((Tagged(text, "fails", "bad"),)))
    header = f"The proof: suppose that every $x$ is below {number(theorem.bound)}"
    return Table((header,), tuple(lines))
