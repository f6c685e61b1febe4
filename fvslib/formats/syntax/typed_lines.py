"""Typed lines that are more than a row of cells: paths, several edges, bullets and weights.

A hyphen may join two vertices or be part of a name. That is decided once for the whole text, by
which of the two readings makes names recur.
"""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import islice, pairwise

from fvslib.errors import quote_text
from fvslib.formats.syntax.typed_text import (
    COMMENTS,
    DASH,
    PUNCTUATION,
    SPACED_DASH,
    has_commas_in_names,
    mask,
    split_cells,
    split_paths,
    split_words,
    strip_remark,
    tokenise,
    unquote,
)
from fvslib.formats.text import content_lines, is_number, is_symbol

_MARKER = re.compile(r"(?:[-*•+]|\d++[.):]|\(\d++\)|\[\d++\]|(?i:e|edge ?)\d++ ?[:=])\s++(?=\S)")
_BRACKETED_PAIR = re.compile(r"[(\[{]([^()\[\]{},]++,[^()\[\]{}]++)[)\]}]")
_BRACKETED_PAIRS = re.compile(rf"[\[{{]?(?:{_BRACKETED_PAIR.pattern}[\s,]*+)++[\]}}]?")
_PLAIN_EDGE = re.compile(rf"(\w++) {DASH.pattern} (\w++)")
_COORDINATES = re.compile(r"\d++(?:,\d++)++\s++\d++(?:,\d++)++")
_NUMBER_OR_DATE = re.compile(r"[-+.\d]++[eE]-\d++|\d{4}-\d\d-.*+|\d\d?-\w{2,3}-\d{4}")
_NAME = r'("[^"]*+"|[^\s",;:()\[\]<>–—→↔-]++)'
_WEIGHT = r"-?\d++(?:[./]\d++)?"
_BRACKETED_WEIGHT = rf"[(\[](?:[^\W\d]++ ?[=:]? ?)?{_WEIGHT}[)\]]|\[\w++=[^\]]*+\]"
_WEIGHTED_EDGES = [
    re.compile(rf"{_NAME}{between}{_NAME}{after};?")
    for between, after in [
        (rf"(?:\s*+-++[(\[]{_WEIGHT}[)\]]-++>?\s*+|\s++-++{_WEIGHT}-++>?\s++)", ""),
        (rf"(?:\s*+{DASH.pattern}\s*+|\s++)", rf"\s*+(?:{_BRACKETED_WEIGHT}|: *+{_WEIGHT})"),
        (rf"\s*+{DASH.pattern}\s*+", rf"(?:\s*+[,=]\s*+|\s++){_WEIGHT}"),
    ]
]
_WEIGHTED_EDGES += [
    re.compile(rf"\({_NAME}, ?{_NAME}\) ?[:=] ?{_WEIGHT}"),
    re.compile(
        rf"([^,;]+?) {DASH.pattern} ((?:(?! {DASH.pattern} )[^,;])+?) (?:{_BRACKETED_WEIGHT})"
    ),
]


