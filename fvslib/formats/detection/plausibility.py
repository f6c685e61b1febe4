"""Whether a guessed reading accounts for the whole text.

Almost any text splits into lines and words, and so reads as some edge list. What gives prose
and code away is the vertices that this leaves: brackets, operators, keywords and sentences.
"""

import re
from collections.abc import Iterator
from functools import cached_property

from fvslib.errors import quote_text
from fvslib.formats.choices import UnlikelyGraphError
from fvslib.formats.readers import adjacency_list
from fvslib.formats.source import Source
from fvslib.formats.text import content_lines, is_number, is_symbol, line_error
from fvslib.graphs.instance import Instance
from fvslib.graphs.structure import two_core

_BRACKET_PAIR = re.compile(r"\([^()]*+\)|\[[^\[\]]*+\]|\{[^{}]*+\}")
_SYNTAX = re.compile(r"^[^\w\x80-\U0010ffff]++$|^\\|[:;,=]$|^\[[^\W\d]\w++\]$|^[^/?]*=|->|--| \* ")
_SIGIL = re.compile(r"""^[<@!$"'`]|>$|::|^\w++\(\)""")
_BRACKET = re.compile(r"[()\[\]{}]")
_CALL = re.compile(r"[\w.]{3,}+\(.*\)")
_FULL_STOP = re.compile(r"(?<![\w.])[a-zß-ÿ]{3,}+[.!?]$")
_DECIMAL = re.compile(r"-?\d*+[.,](?!0$)\d++(?:[eE][-+]?\d++)?")
_WORD = re.compile(r"[^\W\d_]++")
_KEYWORD = re.compile(
    "import|from|def|return|class|function|var|const|let|package|using|include|public|void|print|echo"
    "|select|begin|end|eof|endif|done|else|elif|while|for|if|then|graph|digraph|edges?|nodes"
    "|vertices|section|data|pass"
)
_SMALL_WORD = re.compile(
    "the|of|and|to|in|is|are|was|were|be|its?|this|that|these|with|for|on|as|at|by|from|or|not?"
    "|we|your?|s?he|they|have|has|had|will|can|but|if|there|what|which|how|my|our|please|dear"
    "|thanks?|hello|an|do|der|die|das|und|ist|nicht|eine?|mit|les?|las?|et|est|une|des|el|los"
    "|que|una|es"
)
_ADVICE = {
    "adjlist": "write each vertex with its neighbours, as in a: b c, or one edge on each line",
    "paths": "write edges and paths as in a-b-c, c-d",
}
_USUAL_ADVICE = "write one edge on each line, as in a b"


def check_plausible(graph: Instance, source: Source, key: str) -> None:
    """Refuse a graph that `key`'s reader made of text that is probably something else."""
    if suspects := _Suspects(graph, source, key).all():
        name, problem = suspects[0]
        line = next(_lines_with(name, source), None)
        reason = line_error(
            line, f"{quote_text(name)} {problem}; {_ADVICE.get(key, _USUAL_ADVICE)}"
        )
        raise UnlikelyGraphError(str(reason), key)


def doubts_about(graph: Instance) -> Iterator[str]:
    """Notices for what is odd about a guessed reading, though not odd enough to refuse it."""
    degrees = list(map(len, graph.neighbours))
    if len(graph.edges) > 1 and max(degrees) == 1:
        yield "No two edges share a vertex."
    spellings: dict[str, list[str]] = {}
    for name in graph.labels:
        spellings.setdefault(name.casefold(), []).append(name)
    # Where many names differ only in case, as a, A, b and B do, that is meant.
    if len(twins := [names for names in spellings.values() if names[1:]]) == 1:
        yield f"{quote_text(twins[0][0])} and {quote_text(twins[0][1])} were read as two vertices."
    lone = [name for name, degree in zip(graph.labels, degrees, strict=True) if not degree]
    words = [name for name in lone if not is_symbol(name)]
    if words and all(map(is_symbol, set(graph.labels) - set(lone))):
        yield f"{quote_text(words[0])} was read as a vertex that has no edge."


