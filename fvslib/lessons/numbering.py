"""What depends on a whole document: macros, numbers of blocks and equations, and references."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from fvslib.errors import FvsError, quote_text
from fvslib.lessons.equations import number_equation
from fvslib.lessons.macros import Macros, expand_macros, without_definitions
from fvslib.lessons.markdown import nodes
from fvslib.lessons.markdown.boxes import FOLDED, PRIVATE, UNTITLED
from fvslib.lessons.markdown.inline_rules import NUMBER
from fvslib.lessons.markdown.nodes import Node, Nodes, transform, walk

_REFERENCE_IN_FORMULA = re.compile(r"\\(eq)?ref\s*\{([^{}]+)\}")


class Target(NamedTuple):
    """What a reference can point to."""

    name: Nodes
    """As in "Theorem 4.2", or the words of a heading."""
    number: str
    slide: str
    box: nodes.Box | None = None


class SlideNodes(NamedTuple):
    """One slide's nodes, with the number of lines of the file that come before them."""

    slide: str
    blocks: Nodes
    offset: int = 0


class NumberedContent(NamedTuple):
    blocks: list[Nodes]
    """One entry for each passage."""
    targets: dict[str, Target]


def number_document(
    passages: Sequence[SlideNodes], macros: Macros, chapter: str = ""
) -> NumberedContent:
    """Expand macros, hand out numbers, attach footnotes, and follow references.

    A reference whose id is not in the document is left for `resolving.py`, which knows the course.
    """
    placed = [_shift_lines(one.blocks, one.offset) for one in passages]
    numberer = _Numberer(macros, chapter, placed)
    numbered = list(map(numberer.number, (one.slide for one in passages), placed))
    targets = numberer.targets

    def follow(node: Node) -> Node | Nodes:
        return _follow_reference(node, targets)

    return NumberedContent([transform(blocks, follow) for blocks in numbered], targets)


def link_to(reference: nodes.Reference, target: Target, address: str) -> nodes.Link:
    """The words that a reference becomes."""
    words = target.name
    if target.number and reference.form != "name":
        words = (nodes.Text(target.number if reference.form == "number" else f"({target.number})"),)
    return nodes.Link(address, children=words, line=reference.line)


def _shift_lines(blocks: Nodes, offset: int) -> Nodes:
    return transform(blocks, lambda n: replace(n, line=n.line + offset)) if offset else blocks


