"""Parser rules that turn every spelling of a block into `box_open` and `box_close` tokens.

The container plugin ends a block at the first closing line, so the rest of a private block with
another inside it would be shown. Here the opening and closing lines are paired afterwards.
"""

import re
from collections.abc import Iterator
from itertools import takewhile

from markdown_it import MarkdownIt, rules_block
from markdown_it.rules_block import StateBlock
from markdown_it.rules_core import StateCore
from markdown_it.token import Token

from fvslib.errors import LimitError
from fvslib.lessons.markdown.boxes import (
    Attributes,
    BoxHead,
    box_head,
    fenced_head,
    is_block_name,
    read_attributes,
    split_attributes,
)
from fvslib.lessons.markdown.delimiters import formula_at
from fvslib.lessons.markdown.source import is_directive

FIGURE_FENCES = ("view", "question")
SETTING_FENCES = ("graph", "lesson")
MASKED_PIPE = "\0"
"""The parser has replaced every real NUL before the rules run."""

DEEPEST_BLOCK = 20
_INTERRUPTS = ["paragraph", "reference", "blockquote", "list"]
_OPTION = re.compile(r":([\w-]+):(?: +(.*))?")
_CALLOUT = re.compile(r"\[!([\w -]+)(?:\|([^]]*))?\]([+-]?)[ \t]*(.*)")
_LINE_TOKENS = {
    "summary": re.compile(r"(?i)<summary\b[^<>]*>(.*)</summary>"),
    "anchor": re.compile(r"\(([\w:.-]+)\)="),
    "repeat": re.compile(r"\{show ([\w:.-]+)\}"),
    "ignored": re.compile(r"(\. \. \.|\+\+\+(?: *\{.*\})?|(?i:\[\[?_?toc_?\]\]?))"),
}
_MAY_HOLD_A_PIPE = re.compile(r"\\\(|\\.|(`+).+?\1|\[\[[^][]+\]\]|\$")


def add_block_rules(parser: MarkdownIt) -> None:
    ruler = parser.block.ruler
    ruler.before("table", "marker", _marker, {"alt": _INTERRUPTS})
    ruler.at("fence", _fence, {"alt": _INTERRUPTS})
    ruler.at("table", _table, {"alt": ["paragraph", "reference"]})
    parser.core.ruler.after("block", "boxes", _pair_markers)


def _line(state: StateBlock, line: int) -> str:
    return state.src[state.bMarks[line] + state.tShift[line] : state.eMarks[line]].rstrip()


def _options(state: StateBlock, first: int, end: int) -> list[tuple[str, str]]:
    found = takewhile(bool, (_OPTION.fullmatch(_line(state, at)) for at in range(first, end)))
    return [(option[1], option[2] or "") for option in found if option]


def _push(state: StateBlock, kind: str, start: int, end: int, **meta: object) -> Token:
    token = state.push(kind, "", 0)
    token.map, token.meta, token.block = [start, end], meta, True
    return token


