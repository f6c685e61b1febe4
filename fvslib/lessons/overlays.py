"""Beamer's overlays, with which a frame uncovers the parts of a `steps` block one by one."""

import re
from collections.abc import Sequence

NEXT_STEP, _SAME_STEP = "<+(1)->", "<.(1)->"
"""As in the app, a slide begins with all of its steps covered."""
_DERIVATION = re.compile(r"(\s*\\begin\{(aligned|gathered)\})(.*)(\\end\{\2\}\s*)", re.DOTALL)
_SIGN = re.compile(r"\\\\(?:\[[^]]*\])?|\\(?:begin|end)\b|\\.|[{}&]")
_DEPTHS = {"{": 1, r"\begin": 1, "}": -1, r"\end": -1}


def as_step(latex: str) -> str:
    return latex and rf"\uncover{NEXT_STEP}{{{latex}}}"


def row_as_step(cells: Sequence[str]) -> list[str]:
    """No group can span the cells of a row, so each is covered by itself."""
    return [
        rf"\uncover{_SAME_STEP if place else NEXT_STEP}{{{{}}{cell}}}"
        for place, cell in enumerate(cells)
    ]


def formula_in_steps(latex: str) -> str | None:
    """A derivation whose rows are steps, or None for any other formula."""
    if not (found := _DERIVATION.fullmatch(latex)):
        return None
    body, written, cells, depth, done = found[3], found[1], [], 0, 0
    for sign in _SIGN.finditer(body):
        depth += _DEPTHS.get(sign[0], 0)
        if depth < 0:
            return None  # Two derivations stand side by side.
        if depth == 0 and sign[0].startswith(("&", "\\\\")):
            cells.append(body[done : sign.start()])
            done = sign.end()
            if sign[0] != "&":
                written, cells = written + "&".join(row_as_step(cells)) + sign[0], []
    last = row_as_step([*cells, body[done:]]) if cells or body[done:].strip() else []
    return written + "&".join(last) + found[4]


def all_uncovered(latex: str) -> str:
    """The same text, shown at once."""
    return latex.replace(NEXT_STEP, "<1->").replace(_SAME_STEP, "<1->")