class TypedLines:
    """The edges and lone vertices in typed text.

    >>> [cells for _, cells in TypedLines("a-b-c\\n1 2, 2 3, 3 1\\nJean-Luc a").rows()]
    [['a', 'b'], ['b', 'c'], ['1', '2'], ['2', '3'], ['3', '1'], ['Jean-Luc', 'a']]
    """

    def __init__(self, text: str) -> None:
        self.text = text
        first = [line[:20_000] for _, line in islice(content_lines(text, COMMENTS), 500)]
        self.has_markers = bool(first) and all(map(_is_marked_edge, first))
        self._sample = list(map(self._strip, first))
        self._words = [split_words(line) for line in self._sample if not _has_spaced_dash(line)]
        self._names = {word for words in self._words if len(words) > 1 for word in words}

    @cached_property
    def is_table(self) -> bool:
        """Whether every line is just a row of cells."""
        is_rewritten = self.has_markers or self.has_weights or self._has_coordinates
        return not is_rewritten and not any(self._split(line, 0) for line in self._sample)

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        """Each edge or lone vertex as a row of cells, after the number of its line."""
        for number, text in content_lines(self.text, COMMENTS):
            line = self._strip(text)
            if plain := _PLAIN_EDGE.fullmatch(line):  # by far the commonest, so it is quick
                yield number, list(plain.groups())
            elif self.has_weights and (edge := _weighted_edge(line)):
                yield number, [*edge, "1"]
            elif self._has_coordinates:
                yield number, line.split()
            elif paths := self._split(line, number):
                for path in paths:
                    edges = list(map(list, pairwise(path)))
                    yield from ((number, cells) for cells in edges or [path])
            elif cells := split_cells(line, number):
                self._names.update(cells if len(cells) > 1 else ())
                yield number, cells

    def _strip(self, line: str) -> str:
        """The line without its bullet or number, and without a remark."""
        marker = _MARKER.match(line) if self.has_markers else None
        return strip_remark(line[marker.end() :] if marker else line)

    def _split(self, line: str, number: int) -> list[list[str]]:
        """The paths on a line, or none if it is a row of cells."""
        # Two pairs with no comma between them are the ends of an edge, as in a grid.
        if _BRACKETED_PAIRS.fullmatch(line) and not re.fullmatch(
            r"\([^()]*+\)\s++\([^()]*+\)", line
        ):
            return [split_cells(pair, number)[:2] for pair in _BRACKETED_PAIR.findall(line)]
        if self._has_pairs and (pairs := _split_pairs(line)):
            return pairs
        if DASH.search(line) and self._holds_paths(line):
            return list(split_paths(line, number or None, self._has_commas_in_names))
        return []

    def _holds_paths(self, line: str) -> bool:
        words = split_words(line)
        if _has_spaced_dash(line) or (any(map(DASH.fullmatch, words)) and line.split() == words):
            # In `Paris - Nord, Lyon` the comma separates the two ends.
            plain = [part for part in tokenise(line, PUNCTUATION) if part and not DASH.search(part)]
            return "\t" not in line and all(map(is_symbol, plain))
        if len(words) == 1:
            return _is_joined(words[0]) and words[0] not in self._names
        return "|" not in line and self._hyphens_join and any(map(_is_joined, words))

    @cached_property
    def _has_commas_in_names(self) -> bool:
        return has_commas_in_names("\n".join(self._sample))

    @cached_property
    def _hyphens_join(self) -> bool:
        """On lines of several words: `a-b b-c` is two edges, and `Jean-Luc Mary-Ann` is one."""
        lines = [words for words in self._words if len(words) > 1 and any(map(_is_joined, words))]
        joined = [word for words in lines for word in words if _is_joined(word)]
        uses = Counter(word for words in self._words for word in words)
        paths = [tokenise(word, DASH) for word in uses if _is_joined(word)]
        are_symbols = all(is_symbol(name) for path in paths for name in path)
        tight_commas = re.findall(r"\S,\S", "\n".join(self._sample))
        has_coordinates = self._has_commas_in_names and all(c[::2].isdigit() for c in tight_commas)
        if has_coordinates and all(map(DASH.search, self._sample)):
            return all(DASH.search(word) for line in self._sample for word in line.split())
        if 3 * sum(uses[word] > 1 for word in joined) > len(joined):
            return False
        if len(self._words) == 1 and are_symbols and (len(paths) > 1 or len(lines) < len(uses) > 2):
            return True
        is_mostly_joined = 2 * len(joined) > sum(map(len, lines))
        has_many = any(sum(map(_is_joined, words)) > 2 for words in lines)
        has_long_path = are_symbols and len(self._words) == 1 and any(p[2:] for p in paths)
        has_arrows = all(re.search("--|->|[→↔]", word) for word in joined)
        return (
            has_arrows or has_long_path or (is_mostly_joined and (has_many or _are_chained(paths)))
        )

    @cached_property
    def has_weights(self) -> bool:
        """Whether every edge has a weight, as in `a - b (3)`, rather than a number in its name."""
        lines = [line for line in self._sample if len(split_words(line)) > 1 or DASH.search(line)]
        edges = [edge for line in lines if (edge := _weighted_edge(line))]
        if not edges or len(edges) < len(lines):
            return False
        are_symbols = all(is_symbol(name) for edge in edges for name in edge)
        is_set_off = all(
            _has_spaced_dash(line) or line.endswith(")") or ":" in line for line in lines
        )
        is_simple = len(set(map(tuple, edges))) == len(edges)
        is_bracketed = all(line.endswith("]") or line.startswith("(") for line in lines)
        return is_bracketed or (are_symbols and is_set_off) or (is_simple and _are_chained(edges))

    @cached_property
    def _has_pairs(self) -> bool:
        """Whether lines hold several edges, as `1 2, 2 3` does, rather than names of two words."""
        lines = list(filter(None, map(_split_pairs, self._sample)))
        pairs = [pair for line in lines for pair in line]
        if 3 * len(set(map(tuple, pairs))) <= 2 * len(pairs):
            return False
        return len(self._sample) == 1 or max(map(len, lines)) > 2 or _are_chained(pairs)

    @cached_property
    def _has_coordinates(self) -> bool:
        """Whether each line is one edge between names such as 0,1."""
        are_edges = len(self._sample) > 1 and all(map(_COORDINATES.fullmatch, self._sample))
        return are_edges and not self._has_pairs

    def notices(self) -> Iterator[str]:
        """Point out two words that always stand together, as in `Dover-Elm Park-Lowell`."""
        text = "\n".join(mask(line) for line in self._sample if not _has_spaced_dash(line))
        uses = Counter(re.findall(r"[^\W_]++", text))
        gaps = Counter(re.findall(r"(?<!\w)([^\W_]++) (?=([^\W_]++))", text))
        for (left, right), count in gaps.items() if "-" in text and self._hyphens_join else ():
            if uses[left] == uses[right] == count and not (is_symbol(left) or is_symbol(right)):
                yield (
                    f"{quote_text(left)} and {quote_text(right)} were read as two vertices, since "
                    "a space separates two paths. Put a name that has a space in quotes."
                )


