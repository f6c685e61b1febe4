"""Markdown made ready for the parser, with its comments removed.

A comment can cut across any structure: half a table, a formula, a whole figure. So comments go
before parsing, and no later stage can show one. Each remaining line remembers its number.
"""

import re
from bisect import bisect_right
from functools import lru_cache
from typing import NamedTuple

from fvslib.lessons.macros import without_latex_comments
from fvslib.lessons.markdown.boxes import is_block_name
from fvslib.lessons.markdown.delimiters import FormulaSpan, formula_at
from fvslib.lessons.markdown.formula_secrets import (
    CLOSED_COMMENT,
    SECRET_SPAN,
    read_secret,
    split_secrets,
)
from fvslib.lessons.markdown.front_matter import FrontMatter, read_front_matter

FORMULA_NEWLINE = "\x1e"
"""Stands for a line ending inside a displayed formula, whose lines may look like list items."""

_MARGIN = r"[ \t>]*"
_INTERESTING = re.compile(
    rf"(?P<fence>^{_MARGIN}(?:(?:[-*+]|\d+[.)]) +)?(?P<marker>`{{3,}}(?=[^`\n]*$)|~{{3,}})"
    r"[ \t]*(?P<info>.*))"
    rf"|(?P<remark>^{_MARGIN}\[(?://|comment|_?)\]: *(?:#|<>).*|^%(?!%).*)"
    r"|^(?P<colons>:{3,}) *\{math\} *(?P<math>\n(?:.*\n)*?)(?P=colons) *$"
    rf"|(?P<callout>^{_MARGIN}>[ \t]*(?=\[![\w -]+[]|]))"
    r"|(?P<code>(?<![`$])(?P<ticks>`++)(?:(?!\n\s*\n)[\s\S])+?(?<!`)(?P=ticks)(?!`))"
    r"|(?P<comment><!--|(?<!\d)%%|\{>>(?!\})|\{%-? *comment *-?%\}|\\iffalse\b)"
    r"|(?P<spoken>^ {0,3}\?\?\?(?:[ \t]*$| (?i:notes?):[ \t]*))|(?P<cut>^-{2,4}[ \t]*$)"
    rf"|{SECRET_SPAN}"
    r"|(?P<one_line>^ *:{3,} *[^\s:].*? (?=:{3,} *$))"
    r"|(?P<colon_line>^[ \t]*:{3,})"
    r"|(?P<tag>(?i:<(?:details|div|aside|center)\b[^<>]*>|</(?:details|div|aside|center)>"
    r"|<summary\b[^<>]*>[\s\S]*?</summary>)"
    r"|\\(?:begin|end)\{(?P<environment>[\w*]+)\}(?:\[(?:[^][\n]|\[[^][\n]*\])*\])?)"
    r"|(?P<formula>\$|\\[(\[])|\\.",
    re.MULTILINE,
)
_COMMENT_ENDS = {
    "<!": "--!?>",
    "%%": "%%",
    "{>": r"<<\}",
    "{%": r"\{%-? *endcomment *-?%\}",
    r"\i": r"\\fi\b",
}
_TAG_NAME = re.compile(r"(?i)(?:(?P<end></|\\end\{)|<|\\begin\{)(?!summary)(?P<name>[\w*]+)")
_COMMENT_OPENING = re.compile(r"<!--|%%|\{>>(?!\})")
_TABLE_ROWS = re.compile(rf".*(?:\n{_MARGIN}\|.*)*")
_STRUCTURE = re.compile(
    rf"\n{_MARGIN}(?:#+ |:::|```|~~~|\[!|!!!|\?\?\?|<[a-z/]{{3}})|\]\{{\.|\\(?:note|withheld)\b"
)
"""What a stray $$ must not take for a part of its formula."""


class MarkdownSource(NamedTuple):
    front: FrontMatter
    text: str
    """What follows the front matter."""
    lines: tuple[int, ...]
    """For each line of `text`, and for its end, the original line, counted from 0."""
    problems: tuple[tuple[int, str, str], ...]
    """Each with its original line, what was typed, and the reason."""


