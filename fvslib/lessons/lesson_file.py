"""A lesson's Markdown file, cut into text cells and figures."""

import math
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, NamedTuple

from markdown_it.token import Token

from fvslib.errors import FormatError, FvsError, FvsWarning, LimitError
from fvslib.formats.text import line_error, normalise_newlines
from fvslib.graphs.instance import Instance
from fvslib.lessons.document import (
    MAX_TEXT_LENGTH,
    PICTURE_DATA,
    Cell,
    Document,
    section_headings,
)
from fvslib.lessons.editions import Edition
from fvslib.lessons.figure_blocks import Graphs, fields_of, read_figure, read_setting
from fvslib.lessons.markdown.block_rules import FIGURE_FENCES, SETTING_FENCES
from fvslib.lessons.markdown.boxes import PRIVATE, BoxHead, split_attributes
from fvslib.lessons.markdown.front_matter import with_yaml_title
from fvslib.lessons.markdown.parser import outline
from fvslib.lessons.markdown.reveal_notes import doubtful_notes, with_notes_marked
from fvslib.lessons.question_blocks import macros_of, with_macros_expanded
from fvslib.views.options.presentation import Letter
from fvslib.views.spec import ViewSpec

# Mathematics is read at about half the speed of other prose.
_WORDS_A_MINUTE = 110
_MINUTES_A_FIGURE = 0.75
_MINUTES_AN_EXERCISE = 3
_DOUBTFUL_NOTE = (
    'Readers see this "Note:". If it is for the speaker, put "Note:" on a line of its own; '
    "if it is for them, write **Note:**"
)
_LONGEST_LESSON = 1_000_000


class LessonProblem(NamedTuple):
    """Something in a lesson that its readers would not see as it was meant."""

    line: int
    """Counted from 1 in the lesson's file."""
    text: str

    def __str__(self) -> str:
        return f"line {self.line}: {self.text}"


@dataclass(frozen=True)
class Lesson:
    """A document, with what the tests check in it and what the course's index says of it."""

    document: Document
    part: str = ""
    """The heading under which the index groups it."""
    needs: tuple[str, ...] = ()
    """The keys of the lessons that it builds on."""
    cover_id: str = ""
    """The slide whose picture stands for it in the index."""
    problems: tuple[LessonProblem, ...] = ()
    """What was noticed while its figures were read."""

    @property
    def cover(self) -> ViewSpec | None:
        """The view of the cover slide, or else the first view."""
        views = {slide.id: slide.view for slide in self.document.slides() if slide.view}
        return views.get(self.cover_id) or next(iter(views.values()), None)

    @property
    def claims(self) -> tuple[tuple[ViewSpec, str], ...]:
        """What the words take for granted about each view, in the language of `facts`."""
        return tuple(
            (cell, str(claim))
            for cell, source in zip(self.document.cells, self.document.sources, strict=True)
            if isinstance(cell, ViewSpec)
            for claim in fields_of(source).get("claims", ())
        )

    def for_readers(self, edition: Edition | None = None) -> "Lesson":
        return replace(self, document=self.document.for_readers(edition), problems=())

    @property
    def minutes(self) -> int:
        """An estimate of the time to work through it, in whole fives of minutes."""
        cells = self.document.cells
        words = sum(_count_words(cell) for cell in cells if isinstance(cell, str))
        looking = sum(
            _MINUTES_AN_EXERCISE if cell.kind == "exercise" else _MINUTES_A_FIGURE
            for cell in cells
            if not isinstance(cell, str)
        )
        return 5 * math.ceil((words / _WORDS_A_MINUTE + looking) / 5)


def read_lesson(markdown: str, untitled: str = "", strict: bool = True) -> Lesson:
    r"""Read a lesson from its Markdown, as docs/lesson-reference.md describes it.

    Parameters
    ----------
    markdown
        The text of the file.
    untitled
        The title, if neither the front matter nor a heading gives one.
    strict
        Whether a faulty block raises `FormatError`. Otherwise it stays in the text, where it is
        shown with the reason.

    Examples
    --------
    >>> lesson = read_lesson("# Wheels\n```view\ngraph = 'wheel:5'\n```")
    >>> lesson.document.title, lesson.cover.kind
    ('Wheels', 'solve')
    """
    markdown = normalise_newlines(markdown)
    if len(PICTURE_DATA.sub("", markdown)) > _LONGEST_LESSON:
        raise LimitError(f"a lesson can have at most {_LONGEST_LESSON:,} characters; split it")
    reader = _Reader(markdown, strict)
    reader.read()
    titles = (split_attributes(heading)[0] for heading in reader.headings.values())
    title = outline(reader.text).source.front.title or next(filter(None, titles), untitled)
    if not title:
        raise FormatError("a lesson begins with # and its title, as in: # Counting edges")
    document = Document(
        title, tuple(reader.cells), tuple(reader.sources), tuple(reader.first_lines)
    )
    about, cover = reader.about, reader.about.get("cover", "")
    needs = tuple(map(str, about.get("needs", ())))
    return Lesson(document, about.get("part", ""), needs, cover, tuple(reader.problems))


