"""A lesson or a notebook: a list of cells, each some Markdown or a view."""

import json
import re
import unicodedata
import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

from fvslib.errors import FormatError, FvsError, LimitError
from fvslib.exercises.own.specs import own_question_in
from fvslib.formats.graph_file import check_version, parse_json
from fvslib.graphs.instance import Instance
from fvslib.lessons.editions import Edition, public_cells
from fvslib.lessons.figure_blocks import Graphs, fields_of, known_view, read_figure, read_setting
from fvslib.lessons.markdown.block_rules import DEEPEST_BLOCK, FIGURE_FENCES, SETTING_FENCES
from fvslib.lessons.markdown.boxes import PRIVATE, split_attributes
from fvslib.lessons.markdown.front_matter import FrontMatter
from fvslib.lessons.markdown.nodes import CodeBlock, Fault, Image, Node, Nodes, transform, walk
from fvslib.lessons.markdown.parser import BlockTokens, outline
from fvslib.lessons.markdown.source import prepare
from fvslib.lessons.markdown.tree import parse
from fvslib.lessons.numbering import NumberedContent, SlideNodes, number_document
from fvslib.lessons.question_blocks import has_references, macros_of, with_references_named
from fvslib.views.options.algorithms import AlgorithmsOptions
from fvslib.views.registry import lenient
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
_SLIDE_ID = re.compile(r"[a-z][a-z0-9-]*")
_MAY_OPEN_A_BLOCK = re.compile(r":::|```|~~~|!!!|\?\?\?|\[!|<\w|\{\.|\\(?:note|withheld)|\\begin")
_LONGEST_ID = 60
_UNSEEN_TOKENS = ("footnote_reference_open", "anchor", "ignored")


class TextSection(NamedTuple):
    """The part of a text from one heading to the next."""

    title: str
    text: str
    id: str = ""
    line: int = 0
    """The number of lines before it."""
    is_seen: bool = True
    """False if it has nothing but comments, notes, and blocks that name a graph."""