class _Numberer:
    def __init__(self, macros: Macros, chapter: str, texts: Iterable[Nodes]) -> None:
        self.macros, self.prefix = macros, f"{chapter}." if chapter else ""
        self.notes = {
            node.label: node.children
            for blocks in texts
            for node in walk(blocks)
            if isinstance(node, nodes.FootnoteText)
        }
        self.boxes, self.equations, self.footnotes = count(1), count(1), count(1)
        self.pictures = count(1)
        self.targets: dict[str, Target] = {}
        self.slide, self.is_aside, self.is_in_footnote = "", False, False
        self.waiting_ids: list[str] = []

    def number(self, slide: str, blocks: Nodes) -> Nodes:
        self.slide = slide
        return transform(blocks, self._visit)

    def _visit(self, node: Node) -> Node | Nodes:
        match node:
            case nodes.Box():
                return self._box(node)
            case nodes.Formula():
                return self._formula(node)
            case nodes.Command(latex):
                if re.split(r"\{", latex)[0] in self.macros:
                    return self._formula(nodes.Formula(latex, line=node.line))
                reason = "LaTeX commands are typeset only inside a formula"
                return nodes.Fault(latex, reason, line=node.line)
            case nodes.Footnote():
                return self._footnote(node)
            case nodes.Caption() if node.id and not self.is_aside:
                return self._caption(node)
            case nodes.Heading():
                name = transform(node.children, self._as_name)
                for one in (node.id, *self.waiting_ids):
                    self.targets.setdefault(one, Target(name, "", self.slide))
                self.waiting_ids = []
            case nodes.Anchor(name):
                self.waiting_ids.append(name)
                return ()
            case nodes.FootnoteText():
                return ()
        return node

    def _as_name(self, node: Node) -> Node | Nodes:
        return () if isinstance(node, nodes.Footnote | nodes.Anchor) else self._visit(node)

    def _caption(self, caption: nodes.Caption) -> Node:
        # In lecture notes, "Figure" is taken by the live figures.
        number = f"{self.prefix}{next(self.pictures)}"
        label = f"Picture\u00a0{number}"
        self.targets.setdefault(caption.id, Target((nodes.Text(label),), number, self.slide))
        opening = nodes.Text(f"{label}: " if caption.children else label)
        return replace(caption, children=(opening, *caption.children))

    def _box(self, box: nodes.Box) -> Nodes:
        was_aside = self.is_aside
        # The page omits these, so a number inside one would leave a gap.
        self.is_aside = was_aside or box.kind in (*PRIVATE, "slide")
        number = f"{self.prefix}{next(self.boxes)}" if box.numbered and not self.is_aside else ""
        label = "" if box.kind in UNTITLED else FOLDED.get(box.kind, box.kind.capitalize())
        label = f"{label}\u00a0{number}" if number else label
        anchors = (
            n.id for part in box.children[:1] for n in walk([part]) if isinstance(n, nodes.Anchor)
        )
        name = box.id or next(anchors, "")
        title = transform(box.title, self._visit)
        box = replace(
            box, id=name, label=label, title=title, children=transform(box.children, self._visit)
        )
        self.is_aside, self.waiting_ids = was_aside, []
        if name in self.targets and name:
            reason = f"Another block has the id {quote_text(name)}"
            return (nodes.Fault("", reason, True, line=box.line), replace(box, id=""))
        self.targets[name] = Target(
            (nodes.Text(label),) if label else title, number, self.slide, box
        )
        return (box,)

    def _formula(self, formula: nodes.Formula) -> Nodes:
        try:
            # With these braces, a number is one argument of a macro.
            typed = without_definitions(formula.latex)
            latex = expand_macros(NUMBER.sub(r"{\g<0>}", typed), self.macros)
        except FvsError as error:
            return (nodes.Fault(formula.latex, str(error), line=formula.line),)
        if not latex.strip():
            return ()
        formula = replace(formula, latex=latex)
        if formula.display:
            with suppress(FvsError):  # `resolving.py` reports a formula that cannot be read.
                formula, tags = number_equation(formula, self._next_equation)
                for name, tag in tags.items():
                    self.targets.setdefault(
                        name, Target((nodes.Text(f"({tag})"),), tag, self.slide)
                    )
        return (formula,)

    def _next_equation(self) -> str:
        return "" if self.is_aside else f"{self.prefix}{next(self.equations)}"

    def _footnote(self, mark: nodes.Footnote) -> Nodes:
        text = (
            self.notes.get(mark.label) if mark.label else (nodes.Paragraph(children=mark.children),)
        )
        if text is None or self.is_in_footnote:
            reason = "A footnote cannot have a footnote" if text else "This footnote has no text"
            return (nodes.Fault(f"[^{mark.label}]", reason, line=mark.line),)
        self.is_in_footnote = True
        text = transform(text, self._visit)
        self.is_in_footnote = False
        return (replace(mark, number=next(self.footnotes), children=text),)


def _follow_reference(node: Node, targets: dict[str, Target]) -> Node | Nodes:
    match node:
        case nodes.Reference(name) if name in targets:
            target = targets[name]
            return (link_to(node, target, f"#{target.slide}"),)
        case nodes.Link(address) if address[:1] == "#" and (target := targets.get(address[1:])):  # type: ignore[assignment]
            return replace(node, address=f"#{target.slide}", children=node.children or target.name)
        case nodes.Repeat(name):
            if name in targets and (box := targets[name].box):
                inner = transform(box.children, lambda n: () if isinstance(n, nodes.Repeat) else n)
                return replace(box, id="", children=inner)
            reason = "No block of this lesson has that id"
            return nodes.Fault(f"{{show {name}}}", reason, True, line=node.line)
        case nodes.Formula(latex) if found := _REFERENCE_IN_FORMULA.findall(latex):
            if missing := [name for _, name in found if name not in targets]:
                return nodes.Fault(
                    latex, f"Nothing has the label {quote_text(missing[0])}", line=node.line
                )

            def number(reference: re.Match[str]) -> str:
                text = targets[reference[2]].number
                return rf"\text{{({text})}}" if reference[1] else rf"\text{{{text}}}"

            return replace(node, latex=_REFERENCE_IN_FORMULA.sub(number, latex))
    return node
