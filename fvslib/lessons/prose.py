"""A lesson's text as HTML. It is styled by prose.css, inside an element of the class "prose"."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace

from fvslib.jobs.tasks import Compute, compute_here, sentence
from fvslib.lessons.document import text_blocks
from fvslib.lessons.markdown import nodes
from fvslib.lessons.markdown.boxes import NUMBERED
from fvslib.lessons.markdown.nodes import Node, Nodes, plain_text
from fvslib.lessons.markdown.tree import parse_inline
from fvslib.lessons.numbering import SlideNodes, number_document
from fvslib.lessons.portable_latex import for_browser
from fvslib.lessons.reference import entry_for
from fvslib.lessons.resolving import EXTERNAL, resolve
from fvslib.lessons.selection import on_page
from fvslib.render.elements import Child, Html, element, join_html
from fvslib.render.formulas import formula_html
from fvslib.views.spec import ViewSpec

_PLAIN_TAGS = {nodes.Quote: "blockquote", nodes.LineBreak: "br", nodes.HorizontalRule: "hr"}
_STOPS = re.compile(r"[.,;:?)]*")
_LONGEST_REWRITTEN = 20_000


def to_html(
    text: str | Nodes, view: ViewSpec | None = None, compute: Compute = compute_here
) -> str:
    r"""Typeset some text.

    Parameters
    ----------
    text
        Blocks of a document, or Markdown that stands by itself.
    view
        The view that the {{ numbers }} speak of.
    compute
        Does the slow work behind those numbers. One that is not ready shows as "…".

    Examples
    --------
    >>> to_html("Half of {{ 1 + 2/3 }}.")
    '<p>Half of <span class="live">5/3</span>.</p>\n'
    """
    blocks = on_page(text_blocks(text)) if isinstance(text, str) else text
    return resolved_html(resolve(blocks, view, compute))


def resolved_html(blocks: Nodes, keeps_link: Callable[[str], bool] = lambda _: True) -> str:
    """Typeset blocks that `resolve` has been through."""
    return str(_Writer(keeps_link).with_footnotes(blocks))


def inline_html(text: str | Nodes, with_links: bool = True) -> str:
    """A title or a phrase as HTML, with no paragraph round it."""
    if isinstance(text, str):
        text = number_document([SlideNodes("", parse_inline(text))], {}).blocks[0]
    return str(_Writer(lambda _: with_links).spans(resolve(text)))


def box_heading(box: nodes.Box) -> Nodes:
    """The words at the top of a block, as in "Theorem 2 (Weak duality)"."""
    label = nodes.Text(box.label)
    if not box.title:
        return (label,) if box.label else ()
    if box.kind in NUMBERED:
        return (label, nodes.Text(" ("), *box.title, nodes.Text(")"))
    is_continued = box.kind == "proof" and plain_text(box.title).startswith("of ")
    return (label, nodes.Text(" "), *box.title) if is_continued else box.title


class _Writer:
    def __init__(self, keeps_link: Callable[[str], bool]) -> None:
        self.keeps_link = keeps_link
        self.footnotes: list[nodes.Footnote] = []

    def with_footnotes(self, blocks: Nodes) -> Html:
        """A folded block holds its own footnotes, which might give its answer away."""
        outer, self.footnotes = self.footnotes, []
        body = self.blocks(blocks)
        notes = [element("li", self._item(n.children), value=n.number) for n in self.footnotes]
        self.footnotes = outer
        return join_html(body, element("ol", notes, class_="footnotes") if notes else None)

    def blocks(self, blocks: Nodes, step: str | None = None) -> Html:
        return join_html([self._block(node, step), "\n"] for node in blocks)

    def _block(self, node: Node, step: str | None) -> Child:
        match node:
            case nodes.Caption():
                look = f"picture-caption {step}" if step else "picture-caption"
                return element("p", self.spans(node.children), class_=look)
            case nodes.Paragraph():
                return element("p", self.spans(node.children), class_=step)
            case nodes.Byline():
                return element("p", self.spans(node.children), class_="byline")
            case nodes.Heading(level):
                return element(f"h{level}", self.spans(node.children))
            case nodes.ItemList(start):
                items = (element("li", self._item(i.children), class_=step) for i in node.children)
                tag = "ul" if start is None else "ol"
                return element(tag, items, start=None if start == 1 else start)
            case nodes.CodeBlock(text):
                return element("pre", element("code", text), class_=step)
            case nodes.Table():
                return self._table(node, step)
            case nodes.Box():
                return self._box(node, step)
            case nodes.Formula():
                return self._equation(node, step)
            case nodes.Quote():
                return element("blockquote", self.blocks(node.children), class_=step)
            case nodes.Fault(typed, reason, True):
                source = element("code", typed) if typed else None
                return element("p", source, f" {sentence(reason)}", class_="fault", title=reason)
        return self._span(node)

    def _item(self, blocks: Nodes) -> Html:
        if sum(isinstance(node, nodes.Paragraph) for node in blocks) != 1:
            return self.blocks(blocks)
        if not isinstance(blocks[0], nodes.Paragraph):
            return self.blocks(blocks)
        return join_html(self.spans(blocks[0].children), self.blocks(blocks[1:]))

    def _table(self, table: nodes.Table, step: str | None) -> Html:
        styles = [None if side == "left" else f"text-align:{side}" for side in table.alignments]

        def cells(row: Node, tag: str) -> Iterator[Html]:
            for cell, style in zip(row.children, styles, strict=True):
                yield element(tag, self.spans(cell.children), style=style)

        header, *rows = table.children
        head = element("thead", element("tr", cells(header, "th")))
        body = element("tbody", (element("tr", cells(row, "td"), class_=step) for row in rows))
        return element("table", head, body)

    def _box(self, box: nodes.Box, step: str | None) -> Html:
        if box.kind in ("steps", "group", "slide") and not box.folded:
            inner = self.blocks(box.children, "step" if box.kind == "steps" else step)
            return element("div", inner, class_=box.kind)
        heading = self.spans(box_heading(box))
        mark = element("small", " (withheld from readers)") if box.withheld else None
        if box.folded:
            summary = element("summary", heading or "Show", mark)
            look = "more" if box.kind == "more" else "answer"
            return element("details", summary, "\n", self.with_footnotes(box.children), class_=look)
        look = "proof" if box.kind == "proof" else "box" if box.kind == "box" else f"box {box.kind}"
        header = element("header", heading, mark) if heading or mark else None
        look = f"{look} {step}" if step else look
        return element("aside", header, "\n", self.blocks(box.children), class_=look)

    def _equation(self, formula: nodes.Formula, step: str | None) -> Html:
        math = _math(formula)
        if step and "<mtr>" in math:
            math, step = Html(math.replace("<mtr>", '<mtr class="step">')), None
        tag = element("span", "(", Html(inline_html(formula.tag)), ")") if formula.tag else None
        return element("div", math, tag, class_=f"equation {step}" if step else "equation")

    def spans(self, spans: Nodes) -> Html:
        pieces, rest = [], list(spans)
        for place, node in enumerate(rest):
            after = rest[place + 1] if place + 1 < len(rest) else None
            piece = self._span(node)
            if isinstance(node, nodes.Formula) and isinstance(after, nodes.Text):
                # A browser would break the line between a formula and its full stop.
                stops = _STOPS.findall(after.text)[0]
                rest[place + 1] = replace(after, text=after.text[len(stops) :])
                piece = element("span", piece, stops, class_="unbroken")
            pieces.append(piece)
        return join_html(pieces)

    def _span(self, node: Node) -> Child:
        match node:
            case nodes.Text(text):
                return text
            case nodes.Styled(style):
                return element(style, self.spans(node.children))
            case nodes.Code(text):
                return element("code", text)
            case nodes.Formula():
                return _math(node)
            case nodes.Computed(text):
                return element("span", text, class_="live")
            case nodes.Term():
                return _term(node)
            case nodes.Link():
                return self._link(node)
            case nodes.Image():
                return _image(node)
            case nodes.Footnote():
                self.footnotes.append(node)
                return element("sup", str(node.number), title=plain_text(node.children))
            case nodes.Fault(typed, reason) if typed:
                return element("span", typed, class_="fault", tabindex=0, title=reason)
        return element(_PLAIN_TAGS[type(node)]) if type(node) in _PLAIN_TAGS else None

    def _link(self, link: nodes.Link) -> Html:
        words = self.spans(link.children)
        if not self.keeps_link(link.address):
            return words
        if EXTERNAL.match(link.address):
            return element(
                "a", words, href=link.address, target="_blank", rel="noopener noreferrer"
            )
        place = link.address[1:] if link.address.startswith("#") else None
        return element("a", words, href=link.address, data_seek=place)


def _math(formula: nodes.Formula) -> Html:
    return Html(formula_html(for_browser(formula.latex), formula.display, _LONGEST_REWRITTEN))


def _term(term: nodes.Term) -> Html:
    name, meaning = entry_for(term.name) or ("", "")
    words = element("b", f"{name}."), " ", Html(inline_html(meaning))
    tip = element("span", words, class_="tip", role="tooltip")
    return element("span", term.words, tip, class_="term", tabindex=0)


def _image(image: nodes.Image) -> Html:
    size = re.fullmatch(r"(\d{1,4})(%|px|cm|in|)", image.width)
    style = f"width:{size[1]}{size[2] or 'px'}" if size else None
    return element("img", src=image.address, alt=image.description, style=style)
