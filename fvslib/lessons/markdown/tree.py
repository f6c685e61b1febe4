"""From the parser's tokens to typed nodes."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import groupby
from typing import Any
from urllib.parse import unquote

from markdown_it.token import Token
from markdown_it.tree import SyntaxTreeNode

from fvslib.errors import quote_text
from fvslib.lessons.markdown import nodes
from fvslib.lessons.markdown.block_rules import FIGURE_FENCES, SETTING_FENCES
from fvslib.lessons.markdown.boxes import (
    PRIVATE,
    BoxHead,
    box_head,
    read_attributes,
    split_attributes,
)
from fvslib.lessons.markdown.front_matter import FrontMatter
from fvslib.lessons.markdown.nodes import Node, Nodes
from fvslib.lessons.markdown.parser import outline, parser, with_words
from fvslib.lessons.markdown.source import FORMULA_NEWLINE

Addresses = tuple[tuple[str, str], ...]
"""The labels and addresses of a whole document's reference links."""

_STYLES: dict[str, nodes.Style] = {"em": "em", "strong": "strong", "s": "s"}
_CONTAINERS: dict[str, type[Node]] = {
    "blockquote": nodes.Quote,
    "dd": nodes.Quote,
    "list_item": nodes.Item,
    "tr": nodes.TableRow,
    "th": nodes.TableCell,
    "td": nodes.TableCell,
}
_CHECKBOXES = {"[ ] ": "☐ ", "[x] ": "☑ ", "[X] ": "☑ "}
_LETTERED = re.compile(r"\(?(?:[a-z#]|[ivx]+)[.)] ")
_PLACEHOLDER = re.compile(r"(?i)\S*|alt text|image description|.*\.(png|jpe?g|gif|svg)|.*\|\d+")
"""What editors put where a picture's words go."""
_CODE_DIRECTIVES = ("code", "code-block", "code-cell", "python", "r", "julia", "bash")
_DRAWING_LANGUAGES = ("mermaid", "tikz", "plantuml")


@lru_cache(maxsize=2_000)
def parse(markdown: str, addresses: Addresses = ()) -> Nodes:
    """Read some Markdown. What depends on the rest of its document is left to `numbering.py`.

    >>> parse("So $x$. <!-- private -->")[0].children[1].latex
    'x'
    """
    found = outline(markdown)
    references = {label: {"href": address, "title": ""} for label, address in addresses}
    reader = _Reader(found.source.lines, {"references": references | found.addresses})
    blocks = reader.blocks(SyntaxTreeNode(with_words(found, reader.env)).children)
    faults = (
        nodes.Fault(typed, why, True, line=at + 1) for at, typed, why in found.source.problems
    )
    return (*_with_title(found.source.front, blocks), *faults)


def parse_inline(markdown: str) -> Nodes:
    """Read a title or a phrase."""
    return _Reader((0,), {}).phrase(markdown, 1)


def _with_title(front: FrontMatter, blocks: Nodes) -> Nodes:
    credits = (front.subtitle, " · ".join(filter(None, (front.author, front.date))))
    below: list[Node] = [nodes.Byline(children=parse_inline(text)) for text in credits if text]
    if front.problem:
        below.append(nodes.Fault("front matter", front.problem, True, line=1))
    if blocks and isinstance(blocks[0], nodes.Heading) and blocks[0].level == 1:
        return (blocks[0], *below, *blocks[1:])
    title = [nodes.Heading(1, children=parse_inline(front.title), line=1)] if front.title else []
    return (*title, *below, *blocks)


