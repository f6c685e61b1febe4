"""The Home page: break every cycle by hand, then watch the LP do it for less."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache

from fvslib.deletion.catalogue import FVS
from fvslib.graphs.basics import edge
from fvslib.graphs.instance import Instance
from fvslib.graphs.layout import points_on_circle
from fvslib.lessons.course import course_heading
from fvslib.render.elements import Html, element
from fvslib.session.events import Event
from fvslib.session.pages.controls import button, link
from fvslib.session.screen import Page, Screen
from fvslib.session.tab import Tab
from fvslib.views.spec import ViewSpec

_SHOWING_LP = "home shows the LP"
_HEIGHT = 560
_PICTURE_ALONE = "[]"
_TRY = """**Click vertices to delete them, until no cycle is left.** How few are enough?

Finding the cheapest such set is the **feedback vertex set** problem, and it is NP-hard.
"""
_SOLVED = """**No cycle is left, and you deleted {count} vertices.** {verdict}

A linear program may delete just a *part* of each vertex, as long as the parts on every cycle add
up to at least 1. Can it pay less?
"""
_LP = """**The LP pays only {{ lp }}**, whereas a solution costs {{ optimum }}. It deletes the
orange part of each vertex, and those parts add up to at least 1 on every cycle.

The LP's value is a lower bound on the true optimum. Better inequalities give better bounds, and
with them algorithms that come within a factor of 2. That is what this course is about.
"""
_PAPER = (
    "Based on “Polyhedral Aspects of Feedback Vertex Set and Pseudoforest Deletion Set” by "
    "Chandrasekaran, Chekuri, Fiorini, Kulkarni and Weltge, doi 10.1007/s10107-024-02179-9."
)


@dataclass(frozen=True)
class ShowLp(Event, type="home-lp"):
    shown: bool

    def apply(self, tab: Tab) -> None:
        tab.remembered[_SHOWING_LP] = self.shown
        if not self.shown:
            tab.keep_only_cells(set())
            tab.parked.pop("home", None)


@cache
def _star() -> Instance:
    """A pentagon with a triangle on each side."""
    sides = [(v, (v + 1) % 5) for v in range(5)]
    edges = [*sides, *((end, 5 + side[0]) for side in sides for end in side)]
    return Instance(
        tuple("abcdefghij"),
        tuple(sorted(edge(u, v) for u, v in edges)),
        (Fraction(1),) * 10,
        positions=(*points_on_circle(5, 1, 126), *points_on_circle(5, 2, 90)),
    )


def _draw(screen: Screen) -> Html:
    if course_heading()[0]:
        from fvslib.session.pages.course_index import course_index  # Our own Home needs none of it.

        return course_index(screen)
    tab, by_hand = (
        screen.tab,
        ViewSpec("remainder", _star(), {"problem": "fvs", "panels": _PICTURE_ALONE}),
    )
    if tab.remembered.get(_SHOWING_LP):
        cell = tab.own_cell(
            "home-lp",
            replace(
                by_hand,
                kind="glance",
                choices={"relaxation": "cycle-cover", "panels": _PICTURE_ALONE},
            ),
        )
        text, other = _LP, button("Try it again by hand", ShowLp(False))
    else:
        cell = tab.own_cell("home", by_hand)
        deleted = cell.spec.picked("deleted")
        text, other = _TRY, button("Skip to the LP", ShowLp(True))
        if FVS.is_solved_by(cell.spec.graph, set(deleted)):
            verdict = "The minimum is {{ optimum }}."
            text = _SOLVED.format(count=len(deleted), verdict=verdict)
            other = button("Watch the LP do it", ShowLp(True), data_beckon=True)
    words = element(
        "div",
        element("h1", "Break every cycle"),
        element("div", screen.words("home", text, cell.spec), aria_live="polite"),
        element(
            "p", link("Start the course", "course", class_="button primary"), other, class_="ways"
        ),
        class_="words",
    )
    picture = element("div", screen.view(cell, "", _HEIGHT), class_="figure")
    more = element(
        "footer",
        element(
            "p",
            "Or ",
            link("bring your own graph", "graph"),
            ", or ",
            link("step through an algorithm", "algorithms"),
            ".",
        ),
        element("p", _PAPER, class_="quiet"),
    )
    return element("div", words, picture, more, class_="home")


PAGE = Page(_draw)
