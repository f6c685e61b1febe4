"""A lesson's text for other programs: CommonMark, tables, embedded pictures and $formulas$."""

import re
from textwrap import indent

from fvslib.jobs.tasks import Compute, compute_here
from fvslib.lessons.document import text_blocks
from fvslib.lessons.markdown import nodes
from fvslib.lessons.markdown.nodes import Node, Nodes, plain_text
from fvslib.lessons.portable_latex import for_browser
from fvslib.lessons.prose import box_heading
from fvslib.lessons.resolving import EXTERNAL, resolve
from fvslib.lessons.selection import on_page
from fvslib.views.spec import ViewSpec

_MARKS = {"em": "*", "strong": "**", "s": "~~", "mark": "**"}
_ALIGNMENTS = {"left": "---", "center": ":-:", "right": "--:"}


def to_markdown(
    text: str | Nodes, view: ViewSpec | None = None, compute: Compute = compute_here
) -> str:
    r"""Write text with its numbers filled in and its macros expanded. See `to_html`.

    >>> to_markdown("<q> [[trees|tree]] cost {{ 2/6 }}, so $x < {{ 1/2 }}$.")
    '&lt;q> trees cost 1/3, so $x \\lt  {\\frac{1}{2}}$.'
    """
    blocks = on_page(text_blocks(text)) if isinstance(text, str) else text
    return _Writer().with_footnotes(resolve(blocks, view, compute))


def escape_markdown(text: str) -> str:
    """Markdown that shows this text as it is."""
    return re.sub(r"[\\`*_[\]$|~]|^[#>+-]|&(?=\w+;)", r"\\\g<0>", text).replace("<", "&lt;")


class _Writer:
    def __init__(self) -> None:
        self.footnotes: list[nodes.Footnote] = []

    def with_footnotes(self, blocks: Nodes) -> str:
        outer, self.footnotes = self.footnotes, []
        body = self._blocks(blocks)
        notes = [f"({note.number}) {self._blocks(note.children)}" for note in self.footnotes]
        self.footnotes = outer
        return "\n\n".join([body, *notes])

    def _blocks(self, blocks: Nodes) -> str:
        return "\n\n".join(filter(None, map(self._block, blocks)))

    def _block(self, node: Node) -> str:
        match node:
            case nodes.Paragraph() | nodes.Byline():
                return self._spans(node.children)
            case nodes.Heading(level):
                return f"{'#' * level} {self._spans(node.children)}"
            case nodes.ItemList(start):
                numbered = enumerate(node.children, start or 0)
                return "\n".join(
                    self._item("- " if start is None else f"{n}. ", i) for n, i in numbered
                )
            case nodes.CodeBlock(text, language):
                fence = max(re.findall("`{3,}", text), default="``") + "`"
                return f"{fence}{language}\n{text}{fence}"
            case nodes.Table(alignments):
                rows = [[self._spans(c.children) for c in row.children] for row in node.children]
                rows.insert(1, [_ALIGNMENTS[side] for side in alignments])
                return "\n".join(f"| {' | '.join(row)} |" for row in rows)
            case nodes.Box():
                return self._box(node)
            case nodes.Quote():
                return indent(self._blocks(node.children), "> ", lambda _: True)
            case nodes.HorizontalRule():
                return "---"
        return self._span(node)

    def _item(self, marker: str, item: Node) -> str:
        return marker + indent(self._blocks(item.children), " " * len(marker))[len(marker) :]

    def _box(self, box: nodes.Box) -> str:
        heading = box_heading(box)
        if box.folded:
            title = plain_text(heading).replace("&", "&amp;").replace("<", "&lt;") or "Show"
            body = self.with_footnotes(box.children)
            return f"<details><summary>{title}</summary>\n\n{body}\n\n</details>"
        if not heading:
            return self._blocks(box.children)
        text = f"**{self._spans(heading)}**\n\n{self._blocks(box.children)}"
        return indent(text, "> ", lambda _: True)

    def _spans(self, spans: Nodes) -> str:
        return "".join(map(self._span, spans))

    def _span(self, node: Node) -> str:
        match node:
            case nodes.Text(text) | nodes.Computed(text) | nodes.Term(text) | nodes.Fault(text):
                return escape_markdown(text)
            case nodes.Styled(style):
                mark, words = _MARKS.get(style), self._spans(node.children)
                return f"{mark}{words}{mark}" if mark else f"<{style}>{words}</{style}>"
            case nodes.Code(text):
                ticks = max(re.findall("`+", text), default="") + "`"
                return f"{ticks} {text} {ticks}" if "`" in text else f"`{text}`"
            case nodes.Formula():
                return _formula(node)
            case nodes.Link(address):
                words = self._spans(node.children)
                return f"[{words}]({address})" if EXTERNAL.match(address) else words
            case nodes.Image(address, description):
                return f"![{escape_markdown(description)}]({address})"
            case nodes.Footnote():
                self.footnotes.append(node)
                return f"<sup>{node.number}</sup>"
        return "\\\n" if isinstance(node, nodes.LineBreak) else ""


def _formula(formula: nodes.Formula) -> str:
    latex = for_browser(formula.latex + (rf"\tag{{{formula.tag}}}" if formula.tag else ""))
    latex = re.sub(r"&#(\d+);", lambda code: "\\" + chr(int(code[1])), latex)
    latex = re.sub(r"(?<!\\)\|", r"\\vert ", latex.replace("{align*}", "{aligned}"))
    latex = latex.replace("<", r"\lt ").replace("![", "! [").replace(r"\|", r"\Vert ")
    return f"$${latex}$$" if formula.display else f"${latex}$"
