"""Telling a file's format from its content, and from its name where the content leaves a choice."""

from fvslib.formats.source import Source


def candidates(source: Source) -> list[str]:
    """The keys of the formats that the file may be in, the likeliest first."""
    return ["json" if source.text.lstrip().startswith("{") else "edgelist"]