def _marker(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """A line that opens or closes a block, or is a directive by itself."""
    text, length = _line(state, start), 1
    if not text or text[0] not in ":\\<({.+[":
        return False
    kind, meta = _read_marker(text)
    if not kind:
        return False
    if state.is_code_block(start) and not state.env.get("open boxes") and kind != "opening":
        return False
    if silent:
        return True
    if kind == "opening" and text.startswith(":"):
        options = _options(state, start + 1, end)
        meta["head"], length = fenced_head(text.lstrip(": "), options), 1 + len(options)
    head = meta.get("head")
    if state.is_code_block(start) and isinstance(head, BoxHead) and head.kind in ("box", "group"):
        return False
    state.env["open boxes"] = state.env.get("open boxes") or kind == "opening"
    _push(state, kind, start, start + length, **meta).content = text
    state.line = start + length
    return True


def _read_marker(text: str) -> tuple[str, dict[str, object]]:
    if text.startswith(":::"):
        return "opening" if text.strip(": ") else "closing", {"family": ":"}
    if latex := re.fullmatch(r"\\(begin|end)\{([\w*]+)\}(?:\[(.*)\])?", text):
        if not is_block_name(latex[2]):
            return "", {}
        head = box_head(latex[3] or "", Attributes(classes=[latex[2]]))
        return "opening" if latex[1] == "begin" else "closing", {"family": latex[2], "head": head}
    if html := re.fullmatch(r"(?i)<(/?)(details|div|aside|center)\b([^<>]*)>", text):
        tag, attributes = html[2].lower(), read_attributes(html[3]) or Attributes()
        if tag == "details":
            attributes.classes.append("answer")
        head = box_head("", attributes, "group")
        return "closing" if html[1] else "opening", {"family": tag, "head": head}
    for kind, pattern in _LINE_TOKENS.items():
        if found := pattern.fullmatch(text):
            return kind, {"value": found[1]}
    return "", {}


def _fence(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """Code, or a block that MyST writes as code."""
    if not rules_block.fence(state, start, end, silent):
        return False
    if silent or not is_directive(state.tokens[-1].info):
        return True
    fence, after, line_max = state.tokens.pop(), state.line, state.lineMax
    last = (
        after - 1
        if after - 1 > start and _line(state, after - 1).startswith(fence.markup)
        else after
    )
    options = _options(state, start + 1, last)
    _push(state, "opening", start, start + 1, family="`", head=fenced_head(fence.info, options))
    state.lineMax = last
    state.md.block.tokenize(state, start + 1 + len(options), last)
    _push(state, "closing", last, after, family="`")
    state.line, state.lineMax = after, line_max
    return True


def _table(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """A table whose cells do not end at a | inside a formula, code or a term."""
    if start + 1 >= end or not re.fullmatch(r"[-:| \t]+", _line(state, start + 1)):
        return False
    rows = [*takewhile(lambda line: not state.isEmpty(line), range(start, end))]
    original, first, last = state.src, state.bMarks[start], state.eMarks[rows[-1]]
    columns = _count_cells(_line(state, start + 1))
    masked = (_mask_pipes(row, columns) for row in original[first:last].split("\n"))
    state.src = original[:first] + "\n".join(masked) + original[last:]
    known = len(state.tokens)
    try:
        return rules_block.table(state, start, end, silent)
    finally:
        state.src = original
        for token in state.tokens[known:]:
            token.content = token.content.replace(MASKED_PIPE, "|")


def _count_cells(row: str) -> int:
    return len(re.split(r"(?<!\\)\|", row.strip(" \t>").removeprefix("|").removesuffix("|")))


def _mask_pipes(row: str, columns: int) -> str:
    if _count_cells(row) <= columns:
        return row
    at = 0
    while found := _MAY_HOLD_A_PIPE.search(row, at):
        formula = formula_at(row, found.start(), len(row))
        at = formula.end if formula else found.end()
        inside = re.sub(r"(?<!\\)\|", MASKED_PIPE, row[found.start() : at])
        row = row[: found.start()] + inside + row[at:]
    return row


def _pair_markers(state: StateCore) -> None:
    tokens = list(_quotes_as_markers(state.tokens))
    ends = _matching_ends(tokens)
    result: list[Token] = []
    opened: list[tuple[int, Token]] = []
    for place, token in enumerate([*tokens, None]):
        while opened and opened[-1][0] <= place:
            box = opened.pop()[1]
            assert box.map
            is_closed = "unclosed" not in box.meta
            if token and token.map:
                box.map[1] = token.map[1 if is_closed else 0]
            else:
                box.map[1] = max(one.map[1] for one in tokens[:place] if one.map)
            result.append(Token("box_close", "", -1))
        if token is None:
            break
        if token.type == "opening":
            token.type, token.nesting = "box_open", 1
            opened.append((min([ends[place], *(end for end, _ in opened)]), token))
        if len(opened) > DEEPEST_BLOCK:
            raise LimitError(
                f"blocks can be nested up to {DEEPEST_BLOCK} deep; close some with :::"
            )
        if token.type != "closing":
            result.append(token)
    state.tokens = result


def _matching_ends(tokens: list[Token]) -> dict[int, int]:
    """For the place of each opening marker, the place of the token at which its block ends."""
    ends: dict[int, int] = {}
    waiting: list[int] = []
    for place, token in enumerate(tokens):
        if token.type == "opening":
            waiting.append(place)
        elif token.type == "closing":
            mates = [at for at in waiting if tokens[at].meta["family"] == token.meta["family"]]
            if mates and tokens[mates[-1]].level == token.level:
                ends[mates[-1]] = place
                waiting.remove(mates[-1])
            elif mates and tokens[mates[-1]].level < token.level:
                # Indented by accident, it stands inside the block's last list.
                ends[mates[-1]] = _next_at_level(tokens, place, tokens[mates[-1]].level)
                waiting.remove(mates[-1])
                tokens[mates[-1]].meta["unclosed"] = False
        elif token.nesting < 0:
            for at in [at for at in waiting if tokens[at].level > token.level]:
                ends[at], tokens[at].meta["unclosed"] = place, True
                waiting.remove(at)
    for at in waiting:
        tokens[at].meta["unclosed"] = True
        # A private block that is never closed hides the rest. Any other ends with its slide.
        later = range(at + 1, 0 if tokens[at].meta["head"].is_secret else len(tokens))
        ends[at] = next((place for place in later if _ends_slide(tokens[place])), len(tokens))
    return ends


def _next_at_level(tokens: list[Token], start: int, level: int) -> int:
    return 1 + next(at for at in range(start, len(tokens)) if tokens[at].level == level)


def _ends_slide(token: Token) -> bool:
    is_heading = token.type == "heading_open" and token.tag in ("h1", "h2")
    return not token.level and (is_heading or token.info.strip() in FIGURE_FENCES)


def _quotes_as_markers(tokens: list[Token]) -> Iterator[Token]:
    """Obsidian's and GitHub's `> [!kind]`, and the `!!! kind` of MkDocs."""
    heads: list[tuple[Token, BoxHead | None]] = []
    for place, token in enumerate(tokens):
        if token.type in ("blockquote_open", "admonition_open"):
            heads.append((token, _quoted_head(token, tokens[place + 1 : place + 3])))
        elif token.type not in ("blockquote_close", "admonition_close"):
            yield token
            continue
        opening, head = heads[-1] if token.nesting > 0 else heads.pop()
        if head is None:
            yield token
            continue
        assert opening.map
        kind, meta = "opening" if token.nesting > 0 else "closing", {"family": ">", "head": head}
        lines = list(opening.map) if token.nesting > 0 else [opening.map[1]] * 2
        yield Token(kind, "", 0, map=lines, level=token.level, meta=meta, block=True)


def _quoted_head(token: Token, following: list[Token]) -> BoxHead | None:
    """Read the head of a callout, and take it out of the callout's first paragraph."""
    first = following[-1]
    if token.type == "admonition_open":
        if following[0].type == "admonition_title_open":
            first.content = ""
        classes = str(token.attrs["class"]).split()[1:]
        title = token.content if token.content.lower() != token.meta["tag"] else ""
        return box_head(title.strip('"'), Attributes(classes=classes), "box")
    if first.type != "inline" or not (callout := _CALLOUT.match(first.content)):
        return None
    first.content = first.content[callout.end() + 1 :]
    if first.map:
        first.map = [first.map[0] + 1, first.map[1]]
    title, attributes = split_attributes(callout[4])
    attributes.classes += [*callout[1].split(), *(callout[2] or "").split()]
    attributes.classes += ["folded"] * (callout[3] == "-")
    head = box_head(title, attributes, "box")
    return head if head.kind != "box" else head._replace(title=title or callout[1].capitalize())
