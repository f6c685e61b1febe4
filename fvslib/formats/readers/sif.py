"""Cytoscape's simple interaction format: a vertex, a kind of interaction, and its neighbours."""

from fvslib.formats.draft import Draft
from fvslib.formats.source import Source
from fvslib.formats.text import content_lines, line_error, normalise_unicode


def read(source: Source, draft: Draft) -> None:
    # With tabs in the file, names may have spaces.
    separator = "\t" if "\t" in source.text else None
    for number, line in content_lines(normalise_unicode(source.text), ("#",)):
        vertex, *rest = filter(None, map(str.strip, line.split(separator)))
        if len(rest) == 1:
            raise line_error(
                number, "SIF has a kind of interaction between two names, as in a pp b"
            )
        draft.vertex(vertex)
        for neighbour in rest[1:]:
            draft.edge(vertex, neighbour)
