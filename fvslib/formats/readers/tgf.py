"""The Trivial Graph Format: vertices with their labels, a line with #, and then the edges."""

import re

from fvslib.errors import quote_text
from fvslib.formats.draft import Draft
from fvslib.formats.source import Source
from fvslib.formats.text import content_lines, line_error

_SEPARATOR = re.compile(r"\n[ \t]*+#[ \t]*+(?:\n|\Z)")


def matches(text: str) -> bool:
    """Whether a lone # separates vertices from edges between them, and is not an empty comment."""
    if not (separator := _SEPARATOR.search(text)):
        return False
    keys = set()
    for _, line in content_lines(text[: separator.start()]):
        if (key := line.split(maxsplit=1)[0]) in keys or key.startswith("#"):
            return False
        keys.add(key)
    edges = [line.split()[:2] for _, line in content_lines(text[separator.end() :][:5000])][:50]
    return bool(keys) and all(keys.issuperset(ends) for ends in edges[:-1] or edges)


def read(source: Source, draft: Draft) -> None:
    lines = content_lines(source.text)
    for number, line in lines:
        if line == "#":
            break
        key, *label = line.split(maxsplit=1)
        if key in draft:
            raise line_error(
                number, f"vertex {quote_text(key)} is listed twice; put # before the edges"
            )
        draft.declare(key, {}, number, label[0] if label else None)
    for number, line in lines:
        ends = line.split(maxsplit=2)[:2]
        if len(ends) < 2:
            raise line_error(number, "an edge needs two vertices")
        draft.edge(*ends)
    draft.notice_undeclared()
