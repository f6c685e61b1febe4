"""A cursor over the tokens of a language with brackets, for GML, DOT and literals."""

import re

from fvslib.errors import FormatError, quote_text
from fvslib.formats.text import line_error


class Tokens:
    """A cursor over tokens. `pattern` skips blanks, then matches a group named by the kind.

    It must match everywhere, and its group `end` at the end of the text.
    """

    def __init__(self, pattern: re.Pattern[str], text: str, language: str) -> None:
        self._matches = pattern.finditer(text)
        self._source, self._language = text, language
        self._line, self._counted_to = 1, 0
        self.kind = self.text = ""
        self.take()

    def take(self) -> str:
        """Return the current token's text, and move to the next token."""
        taken = self.text
        if self.kind != "end":
            self._match = next(self._matches)
            self.kind = self._match.lastgroup or "end"
            self.text = self._match[self.kind]
        return taken

    def skip(self, text: str) -> bool:
        if found := self.text == text:
            self.take()
        return found

    def expect(self, text: str) -> None:
        if not self.skip(text):
            raise self.unexpected(text)

    @property
    def line(self) -> int:
        start = self._match.start(self.kind if self.kind != "end" else 0)
        self._line += self._source.count("\n", self._counted_to, start)
        self._counted_to = start
        return self._line

    @property
    def starts_line(self) -> bool:
        """Whether a line break stands between the last token and the current one."""
        return self._source.find("\n", self._match.start(), self._match.start(self.kind)) >= 0

    def unexpected(self, wanted: str) -> FormatError:
        if self.kind == "end":
            return line_error(
                self.line, f"the {self._language} ends unexpectedly here; expected {wanted}"
            )
        if self.text == '"':
            return line_error(self.line, "a quotation mark is never closed")
        return line_error(
            self.line, f"expected {wanted} in {self._language}, not {quote_text(self.text)}"
        )

    def take_nested(self, opening: str, closing: str) -> str:
        """Return the raw text between the current `opening` and its matching `closing`."""
        start, depth = self._match.end(), 1
        for mark in re.compile(f"[{opening}{closing}]").finditer(self._source, start):
            depth += 1 if mark[0] == opening else -1
            if not depth:
                self._matches = self._match.re.finditer(self._source, mark.end())
                self.take()
                return self._source[start : mark.start()]
        raise line_error(self.line, f"this {opening} is never closed")
