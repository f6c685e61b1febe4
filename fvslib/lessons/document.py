"""A lesson or a notebook: a list of cells, each some Markdown or a view. It is only data."""

import json
import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

from markdown_it import MarkdownIt

from fvslib.errors import FormatError, FvsError, LimitError, quote_text
from fvslib.formats.graph_file import check_version, parse_json
from fvslib.graphs.instance import Instance
from fvslib.lessons.macros import Macros, macros_in
from fvslib.views.registry import KINDS
from fvslib.views.spec import ViewSpec

NOTEBOOK_FORMAT = "fvslib-notebook"
NOTEBOOK_VERSION = 1
MAX_CELLS = 200
MAX_TEXT_LENGTH = 20_000
MAX_TITLE_LENGTH = 200
MAX_PICTURES_LENGTH = 2_000_000
"""Of all embedded pictures together, in characters. A browser stores about twice as much."""
PICTURE_DATA = re.compile(r"data:image/(?:png|jpeg|gif|webp|svg\+xml);base64,[A-Za-z0-9+/=]+")

Cell = str | ViewSpec
OUTLINER = MarkdownIt("commonmark", {"html": False}).disable("inline")
"""Finds headings and fences, and does not read the words in them."""
HEADING_ID = re.compile(r" +\{#([a-z][a-z0-9-]*)\}[ \t]*$", re.MULTILINE)
"""A heading that ends in {#name} gives its slide that id, whatever its words become."""
_LONGEST_ID = 60


class Slide(NamedTuple):
    """Words and the view that follows them. The numbers in the words are that view's."""

    title: str
    text: str
    """Markdown, with its heading."""
    view: ViewSpec | None
    id: str = ""
    """The slide's name in an address: unique in its document, and never a number."""

    def is_changed(self, now: ViewSpec | None) -> bool:
        """Whether the user has changed something that the words may take for granted."""
        if not (self.text and self.view and now) or now.kind == "exercise":
            return False
        # A typed point takes the place of the optimum in the words' numbers.
        spoken_of = {*self.view.choices, "point"} - {"layers", "panels", "predict"}
        return _as_stored(now.graph) != _as_stored(self.view.graph) or any(
            now.choices.get(name, "") != self.view.choices.get(name, "") for name in spoken_of
        )


def _as_stored(graph: Instance) -> tuple[object, ...]:
    """What is left of a graph in the browser's storage, where every name is text."""
    return graph.labels, graph.edges, graph.costs, graph.terminals


@dataclass(frozen=True)
class Document:
    title: str
    cells: tuple[Cell, ...] = ()

    def __post_init__(self) -> None:
        if len(self.cells) > MAX_CELLS:
            raise LimitError(f"a notebook holds up to {MAX_CELLS} cells; start a second one")
        if len(self.title) > MAX_TITLE_LENGTH:
            raise LimitError(f"a title holds up to {MAX_TITLE_LENGTH} characters")
        texts = [cell for cell in self.cells if isinstance(cell, str)]
        words = [len(PICTURE_DATA.sub("", text)) for text in texts]
        if max(words, default=0) > MAX_TEXT_LENGTH:
            raise LimitError(f"a text cell holds up to {MAX_TEXT_LENGTH:,} characters; split it")
        if sum(map(len, texts)) - sum(words) > MAX_PICTURES_LENGTH:
            megabytes = MAX_PICTURES_LENGTH * 3 / 4 / 1_000_000  # Four characters hold three bytes.
            raise LimitError(f"a notebook holds up to {megabytes} MB of pictures; shrink some")

    def slides(self) -> tuple[Slide, ...]:
        """Each text cell begins a slide, as does each # or ## heading inside one."""
        slides: list[Slide] = []
        for before, cell in pairwise((None, *self.cells)):
            if isinstance(cell, str):
                slides += sections(cell)
            elif isinstance(before, str) and before.strip():
                slides[-1] = slides[-1]._replace(view=cell)
            else:
                slides.append(Slide("", "", cell))
        return tuple(_with_unique_ids(slides))

    @property
    def macros(self) -> Macros:
        """The LaTeX commands that the text cells define. Each holds in the whole document."""
        texts = (cell for cell in self.cells if isinstance(cell, str))
        return {name: macro for text in texts for name, macro in macros_in(text).items()}

    def to_text(self) -> str:
        """The notebook file."""
        cells = [{"text": c} if isinstance(c, str) else {"view": c.to_dict()} for c in self.cells]
        head = {"format": NOTEBOOK_FORMAT, "version": NOTEBOOK_VERSION, "title": self.title}
        return json.dumps({**head, "cells": cells})

    @staticmethod
    def from_text(text: str) -> "Document":
        document = parse_json(text)
        if not isinstance(document, Mapping) or document.get("format") != NOTEBOOK_FORMAT:
            raise FormatError("it is not a notebook")
        check_version(document, NOTEBOOK_VERSION, "notebook")
        title, cells = document.get("title"), document.get("cells")
        if not isinstance(title, str) or not isinstance(cells, list):
            raise FormatError("its title or its list of cells is missing")
        return Document(_encodable(title), tuple(_cells(cells[: MAX_CELLS + 1])))


