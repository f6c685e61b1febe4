"""Cutting what is private out of a document's source, before any output sees it."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from markdown_it.token import Token

from fvslib.exercises.own.specs import for_students
from fvslib.lessons.block_writer import to_toml
from fvslib.lessons.figure_blocks import fields_of, without_toml_comments
from fvslib.lessons.macros import definitions_in, without_latex_comments
from fvslib.lessons.markdown.block_rules import FIGURE_FENCES, SETTING_FENCES
from fvslib.lessons.markdown.boxes import BoxHead, box_head, split_attributes
from fvslib.lessons.markdown.inline_rules import NUMBER
from fvslib.lessons.markdown.parser import outline
from fvslib.lessons.markdown.source import FORMULA_NEWLINE
from fvslib.lessons.private_words import without_private_words
from fvslib.lessons.question_blocks import with_answer_shown
from fvslib.views.spec import ViewSpec

_CLAIMS = re.compile(r"""^claims *= *\[(?:"(?:\\.|[^"\\])*"|'[^']*'|[^]"'])*\]\n?""", re.MULTILINE)
_LINK_DEFINITION = re.compile(r"^ {0,3}\[([^]^][^]]*)\]: .*\n?", re.MULTILINE)


class Edition(NamedTuple):
    """What readers get beyond the public text."""

    solutions: bool = False
    notes: bool = False


def public_cells(
    cells: Sequence[str | ViewSpec], sources: Sequence[str], edition: Edition
) -> Iterator[tuple[str | ViewSpec, str]]:
    """Yield the cells that an edition has, each with its source."""
    if edition.solutions and edition.notes:
        for cell, source in zip(cells, sources, strict=True):
            yield cell if isinstance(cell, str) else with_answer_shown(cell), source
        return
    cutter = _Cutter(edition)
    kept = [
        (cutter.text(cell), "") if isinstance(cell, str) else cutter.figure(cell, source)
        for cell, source in zip(cells, sources, strict=True)
    ]
    for place in range(1, len(kept)):
        words, is_cut = kept[place - 1][0], kept[place][0] == ""
        if is_cut and isinstance(cells[place], ViewSpec) and isinstance(words, str):
            # Their figure is gone, and they would take their values from the next one.
            kept[place - 1] = NUMBER.sub("?", words), ""
    everything = "\n".join(cell for cell, _ in kept if isinstance(cell, str)).lower()
    for (cell, source), before in zip(kept, cells, strict=True):
        if isinstance(cell, ViewSpec):
            # A claim may state the very number that is withheld.
            yield cell, _CLAIMS.sub("", source) if cutter.has_withheld else source
        elif (text := _without_unused_definitions(cell, everything)).strip() or text == before:
            yield text, ""


class _Cutter:
    def __init__(self, edition: Edition) -> None:
        self.edition = edition
        self.withheld_level = 0
        """The level of the private heading under which we stand, or 0."""
        self.has_withheld = False

    def figure(self, spec: ViewSpec, source: str) -> tuple[str | ViewSpec, str]:
        if self.withheld_level or self._withholds(bool(fields_of(source).get("withheld"))):
            return "", ""
        if self.edition.solutions:
            return with_answer_shown(spec), _public_toml(source)
        if (public := for_students(spec)) is spec:
            return spec, _public_toml(source)
        # The block as it was typed has the key.
        self.has_withheld = True
        return public, "beside = true\n" if fields_of(source).get("beside") else ""

    def text(self, markdown: str) -> str:
        found = outline(markdown)
        lines: list[str | None] = list(found.source.text.split("\n"))
        for token in reversed(found.tokens):  # Inner blocks come first, and outer ones cover them.
            if token.map and (replacement := self._replacement(token, lines)) is not None:
                start, end = token.map
                lines[start:end] = [replacement, *[None] * (len(lines[start:end]) - 1)]
        marks = [(0, self.withheld_level)]
        for place, token in enumerate(found.tokens):
            if token.type == "heading_open" and token.map:
                self._pass_heading(int(token.tag[1]), found.tokens[place + 1].content)
                marks.append((token.map[0], self.withheld_level))
        for (start, level), (end, _) in zip(marks, [*marks[1:], (len(lines), 0)], strict=True):
            if level:
                lines[start:end] = [None] * (end - start)
        text = "\n".join(line for line in lines if line is not None).replace(FORMULA_NEWLINE, "\n")
        return (found.source.front.to_text() + text).strip("\n")

    def _withholds(self, is_marked: bool) -> bool:
        self.has_withheld |= is_marked and not self.edition.solutions
        return is_marked and not self.edition.solutions

    def _is_private(self, head: BoxHead) -> bool:
        is_note = head.kind == "notes" and not self.edition.notes
        return self._withholds(head.withheld) or is_note or head.kind == "hidden"

    def _pass_heading(self, level: int, heading: str) -> None:
        if level <= self.withheld_level:
            self.withheld_level = 0
        head = box_head("", split_attributes(heading)[1])
        if not self.withheld_level and self._is_private(head):
            self.withheld_level = level

    def _replacement(self, token: Token, lines: list[str | None]) -> str | None:
        """What stands in place of a block's lines, or None if they stay."""
        assert token.map
        typed = "\n".join(filter(None, lines[token.map[0] : token.map[1]]))
        if token.type == "box_open":
            head: BoxHead = token.meta["head"]
            if head.kind == "hidden":
                return definitions_in(typed)  # Quarto's place for macros
            return "" if self._is_private(head) else None
        if token.type == "fence" and token.info.strip("{} ") == "math":
            return without_latex_comments(typed)
        if token.type == "fence" and token.info.strip() in SETTING_FENCES:
            return without_toml_comments(typed)
        if token.type == "fence" and token.info.strip() in FIGURE_FENCES:
            # Its TOML could not be read, so nothing tells which of it is private.
            return "\n*This figure could not be read.*\n"
        return None


def _public_toml(source: str) -> str:
    """A figure's block without its comments, also those inside its texts."""
    public = without_private_words(fields := fields_of(source))
    return without_toml_comments(source) if public == fields else to_toml(public)


def _without_unused_definitions(markdown: str, everything: str) -> str:
    """Drop the footnotes and link addresses that only a private part has referred to."""

    def is_used(label: str) -> bool:
        return bool(re.search(rf"\[{re.escape(label.lower())}\](?!: )", everything))

    found, lines = outline(markdown), markdown.split("\n")
    for token in reversed(found.tokens):
        if token.type == "footnote_reference_open" and not is_used(f"^{token.meta['label']}"):
            start, end = found.span(token)
            del lines[start:end]
    text = "\n".join(lines)
    if not found.addresses:
        return text
    return _LINK_DEFINITION.sub(lambda line: line[0] if is_used(line[1]) else "", text)
