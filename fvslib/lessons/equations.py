r"""The numbers of a displayed formula: \tag, \label, \nonumber and the numbered environments."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from fvslib.lessons.latex_tree import (
    Item,
    LatexGroup,
    read_latex,
    rows_of,
    without_spaces,
    write_latex,
)
from fvslib.lessons.markdown.nodes import Formula

_NUMBERED_BY_LINE = ("align", "alignat", "flalign", "gather", "eqnarray")
_NUMBERED_ONCE = ("equation", "multline")


@dataclass
class _Marks:
    tags: list[str] = field(default_factory=list)
    ids: list[str] = field(default_factory=list)
    unnumbered: bool = False


def number_equation(
    formula: Formula, next_number: Callable[[], str]
) -> tuple[Formula, dict[str, str]]:
    r"""Number a displayed formula as LaTeX would, and also any that has a label.

    Returns the formula, with the tag of each line written out, and the tag of each label.

    >>> formula, tags = number_equation(Formula(r"x \ge 0 \label{sign}", True), lambda: "7")
    >>> formula.tag, tags
    ('7', {'sign': '7'})
    """
    items = read_latex(formula.latex)
    outer = next(
        (item for item in without_spaces(items) if isinstance(item, LatexGroup)), LatexGroup([])
    )
    whole, tags = _Marks(), dict[str, str]()

    def tag_of(marks: _Marks, is_numbered: bool) -> str:
        wanted = marks.ids or (is_numbered and not marks.unnumbered)
        tag = marks.tags[0] if marks.tags else next_number() if wanted else ""
        tags.update(dict.fromkeys(marks.ids, tag))
        return tag

    by_line = outer.name.rstrip("*") in _NUMBERED_BY_LINE or formula.latex.count(r"\tag") > 1
    if outer.name and by_line:
        lines = []
        for row in rows_of(outer.items):
            marks = _Marks()
            line = write_latex(_take_marks(row, marks))
            tag = tag_of(marks, outer.name in _NUMBERED_BY_LINE)
            lines.append(line + (rf"\tag{{{tag}}}" if tag else ""))
        body = LatexGroup(["\\\\ ".join(lines)], outer.name)
        items = [body if item is outer else item for item in items]
    latex = write_latex(_take_marks(items, whole))
    tag = tag_of(whole, outer.name in _NUMBERED_ONCE)
    return replace(formula, latex=latex, tag=tag, ids=tuple(tags)), tags


def _take_marks(items: Sequence[Item], marks: _Marks) -> list[Item]:
    kept: list[Item] = []
    wanting: list[str] | None = None
    for item in items:
        if item in (r"\tag", r"\label"):
            wanting = marks.tags if item == r"\tag" else marks.ids
        elif item in (r"\nonumber", r"\notag"):
            marks.unnumbered = True
        elif wanting is None:
            is_text = isinstance(item, str)
            kept.append(item if is_text else item._replace(items=_take_marks(item.items, marks)))  # type: ignore[union-attr]
        elif item not in (" ", "*"):
            wanting.append(item if isinstance(item, str) else write_latex(item.items))
            wanting = None
    return kept