class _Reader:
    def __init__(self, lines: Sequence[int], env: dict[str, Any]) -> None:
        self.lines, self.env, self.line = lines, env, 1

    def blocks(self, trees: Sequence[SyntaxTreeNode]) -> Nodes:
        return tuple(node for tree in trees for node in self._block(tree))

    def phrase(self, markdown: str, line: int) -> Nodes:
        self.line = line
        return self._inlines(parser().parseInline(markdown, self.env)[0].children or [])

    def _line_of(self, tree: SyntaxTreeNode) -> int:
        return self.lines[min(tree.map[0], len(self.lines) - 1)] + 1 if tree.map else self.line

    def _block(self, tree: SyntaxTreeNode) -> Nodes:
        line = self.line = self._line_of(tree)
        if tree.type == "list_item":
            _mark_task(tree)
        if tree.type in _CONTAINERS:
            return (_CONTAINERS[tree.type](children=self.blocks(tree.children), line=line),)
        match tree.type:
            case "inline":
                return self._spans(tree.children)
            case "paragraph":
                spans = self.blocks(tree.children)
                return (*_paragraphs(spans, line), *self._caption(spans, line))
            case "box":
                return self._box(tree, line)
            case "fence":
                return _fence_nodes(tree.info.strip(), tree.content, line)
            case "dt":
                term = nodes.Styled("strong", children=self.blocks(tree.children))
                return (nodes.Paragraph(children=(term,), line=line),)
            case "thead" | "tbody" | "dl":
                return self.blocks(tree.children)
        node = self._simple_block(tree, line)
        return (replace(node, line=line),) if node else ()

    def _caption(self, spans: Nodes, line: int) -> Nodes:
        """As in Pandoc, a picture that is a paragraph by itself has its words below it."""
        if len(spans) != 1 or not isinstance(picture := spans[0], nodes.Image):
            return ()
        words = "" if _PLACEHOLDER.fullmatch(picture.description) else picture.description
        if not (words or picture.id):
            return ()
        return (nodes.Caption(picture.id, children=self.phrase(words, line), line=line),)

    def _simple_block(self, tree: SyntaxTreeNode, line: int) -> Node | None:
        match tree.type:
            case "heading":
                title, attributes = split_attributes(tree.children[0].content)
                level, words = int(tree.tag[1]), self.phrase(title, line)
                return nodes.Heading(level, attributes.id, _section_mark(tree), children=words)
            case "bullet_list" | "ordered_list":
                start = int(tree.attrs.get("start", 1)) if tree.type == "ordered_list" else None
                return nodes.ItemList(start, children=self.blocks(tree.children))
            case "table":
                header = tree.children[0].children[0].children
                styles = (str(cell.attrs.get("style", "left")) for cell in header)
                alignments = tuple(style.removeprefix("text-align:") for style in styles)
                return nodes.Table(alignments, children=self.blocks(tree.children))
            case "footnote_reference":
                return nodes.FootnoteText(tree.meta["label"], children=self.blocks(tree.children))
            case "code_block":
                return nodes.CodeBlock(tree.content.replace(FORMULA_NEWLINE, "\n"))
            case "hr":
                return nodes.HorizontalRule()
            case "anchor":
                return nodes.Anchor(tree.meta["value"])
            case "repeat":
                return nodes.Repeat(tree.meta["value"])
        return None

    def _box(self, tree: SyntaxTreeNode, line: int) -> Nodes:
        head: BoxHead = tree.meta["head"]
        inner, title = list(tree.children), head.title
        if head.unknown in ("figure", "image") and title:
            picture = nodes.Paragraph(children=(nodes.Image(title, "", line=line),), line=line)
            return (picture, *_as_caption(self.blocks(inner), head.id))
        is_figure = head.kind == "box" and head.id.startswith("fig-")
        if is_figure and not (head.folded or head.withheld or tree.meta.get("unclosed")):
            blocks = self.blocks(inner)  # In Quarto's figure, the last paragraph is the caption.
            return (*blocks[:-1], *_as_caption(blocks[-1:], head.id))
        if inner and inner[0].type == "summary":
            title = re.sub(r"</?\w+[^<>]*>", "", inner.pop(0).meta["value"]).strip()
        elif inner and _is_public_heading(inner[0]) and not title and head.kind not in _UNHEADED:
            title = inner.pop(0).children[0].content  # Quarto's way to give a title
        box = nodes.Box(
            head.kind,
            self.phrase(title, line),
            id=head.id,
            folded=head.folded,
            withheld=head.withheld,
            numbered=head.numbered,
            children=self.blocks(inner),
            line=line,
        )
        reasons = []
        if head.unknown:
            reasons.append(
                f"There is no block called {quote_text(head.unknown)}; write theorem, proof, box, "
                "answer, more, slide, steps, notes or withheld"
            )
            # It may be a misspelt answer.
            box = replace(box, folded=True, title=box.title or (nodes.Text(head.unknown),))
        if tree.meta.get("unclosed"):
            hidden = ", so all that follows it is left out" if head.is_secret else ""
            reasons.append(f"This block is never closed{hidden}")
        return (*(nodes.Fault("", reason, True, line=line) for reason in reasons), box)

    def _inlines(self, tokens: Sequence[Token]) -> Nodes:
        return self._spans(SyntaxTreeNode(tokens).children)

    def _spans(self, trees: Sequence[SyntaxTreeNode]) -> Nodes:
        spans: list[Node] = []
        for tree in trees:
            line = self.line
            node = self._span(tree)
            if isinstance(node, nodes.Text) and spans:
                node = _after(spans, node)
            if node != nodes.Text(""):
                spans.append(replace(node, line=line))
        return tuple(spans)

    def _span(self, tree: SyntaxTreeNode) -> Node:
        if tree.type in _STYLES:
            return nodes.Styled(_STYLES[tree.type], children=self._spans(tree.children))
        match tree.type:
            case "node":
                node: Node = replace(tree.meta["node"], children=self._inlines(tree.meta["tokens"]))
                if not node.children:
                    self.line += tree.content.count("\n") + tree.content.count(FORMULA_NEWLINE)
                return node
            case "softbreak" | "hardbreak":
                self.line += 1
                is_soft = tree.type == "softbreak" and not _begins_lettered_item(tree)
                return nodes.Text("\n") if is_soft else nodes.LineBreak()
            case "code_inline":
                return nodes.Code(tree.content)
            case "link":
                return nodes.Link(str(tree.attrs["href"]), children=self._spans(tree.children))
            case "image":
                return nodes.Image(unquote(str(tree.attrs["src"])), tree.content)
            case "footnote_ref" if "label" in tree.meta:
                return nodes.Footnote(tree.meta["label"])
            case "footnote_ref":
                tokens = self.env["footnotes"]["list"][tree.meta["id"]]["tokens"]
                return nodes.Footnote(children=self._inlines(tokens))
        return nodes.Text(tree.content.replace(FORMULA_NEWLINE, "\n"))


