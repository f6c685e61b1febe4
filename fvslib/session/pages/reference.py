"""The Reference page: notation, glossary, the LPs, the results, the paper's map and its errata."""

from fvslib.lessons.course import errata, glossary, notation, paper_map, textbooks
from fvslib.lessons.document import Document
from fvslib.lessons.lp_table import gap_examples, lp_table
from fvslib.render.elements import Html, element, join_html
from fvslib.session.pages import search
from fvslib.session.pages.controls import gap, link
from fvslib.session.pages.reader import page_section, sections_of
from fvslib.session.pages.results import results_part
from fvslib.session.screen import Page, Screen

PARTS = {
    "notation": "Notation",
    "glossary": "Glossary",
    "lps": "The LPs",
    "results": "Results",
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
        content = screen.words(part, _TABLES[part](), look=f"wide {part}")
    elif part == "results":
        content = results_part(screen)
    elif part == "lps":
        overview = screen.words(part, lp_table(), look="wide lps")
        content = join_html(overview, _sections(screen, gap_examples().document, part))
    else:
        content = _sections(screen, errata().document, part)
    return join_html(bar, element("article", content, class_="reader"))


def _sections(screen: Screen, document: Document, prefix: str) -> Html:
    return join_html(page_section(screen, section) for section in sections_of(document, prefix))


PAGE = Page(_draw)
