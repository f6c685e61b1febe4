"""Pictures as a figure for a paper."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Real
from pathlib import Path
from typing import Any

from fvslib.errors import ChoiceError, FormatError, LimitError, quote_text
from fvslib.export.draw import Subject, draw
from fvslib.export.kinds import export_for
from fvslib.export.picture import Picture
from fvslib.export.still.drawing import PanelsStill
from fvslib.export.still.panels import PanelContent, panels_still
from fvslib.export.still.png import to_png
from fvslib.export.still.print_style import TYPE_SIZE
from fvslib.export.still.shapes import Font
from fvslib.export.still.size import Width, in_points
from fvslib.export.still.svg import to_svg
from fvslib.export.still.tikz import panels_tikz
from fvslib.formats.disk import FilePath, write_file
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase
from fvslib.render.formulas import parsed_formula
from fvslib.render.legend import legend_of
from fvslib.render.names import short_names
from fvslib.render.resources import math_font_file
from fvslib.views.blocks import Frame
from fvslib.views.figures.scene import visible
from fvslib.views.text.markup import verbatim

_MOST_PANELS = 26
_FORMULA = re.compile(r"(\$[^$]+\$)")


@dataclass(frozen=True)
class Figure:
    """One or more pictures in the style for print. It is what `figure` returns.

    Its methods take the `width` and `legend` of `Picture.to_svg`. A width rescales the graphs,
    while the type keeps its size. With no width the figure is as wide as its labels need.

    Attributes
    ----------
    columns : int
        The most panels that stand side by side.
    font_size : float
        In points.
    """

    contents: tuple[PanelContent, ...] = field(repr=False)
    columns: int
    font_size: float
    font: Font = field(repr=False)
    least_columns: int = field(repr=False)

    def to_svg(self, *, width: Width = None, legend: bool = True) -> str:
        """The figure as SVG."""
        return to_svg(*self._still(width, legend))

    def to_png(self, *, width: Width = None, legend: bool = True) -> bytes:
        """The figure as PNG, with 300 dots to the inch."""
        return to_png(*self._still(width, legend))

    def to_pdf(self, *, width: Width = None, legend: bool = True) -> bytes:
        """The figure as a PDF with its font inside. Include it without scaling."""
        from fvslib.export.still.pdf import to_pdf  # loads ReportLab

        return to_pdf(*self._still(width, legend))

    def to_tikz(self, *, width: Width = None, legend: bool = True) -> str:
        r"""The figure as TikZ to \input. Its labels take the font and the size of the document."""
        return panels_tikz(*self._still(width, legend))

    def save(
        self, path: FilePath, kind: str | None = None, *, width: Width = None, legend: bool = True
    ) -> None:
        """Write a .svg, .png, .pdf or .tex file, as `Picture.save` does."""
        export = export_for(str(path), kind)
        if export.of != "still":
            raise ChoiceError("a figure for print is saved as .svg, .png, .pdf or .tex")
        write_file(path, export.make(self, 0, width, legend))

    def _still(self, width: Width, legend: bool) -> tuple[PanelsStill, float]:
        """The shapes, and their width in points."""
        points, per_pixel = in_points(width), self.font_size / TYPE_SIZE
        pixels = points and points / per_pixel
        counts = range(self.columns, self.least_columns - 1, -1)
        still = panels_still(self.contents, counts, pixels, legend, self.font)
        if pixels and still.bounds.width > pixels + 1:
            raise LimitError(
                f"this figure does not fit the width {quote_text(width)} in type of "
                f"{self.font_size:g} points; give more width, fewer columns or a smaller font size"
            )
        return still, still.bounds.width * per_pixel

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return self.to_png(), {"width": round(2 * self._still(None, True)[1])}


def figure(
    *pictures: "Picture | Subject",
    captions: Sequence[str] = (),
    labels: Mapping[Any, str] | None = None,
    math_names: bool = False,
    columns: int | None = None,
    font_size: float = 10,
    font: FilePath | None = None,
) -> Figure:
    """A figure for a paper: in greys, with plain labels such as 1/2 in the size of the text.

    Several pictures become the panels (a), (b), (c), with a common scale and one legend.

    Parameters
    ----------
    *pictures : Picture, or anything that `draw` takes
        Each shows its own step and layers.
    captions : list of str, optional
        One for each panel. Text between dollar signs is a formula.
    labels : mapping, optional
        What to write in place of a vertex's name, such as ``{0: "$v_0$"}``.
    math_names : bool, default False
        Whether dollar signs mark formulas in the vertices' own names too.
    columns : int, optional
        How many panels stand side by side. By default up to three do, and four make a square; fewer
        do if that makes room for the labels.
    font_size : float, default 10
        The size of the document's text, in points.
    font : path, optional
        The document's TrueType font, for PDF, PNG and SVG. The default, STIX Two, resembles Times.

    Returns
    -------
    Figure
        Its `save` writes TikZ, PDF, SVG or PNG.

    Raises
    ------
    ChoiceError
        If a picture is a chart, a label is for no vertex, or a formula cannot be read.

    Examples
    --------
    >>> from fvslib import example, solve
    >>> k4 = example("k4")
    >>> points = [solve(k4, key) for key in ("cycle-cover", "strong-density")]
    >>> tikz = figure(*points, labels={v: f"$v_{v}$" for v in range(4)}).to_tikz()
    >>> "{$v_0$}" in tikz, "{1/3}" in tikz, "(b)" in tikz
    (True, True, True)
    """
    count = len(pictures)
    if not 1 <= count <= _MOST_PANELS:
        raise ChoiceError(f"a figure has 1 to {_MOST_PANELS} pictures, not {count}")
    captions = [captions] if isinstance(captions, str) else list(captions) or [""] * count
    if len(captions) != count:
        raise ChoiceError(
            f"there are {count_phrase(len(captions), 'caption')} for "
            f"{count_phrase(count, 'picture')}; give one for each"
        )
    if columns is not None and (type(columns) is not int or columns < 1):
        raise ChoiceError(f"the number of columns is {quote_text(columns)}; give 1 or more")
    if not (isinstance(font_size, Real) and 4 <= float(font_size) <= 48):
        raise ChoiceError(f"the font size is {quote_text(font_size)}; give 4 to 48 points")
    drawn = [each if isinstance(each, Picture) else draw(each) for each in pictures]
    given = {str(name): str(label) for name, label in (labels or {}).items()}
    if unknown := given.keys() - {str(name) for one in drawn for name in one.view.graph.names}:
        raise ChoiceError(f"there is a label for {quote_text(min(unknown))}, which is not a vertex")
    contents = (
        _content(picture, _names(picture.view.graph, given, math_names), _with_formulas(caption))
        for picture, caption in zip(drawn, captions, strict=True)
    )
    across = min(columns or (2 if count == 4 else 3), count)
    return Figure(tuple(contents), across, float(font_size), _font(font), across if columns else 1)


def _content(picture: Picture, names: tuple[str, ...], caption: str) -> PanelContent:
    if picture.frame.figure:
        raise ChoiceError(
            f"{quote_text(picture.title)} is a chart, and a figure for print shows only graphs"
        )
    graph, scene = picture.view.graph, visible(picture.frame.scene, picture.view.layers)
    return PanelContent(graph, scene, names, caption, legend_of(graph, Frame(scene)))


def _names(graph: Instance, labels: Mapping[str, str], math_names: bool) -> tuple[str, ...]:
    def markup(name: str, short: str) -> str:
        if name in labels or (math_names and _FORMULA.search(name)):
            return _with_formulas(labels.get(name, name))
        return verbatim(short)

    return tuple(map(markup, map(str, graph.names), short_names(graph.labels)))


def _with_formulas(text: str) -> str:
    """Markup in which only the formulas have a meaning. Each word can start a new line."""
    pieces = _FORMULA.split(text)
    for formula in pieces[1::2]:
        if parsed_formula(formula[1:-1]) is None or re.search(r"(?<!\\)[%#]", formula):
            raise ChoiceError(f"the formula {quote_text(formula)} cannot be read")
    pieces[::2] = (re.sub(r"\S+", lambda word: verbatim(word[0]), part) for part in pieces[::2])
    return "".join(pieces)


def _font(path: FilePath | None) -> Font:
    if path is None:
        return Font(
            "'STIX Two Math', 'STIX Two Text', 'Times New Roman', serif", str(math_font_file())
        )
    from fontTools.ttLib import TTFont, TTLibError

    try:
        with TTFont(path, lazy=True) as font:
            family, is_truetype = font["name"].getBestFamilyName(), "glyf" in font
    except (OSError, KeyError, TTLibError):
        family, is_truetype = "", False
    if not is_truetype:
        raise FormatError(f"{quote_text(path, 200)} is not a TrueType font; give a .ttf file")
    return Font(f"'{re.sub(r'[^A-Za-z0-9 -]', '', family)}', serif", str(Path(path).absolute()))
