"""The files of the Share dialog. These functions run as jobs, and only they load the exporters."""

import json
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple, TypeVar, cast

from fvslib.errors import ChoiceError, FvsError, LimitError
from fvslib.jobs.tasks import Stopped, Task, Waiting, sentence
from fvslib.model.budget import Budget
from fvslib.render.panel_html import render_all
from fvslib.session.computation import Answers, Parcel
from fvslib.session.pages.controls import file_stem
from fvslib.session.tab import File
from fvslib.views.build import build
from fvslib.views.options.solve import SolveOptions
from fvslib.views.spec import ViewSpec

if TYPE_CHECKING:
    from fvslib.export.picture import Picture

T = TypeVar("T")
Subject = Parcel[tuple[ViewSpec, Answers]]
_STILLS = ("svg", "png", "pdf", "tikz")
_MOST_LISTED = 6
_OPTIMUM_CERTIFICATE = "optimum-certificate"


class Offer(NamedTuple):
    label: str
    kind: str
    """A key of `export.kinds.EXPORTS`, or `_OPTIMUM_CERTIFICATE`."""
    name: str
    chart: int | None = None
    table: int = 0
    partial: bool = False


class FigureLook(NamedTuple):
    width: str = ""
    legend: bool = True
    style: str = ""
    """Or "print", or "print-math", which also reads formulas in names."""


class OfferRow(NamedTuple):
    title: str
    offers: Sequence[Offer]
    refusal: str = ""
    """Why there are none."""


class Offers(NamedTuple):
    rows: Sequence[OfferRow]
    files: str
    """The HTML of the view's own, such as a certificate. Only plain data can leave a job."""


def offers_of(subject: Subject, step: int, _: Budget) -> Offers:
    from fvslib.export.kinds import EXPORTS
    from fvslib.export.latex_text import latex_advice
    from fvslib.export.plain_text import to_plain
    from fvslib.export.subjects import has_lp
    from fvslib.export.tables import diagrams_of, tables_of

    picture = _picture(subject, step)
    stem = file_stem(picture.title, "picture")

    def row(
        title: str,
        kinds: Sequence[str],
        check: Callable[["Picture"], None] = lambda _: None,
        suffix: str = "",
        chart: int | None = None,
        table: int = 0,
    ) -> OfferRow:
        try:
            check(picture)
        except FvsError as error:
            return OfferRow(title, (), sentence(str(error)))
        names = {kind: stem + suffix + EXPORTS[kind].endings[0] for kind in kinds}
        return OfferRow(title, [Offer(EXPORTS[k].title, k, names[k], chart, table) for k in kinds])

    if picture.steps > 1:
        rows = [row("This step", _STILLS, _check_still, f"-step-{picture.view.place_of(step) + 1}")]
        whole = f"All {picture.steps:,} steps"
    else:
        rows, whole = [row("Picture", _STILLS, _check_still)], "With its algebra"
    for place, diagram in enumerate(diagrams_of(picture.frame)[:_MOST_LISTED]):
        title = f"Chart: {to_plain(diagram.description)}"
        rows.append(row(title, _STILLS, suffix=f"-chart-{place + 1}", chart=place))
    page, slides = row(whole, ["html"]), row(whole, ["beamer"], _check_slides)
    rows.append(OfferRow(whole, [*page.offers, *slides.offers], slides.refusal))
    if has_lp(picture.spec):
        rows.append(_lp_offers(picture, stem))
    for place, table in enumerate(tables_of(picture.tabulated.frame)[:_MOST_LISTED]):
        title = f"Table: {to_plain(', '.join(filter(None, table.header)))}"
        rows.append(row(title, ("csv", "latex-table"), suffix=f"-{place + 1}", table=place))
    if picture.spec.kind == "solve":
        offer = Offer("Make its certificate", _OPTIMUM_CERTIFICATE, "optimum-certificate.json")
        rows.append(OfferRow("Integer optimum", [offer]))
    if advice := latex_advice(picture.view.graph.labels):
        rows.append(OfferRow("Names in LaTeX", (), sentence(advice)))
    return Offers(rows, render_all(picture.view.files))


def _lp_offers(picture: "Picture", stem: str) -> OfferRow:
    from fvslib.export.kinds import EXPORTS

    try:
        partial = not picture.has_whole_lp()
    except FvsError as error:
        return OfferRow("Linear program", (), sentence(str(error)))
    title, label = "Linear program", ""
    if partial:
        title = "Partial linear program: only the constraints that decide the value for these costs"
        label, stem = "Partial ", f"{stem}-partial"
    offers = [
        Offer(label + EXPORTS[kind].title, kind, stem + EXPORTS[kind].endings[0], partial=partial)
        for kind in ("lp", "latex-lp")
    ]
    return OfferRow(title, offers)


def file_of(subject: Subject, step: int, offer: Offer, look: FigureLook, budget: Budget) -> File:
    from fvslib.export.kinds import export_for

    if offer.kind == _OPTIMUM_CERTIFICATE:
        spec, _ = subject.content
        return File(offer.name, "application/json", _optimum_certificate(spec, budget))
    export, picture = (
        export_for("", offer.kind),
        replace(_picture(subject, step), new_budget=lambda: budget),
    )
    if offer.chart is not None:
        picture = picture.diagram(offer.chart)
    if export.of != "still":
        look = FigureLook()
    made: object = picture
    if look.style and not picture.frame.figure:
        from fvslib.export.figure import figure

        made = figure(picture, math_names=look.style == "print-math")
    content = export.make(made, offer.table, look.width or None, look.legend, offer.partial)
    return File(offer.name, export.mime_type, content)


def _optimum_certificate(spec: ViewSpec, budget: Budget) -> str:
    """It takes a search of its own, and so is made only on request."""
    from fvslib.solving.optimum import find_optimum, with_proof

    best = find_optimum(spec.graph, SolveOptions.of(spec).problem, budget)
    if best.status == "infeasible":
        raise ChoiceError("this graph has no solution, and so no optimum to prove")
    if best.status != "optimal" or (best := with_proof(best, budget)).proof is None:
        raise LimitError(
            "the proof was not finished in time; fvs optimum --certificate can be given longer"
        )
    return json.dumps(best.certificate())


def _picture(subject: Subject, step: int) -> "Picture":
    """The picture with the answers that were on screen. Nothing is solved again."""
    from fvslib.export.picture import Picture

    spec, answers = subject.content

    def at_hand(task: Task[T]) -> T | Waiting | Stopped:
        if task in answers:
            return cast("T | Stopped", answers[task])
        if spec.kind == "exercise":
            return task.run(Budget(task.time_limit))
        return Stopped(f"{task.title} had not finished when this was exported.")

    view = build(spec, at_hand)
    return Picture(spec, view, at_hand, view.place_of(step))


def _check_still(picture: "Picture") -> None:
    from fvslib.export.still.sheet import check_drawable

    if not picture.has_still:
        check_drawable(picture.view.graph)


def _check_slides(picture: "Picture") -> None:
    from fvslib.export.beamer import check_slides
    from fvslib.export.still.sheet import check_drawable

    if not all(frame.figure for frame in picture.view.frames):
        check_drawable(picture.view.graph)
    check_slides(picture.view)
