"""A built view, and every file that can be made of it."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from html import escape
from typing import TYPE_CHECKING, TypeVar

from fvslib.errors import ChoiceError, LimitError, quote_text
from fvslib.export import lp, offline, tables
from fvslib.export.beamer import to_beamer
from fvslib.export.kinds import export_for
from fvslib.export.links import LOCAL_APP, link_to
from fvslib.export.still.png import to_png
from fvslib.export.still.shapes import Still
from fvslib.export.still.size import Width, in_points, usual_points
from fvslib.export.still.svg import to_svg
from fvslib.export.still.tikz import to_tikz
from fvslib.export.subjects import has_lp, relaxation_of, tabs_of, title_of
from fvslib.formats.disk import FilePath, write_file
from fvslib.graphs.layout import drawable
from fvslib.graphs.numbers import count_phrase
from fvslib.jobs.tasks import Compute, compute_here
from fvslib.model.budget import Budget, OutOfTimeError
from fvslib.polyhedra.catalogue import check_size
from fvslib.solving.solution import Solution
from fvslib.solving.written import can_write_whole
from fvslib.views.blocks import Frame, Table, View
from fvslib.views.build import build
from fvslib.views.figures.scene import Scene, visible
from fvslib.views.options.base import LayerSwitches
from fvslib.views.results import lp_task
from fvslib.views.spec import Choice, ViewSpec

if TYPE_CHECKING:
    from pyvis.network import Network

T = TypeVar("T")
_INLINE_HEIGHT = 540
_MOST_UNPAGED = 30_000


@dataclass(frozen=True)
class Picture:
    """A graph or a result, drawn. It is what `draw` returns, and makes every kind of file.

    Jupyter shows it inline, with a player if it has several steps. A picture never changes:
    `at`, `with_layers` and `diagram` return new ones.

    Attributes
    ----------
    title : str
        What it is a picture of, such as "Orientation LP".
    steps : int
        How many steps it has. Only a run or a proof has more than one.
    step : int or None
        The step that is shown. With None, an image shows the last, and the player the first.
    spec : ViewSpec
        What it was built from.
    view, frame
        All of its steps, and the one shown. Vertices in these are internal indices, not names.

    Examples
    --------
    >>> from fvslib import draw, example
    >>> picture = draw(example("butterfly"), "orientation")
    >>> "load 1" in picture.to_svg(), "load 1" in picture.with_layers("loads").to_svg()
    (False, True)
    >>> picture.to_pdf(width="8cm", legend=False)[:5]
    b'%PDF-'
    """

    spec: ViewSpec = field(repr=False)
    view: View = field(repr=False)
    compute: Compute = field(default=compute_here, repr=False)
    step: int | None = None
    is_part: bool = False
    """Whether `view` is only a part of what `spec` builds."""
    new_budget: Callable[[], Budget] = field(default=Budget, repr=False)
    """Gives the time limit of a long export, and the channel for its progress."""
    why_no_link: str = field(default="", repr=False)
    """Set if `spec` alone would show something else, as for some runs of a rule in Python."""

    def __repr__(self) -> str:
        return f"<Picture: {self.title}, {count_phrase(self.steps, 'step')}>"

    @property
    def title(self) -> str:
        return title_of(self.spec, self.frame)

    @property
    def steps(self) -> int:
        return len(self.view.frames)

    @property
    def frame(self) -> Frame:
        return self.view.frames[-1 if self.step is None else self.step]

    @property
    def has_still(self) -> bool:
        """False for a graph that is too large to draw."""
        return bool(self.frame.figure) or drawable(self.view.graph)

    def at(self, step: int) -> "Picture":
        """The picture at one step, counted from 0. As in a list, −1 is the last."""
        if type(step) is not int or not -self.steps <= step < self.steps:
            raise ChoiceError(
                f"there is no step {quote_text(step)}: this picture has "
                f"{count_phrase(self.steps, 'step')}, counted from 0"
            )
        return replace(self, step=step % self.steps)

    def with_layers(self, *layers: str) -> "Picture":
        """The picture with some of its layers turned on or off.

        Parameters
        ----------
        *layers : str
            Any of "names", "values", "zeros", "costs", "shares", "loads", "distances", "labels"
            and "duals". With "no-" before it, a layer is turned off.

        Raises
        ------
        ChoiceError
            If there is no such layer.
        """
        choice = ",".join([*self.view.layers, *map(str, layers)])
        switches = LayerSwitches().read("layers", choice, self.spec)
        spec = replace(self.spec, choices={**self.spec.choices, "layers": choice})
        return replace(self, spec=spec, view=replace(self.view, layers=switches))

    def diagram(self, place: int = 0) -> "Picture":
        """One of the charts beside the picture, counted from 0, as a picture of its own."""
        figure = _nth(tables.diagrams_of(self.frame), place, "diagram")
        frame = Frame(Scene(), self.frame.caption, figure=figure)
        return replace(self, view=View(self.view.graph, [frame]), step=None, is_part=True)

    def to_svg(self, *, width: Width = None, legend: bool = True) -> str:
        """The step that is shown, as SVG.

        Parameters
        ----------
        width : str or float, optional
            The width on paper, such as "8cm" or "3in". A number is in centimetres.
        legend : bool, default True
            Whether the legend stands below the picture.

        Raises
        ------
        ChoiceError
            If the width is not a length.
        LimitError
            If the graph is too large to draw.
        """
        return to_svg(self.still(legend), in_points(width))

    def to_png(self, *, width: Width = None, legend: bool = True) -> bytes:
        """The picture of `to_svg` as PNG. A width is painted with 300 dots to the inch."""
        return to_png(self.still(legend), in_points(width))

    def to_pdf(self, *, width: Width = None, legend: bool = True) -> bytes:
        """The picture of `to_svg` as a PDF of its own size. It needs no LaTeX.

        With no width, it is small enough for a Beamer frame. A `LimitError` names any letters,
        such as Chinese ones, that it cannot print.
        """
        from fvslib.export.still.pdf import to_pdf  # loads ReportLab

        still = self.still(legend)
        return to_pdf(still, in_points(width) or usual_points(still.bounds))

    def to_tikz(self, *, width: Width = None, legend: bool = True) -> str:
        r"""The picture of `to_svg` as TikZ, with a named node for each vertex, and styles.

        Like all the LaTeX exports, it is a file to \input that also compiles by itself. With no
        width, it is small enough for a Beamer frame. The width may also be such as 0.5\linewidth.
        """
        return to_tikz(self.still(legend), width)

    def to_pyvis(self) -> "Network":
        r"""The step that is shown, as a `pyvis.network.Network` to restyle or to add to.

        A node's id is the vertex's name as text. Nodes are pies, and shares are arrowheads with
        their numbers on the edge. Hulls, and vertices that subdivide edges, are left out.

        Raises
        ------
        ChoiceError
            If the step shows a chart, and not the graph.
        LimitError
            If the graph is too large to draw.

        Examples
        --------
        >>> from fvslib import draw, example
        >>> draw(example("butterfly"), "orientation").to_pyvis().get_node("0")["label"]
        '0\nx = 1/3'
        """
        from fvslib.export.pyvis_picture import pyvis_picture

        if self.frame.figure:
            raise ChoiceError("this picture is a chart, and pyvis draws only graphs")
        return pyvis_picture(self.view.graph, visible(self.frame.scene, self.view.layers))

    def to_beamer(self) -> str:
        """A slide for each step. Past the time limit of `draw`, it raises `LimitError`."""
        try:
            return to_beamer(self.view, self.title, self.new_budget())
        except OutOfTimeError:
            raise LimitError(
                f"the {self.steps:,} slides were not written within the time limit; allow longer, "
                "or export the run as HTML"
            ) from None

    def to_html(self) -> str:
        """One file with every step and the player. It needs no network."""
        body = f"<h1>{escape(self.title)}</h1>{offline.slot(0)}"
        return offline.offline_page(self.title, body, [self.view_data(None)])

    def to_link(self, app: str = LOCAL_APP) -> str:
        """The address that opens this view in the app, or on the published site, at `app`.

        It raises `ChoiceError` for a run of your own rule that the app cannot replay.
        """
        if self.why_no_link:
            raise ChoiceError(self.why_no_link)
        return link_to(replace(self.spec, step=self.step or 0), app)

    def to_csv(self, table: int = 0) -> str:
        """One of the tables beside the picture, counted from 0, with all of its rows."""
        return tables.table_csv(self._table(table))

    def to_latex_table(self, table: int = 0) -> str:
        """The same table as `to_csv`, for the booktabs package."""
        return tables.table_latex(self._table(table))

    def to_lp(self, *, partial: bool = False) -> str:
        """The relaxation in the .lp format of CPLEX, HiGHS, Gurobi and GLPK.

        As with `to_cvxpy`, one with too many constraints raises `LimitError` unless `partial`.
        """
        return lp.lp_file(self._lp(partial))

    def to_latex_lp(self, *, partial: bool = False) -> str:
        """The LP of `to_lp` as a display of its objective and constraints."""
        return lp.lp_latex(self._lp(partial))

    def save(
        self,
        path: FilePath,
        kind: str | None = None,
        table: int = 0,
        *,
        width: Width = None,
        legend: bool = True,
        partial: bool = False,
    ) -> None:
        """Write a file atomically.

        Parameters
        ----------
        path : str or path
            Its ending names the kind of file: .svg, .png, .pdf, .tex (TikZ), .html, .beamer.tex,
            .csv, .table.tex, .lp or .lp.tex.
        kind : str, optional
            The kind, whatever the ending: "svg", "png", "pdf", "tikz", "html", "beamer", "csv",
            "latex-table", "lp" or "latex-lp".
        table : int, default 0
            Which table, counted from 0, goes into a file of a table.
        width, legend
            As for `to_svg`.
        partial : bool, default False
            As for `to_lp`.

        Raises
        ------
        ChoiceError
            If the kind is unknown, or this picture has no such table or LP.
        FormatError
            If the file cannot be written. An existing file is then unchanged.
        """
        write_file(path, export_for(str(path), kind).make(self, table, width, legend, partial))

    def view_data(self, height: int | None) -> dict[str, object]:
        """For an offline page, where long lists cannot be turned and so are given whole."""
        graph = self.view.graph
        small = self.steps * (len(graph.names) + len(graph.edges)) <= _MOST_UNPAGED
        view = self._with(unpaged=True).view if small and not self.is_part else self.view
        return offline.view_data(view, self.step or 0, height)

    @cached_property
    def tabulated(self) -> "Picture":
        """This picture; or, if it shows no table but has a tab of values, that tab."""
        tabs = tabs_of(self.frame)
        has_values = has_lp(self.spec) and tabs and "values" in tabs.options
        return self._with(tab="values") if has_values and not tables.tables_of(self.frame) else self

    def has_whole_lp(self) -> bool:
        """Whether the LP can be written in full. Raises what writing a partial one would raise."""
        relaxation = relaxation_of(self.spec)
        check_size(relaxation, self.view.graph)
        if can_write_whole(self.view.graph, relaxation, Budget()):
            return True
        self._solution()
        return False

    def still(self, legend: bool = True) -> Still:
        """The shapes of the step that is shown, for the writers of files."""
        from fvslib.export.still.scenes import frame_still  # loads Shapely and Pillow

        return frame_still(self.view.graph, self.frame, self.view.layers, legend)

    def _solution(self) -> Solution:
        answer = self.compute(lp_task(self.spec, relaxation_of(self.spec)))
        if not isinstance(answer, Solution) or answer.status == "time-limit":
            raise ChoiceError(
                "this LP's constraints are found while it is solved, which has not finished"
            )
        return answer

    def _with(self, **choices: Choice) -> "Picture":
        spec = replace(self.spec, choices={**self.spec.choices, **choices})
        view = build(spec, self.compute)
        step = None if self.step is None else min(self.step, len(view.frames) - 1)
        return Picture(spec, view, self.compute, step, why_no_link=self.why_no_link)

    def _table(self, place: int) -> Table:
        return _nth(tables.tables_of(self.tabulated._with(unpaged=True).frame), place, "table")

    def _lp(self, partial: bool) -> lp.WrittenLp:
        relaxation = relaxation_of(self.spec)
        check_size(relaxation, self.view.graph)
        return lp.written_lp(self.view.graph, relaxation, self._solution, partial)

    def _repr_html_(self) -> str:
        page = offline.offline_page(self.title, offline.slot(0), [self.view_data(_INLINE_HEIGHT)])
        return (
            f'<iframe srcdoc="{escape(page)}" title="{escape(self.title)}" allow="fullscreen" '
            f'style="width:100%;height:{_INLINE_HEIGHT + 20}px;border:0"></iframe>'
        )

    def _repr_svg_(self) -> str | None:
        """For viewers of notebooks that run no scripts."""
        return self.to_svg() if self.has_still else None


def _nth(found: list[T], place: int, noun: str) -> T:
    if type(place) is not int or not 0 <= place < len(found):
        raise ChoiceError(
            f"there is no {noun} {quote_text(place)}: "
            f"this step has {count_phrase(len(found), noun)}, "
            "counted from 0"
        )
    return found[place]
