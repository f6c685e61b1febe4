"""Edges as people type them: one on a line or several, with dashes, bullets or weights.

A hyphen may join two vertices or be part of a name, and only the whole text can tell which.
"""

import re
from collections import Counter
from collections.abc import Iterator
from enum import Enum
from functools import cached_property
from itertools import islice, pairwise

from fvslib.errors import quote_text
from fvslib.formats.tables.cells import COMMENTS, Row, rows_of_line, unquoted
from fvslib.formats.tables.paths import (
    DASH,
    SPACED_DASH,
    has_commas_in_names,
    masked,
    rows_of_walk,
    split_outside_quotes,
    walks_in,
)
from fvslib.formats.text import content_lines, is_number, is_symbol, normalise_unicode

_SAMPLE_LINES, _SAMPLE_WIDTH = 500, 20_000
_IGRAPH = re.compile(r"\s*+IGRAPH (?:\w++ )?[UD][-NWBT]{3} (\d{1,9}) \d++ ")
_IGRAPH_LIST = re.compile(r"(.+?)(?<! ) ++--((?: .*+)?)")
_MARKER = re.compile(
    r"(?:[-*•+]|\d++[.)]|\[\d++\]|(?i:e|edge ?)\d++ ?[:=]"
    r"|\d++:(?= ++[^\W\d]\w*+[ ,-]++[^\W\d]\w*+$))\s++(?=\S)"
)
_REMARK = re.compile(r"\s#(?:\s|$)")
_GAP = re.compile(r"[\s,;]++")
_COMMA_OR_SEMICOLON = re.compile("[,;]")
_SPACE_OR_SEMICOLON = re.compile(r"[\s;]++")
_ANY_DASH = re.compile(DASH)
_HAS_LETTER_OR_DIGIT = re.compile(r"\w")
_WORD = re.compile(r"[^\W_]++")
_WORDS_ROUND_A_SPACE = re.compile(r"(?<!\w)([^\W_]++) (?=([^\W_]++))")
_ARROW = re.compile(r"--|->|[→↔]")
_DATE = re.compile(r"\d{4}-\d\d.*+|\d\d?-\w{2,3}-\d{4}")
_COORDINATE = r"(?:\d++(?:,\d++)++|[^\W\d]\w*+)"
_COORDINATE_PATHS = re.compile(rf"(?:{_COORDINATE}(?:{DASH}{_COORDINATE})++[,;]?\s*+)++")
_NUMBER = r"-?\d++(?:[./]\d++)?"
_NAME = r'(?:"[^"]*+"|[^\s",;:()\[\]<>–—→↔-]++)'
_WEIGHT_INSIDE = re.compile(
    rf"({_NAME})(?:\s*+-++[(\[]({_NUMBER})[)\]]-++>?\s*+|\s++-++({_NUMBER})-++>?\s++)({_NAME});?"
)
_WEIGHT_AFTER = re.compile(
    rf"({_NAME})(?:\s*+{DASH}\s*+|\s++(?=\w++\s*+[(:]))({_NAME})"
    rf"(?:\s*+[(\[](?:\w++ ?[=:] ?)?({_NUMBER})[)\]]|\s*+\[\w++=[^\]]*+\]"
    rf"|(?:\s*+[:,]\s*+|\s++= |\s++)({_NUMBER}));?"
)


class Fit(Enum):
    """Whether a text needs this reading, and is not a plain table."""

    NO = 0
    MAYBE = 1
    YES = 2