def _lines_with(name: str, source: Source) -> Iterator[int]:
    if source.sheet:
        return (number for number, cells in source.sheet.rows() if name in cells)
    alone = re.compile(rf"(?<!\w){re.escape(name[:200])}(?!\w)")
    return (number for number, line in content_lines(source.text, ("#",)) if alone.search(line))


class _Suspects:
    """The vertices that speak against a reading, each with what is wrong with it."""

    def __init__(self, graph: Instance, source: Source, key: str) -> None:
        self._graph, self._source, self._key = graph, source, key
        self._degree = dict(zip(graph.labels, map(len, graph.neighbours), strict=True))
        self._odd_names = [name for name in graph.labels if not is_symbol(name)]

    def all(self) -> list[tuple[str, str]]:
        """In the order of the text."""
        if not self._odd_names:
            return []
        found = dict([*self._stray_words(), *self._prose(), *self._lone_lines(), *self._syntax()])
        return [(name, found[name]) for name in self._graph.labels if name in found]

    @cached_property
    def _rows(self) -> list[list[str]]:
        if self._key == "paths":
            return [["", ""]]
        if self._key == "adjlist":
            return adjacency_list.table_for(self._source).sample
        return self._source.table.sample[self._source.heading.height :]

    @cached_property
    def _is_even(self) -> bool:
        """Whether all rows but those of lone vertices have the same number of cells."""
        return len({len(cells) for cells in self._rows} - {1}) == 1

    @cached_property
    def _shared_ends(self) -> int:
        """How many ends of edges are at a vertex that has another edge."""
        return sum(degree for degree in self._degree.values() if degree > 1)

    @property
    def _is_knit(self) -> bool:
        """Whether names recur as often as they must in a connected graph."""
        return self._shared_ends >= len(self._graph.edges) > 1

    @cached_property
    def _is_solid(self) -> bool:
        """Whether this is a table of edges beyond doubt, however odd its names."""
        lone = sum(degree == 0 for degree in self._degree.values())
        on_cycles = len(two_core(self._graph, self._graph.vertices))
        is_large = len(self._rows) >= 100 and self._is_knit
        is_mostly_cycles = 3 * on_cycles >= len(self._degree) > 3 * lone
        return self._is_even and self._key != "adjlist" and (is_mostly_cycles or is_large)

    def _stood_in_quotes(self, name: str) -> bool:
        return any(f"{a}{name}{b}" in self._source.text[:200_000] for a, b in ('""', "''", "“”"))

    def _syntax(self) -> Iterator[tuple[str, str]]:
        # Handles such as @ann and calls such as sin(x) make good names, where they recur.
        is_regular = self._is_even and self._is_knit and self._key != "adjlist"
        names = [
            name
            for name in self._odd_names
            if _is_syntax(name) or (_has_sigil(name) and not (is_regular and self._degree[name]))
        ]
        if not names:
            return
        is_table = self._is_even and self._key == "csv"
        if is_table and (self._source.is_spreadsheet or (self._is_knit and len(names) == 1)):
            names = [name for name in names if not self._degree[name]]
        elif self._is_solid:
            names = [
                name
                for name in names
                if self._degree[name] < 2 and (not self._degree[name] or _is_unbalanced(name))
            ]
        for name in names[:20]:
            if not self._stood_in_quotes(name):
                yield name, "looks like code or markup, not like the name of a vertex"

    def _lone_lines(self) -> Iterator[tuple[str, str]]:
        joined = [name for name, degree in self._degree.items() if degree]
        are_numbers = all(map(is_number, joined))
        have_spaces = any(" " in name for name in joined)
        for name in [name for name in self._odd_names if not self._degree[name]][:100]:
            is_heading = (
                _KEYWORD.fullmatch(name.lower()) or name.endswith("_SECTION") or ": " in name
            )
            is_phrase = name.count(" ") > 1 and not have_spaces
            is_end_mark = are_numbers and (name.isupper() or " " in name or name == "-1")
            if not joined:
                yield name, "is not an edge, and no line is"
            elif (is_heading or is_phrase or is_end_mark) and not self._stood_in_quotes(name):
                yield name, "stands alone among the edges, like a heading or a remark"

    def _prose(self) -> Iterator[tuple[str, str]]:
        sentences = [name for name in self._odd_names if _is_sentence(name)]
        # The titles of books may be names, in a regular table, but they have no full stops.
        are_titles = self._is_even and self._is_knit and not any(map(_ends_sentence, sentences))
        if sentences and not (are_titles or self._is_solid or self._stood_in_quotes(sentences[0])):
            yield sentences[0], "reads like a sentence, not like the name of a vertex"
        if self._key == "csv":
            return
        has_long_names = any(len(name) > 3 for name in self._odd_names)
        small = [name for name in self._odd_names if _is_small_word(name)]
        keywords = [name for name in self._odd_names if _KEYWORD.fullmatch(name.partition(" ")[0])]
        starts = {cells[0] for cells in self._rows} - {c for cells in self._rows for c in cells[1:]}
        starts -= {"begin", "end", "data"}
        commands = [name for name in keywords if name in starts]
        words = commands or (small if len(small) > 1 and has_long_names else [])
        if words and not self._is_solid and not self._stood_in_quotes(words[0]):
            yield words[0], "reads like a word of prose or of code, not like a vertex"

    def _stray_words(self) -> Iterator[tuple[str, str]]:
        """Names that never recur, in lines that nothing else marks as a graph."""
        decimals = list(filter(_DECIMAL.fullmatch, self._odd_names))
        hardly_recur = 2 * self._shared_ends < len(self._graph.edges)
        if hardly_recur and 2 * len(decimals) >= len(self._degree) > 2:
            yield decimals[0], "looks like a measurement, not like the name of a vertex"
        words = [name for name in self._odd_names if name.isalpha() and len(name) > 2]
        if words and not self._shared_ends and not self._are_proper_names(words):
            yield words[0], "starts lines of words in which no name comes twice"
        if self._key == "adjlist" and not self._lists_are_linked():
            yield self._odd_names[0], "starts lines of words that hardly refer to each other"

    def _are_proper_names(self, words: list[str]) -> bool:
        """Whether edges that share no end are still likelier than loose words or other data."""
        if any(map(_is_small_word, words)):
            return False
        has_numbers = any(map(is_number, self._degree))
        is_capitalised = all(not word.islower() for word in words)
        is_marked = self._key == "csv" and bool(self._source.heading.header)
        is_weighted = all(len(cells) == 3 and is_number(cells[2]) for cells in self._rows)
        looks_right = is_capitalised or is_marked or is_weighted
        return len(self._graph.edges) < 2 or (looks_right and not has_numbers)

    def _lists_are_linked(self) -> bool:
        """Whether a good part of the neighbours have a line of their own, or are listed twice."""
        if 2 * len(self._odd_names) <= len(self._degree):
            return True
        rows = self._rows
        heads = {cells[0] for cells in rows}
        listed = [cell for cells in rows for cell in cells[1:] if cell in self._degree]
        linked = sum(name in heads or self._degree[name] > 1 for name in listed)
        is_tree = len(rows) > 1 and {cells[0] for cells in rows[1:]} <= set(listed)
        return is_tree or 3 * linked >= len(listed)


def _is_unbalanced(name: str) -> bool:
    return bool(_BRACKET.search(_BRACKET_PAIR.sub("", _BRACKET_PAIR.sub("", name))))


def _is_syntax(name: str) -> bool:
    return bool(_SYNTAX.search(name[:200])) or _is_unbalanced(name)


def _has_sigil(name: str) -> bool:
    return bool(_SIGIL.search(name[:200]) or _CALL.fullmatch(name[:200]))


def _is_small_word(name: str) -> bool:
    """Not in capitals, which are rather the codes of countries or states."""
    word = name.rstrip(".,;:!?")
    return not word.isupper() and word != "Will" and bool(_SMALL_WORD.fullmatch(word.lower()))


def _is_sentence(name: str) -> bool:
    words = _WORD.findall(name[:500])
    lower_case = sum(word.islower() for word in words)
    has_small_word = any(map(_SMALL_WORD.fullmatch, words))
    is_clause = len(words) > 2 and lower_case > 1 and (has_small_word or lower_case > 3)
    return is_clause or _ends_sentence(name)


def _ends_sentence(name: str) -> bool:
    return _FULL_STOP.search(name[-500:]) is not None
