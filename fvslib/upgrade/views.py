"""The choices and the step of a view, as an earlier release or a user's file may give them."""

from collections.abc import Mapping
from typing import TypeAlias

from fvslib.deletion.catalogue import PFDS
from fvslib.errors import FvsError
from fvslib.graphs.builder import as_instance
from fvslib.graphs.instance import Instance
from fvslib.polyhedra.catalogue import relaxation_named

Choices: TypeAlias = Mapping[str, str | int | bool]

_CHAPTER_IDS = {
    "Rounds": "rounds",
    "Reverse delete": "reverse-delete",
    "Why 2": "analysis",
    "The basis": "basis",
    "Uncross": "uncross",
    "Trim": "trim",
    "Search": "search",
    "Six properties": "properties",
    "Count": "count",
    "H(y)": "support-graph",
    "Defects": "defects",
    "Suppose every x < 1/3": "contradiction",
    "Charikar's LP": "charikar",
    "Its dual": "charikar-dual",
    "Pseudoforests": "pseudoforest",
}
_ORIENTATION_PROOF = ("theorem", *["support-graph"] * 2, "defects", *["contradiction"] * 6)
"""The chapter of each frame of the tab "orientation". On a pseudoforest it ends after "defects"."""
_NOT_IN_THE_SUPPORT_TAB = (0, 7)
"""The tab "support" showed the same frames, and numbered these two after all the others."""

_ALGORITHMS_WITH_OWN_ROWS = ("iterative-rounding", "simplex", "cutting-planes")
_WITHOUT_ORACLE = {"orientation", "complete-orientation", "cycle-cover-compact"}
_COMPARE_TABS_WITH_A_PROBLEM = ("builder", "facets", "validity")


def upgrade_names(
    kind: str, graph: Instance, choices: Choices, step: int
) -> tuple[dict[str, str | int | bool], int]:
    """Replace the earlier names of options, tabs and chapters. Today's names are left alone.

    >>> upgrade_names("solve", Instance(), {"relaxes": "fvs", "start": "Why 2"}, 3)
    ({'start': 'analysis', 'problem': 'fvs'}, 3)
    """
    new = dict(choices)
    for name in new.keys() & {"start", "stop"}:
        new[name] = _CHAPTER_IDS.get(str(new[name]), new[name])
    if problem := new.pop("relaxes", ""):
        new["problem"] = problem
    if kind in ("remainder", "illustration") and new.get("relaxation"):
        new.setdefault("problem", "fvs")  # Their relaxation only gave a lesson's words its numbers.
    if kind == "proofs" and new.get("tab") == "support":
        new["tab"], graph = "orientation", as_instance(graph)
        chapters = _ORIENTATION_PROOF[: None if PFDS.obstruction(graph, graph.vertices) else 4]
        if type(only_step := new.get("only-step")) is int:
            new["only-step"] = _place_of_support_step(only_step, range(len(chapters)))
        step = _place_of_support_step(step, _excerpt(chapters, new))
    return new, step


def _excerpt(chapters: tuple[str, ...], choices: Choices) -> range:
    start, stop = choices.get("start"), choices.get("stop")
    first = chapters.index(start) if start in chapters else 0
    ends = stop in chapters[first + 1 :]
    return range(first, chapters.index(stop, first + 1) if ends else len(chapters))


def _place_of_support_step(step: int, frames: range) -> int:
    numbered = sorted(frames, key=lambda frame: frame in _NOT_IN_THE_SUPPORT_TAB)
    return frames.index(numbered[max(step, 0)]) if step < len(frames) else len(frames) - 1


def without_dormant_choices(kind: str, choices: Choices) -> dict[str, str | int | bool]:
    """A view of version 0.1 without the parts of a model that it stored but did not use.

    Each view then kept a relaxation of its own, also while it showed something that needs none.
    Typed constraints that were not in use are set aside, so that no text is lost.

    >>> without_dormant_choices("algorithms", {"algorithm": "local-ratio", "relaxation": "x"})
    {'algorithm': 'local-ratio'}
    """
    dormant, uses_rows = _dormant(kind, choices)
    new = {name: choice for name, choice in choices.items() if name not in dormant}
    if new.get("rows") and not uses_rows:
        new["rows-aside"] = True
    return new


def _dormant(kind: str, choices: Choices) -> tuple[set[str], bool]:
    """The names of the choices that had no effect, and whether typed constraints had one."""
    relaxation = str(choices.get("relaxation", ""))
    if kind in ("solve", "glance"):
        return {"problem"} if relaxation else set(), True
    if kind == "algorithms":
        algorithm = choices.get("algorithm")
        used = algorithm in (*_ALGORITHMS_WITH_OWN_ROWS, "branch-and-bound")
        if algorithm == "threshold-rounding":
            used = relaxation.partition(":")[0] == "orientation" and "+" not in relaxation
        if algorithm == "cutting-planes" and not choices.get("rows"):
            used = not {part.partition(":")[0] for part in relaxation.split("+")} <= _WITHOUT_ORACLE
        return set() if used else {"relaxation"}, algorithm in _ALGORITHMS_WITH_OWN_ROWS
    if kind == "proofs":
        used = (choices.get("tab") or "tight") in ("tight", "uncross", "basis")
        return set() if used else {"relaxation"}, False
    if kind == "compare":
        tab = choices.get("tab")
        if tab not in _COMPARE_TABS_WITH_A_PROBLEM:
            return {"problem"}, tab in ("worst", "corners")
        used = tab != "builder" and _problem_of(relaxation) == (choices.get("problem") or "fvs")
        return {"relaxes"} if used else {"relaxes", "relaxation"}, True
    return set(), True


def _problem_of(relaxation: str) -> str:
    try:
        return relaxation_named(relaxation).problem.key
    except FvsError:
        return ""