class Slide(NamedTuple):
    """Words and the view that follows them. The numbers in the words are that view's."""

    title: str
    text: str
    """Markdown, with its heading."""
    view: ViewSpec | None
    id: str = ""
    """The slide's name in an address: unique in its document, and never a number."""
    second: ViewSpec | None = None
    """A view that stands beside the first."""

    def figures(self, prefix: str) -> dict[str, ViewSpec]:
        """Its views, by the names under which the app keeps changes to them."""
        names = f"{prefix}/{self.id}", f"{prefix}/{self.id}/second"
        return {name: v for name, v in zip(names, (self.view, self.second), strict=True) if v}

    def title_in_pair(self, view: ViewSpec | None) -> str:
        """Two runs begin with the same picture and the same caption, so each needs its name."""
        if not (self.second and view and view.kind == "algorithms"):
            return ""
        return AlgorithmsOptions.of(lenient(view)).describe()

    def is_changed(self, now: ViewSpec | None) -> bool:
        """Whether the user has changed something that the words may take for granted."""
        if not (self.text and self.view and now) or now.kind == "exercise":
            return False
        # A typed point or typed constraints change the words' numbers too.
        spoken_of = {*self.view.choices, "point", "rows"} - {"layers", "panels", "predict", "hand"}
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
    sources: tuple[str, ...] = ()
    """For each cell that was read from a `view` block, the block's TOML; else empty."""
    first_lines: tuple[int, ...] = field(default=(), compare=False)
    """For each cell, the number of lines before it in its file."""
    chapter: str = field(default="", compare=False)
    """The lesson's number in its course, as in Theorem 4.2."""
    edition: Edition | None = field(default=None, compare=False)
    """What `for_readers` has left in. None if the document is as it was written."""
    pictures: tuple[tuple[str, str], ...] = field(default=(), compare=False, repr=False)
    """The data of the picture files that have been read, by the addresses in the text."""

    def __post_init__(self) -> None:
        if len(self.sources) != len(self.cells):
            object.__setattr__(self, "sources", ("",) * len(self.cells))
        if len(self.cells) > MAX_CELLS:
            raise LimitError(f"a notebook can have at most {MAX_CELLS} cells; start a second one")
        if len(self.title) > MAX_TITLE_LENGTH:
            raise LimitError(f"a title can have at most {MAX_TITLE_LENGTH} characters")
        texts = [cell for cell in self.cells if isinstance(cell, str)]
        words = [len(PICTURE_DATA.sub("", text)) for text in texts]
        if max(words, default=0) > MAX_TEXT_LENGTH:
            raise LimitError(
                f"a text cell can have at most {MAX_TEXT_LENGTH:,} characters; split it"
            )
        if sum(map(len, texts)) - sum(words) > MAX_PICTURES_LENGTH:
            megabytes = MAX_PICTURES_LENGTH * 3 / 4 / 1_000_000  # Four characters hold three bytes.
            raise LimitError(f"a notebook can have at most {megabytes} MB of pictures; shrink some")
        for text in texts:
            if len(_MAY_OPEN_A_BLOCK.findall(text)) > DEEPEST_BLOCK:
                outline(text)  # It refuses blocks that are nested too deeply.

    def for_readers(self, edition: Edition | None = None) -> "Document":
        r"""Return the document without its comments, notes and withheld parts.

        Every export and the published site start from this, so none of them can leak.

        Parameters
        ----------
        edition
            What to leave in. By default nothing is, unless an earlier call has chosen otherwise.

        Examples
        --------
        >>> Document("", ("Why? <!-- 3 -->\n::: notes\nAsk.\n:::",)).for_readers().cells
        ('Why? ',)
        """
        if self.edition is not None and edition in (None, self.edition):
            return self
        edition = edition or Edition()
        kept = list(public_cells(self.cells, self.sources, edition))
        cells, sources = tuple(cell for cell, _ in kept), tuple(source for _, source in kept)
        public = Document(self.title, cells, sources, chapter=self.chapter, edition=edition)
        shown = {image.address for image in public.images()} if self.pictures else set()
        return replace(public, pictures=tuple(one for one in self.pictures if one[0] in shown))

    def without_pictures(self) -> "Document":
        return replace(self, pictures=())

    def images(self) -> list[Image]:
        nodes = (node for blocks in self.content.blocks for node in walk(blocks))
        return [node for node in nodes if isinstance(node, Image)]

    @property
    def has_withheld(self) -> bool:
        """Whether the edition with solutions has more than the public one."""
        texts = (*self.sources, *(cell for cell in self.cells if isinstance(cell, str)))
        has_question = any(own_question_in(one) for one in self.cells if isinstance(one, ViewSpec))
        is_marked = has_question or any("withheld" in text for text in texts)
        if self.edition is not None or not is_marked:
            return False
        return self.for_readers().cells != self.for_readers(Edition(solutions=True)).cells

    def slides(self) -> tuple[Slide, ...]:
        """Each text cell begins a slide, as does each # or ## heading inside one."""
        return self._slides

    def with_references(self, view: ViewSpec) -> ViewSpec:
        """A question as it is shown, with words such as "Theorem 2" for its references."""
        return with_references_named(view, self.content.targets) if has_references(view) else view

    def blocks(self, slide: Slide) -> Nodes:
        """The typed text of a slide. `selection.py` picks what each place shows of it."""
        pairs = zip(self._layout[1], self.content.blocks, strict=True)
        return tuple(node for part, blocks in pairs if part.slide == slide.id for node in blocks)

    def cell_blocks(self, place: int) -> list[tuple[str, Nodes]]:
        """The typed text of a cell, in parts, each with the id of its slide."""
        pairs = zip(self._layout[1], self.content.blocks, strict=True)
        return [(part.slide, blocks) for part, blocks in pairs if part.cell == place]

    @property
    def content(self) -> NumberedContent:
        return _read_content(self._layout[1], self.chapter, self.pictures)

    @property
    def cell_lines(self) -> tuple[int, ...]:
        """`first_lines`, or zeros if the document was not read from Markdown."""
        return self.first_lines or (0,) * len(self.cells)

    @property
    def front(self) -> FrontMatter:
        first = self.cells[0] if self.cells else ""
        return prepare(first).front if isinstance(first, str) else FrontMatter()

    @property
    def shows_notes(self) -> bool:
        return bool(self.edition and self.edition.notes)

    @cached_property
    def _slides(self) -> tuple[Slide, ...]:
        named = self.with_references
        return tuple(
            one._replace(view=one.view and named(one.view), second=one.second and named(one.second))
            for one in self._layout[0]
        )

    @cached_property
    def _layout(self) -> tuple[tuple[Slide, ...], tuple["_Part", ...]]:
        slides: list[Slide] = []
        parts: list[tuple[int, int, TextSection]] = []
        awaits_view = False
        for place, (cell, source) in enumerate(zip(self.cells, self.sources, strict=True)):
            if not isinstance(cell, str):
                _place_view(slides, cell, awaits_view, bool(fields_of(source).get("beside")))
                awaits_view = False
                continue
            awaits_view &= bool(cell.strip())
            for section in sections(cell):
                if section.is_seen:
                    slides.append(Slide(section.title, section.text, None, section.id))
                    awaits_view = True
                parts.append((max(len(slides) - 1, 0), place, section))
        named = tuple(_with_unique_ids(slides))
        ids, lines = [slide.id for slide in named] or [""], self.cell_lines
        return named, tuple(
            _Part(ids[slide], place, one.text, lines[place] + one.line)
            for slide, place, one in parts
        )

    def to_text(self) -> str:
        """The notebook file."""
        cells = list(map(stored_cell, self.cells, self.sources))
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
        cells = cells[: MAX_CELLS + 1]
        return Document(_encodable(title), tuple(_cells(cells)), tuple(map(_stored_source, cells)))


class _Part(NamedTuple):
    slide: str
    cell: int
    text: str
    line: int


def stored_cell(cell: Cell, source: str = "") -> dict[str, Any]:
    """A cell as it stands in a notebook file."""
    if isinstance(cell, str):
        return {"text": cell}
    return {"view": cell.to_dict()} | ({"source": source} if source else {})


