"""The `Note:` line of reveal.js, which in any other file is ordinary prose.

Only the whole file tells which it is, and a cell is read by itself. So a line that begins speaker
notes gets remark's `???` before it when the file is read, and loses it when the file is written.
"""

import re
from itertools import pairwise

from fvslib.lessons.markdown.front_matter import read_front_matter
from fvslib.lessons.markdown.parser import outline

_NOTE = re.compile(r"(?im)^notes?:(.*)")
_MARK = re.compile(r"(?im)^\?\?\? (?=notes?:)")
_REVEAL_FIELD = re.compile(
    r"(?m)^(?:revealOptions|slideOptions|highlightTheme|(?:s|verticalS|notesS)eparator) *:"
)


def with_notes_marked(text: str) -> str:
    r"""Mark the lines that certainly begin speaker notes. Every line keeps its number.

    >>> with_notes_marked("A\n\n---\nNote: B\n\nNote:\nC")
    'A\n\n---\nNote: B\n\n??? Note:\nC'
    """
    if not _NOTE.search(text):
        return text
    found, lines = outline(text), text.split("\n")
    is_reveal = _REVEAL_FIELD.search(text[: read_front_matter(text)[1]])
    if not is_reveal and not _count_cuts(text):
        return text
    for token in found.tokens:
        for line in range(*found.span(token)) if token.type == "inline" and token.map else ():
            if (note := _NOTE.match(lines[line])) and (is_reveal or not note[1].strip()):
                lines[line] = f"??? {lines[line]}"
    return "\n".join(lines)


def with_notes_unmarked(text: str) -> str:
    """Undo `with_notes_marked`, unless the notes would then be read as public."""
    as_typed = _MARK.sub("", text)
    return as_typed if with_notes_marked(as_typed) == text else text


def doubtful_notes(text: str) -> list[int]:
    """The lines, from 0, of the `Note:` paragraphs that end a slide of a file cut by `---`."""
    if not _NOTE.search(text) or _count_cuts(text) < 2:
        return []
    found = outline(text)
    return [
        found.span(token)[0]
        for (place, token), (_, following) in pairwise([*found.top_level(), (0, None)])
        if token
        and token.type == "paragraph_open"
        and _NOTE.search(found.tokens[place + 1].content)
        and (following is None or following.type == "hr")
    ]


def _count_cuts(text: str) -> int:
    return sum(token.type == "hr" and "-" in token.markup for _, token in outline(text).top_level())
