"""The one way from a spec to what is shown."""

from dataclasses import replace

from fvslib.graphs.layout import with_positions
from fvslib.jobs.tasks import Compute, compute_here
from fvslib.views.blocks import View
from fvslib.views.options.base import ViewOptions
from fvslib.views.panel_filter import with_panels
from fvslib.views.registry import check_choices, kind_named, lenient
from fvslib.views.spec import ViewSpec


def build(spec: ViewSpec, compute: Compute = compute_here) -> View:
    """Turn a spec into frames and controls. With the default `compute` it waits for every answer.

    Raises `ChoiceError` for a kind or a value that does not exist, and warns of an unknown option.
    For choices that may be stale, pass `registry.lenient(spec)`.
    """
    check_choices(spec)
    kind, spec = kind_named(spec.kind), lenient(replace(spec, graph=with_positions(spec.graph)))
    options = ViewOptions.of(spec)
    view = _excerpt(kind.view(spec, compute), options)
    view = replace(view, controls=kind.controls(spec), layers=options.layers)
    if options.panels is None:
        return view
    if spec.kind == "exercise":  # Its blocks are the question and the answer, so they all stay.
        return replace(view, controls=view.controls if "controls" in options.panels else ())
    return with_panels(view, options.panels)


def _excerpt(view: View, options: ViewOptions) -> View:
    """The chapters from `start` up to, but without, `stop`; or else the one step asked for."""
    if options.only_step is not None:
        return replace(view, frames=[view.frames[view.place_of(options.only_step)]])
    chapters = [frame.chapter for frame in view.frames]
    first, last = 0, len(chapters)
    if options.start and options.start in chapters:
        first = chapters.index(options.start)
    if options.stop and options.stop in chapters[first + 1 :]:
        last = chapters.index(options.stop, first + 1)
    return replace(view, frames=view.frames[first:last])