def _stored_source(entry: Mapping[str, Any]) -> str:
    source = entry.get("source")
    return _encodable(source) if isinstance(source, str) else ""


def _place_view(slides: list[Slide], view: ViewSpec, has_words: bool, is_beside: bool) -> None:
    if has_words:
        slides[-1] = slides[-1]._replace(view=view)
    elif is_beside and slides and slides[-1].view and not slides[-1].second:
        slides[-1] = slides[-1]._replace(second=view)
    else:
        slides.append(Slide("", "", view))


def text_blocks(markdown: str) -> Nodes:
    """The typed form of a text that belongs to no document."""
    return _read_content((_Part("", 0, markdown, 0),)).blocks[0]


@lru_cache(maxsize=100)
def _read_content(
    parts: tuple[_Part, ...], chapter: str = "", pictures: tuple[tuple[str, str], ...] = ()
) -> NumberedContent:
    outlines = [outline(part.text) for part in parts]
    addresses = tuple((key, to["href"]) for one in outlines for key, to in one.addresses.items())
    graphs: Graphs = {}
    passages = [
        SlideNodes(
            part.slide,
            _check_blocks(parse(part.text, addresses), graphs, dict(pictures)),
            part.line,
        )
        for part in parts
    ]
    return number_document(passages, macros_of(part.text for part in parts), chapter)


def _check_blocks(blocks: Nodes, graphs: Graphs, pictures: Mapping[str, str]) -> Nodes:
    """Hide the blocks of TOML that only declare something, mark faulty ones, and add pictures."""

    def check(node: Node) -> Node | Nodes:
        if isinstance(node, Image):
            return replace(node, address=pictures.get(node.address, node.address))
        if not isinstance(node, CodeBlock) or node.language not in FIGURE_FENCES + SETTING_FENCES:
            return node
        try:
            with warnings.catch_warnings(action="ignore"):
                if node.language in SETTING_FENCES:
                    read_setting(node.language, node.text, graphs)
                    return ()
                read_figure(node.language, node.text, graphs)
            reason = "A figure cannot stand inside a list, a quotation, a note or a text cell"
        except FvsError as error:
            reason = f"In this {node.language}, {error}"
        return (Fault("", reason, True, line=node.line), replace(node, language="toml"))

    return transform(blocks, check)


def _with_unique_ids(slides: list[Slide]) -> Iterator[Slide]:
    taken: set[str] = set()
    for slide in slides:
        wanted = (
            slide.id if _SLIDE_ID.fullmatch(slide.id) else slide_id_from(slide.id or slide.title)
        )
        name, copy = wanted, 1
        while name in taken:
            copy += 1
            name = f"{wanted}-{copy}"
        taken.add(name)
        yield slide._replace(id=name)


def slide_id_from(heading: str) -> str:
    """The name that a heading gives its slide in an address.

    >>> slide_id_from("Erdős and Pósa: why?"), slide_id_from("2"), slide_id_from("")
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


@lru_cache(maxsize=2_000)
def sections(text: str) -> tuple[TextSection, ...]:
    r"""Cut Markdown before each # or ## heading.

    >>> [section.title for section in sections("Hello\n## One\n### Part\n## Two")]
    ['', 'One', 'Two']
    """
    found, lines = outline(text), text.split("\n")
    headings, seen = section_headings(found), _seen_lines(found)
    parts = []
    for start, end in pairwise([*headings, len(lines)]):
        words = "\n".join(lines[start:end])
        blank = len(words) - len(words.lstrip("\n"))
        title, attributes = split_attributes(headings[start])
        is_seen = bool(title) or any(start <= line < end for line in seen)
        parts.append(TextSection(title, words.strip("\n"), attributes.id, start + blank, is_seen))
    return tuple(part for part in parts if part.text.strip())


def section_headings(found: BlockTokens) -> dict[int, str]:
    """The heading of each section, by the section's first line."""
    title, seen = found.source.front.title, _seen_lines(found)
    headings = {0: title}
    for place, token in found.top_level():
        if token.type == "ignored" and token.content.startswith("+++"):
            headings[found.span(token)[0]] = ""  # MyST's break between cells
        if token.type != "heading_open" or token.tag not in ("h1", "h2"):
            continue
        heading, before = found.tokens[place + 1].content, found.tokens[max(place - 1, 0)]
        is_first = len(headings) == 1 and found.span(token)[0] == seen[0]
        repeats_title = token.tag == "h1" and split_attributes(heading)[0] == title
        start = found.span(before if before.type == "anchor" else token)[0]
        headings[0 if is_first and (repeats_title or not title) else start] = heading
    return headings


def _seen_lines(found: BlockTokens) -> Sequence[int]:
    """The first lines of the blocks that a reader sees."""
    return [
        found.span(token)[0]
        for _, token in found.top_level()
        if token.type not in _UNSEEN_TOKENS
        and not (token.type == "fence" and token.info.strip() in SETTING_FENCES)
        and not (token.type == "box_open" and token.meta["head"].kind in PRIVATE)
    ]