class TypedLines:
    """
    >>> [cells for _, cells in TypedLines("a-b-c\\n1 2, 2 3, 3 1\\nJean-Luc a").rows()]
    [['a', 'b'], ['b', 'c'], ['1', '2'], ['2', '3'], ['3', '1'], ['Jean-Luc', 'a']]
    """

    def __init__(self, text: str) -> None:
        text = normalise_unicode(text)
        summary = _IGRAPH.match(text)
        self._text = text = _in_one_column(text) if summary else text
        self.vertex_count = int(summary[1]) if summary else None
        """As igraph's summary of a graph declares it."""
        self._comments = (*COMMENTS, "IGRAPH", "+ ") if summary else COMMENTS
        first = [line for _, line in islice(content_lines(text, self._comments), _SAMPLE_LINES)]
        self.has_markers = bool(first) and all(map(_is_marked, first))
        self._sample = [self._bare(line[:_SAMPLE_WIDTH]) for line in first]

    def _bare(self, line: str) -> str:
        """The line without its bullet or number, and without a remark at its end."""
        if self.has_markers and (marker := _MARKER.match(line)):
            line = line[marker.end() :]
        return split_outside_quotes(line, _REMARK)[0] if "#" in line else line

    @cached_property
    def fit(self) -> Fit:
        lines = self._sample
        if self.has_markers or self.vertex_count is not None or self.has_weights:
            return Fit.YES
        if self._has_pairs or self._has_coordinates or any(map(_has_several_spaced_paths, lines)):
            return Fit.YES
        if self._hyphens_join is not Fit.NO:
            return self._hyphens_join
        names = {word for line in lines if len(words := _words(line)) > 1 for word in words}
        lone = [line for line in lines if len(_words(line)) == 1 and line not in names]
        return Fit.YES if any(len(_parts(line)) > 2 for line in lone) else Fit.NO

    @cached_property
    def _has_commas_in_names(self) -> bool:
        return has_commas_in_names("\n".join(self._sample))

    @cached_property
    def _hyphens_join(self) -> Fit:
        """On lines with several words: `a-b b-c` is two edges, and `Jean-Luc Mary-Ann` is one."""
        if all(map(_COORDINATE_PATHS.fullmatch, self._sample)) and self._has_commas_in_names:
            return Fit.YES
        lines = [_words(line) for line in self._sample if not SPACED_DASH.search(masked(line))]
        mixed = [words for words in lines if len(words) > 1 and any(map(_is_joined, words))]
        joined = [word for words in mixed for word in words if _is_joined(word)]
        uses = Counter(word for words in lines for word in words)
        if not joined or 3 * sum(uses[word] > 1 for word in joined) > len(joined):
            return Fit.NO
        if all(_ARROW.search(word) for word in joined):
            return Fit.YES
        walks = [_parts(word) for word in uses if _is_joined(word)]
        has_long_path = any(len(walk) > 2 and all(map(is_symbol, walk)) for walk in walks)
        if len(lines) == 1 and has_long_path:
            return Fit.YES
        if 2 * len(joined) <= sum(map(len, mixed)) or all(map(_is_edge_with_data, mixed)):
            return Fit.NO
        if any(sum(map(_is_joined, words)) > 2 for words in mixed) or _are_chained(walks):
            return Fit.YES
        are_letters = all(len(name) == 1 and name.isalpha() for walk in walks for name in walk)
        return Fit.MAYBE if are_letters and len(lines) == 1 else Fit.NO

    @cached_property
    def has_weights(self) -> bool:
        """Whether every edge has a weight, as in `a - b (3)`, and not a number in its name."""
        lines = [line for line in self._sample if len(_words(line)) > 1 or _is_joined(line)]
        edges = [edge for line in lines if (edge := _weighted_edge(line))]
        if not edges or len(edges) < len(lines):
            return False
        walks = [edge[:2] for edge in edges]
        if all(line.rstrip(";").endswith("]") or _WEIGHT_INSIDE.fullmatch(line) for line in lines):
            return True
        is_spaced = all(SPACED_DASH.search(line) or _ARROW.search(line) for line in lines)
        is_short = all(is_symbol(name) for walk in walks for name in walk)
        is_repeated = len(set(map(tuple, walks))) < len(walks)
        return (is_spaced and is_short) or (_are_chained(walks) and not is_repeated)

    @cached_property
    def _has_pairs(self) -> bool:
        """Whether lines hold several edges, as `1 2, 2 3, 3 1` does."""
        lines = [pairs for line in self._sample if (pairs := _pairs_in(line))]
        pairs = [pair for line in lines for pair in line]
        if not lines or 3 * len(set(map(tuple, pairs))) <= 2 * len(pairs):
            return False
        # Otherwise this may be a table whose names have two words.
        return len(self._sample) == 1 or max(map(len, lines)) > 2 or _are_chained(pairs)

    @cached_property
    def _has_coordinates(self) -> bool:
        """Whether each line is one edge between names such as 0,1."""
        is_edge = re.compile(r"\d++(?:,\d++)++\s++\d++(?:,\d++)++").fullmatch
        return len(self._sample) > 1 and not self._has_pairs and all(map(is_edge, self._sample))

    @property
    def notices(self) -> list[str]:
        """A space separates two paths, though in `Dover-Elm Park-Lowell` it is hardly meant to."""
        if self._hyphens_join is Fit.NO:
            return []
        lines = [masked(line) for line in self._sample if not SPACED_DASH.search(masked(line))]
        uses = Counter(word for line in lines for word in _WORD.findall(line))
        gaps = Counter(gap for line in lines for gap in _WORDS_ROUND_A_SPACE.findall(line))
        for (left, right), count in gaps.items():
            if uses[left] == uses[right] == count and not (is_symbol(left) or is_symbol(right)):
                return [
                    f"{quote_text(left)} and {quote_text(right)} were "
                    "read as two vertices, since a space "
                    "separates two paths. Put a name that has a space in quotes."
                ]
        return []

    def rows(self, chosen: bool = False) -> Iterator[Row]:
        """The edges and lone vertices. If the reading was `chosen`, a doubtful hyphen joins."""
        joins = self._hyphens_join is Fit.YES or (chosen and self._hyphens_join is Fit.MAYBE)
        commas_in_names = self._has_commas_in_names
        names: set[str] = set()
        for number, text in content_lines(self._text, self._comments):
            line = self._bare(text)
            if self.vertex_count is not None and (listed := _IGRAPH_LIST.fullmatch(line)):
                rows = _new_edges(listed[1], listed[2], names)
            elif self.has_weights and (edge := _weighted_edge(line)):
                rows = [edge]
            elif self._has_coordinates:
                rows = [line.split()]
            elif self._has_pairs and (pairs := _pairs_in(line)):
                rows = pairs
            elif line not in names and _holds_paths(line, joins):
                walks = walks_in(line, number, commas_in_names)
                rows = [row for walk in walks for row in rows_of_walk(walk)]
            else:
                rows = [cells for _, cells in rows_of_line(line, number)]
                names.update(cell for cells in rows if len(cells) > 1 for cell in cells)
            yield from ((number, cells) for cells in rows)


