"""The panels of a view: the parts beside its picture that a lesson can ask for, or leave out."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from fvslib.jobs.tasks import Waiting
from fvslib.views.blocks import (
    Block,
    Buttons,
    Callout,
    Card,
    Code,
    Columns,
    Definition,
    Fold,
    Frame,
    Heading,
    Options,
    Paragraph,
    Slider,
    SourceText,
    Stats,
    Table,
    View,
)
from fvslib.views.figures.diagram import Diagram

PANELS = {
    "numbers": "the headline numbers",
    "definition": "the LP's formulas",
    "constraints": "cards, such as a constraint with its numbers",
    "tables": "tables, with their fields",
    "diagrams": "charts and diagrams beside the graph",
    "code": "an algorithm's pseudocode, or the script of an LP",
    "notes": "explanatory paragraphs",
    "tabs": "the tabs",
    "controls": "menus, switches and buttons",
    "sliders": "the sliders, without the other controls",
    "no-caption": "hides the caption, where the lesson's words say the same",
}
"""What the option `panels` may list. The picture, verdicts and progress always show."""

_MOST_IN_SIGHT = 4
_PANEL_OF: dict[type, str] = {
    Stats: "numbers",
    Definition: "definition",
    Card: "constraints",
    Table: "tables",
    Diagram: "diagrams",
    Code: "code",
    SourceText: "code",
    Paragraph: "notes",
}


def with_panels(view: View, panels: Collection[str]) -> View:
    """The view with these panels and no others."""
    frames = [_frame_with(frame, panels) for frame in view.frames]
    if "controls" in panels:
        return replace(view, frames=frames)
    sliders = [block for block in view.controls if isinstance(block, Slider)]
    return replace(view, frames=frames, controls=sliders if "sliders" in panels else ())


def _frame_with(frame: Frame, panels: Collection[str]) -> Frame:
    head, body = (tuple(_filter_blocks(blocks, panels)) for blocks in (frame.head, frame.body))
    caption = "" if "no-caption" in panels else frame.caption
    positions = tuple(_frame_with(position, panels) for position in frame.positions)
    return replace(frame, caption=caption, head=head, body=body, positions=positions)


def _filter_blocks(blocks: Sequence[Block], panels: Collection[str]) -> Iterator[Block]:
    """A heading stays only if something under it does."""
    heading: list[Block] = []
    for block in blocks:
        if isinstance(block, Heading):
            heading = [block]
        elif shown := _filter_block(block, panels):
            yield from (*heading, shown)
            heading = []


def _filter_block(block: Block, panels: Collection[str]) -> Block | None:
    if isinstance(block, Callout | Waiting) or _offers_more_time(block):
        return block
    if isinstance(block, Columns):
        columns = tuple(
            filter(None, (tuple(_filter_blocks(column, panels)) for column in block.columns))
        )
        return replace(block, columns=columns) if columns else None
    if isinstance(block, Fold):
        inside = tuple(_filter_blocks(block.blocks, panels))
        # What a lesson asks for is in sight, unless it is a long list.
        opened = block.open or len(inside) <= _MOST_IN_SIGHT
        return replace(block, blocks=inside, open=opened) if inside else None
    if isinstance(block, Options) and not block.label:
        return block if "tabs" in panels else None
    if isinstance(block, Slider) and "sliders" in panels:
        return block
    panel = next((name for kind, name in _PANEL_OF.items() if isinstance(block, kind)), "controls")
    return block if panel in panels else None


def _offers_more_time(block: Block) -> bool:
    """Whether it is the way on from a computation that was stopped."""
    events = [button.event for button in block.buttons] if isinstance(block, Buttons) else []
    return any(
        event["type"] == "retry" or "patient" in event.get("choices", ()) for event in events
    )