@lru_cache(maxsize=2_000)
def prepare(markdown: str) -> MarkdownSource:
    r"""Remove front matter and comments, and put the tags of blocks on lines of their own.

    >>> source = prepare("a <!-- 3 --> b\n%% two\nlines %%\nc `<!-- code -->`")
    >>> source.text, source.lines
    ('a  b\nc `<!-- code -->`', (0, 3, 4))
    """
    front, start = read_front_matter(markdown)
    scanner = _Scanner(markdown.replace("\r", " "), start)
    scanner.scan()
    return MarkdownSource(
        front, "".join(scanner.pieces), scanner.line_numbers(), tuple(scanner.problems)
    )


class _Scanner:
    def __init__(self, text: str, start: int) -> None:
        self.text, self.done = text, start
        self.line_starts = [0, *(found.end() for found in re.finditer("\n", text))]
        self.pieces: list[str] = []
        self.lines = [self.line_of(start)]
        self.waiting_blocks: list[tuple[int, str]] = []
        """Blocks that wait for the end of a line or a table, each with that place."""
        self.spoken_from: int | None = None
        """Where the speaker notes began that the next `---`, or their block's end, ends."""
        self.open_blocks: list[tuple[str, int]] = []
        """For each block that is open here, its spelling and the place where it began."""
        self.problems: list[tuple[int, str, str]] = []

    def line_of(self, place: int) -> int:
        return bisect_right(self.line_starts, place) - 1

    def line_numbers(self) -> tuple[int, ...]:
        return (*self.lines, len(self.line_starts))

    def scan(self) -> None:
        at = self.done
        while found := _INTERESTING.search(self.text, at):
            at = max(self._handle(found), found.start() + 1)
            if self.waiting_blocks and found.start() < self.waiting_blocks[0][0] < at:
                # No block may come in the middle of what was just passed.
                self.waiting_blocks[0] = self._line_end(at), self.waiting_blocks[0][1]
        self._copy_until(len(self.text))
        if self.spoken_from is not None:
            if re.search(r"\n##? ", self.text[self.spoken_from :]):
                reason = "No --- ends these speaker notes, so all that follows them is left out"
                self.problems.append((self.line_of(self.spoken_from), "", reason))
            self._replace(len(self.text), len(self.text), "\n\\end{notes}")

    def _handle(self, found: re.Match[str]) -> int:
        """Deal with one find, and return the place from which to go on."""
        start, end = found.span()
        if found["fence"]:
            return self._fence(found)
        if found["remark"]:
            return self._remove(start, end)
        if found["math"]:
            latex = self._public_latex(found["math"], start, end)
            self._replace(start, end, f"```{{math}}{latex}```")
            return end
        if found["spoken"] or found["cut"]:
            return self._speaker_notes(found)
        if found["callout"]:
            return self._callout(start, end)
        if found["comment"]:
            return self._comment(found)
        if found["secret"] or found["span"]:
            return self._secret_span(found)
        if found["one_line"]:
            name = re.match(r" *:+ *(\{[^}]*\}|\S+( +\{[^}]*\})?)", found[0])
            assert name
            if rest := found[0][name.end() :].strip():
                self._replace(start, end, f"{name[0]}\n{prepare(rest).text}\n")
            return end
        if found["environment"] and not is_block_name(found["environment"]):
            return self._formula(start, end) if "begin" in found[0] else end
        if found["colon_line"] or found["tag"]:
            self._pass_marker(found)
            return self._isolate(start, end) if found["tag"] else end
        return self._formula(start, end) if found["formula"] else end

    def _fence(self, found: re.Match[str]) -> int:
        if is_directive(found["info"]):
            closing_is_next = self._closing_fence(found)
            # The inside is Markdown. Its closing line must not be taken for the start of code.
            inner = prepare(self.text[found.end() : closing_is_next[0]])
            self._copy_until(found.end())
            first = self.line_of(found.end())
            self.pieces.append(inner.text)
            self.lines += [first + line for line in inner.lines[1:-1]]
            self.done = closing_is_next[0]
            return closing_is_next[1]
        start, (stop, end) = found.end(), self._closing_fence(found)
        if found["info"].strip("{} ") == "math":
            latex = self._public_latex(self.text[start:stop], found.start(), end)
            if latex != self.text[start:stop]:
                self._replace(start, stop, latex)
        return end

    def _speaker_notes(self, found: re.Match[str]) -> int:
        """In remark and reveal.js, notes run from their mark to the end of the slide."""
        start, end = found.span()
        if found["spoken"]:
            is_first = self.spoken_from is None
            self._replace(start, end, "\\begin{notes}\n" if is_first else "")
            self.spoken_from = start if is_first else self.spoken_from
        elif self.spoken_from is not None:
            self._end_speaker_notes(start)
        return end

    def _end_speaker_notes(self, place: int) -> None:
        self._replace(place, place, "\n\\end{notes}\n")
        self.spoken_from = None

    def _pass_marker(self, found: re.Match[str]) -> None:
        """Note that a block opens or closes. Speaker notes end with the block that they are in."""
        place = found.start()
        if found["colon_line"]:
            spelling, closes = ":", not self._neighbours(*found.span())[1].strip()
        elif tag := _TAG_NAME.match(found[0]):
            spelling, closes = tag["name"].lower(), bool(tag["end"])
        else:
            return
        mates = [block for block in self.open_blocks if block[0] == spelling]
        if not closes:
            self.open_blocks.append((spelling, place))
        elif mates:
            self.open_blocks.remove(mates[-1])
            if self.spoken_from is not None and mates[-1][1] < self.spoken_from:
                self._end_speaker_notes(place)

    def _callout(self, start: int, end: int) -> int:
        """End the quotation before a callout, which is recognised only at the start of one."""
        margin, line = self.text[start:end], self.line_of(start)
        before = self.text[self.line_starts[max(line - 1, 0)] : start].strip()
        if before.strip(" \t>") or before.count(">") >= margin.count(">"):
            self._replace(start, start, margin.rpartition(">")[0].rstrip() + "\n")
        return end

    def _secret_span(self, found: re.Match[str]) -> int:
        r"""Turn \note{…} or […]{.withheld} into a block, since only blocks are cut."""
        kind, words, end = read_secret(found)
        block = self._block(kind, words, found.start())
        if rows_end := self._table_end(found.start(), end):
            # A block would end the table here, so it comes after the last row.
            self.waiting_blocks.append((rows_end, block))
            block = "?" if kind == "withheld" else ""
        self._replace(found.start(), end, block)
        return end

    def _block(self, kind: str, words: str, place: int) -> str:
        block = f"\n::: {kind}\n{CLOSED_COMMENT.sub('', words)}\n:::\n"
        return block.replace("\n", f"\n{self._margin(place)}")

    def _table_end(self, start: int, end: int) -> int | None:
        is_in_table = self._neighbours(start, end)[0].lstrip(" \t>").startswith("|")
        rows = _TABLE_ROWS.match(self.text, end)
        return rows.end() if is_in_table and rows else None

    def _line_end(self, place: int) -> int:
        return place + len(self._neighbours(place, place)[1])

    def _public_latex(
        self, latex: str, start: int, end: int, around: tuple[str, str] = ("```{math}", "```")
    ) -> str:
        """A formula without its private parts, which follow its line as blocks."""
        secrets = split_secrets(self._unquote(latex, start), *around)[1]
        place = self._table_end(start, end) or self._line_end(end)
        for kind, words in secrets:
            uncommented = without_latex_comments(words) if "\n" in words else words
            self.waiting_blocks.append((place, self._block(kind, uncommented, start)))
        return split_secrets(latex, *around)[0]

    def _closing_fence(self, found: re.Match[str]) -> tuple[int, int]:
        marker = found["marker"]
        pattern = re.compile(rf"^{_MARGIN}{marker}{marker[0]}*[ \t]*$", re.MULTILINE)
        closing = pattern.search(self.text, found.end())
        # A fence that is never closed may end with its list, so comments after it still count.
        return closing.span() if closing else (found.end(), found.end())

    def _comment(self, found: re.Match[str]) -> int:
        closing = re.compile(_COMMENT_ENDS[found[0][:2]]).search(self.text, found.end())
        if not closing:
            reason = "This comment is never closed, so all that follows it is left out"
            self.problems.append((self.line_of(found.start()), found[0], reason))
        return self._remove(found.start(), closing.end() if closing else len(self.text))

    def _formula(self, start: int, otherwise: int) -> int:
        span = formula_at(self.text, start, len(self.text))
        if span and self._ends_inside_a_secret(start, span):
            reason = "This formula ends inside a private part; leave out the $ signs inside it"
            self.problems.append((self.line_of(start), "", reason))
            return otherwise
        if span and self._has_secrets(span):
            opening, _, closing = self.text[start : span.end].partition(span.latex)
            latex = without_latex_comments(span.latex) if span.display else span.latex
            typed = opening + self._public_latex(latex, start, span.end, (opening, closing))
            return self._keep_whole(start, span.end, typed + closing)
        if not span or _STRUCTURE.search(span.latex):
            return otherwise + self.text.startswith("$$", start)
        typed = self.text[start : span.end]
        if not span.display:
            return otherwise if _COMMENT_OPENING.search(typed) else span.end
        if any(map(is_block_name, re.findall(r"\\begin\{(\w+)", typed))):
            return otherwise + 1
        typed = typed.replace(span.latex, without_latex_comments(span.latex))
        return self._keep_whole(start, span.end, typed)

    def _ends_inside_a_secret(self, start: int, span: FormulaSpan) -> bool:
        if span.latex.count("[") <= span.latex.count("]"):
            return False
        secret, places = re.compile(SECRET_SPAN), range(start, span.end)
        return any((one := secret.match(self.text, at)) and one.end() > span.end for at in places)

    @staticmethod
    def _has_secrets(span: FormulaSpan) -> bool:
        """Whether it has private parts and is a true formula, not the text after a stray $."""
        public = split_secrets(span.latex, "", "")[0]
        is_stray = _STRUCTURE.search(public) or re.search(r"\n\s*\n", span.latex)
        is_cut_short = _COMMENT_OPENING.search(public) or span.latex.count("{") > span.latex.count(
            "}"
        )
        return public != span.latex and not (is_stray or is_cut_short)

    def _keep_whole(self, start: int, end: int, formula: str) -> int:
        self._replace(start, end, self._unquote(formula, start).replace("\n", FORMULA_NEWLINE))
        return end

    def _unquote(self, lines: str, start: int) -> str:
        return re.sub(rf"\n{_MARGIN}", "\n", lines) if ">" in self._margin(start) else lines

    def _margin(self, place: int) -> str:
        margin = re.match(_MARGIN, self.text[self.line_starts[self.line_of(place)] : place])
        return margin[0] if margin else ""

    def _neighbours(self, start: int, end: int) -> tuple[str, str]:
        """What stands before `start` and after `end` on their lines."""
        stop = self.text.find("\n", end)
        before = self.text[self.line_starts[self.line_of(start)] : start]
        return before, self.text[end : stop if stop >= 0 else None]

    def _isolate(self, start: int, end: int) -> int:
        before, after = self._neighbours(start, end)
        if before.lstrip().startswith("|"):
            return end
        margin = self._margin(start)
        tag = " ".join(CLOSED_COMMENT.sub("", self.text[start:end]).split())
        opening = f"\n{margin}" if before != margin else ""
        closing = f"\n{margin}" if after.strip() else ""
        self._replace(start, end + len(after) - len(after.lstrip()), opening + tag + closing)
        return self.done

    def _remove(self, start: int, end: int) -> int:
        before, after = self._neighbours(start, end)
        if before.strip(" \t>") or after.strip() or start - len(before) < self.done:
            self._replace(start, end, "")
        else:
            # The whole line goes, since a blank one would end a table or a paragraph.
            self._replace(start - len(before), min(end + len(after) + 1, len(self.text)), "")
            self.lines[-1] = self.line_of(self.done)
        return self.done

    def _replace(self, start: int, end: int, text: str) -> None:
        self._copy_until(start)
        self.pieces.append(text)
        self.lines += [self.line_of(start)] * text.count("\n")
        self.done = end

    def _copy_until(self, place: int) -> None:
        if self.waiting_blocks and self.waiting_blocks[0][0] <= place:
            at, blocks = max(self.waiting_blocks[0][0], self.done), self.waiting_blocks
            self.waiting_blocks = []
            self._replace(at, at, "".join(block for _, block in blocks))
        self.pieces.append(self.text[self.done : place])
        self.lines += range(self.line_of(self.done) + 1, self.line_of(place) + 1)
        self.done = place


def is_directive(info: str) -> bool:
    """Whether a code fence stands for a block, as in MyST's ```{note}."""
    named = re.match(r"\{\.?([\w:-]+)[^}]*\}|(ad-\w+|notes$|withheld$)", info.strip())
    return bool(named and is_block_name(named[1] or named[2]))