def _in_one_column(summary: str) -> str:
    """igraph prints numbered lists of neighbours side by side, and may wrap the lines."""
    top, heading, lists = summary.partition("+ edges:\n")
    if " --" not in lists:
        return summary
    return top + heading + re.sub(r" (?=\d++ --)", "\n", " ".join(lists.split()))


def _new_edges(vertex: str, neighbours: str, done: set[str]) -> list[list[str]]:
    """A line of igraph's lists, which give each edge at both of its ends."""
    done.add(vertex)
    others = neighbours.strip().split(", " if "," in neighbours else None)
    return [[vertex], *([vertex, other] for other in others if other not in done)]


def _is_marked(line: str) -> bool:
    """Whether a bullet or a number stands before what is an edge without it."""
    marker = _MARKER.match(line)
    rest = line[marker.end() :] if marker else ""
    return len(_words(rest)) > 1 or _is_joined(rest) or rest.startswith("(")


def _words(line: str) -> list[str]:
    return list(filter(None, split_outside_quotes(line, _GAP)))


def _parts(word: str) -> list[str]:
    """The names that dashes join in a word; just the word if it is a number or a date."""
    if not _ANY_DASH.search(word) or is_number(word) or _DATE.fullmatch(word):
        return [word]
    parts = split_outside_quotes(word, _ANY_DASH)
    return parts if all(map(_HAS_LETTER_OR_DIGIT.search, parts)) else [word]


def _is_joined(word: str) -> bool:
    return len(_parts(word)) > 1


def _is_edge_with_data(words: list[str]) -> bool:
    """Whether they look like two hyphenated names, and then a weight or a label."""
    return len(words) > 2 and not any(map(_is_joined, words[2:]))


def _are_chained(walks: list[list[str]]) -> bool:
    """Whether some vertex is both entered and left. The halves of hyphenated names are not."""
    firsts = {name for walk in walks for name in walk[:-1]}
    inner = Counter(name for walk in walks for name in walk)
    entered = {name for walk in walks for name in walk[1:] if inner[name] > 1}
    has_loop = any(a == b for walk in walks for a, b in pairwise(walk))
    return not firsts.isdisjoint(entered) and not has_loop


def _has_several_spaced_paths(line: str) -> bool:
    bare = masked(line)
    if len(SPACED_DASH.findall(bare)) < 2:
        return False
    with_dash = [part for part in _COMMA_OR_SEMICOLON.split(bare) if _ANY_DASH.search(part)]
    names = [name.split() for name in SPACED_DASH.split(bare)]
    is_run = max(map(len, names[1:-1])) == 2 and len(names[0]) == len(names[-1]) == 1
    is_short = all(is_symbol(word) for name in names for word in name)
    return len(with_dash) > 1 or (is_run and is_short)


def _holds_paths(line: str, hyphens_join: bool) -> bool:
    if not _ANY_DASH.search(line):
        return False
    if SPACED_DASH.search(masked(line)):
        return _has_several_spaced_paths(line)
    words = _words(line)
    if len(words) > 1:
        return hyphens_join and any(map(_is_joined, words))
    return len(_parts(words[0])) > (1 if hyphens_join or '"' in line else 2)


def _weighted_edge(line: str) -> list[str] | None:
    if inside := _WEIGHT_INSIDE.fullmatch(line):
        return [unquoted(inside[1]), unquoted(inside[4]), inside[2] or inside[3]]
    if after := _WEIGHT_AFTER.fullmatch(line):
        return [unquoted(after[1]), unquoted(after[2]), after[3] or after[4] or "1"]
    return None


def _pairs_in(line: str) -> list[list[str]] | None:
    """The edges of `1 2, 2 3` or of `1,2 2,3`."""
    for outer, inner in ((_COMMA_OR_SEMICOLON, None), (_SPACE_OR_SEMICOLON, ",")):
        pairs = [part.split(inner) for part in outer.split(line) if part.strip()]
        if len(pairs) > 1 and all(len(pair) == 2 and all(map(str.isalnum, pair)) for pair in pairs):
            is_short = all(is_symbol(name) for pair in pairs for name in pair)
            return pairs if is_short or (len(pairs) > 2 and _are_chained(pairs)) else None
    return None
