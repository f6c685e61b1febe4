"""The Reference page: notation, the glossary, maps of the paper and of the books, and errata."""

from fvslib.lessons.course import errata, glossary, notation, paper_map, textbooks
from fvslib.render.elements import Html, element, join_html
from fvslib.session.pages import search
from fvslib.session.pages.controls import gap, link
from fvslib.session.pages.reader import page_section, sections_of
from fvslib.session.screen import Page, Screen

PARTS = {
    "notation": "Notation",
    "glossary": "Glossary",
    "map": "Map of the paper",
    "books": "Textbooks",
    "errata": "Errata",
}
_TABLES = {"notation": notation, "glossary": glossary, "map": paper_map, "books": textbooks}


def _draw(screen: Screen) -> Html:
    here = screen.tab.address
    query = here.get(search.PARAMETER).strip()
    part = here.get("part") if here.get("part") in PARTS else "notation"
    tabs = [
        link(
            title,
            f"reference?part={key}",
            aria_current="page" if key == part and not query else None,
        )
        for key, title in PARTS.items()
    ]
    bar = element(
        "div",
        element("nav", tabs, class_="parts", aria_label="Parts of the reference"),
        gap(),
        search.search_field(here, "Search"),
        class_="toolbar pinned",
    )
    if query:
        content = join_html(element("h1", "Search", class_="unseen"), search.search_results(query))
    elif part in _TABLES:
        content = screen.words(part, _TABLES[part](), look="wide")
    else:
        sections = sections_of(errata().document, "errata")
        content = join_html(page_section(screen, section) for section in sections)
    return join_html(bar, element("article", content, class_="reader"))


PAGE = Page(_draw)
