"""One figure alone, for an iframe in somebody else's page. Its address holds the view's link."""

from contextlib import suppress
from dataclasses import replace

from fvslib.errors import LimitError
from fvslib.export.links import link_code
from fvslib.render.elements import Html, element, join_html
from fvslib.session import visits
from fvslib.session.address import Address
from fvslib.session.pages.controls import link
from fvslib.session.pages.reader import figure
from fvslib.session.screen import Page, Screen
from fvslib.views.registry import KINDS


def _draw(screen: Screen) -> Html:
    screen.title = "Figure"
    tab = screen.tab
    code = tab.address.get(visits.PARAMETER)
    if not (code and tab.visit):
        words = "This address names no figure. Share, on any figure, gives the code to embed it."
        return element("p", words, class_="callout")
    spec = tab.visit.workspace.spec(tab.visit.kind)
    cell = tab.own_cell(
        "embedded", replace(spec, choices={**spec.choices, **tab.visit.presentation})
    )
    picture = figure(screen, cell, None)
    if cell.workspace.revision:
        with suppress(LimitError):
            code = link_code(cell.shown_spec(cell.spec.step))
    # An iframe stores nothing, so assets/site/embedded_links.js follows these in a new tab.
    whole_page = Address(KINDS[tab.visit.kind].page, {visits.PARAMETER: code})
    to_notebook = Address("notebook", {visits.PARAMETER: code, visits.TO_NOTEBOOK: "1"})
    links = [
        link("Open in fvslib", whole_page, target="_blank", data_stands_for="open"),
        link("Add to my notebook", to_notebook, hidden=True, data_stands_for="keep"),
    ]
    return join_html(element("p", links, class_="onward-link"), picture)


PAGE = Page(_draw)