def _with_unique_ids(slides: list[Slide]) -> Iterator[Slide]:
    taken: set[str] = set()
    for slide in slides:
        wanted = slide.id or _id_from(slide.title)
        name, copy = wanted, 1
        while name in taken:
            copy += 1
            name = f"{wanted}-{copy}"
        taken.add(name)
        yield slide._replace(id=name)


def _id_from(heading: str) -> str:
    """
    >>> _id_from("Erdős and Pósa: why?"), _id_from("2"), _id_from("")
    ('erdos-and-posa-why', 'slide-2', 'slide')
    """
    letters = unicodedata.normalize("NFKD", heading.lower())
    unaccented = "".join(letter for letter in letters if not unicodedata.combining(letter))
    name = "-".join(re.findall("[a-z0-9]+", unaccented))[:_LONGEST_ID]
    return (name if name[:1].isalpha() else f"slide-{name}").strip("-")


def _cells(entries: list[Any]) -> Iterator[Cell]:
    for number, entry in enumerate(entries, 1):
        try:
            match entry:
                case {"text": str(text)}:
                    yield _encodable(text)
                case {"view": view}:
                    yield known_view(ViewSpec.from_dict(view))
                case _:
                    raise FormatError("it is neither text nor a view")
        except FvsError as error:
            raise FormatError(f"cell {number}: {error}") from None


def _encodable(text: str) -> str:
    """JSON can spell half of a surrogate pair, which no page or file can hold."""
    return text.encode(errors="replace").decode()


def known_view(spec: ViewSpec) -> ViewSpec:
    if spec.kind not in KINDS:
        raise FormatError(
            f"there is no view {quote_text(spec.kind)}; choose from {', '.join(KINDS)}"
        )
    return spec


@lru_cache(maxsize=1_000)
def sections(text: str) -> tuple[Slide, ...]:
    r"""Markdown cut before each # or ## heading.

    >>> [slide.title for slide in sections("Hello\n## One\n### Part\n## Two")]
    ['', 'One', 'Two']
    """
    titles = {0: ""}
    for token, inside in pairwise(OUTLINER.parse(text)):
        if token.type == "heading_open" and token.markup in ("#", "##") and not token.level:
            assert token.map
            titles[token.map[0]] = inside.content
    lines = text.split("\n")
    parts = (
        _section(titles[start], "\n".join(lines[start:end]).strip("\n"))
        for start, end in pairwise([*titles, len(lines)])
    )
    return tuple(part for part in parts if part.text.strip())


def _section(heading: str, text: str) -> Slide:
    named = HEADING_ID.search(heading)
    return Slide(HEADING_ID.sub("", heading), text, None, named[1] if named else "")