_UNHEADED = ("slide", "steps", "group", "notes")


def _section_mark(heading: SyntaxTreeNode) -> str:
    head = box_head("", split_attributes(heading.children[0].content)[1])
    return head.kind if head.kind in PRIVATE else "withheld" if head.withheld else ""


def _is_public_heading(tree: SyntaxTreeNode) -> bool:
    return tree.type == "heading" and not _section_mark(tree)


def _begins_lettered_item(newline: SyntaxTreeNode) -> bool:
    """Pandoc's lists with (a) or b. are paragraphs in CommonMark, so their lines are kept apart."""
    first, following = newline.siblings[0], newline.next_sibling
    return all(
        tree and tree.type == "text" and _LETTERED.match(tree.content)
        for tree in (first, following)
    )


def _mark_task(item: SyntaxTreeNode) -> None:
    """Give an item of a task list its box. The tasklists plugin would insert HTML."""
    first = next((tree.token for tree in item.walk() if tree.token and not tree.children), None)
    if first and first.type == "text":
        first.content = _CHECKBOXES.get(first.content[:4], first.content[:4]) + first.content[4:]


def _after(spans: list[Node], text: nodes.Text) -> nodes.Text:
    """Join a text to the one before it, or give its leading {attributes} to a picture or link."""
    if isinstance(last := spans[-1], nodes.Text):
        spans.pop()
        return nodes.Text(last.text + text.text)
    braces = re.match(r"\{([^{}]*[=#.][^{}]*)\}", text.text)
    if braces and isinstance(last, nodes.Image | nodes.Link | nodes.Code):
        attributes = read_attributes(re.sub("[“”]", '"', braces[1]))
        if attributes and isinstance(last, nodes.Image):
            spans[-1] = replace(last, width=attributes.values.get("width", ""), id=attributes.id)
        if attributes:
            return nodes.Text(text.text[braces.end() :])
    return text


def _paragraphs(spans: Nodes, line: int) -> Iterator[Node]:
    """A paragraph, cut at its displayed formulas."""
    for is_display, group in groupby(spans, lambda n: isinstance(n, nodes.Formula) and n.display):
        run = list(group)
        if is_display:
            yield from run
            continue
        if isinstance(first := run[0], nodes.Text):
            run[0] = replace(first, text=first.text.lstrip(" \n"))
        if isinstance(last := run[-1], nodes.Text):
            run[-1] = replace(last, text=last.text.rstrip(" \n"))
        if kept := tuple(node for node in run if node != nodes.Text("")):
            yield nodes.Paragraph(children=kept, line=line)


def _as_caption(blocks: Nodes, name: str) -> Nodes:
    """Make the first paragraph a caption."""
    if blocks and isinstance(blocks[0], nodes.Paragraph):
        return (nodes.Caption(name, children=blocks[0].children, line=blocks[0].line), *blocks[1:])
    return (nodes.Caption(name), *blocks) if name else blocks


def _fence_nodes(info: str, content: str, line: int) -> Nodes:
    if info in FIGURE_FENCES + SETTING_FENCES:
        return (nodes.CodeBlock(content, info, line=line),)
    name, argument = re.fullmatch(r"\{?\s*\.?([\w:=+-]*)[^}\s]*\}?\s*(.*)", info).groups()  # type: ignore[union-attr]
    options = dict(re.findall(r"^:([\w-]+): *(.*)$", content, re.MULTILINE))
    body = re.sub(r"\A(:[\w-]+:.*\n)+", "", content) if info.startswith("{") else content
    if name == "math":
        label = rf"\label{{{options['label']}}}" if "label" in options else ""
        return (nodes.Formula(body + label, True, line=line),)
    if name in ("figure", "image"):
        picture = nodes.Image(argument, options.get("alt", ""), options.get("width", ""), line=line)
        caption = nodes.transform(parse(body), lambda node: replace(node, line=line))
        caption = _as_caption(caption, options.get("name") or options.get("label", ""))
        return (nodes.Paragraph(children=(picture,), line=line), *caption)
    is_directive = info.startswith("{") and "." not in info[:2] and name not in _CODE_DIRECTIVES
    code = nodes.CodeBlock(body, name, line=line)
    if is_directive or name in _DRAWING_LANGUAGES:
        return (
            nodes.Fault("", f"A {quote_text(name)} block is shown as code", True, line=line),
            code,
        )
    return (code,)
