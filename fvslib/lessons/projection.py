"""The slides that a room sees: a document without the sections that a heading makes private."""

from dataclasses import replace

from fvslib.exercises.own.specs import exercise_title
from fvslib.lessons.document import Document, Slide
from fvslib.lessons.markdown import nodes
from fvslib.lessons.markdown.inline_rules import NUMBER
from fvslib.lessons.markdown.nodes import Node, Nodes, transform
from fvslib.lessons.markdown.tree import parse_inline
from fvslib.lessons.selection import on_slide, split_heading


def projected_slides(document: Document) -> list[tuple[Slide, Nodes]]:
    """Each slide of the talk with its blocks. The slides keep the ids that they have on the page.

    A section marked as notes becomes a `notes` block of the slide before it, for the speaker.
    """
    sections = _SectionFilter(bool(document.edition and document.edition.solutions))
    talk: list[tuple[Slide, Nodes]] = []
    for slide in document.slides():
        blocks = transform(document.blocks(slide), sections.keep_public)
        is_shown = not sections.level or any(not isinstance(n, nodes.Anchor) for n in blocks)
        if sections.level and slide.view:
            # The figure is in the private section, and no other figure may lend its numbers.
            slide, blocks = slide._replace(view=None, second=None), _without_numbers(blocks)
            sections.notes = _without_numbers(sections.notes)
        if is_shown:
            talk.append((slide, _with_heading(slide, blocks)))
        if talk and sections.notes:
            talk[-1] = talk[-1][0], (*talk[-1][1], nodes.Box("notes", children=sections.notes))
            sections.notes = ()
    return talk


class _SectionFilter:
    def __init__(self, shows_withheld: bool) -> None:
        self.private_marks = ("notes", "hidden", *(() if shows_withheld else ("withheld",)))
        self.level, self.mark = 0, ""
        """Those of the private heading under which we stand; the level is 0 under none."""
        self.notes: Nodes = ()

    def keep_public(self, node: Node) -> Node | Nodes:
        if isinstance(node, nodes.Heading) and (not self.level or node.level <= self.level):
            self.level, self.mark = node.level if node.mark in self.private_marks else 0, node.mark
        if not self.level:
            return node
        if self.mark == "notes":
            self.notes += (node,)
        return ()


def _without_numbers(blocks: Nodes) -> Nodes:
    def blank(node: Node) -> Node:
        if isinstance(node, nodes.Formula):
            return replace(node, latex=NUMBER.sub("?", node.latex))
        return nodes.Text("?") if isinstance(node, nodes.Number) else node

    return transform(blocks, blank)


def _with_heading(slide: Slide, blocks: Nodes) -> Nodes:
    """A question's title heads a slide that has no heading of its own."""
    if split_heading(on_slide(blocks))[0] or not (title := exercise_title(slide.view)):
        return blocks
    return (nodes.Heading(2, children=parse_inline(title)), *blocks)