class _Reader:
    def __init__(self, text: str, strict: bool) -> None:
        self.strict = strict
        self.text, self.done = with_notes_marked(with_yaml_title(text)), 0
        self.lines = self.text.split("\n")
        self.added_lines = self.text.count("\n") - text.count("\n")
        self.headings = section_headings(outline(self.text))
        self.cells: list[Cell] = []
        self.sources: list[str] = []
        self.first_lines: list[int] = []
        self.graphs: Graphs = {}
        self.about: dict[str, Any] = {}
        self.problems = [
            LessonProblem(line + 1 - self.added_lines, _DOUBTFUL_NOTE)
            for line in doubtful_notes(self.text)
        ]
        self.dual = outline(self.text).source.front.dual
        try:
            Letter().read("dual", self.dual or "λ", ViewSpec("solve", Instance()))
        except FvsError as error:
            self.dual = ""
            self.problems.append(LessonProblem(1, f"In the front matter, {error}"))

    def read(self) -> None:
        found = outline(self.text)
        boxes: list[Token] = []
        figures: list[tuple[ViewSpec, str, int, int]] = []
        for token in found.tokens:
            if token.type == "box_open":
                boxes.append(token)
            elif token.type == "box_close":
                box = boxes.pop()
                if figures and not boxes:  # A figure inside a block comes after that block.
                    self._add_figures(figures, found.span(box)[1])
                    figures = []
            elif token.type == "fence" and not token.level:
                start, end = found.span(token)
                heads = [box.meta["head"] for box in boxes]
                if any(head.kind in PRIVATE for head in heads):
                    continue
                if spec := self._read_block(token, start + 1 - self.added_lines):
                    figures.append((spec, _source(token, heads), start, end))
                if not boxes and token.info.strip() in FIGURE_FENCES:
                    self._add_figures(figures, end)
                    figures = []
        self._add_figures([], len(self.lines))

    def _read_block(self, token: Token, line: int) -> ViewSpec | None:
        fence, spec = token.info.strip(), None
        with warnings.catch_warnings(record=True) as noticed:
            warnings.simplefilter("always", FvsWarning)
            try:
                if fence in FIGURE_FENCES:
                    spec = read_figure(fence, token.content, self.graphs)
                    if fence == "question":
                        spec = with_macros_expanded(spec, macros_of([self.text]))
                    if self.dual:
                        spec = replace(spec, choices={"dual": self.dual, **spec.choices})
                elif fence in SETTING_FENCES and (
                    about := read_setting(fence, token.content, self.graphs)
                ):
                    self.about = about
            except FvsError as error:
                if self.strict:
                    raise line_error(line, f"in this {fence}, {error}") from None
        self.problems += [LessonProblem(line, str(one.message)) for one in noticed]
        return spec

    def _add_figures(self, figures: list[tuple[ViewSpec, str, int, int]], stop: int) -> None:
        """Add the text up to the line `stop`, less these figures' lines, and then the figures."""
        cut = {line for _, _, start, end in figures for line in range(start, end)}
        starts = [line for line in self.headings if self.done < line < stop]
        spans = pairwise([self.done, *starts, stop])
        for start, end in (part for span in spans for part in self._within_limit(*span)):
            text = "\n".join("" if n in cut else self.lines[n] for n in range(start, end))
            if text.strip():
                self._add(text.strip("\n"), "", start + len(text) - len(text.lstrip("\n")))
        for spec, source, start, _ in figures:
            self._add(spec, source, start)
        self.done = stop

    def _within_limit(self, start: int, end: int) -> Iterator[tuple[int, int]]:
        """Cut a section that is too long for one cell between two of its blocks."""

        def length(first: int, last: int) -> int:
            return len(PICTURE_DATA.sub("", "\n".join(self.lines[first:last])))

        if length(start, end) > MAX_TEXT_LENGTH:
            found = outline(self.text)
            firsts = (found.span(token)[0] for _, token in found.top_level())
            for line, following in pairwise([*(n for n in firsts if start < n < end), end]):
                if length(start, following) > MAX_TEXT_LENGTH:
                    yield start, line
                    start = line
        yield start, end

    def _add(self, cell: Cell, source: str, line: int) -> None:
        self.cells.append(cell)
        self.sources.append(source)
        self.first_lines.append(line - self.added_lines)


def _source(fence: Token, boxes: list[BoxHead]) -> str:
    """A figure's TOML. It is never empty, and says so itself if its block is withheld."""
    is_withheld = any(box.withheld for box in boxes) and "withheld" not in fields_of(fence.content)
    return "withheld = true\n" * is_withheld + fence.content or "\n"


def _count_words(markdown: str) -> int:
    """The words on the page, which has neither notes nor the condensed form for a slide."""
    words, kinds = 0, []
    for token in outline(markdown).tokens:
        if token.type == "box_open":
            kinds.append(token.meta["head"].kind)
        elif token.type == "box_close":
            kinds.pop()
        elif token.type == "inline" and not {"slide", *PRIVATE}.intersection(kinds):
            words += len(re.findall(r"\w\S*", token.content))
    return words
