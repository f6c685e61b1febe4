"""The one Markdown parser, and the outline of a text: its blocks, without their words."""

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple

from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore
from markdown_it.token import Token
from mdit_py_plugins.admon import admon_plugin
from mdit_py_plugins.deflist import deflist_plugin
from mdit_py_plugins.footnote import footnote_plugin

from fvslib.lessons.markdown.block_rules import add_block_rules
from fvslib.lessons.markdown.inline_rules import add_inline_rules
from fvslib.lessons.markdown.source import MarkdownSource, prepare

_BLOCK_STAGES = 3
"""The core rules that find blocks: normalize, block and boxes."""


@cache
def parser() -> MarkdownIt:
    """CommonMark with tables, footnotes, formulas and blocks. Raw HTML stays text."""
    markdown = MarkdownIt("commonmark", {"html": False, "typographer": True, "maxNesting": 40})
    markdown.enable(["table", "strikethrough", "smartquotes"])
    markdown.use(footnote_plugin, move_to_end=False, always_match_refs=True)
    markdown.use(admon_plugin).use(deflist_plugin)
    # Addresses are judged in `resolving.py`, which can say why it refuses one.
    markdown.validateLink = lambda url: True  # type: ignore[method-assign]
    add_block_rules(markdown)
    add_inline_rules(markdown)
    return markdown


class BlockTokens(NamedTuple):
    """A text's block tokens. Their maps count the lines of `source.text`."""

    source: MarkdownSource
    tokens: Sequence[Token]
    addresses: dict[str, Any]
    """The definitions of reference links, by label."""

    def top_level(self) -> Iterator[tuple[int, Token]]:
        """The tokens that open a block which stands inside no other, with their places."""
        depth = 0
        for place, token in enumerate(self.tokens):
            if depth == 0 and token.map:
                yield place, token
            depth += token.nesting

    def span(self, token: Token) -> tuple[int, int]:
        """The first line of a block in the original text, and the line after its last."""
        assert token.map
        lines = self.source.lines
        start, end = (min(line, len(lines) - 1) for line in token.map)
        return lines[start], min(lines[end - 1] + 1, lines[end])


@lru_cache(maxsize=2_000)
def outline(markdown: str) -> BlockTokens:
    """Find the blocks of a text, which is several times faster than reading its words too."""
    source = prepare(markdown)
    state = StateCore(source.text, parser(), {})
    for rule in parser().core.ruler.getRules("")[:_BLOCK_STAGES]:
        rule(state)
    return BlockTokens(source, state.tokens, state.env.get("references", {}))


def with_words(found: BlockTokens, env: dict[str, Any]) -> list[Token]:
    """Finish the parse that `outline` began. Inline footnotes are left in `env`."""
    tokens = [token.copy(children=[] if token.type == "inline" else None) for token in found.tokens]
    state = StateCore("", parser(), env, tokens)
    for rule in parser().core.ruler.getRules("")[_BLOCK_STAGES:]:
        rule(state)
    return state.tokens
