"""What Predict asks about a pivot: the ratio test."""

from fvslib.analysis.pivoting.walk import Pivot
from fvslib.views.figures.scene import Scene
from fvslib.views.question import Guess, Question, constraint_guess, shortlist
from fvslib.views.simplex.moment import PivotState, tag
from fvslib.views.text.markup import number

_MOST_OFFERED = 7


def which_blocks(moment: PivotState, pivot: Pivot, scene: Scene) -> Question:
    """`scene` shows the extreme point, and the rate at which each x is about to change."""
    rates = {
        i: row.left_side(pivot.direction)
        for i, row in enumerate(moment.walk.constraints)
        if i not in pivot.origin.basis
    }
    slacks = {i: moment.constraint(i).slack(pivot.origin.values) for i in rates}
    # Separation may have met some of the tied constraints only in a later pivot.
    blocking = [i for i in rates if rates[i] < 0 and slacks[i] / -rates[i] == pivot.length]
    falling_first = sorted(rates, key=lambda i: rates[i] >= 0)
    guesses = []
    for i in sorted(shortlist(falling_first, blocking.__contains__, _MOST_OFFERED)):
        reason = f"Its slack is {number(slacks[i])}, and "
        if rates[i] >= 0:
            reason += "does not decrease along this edge, so it never blocks."
        else:
            reason += (
                f"decreases at the rate {number(-rates[i])}, so it reaches 0 after a step of "
                f"{number(slacks[i] / -rates[i])}. "
            )
            reason += "None reaches 0 sooner." if i in blocking else "Another reaches 0 sooner."
        title = f"{tag(i)} {moment.plain_title(i)}"
        guesses.append(constraint_guess(scene, moment.light(i), title, i in blocking, reason))
    if pivot.blocking is None:
        guesses.append(Guess("None does", True, "No slack decreases, so the edge is unbounded."))
    else:
        reason = "The slack of the marked constraint decreases, so the edge must end."
        light = moment.light(pivot.blocking)
        marked = constraint_guess(scene, light, "None does", False, reason)
        guesses.append(Guess(marked.title, False, reason, marks=marked.marks, edges=marked.edges))
    text = (
        f"We release {tag(pivot.released)}, and $x$ changes at the rates shown. **Which "
        "constraint blocks the way?**"
    )
    return Question(text, scene, tuple(guesses))
