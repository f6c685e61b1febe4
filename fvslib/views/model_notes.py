"""What every view says about its model: that it cannot show it, or what constraints it adds."""

from dataclasses import replace

from fvslib.views.blocks import Block, Button, Buttons, Frame, Options, View, choose, go_to
from fvslib.views.figures.scene import plain_scene
from fvslib.views.options.base import ViewOptions
from fvslib.views.options.model import Mismatch
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import verbatim


def mismatch_frame(spec: ViewSpec, mismatch: Mismatch, options: ViewOptions) -> Frame:
    """The graph alone, with the reason and a button to the nearest model that works."""
    offer = Button(verbatim(mismatch.offer), choose(**mismatch.choices), primary=True)
    others = options.other_ways()
    tabs = [block for block in others if isinstance(block, Options)]
    body = [Buttons((offer,)), *(block for block in others if block not in tabs)]
    return Frame(plain_scene(spec.graph), f"{verbatim(mismatch.reason)}.", tabs, body)


def with_own_rows_note(view: View, spec: ViewSpec, options: ViewOptions) -> View:
    """The view with a line on what becomes of the user's own constraints in it."""
    if not (note := _own_rows_note(spec, options)):
        return view

    def with_note(frame: Frame) -> Frame:
        positions = tuple(map(with_note, frame.positions))
        if len(view.frames) > 1:
            return replace(frame, body=[note, *frame.body], positions=positions)
        return replace(frame, head=[note, *frame.head], positions=positions)

    return replace(view, frames=[with_note(frame) for frame in view.frames])


def _own_rows_note(spec: ViewSpec, options: ViewOptions) -> Block | None:
    model, use = options.model, options.support.own_rows
    if not (model.rows.family or model.rows.error) or use in ("refused", "irrelevant"):
        return None
    edit = go_to("solve", tab="own")
    if spec.kind == "solve":
        edit = choose(tab="own", integer=False, code=False)
    buttons = [] if use == "edited" else [Button("Edit them", edit)]
    if model.rows_aside:
        again = Button("Use them", choose(**{"rows-aside": False}))
        text = "Your constraints are **set aside**."
        return None if use == "unused" else Buttons((again, *buttons), text)
    if use == "edited":
        return None
    if use == "unused":
        return Buttons((), "Your own constraints are **not used** here.")
    text = "Your constraints are added."
    if model.rows_alone:
        text = "**Only your constraints** are used, and none of the relaxation's."
    if model.rows.error:
        text = "Your constraints have a mistake, and are **left out**."
    aside = Button("Set them aside", choose(**{"rows-aside": True}))
    return Buttons((*buttons, aside, Button("Remove them", choose(rows=""))), text)