def _has_spaced_dash(line: str) -> bool:
    return SPACED_DASH.search(mask(line)) is not None


def _is_joined(word: str) -> bool:
    """Whether dashes join names in the word."""
    parts = tokenise(word, DASH) if DASH.search(word) else [word]
    are_names = len(parts) > 1 and all(re.search(r"\w", part) for part in parts)
    return are_names and not is_number(word) and not _NUMBER_OR_DATE.fullmatch(word)


def _is_marked_edge(line: str) -> bool:
    """Whether a bullet or a number stands before what is an edge without it."""
    marker = _MARKER.match(line)
    rest = line[marker.end() :] if marker else ""
    if re.match(r"\d++:", line):  # `1: 2 3 4` lists neighbours
        return re.fullmatch(r"\w++[ -]++\w++", rest) is not None
    return len(split_words(rest)) > 1 or _is_joined(rest) or rest.startswith("(")


def _are_chained(paths: list[list[str]]) -> bool:
    """Whether some vertex is both entered and left, as the halves of hyphenated names are not."""
    uses = Counter(name for path in paths for name in path)
    left = {name for path in paths for name in path[:-1]}
    entered = {name for path in paths for name in path[1:] if uses[name] > 1}
    return not left.isdisjoint(entered)


def _weighted_edge(line: str) -> list[str] | None:
    found = next(filter(None, (pattern.fullmatch(line) for pattern in _WEIGHTED_EDGES)), None)
    return list(map(unquote, found.groups())) if found else None


def _split_pairs(line: str) -> list[list[str]]:
    """The edges of `1 2, 2 3` or of `1,2 2,3`."""
    for outer, inner in (("[,;]", None), (r"[\s;]", ",")):
        pairs = [part.split(inner) for part in re.split(outer, line) if part.strip()]
        if len(pairs) > 1 and all(len(pair) == 2 and all(map(str.isalnum, pair)) for pair in pairs):
            are_symbols = all(is_symbol(name) for pair in pairs for name in pair)
            return pairs if are_symbols or (len(pairs) > 2 and _are_chained(pairs)) else []
    return []
