"""One figure alone, for an iframe in somebody else's page. Its address holds the view's link."""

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
    cell = tab.own_cell("embedded", tab.visit.workspace.spec(tab.visit.kind))
    whole_page = Address(KINDS[tab.visit.kind].page, {visits.PARAMETER: code})
    onward = link("Open in fvslib", str(whole_page), target="_blank")
    return join_html(element("p", onward, class_="onward-link"), figure(screen, cell, None))


PAGE = Page(_draw)
