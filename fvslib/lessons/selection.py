"""Which of a slide's blocks are shown where: on the page, on the screen, or to the speaker."""

from fvslib.lessons.markdown.boxes import PRIVATE
from fvslib.lessons.markdown.nodes import Box, Byline, Heading, Node, Nodes, transform, walk


def on_page(blocks: Nodes, with_notes: bool = False) -> Nodes:
    """The full text, without its condensed form."""
    return _without(blocks, "slide", "hidden", *(() if with_notes else ("notes",)))


def on_slide(blocks: Nodes, with_details: bool = False) -> Nodes:
    """What is projected: the heading and the `::: slide` blocks, or else the text."""
    public = _without(blocks, *PRIVATE, *(() if with_details else ("more",)))
    if not (condensed := _inside(public, "slide")):
        return public
    return (*(node for node in public[:3] if _is_title(node)), *condensed)


def has_condensed_form(blocks: Nodes) -> bool:
    """Whether the slide shows its `::: slide` blocks in place of the text."""
    return bool(_inside(blocks, "slide"))


def notes_in(blocks: Nodes) -> Nodes:
    """The contents of the `::: notes` blocks."""
    return _inside(blocks, "notes")


def answers_in(blocks: Nodes) -> Nodes:
    """The folded blocks of the slide, unfolded."""
    folded = (node for node in walk(on_slide(blocks)) if isinstance(node, Box) and node.folded)
    return tuple(child for box in folded for child in box.children)


def split_heading(blocks: Nodes) -> tuple[Nodes, Nodes]:
    """The words of a slide's heading, and the blocks below it."""
    if blocks and isinstance(blocks[0], Heading) and blocks[0].level <= 2:
        return blocks[0].children, tuple(n for n in blocks[1:] if not isinstance(n, Byline))
    return (), blocks


def _is_title(node: Node) -> bool:
    return isinstance(node, Byline) or (isinstance(node, Heading) and node.level <= 2)


def _is_box(node: Node, *kinds: str) -> bool:
    return isinstance(node, Box) and node.kind in kinds


def _without(blocks: Nodes, *kinds: str) -> Nodes:
    return transform(blocks, lambda node: () if _is_box(node, *kinds) else node)


def _inside(blocks: Nodes, kind: str) -> Nodes:
    return tuple(child for node in walk(blocks) if _is_box(node, kind) for child in node.children)
