"""The rows that the Share dialog has on a published site: the picture, and the code to embed it."""

from collections.abc import Hashable, Mapping

from fvslib.errors import FvsError
from fvslib.export.links import link_code
from fvslib.render.elements import Html, element, join_html
from fvslib.session import visits
from fvslib.session.address import EMBED, Address
from fvslib.session.computation import stamp_of
from fvslib.session.host import PublishedFigure
from fvslib.session.pages.controls import file_stem
from fvslib.views.registry import KINDS
from fvslib.views.spec import ViewSpec

NEEDS_THE_APP = element(
    "p",
    "Only the figures of the lessons, as they first appear, have an SVG here. For any other, and "
    "for TikZ, PDF or slides, open the link in the installed app, or give it to fvs draw.",
    class_="quiet",
)


def figure_key(spec: ViewSpec) -> Hashable:
    """Equal for two views exactly when their pictures are."""
    return stamp_of(spec), spec.step


def embed_address(spec: ViewSpec) -> Address:
    """The page that shows this view alone."""
    return Address(EMBED, {visits.PARAMETER: link_code(spec)})


def site_rows(spec: ViewSpec, view: str, figures: Mapping[Hashable, PublishedFigure]) -> Html:
    """Terms and descriptions for the dialog's list. `assets/site/figure_files.js` answers them."""
    published = figures.get(figure_key(spec))
    title = KINDS[spec.kind].title
    stem = file_stem(title, "picture")
    buttons = [element("button", "PNG", data_png_of=view, data_name=f"{stem}.png")]
    if published and published.svg:
        buttons.insert(
            0, element("button", "SVG", data_file=published.svg, data_name=f"{stem}.svg")
        )
    rows = [element("dt", "Picture"), element("dd", buttons)]
    try:
        address = published.embed if published else str(embed_address(spec))
    except FvsError:
        # The dialog says already why this view has no link.
        return join_html(rows)
    field = element(
        "input",
        type="text",
        readonly=True,
        aria_label="Code to embed",
        data_link=address,
        data_embed=title,
    )
    copy = element("button", "Copy", data_copy=True)
    return join_html(
        rows, element("dt", "In your own page"), element("dd", field, copy, class_="copyable")
    )
