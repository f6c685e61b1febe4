"""Presenting: one slide fills the window. The address says which, as `slide` and `present`.

The browser lays the slide out and turns its pages: see assets/slides.
"""

from fvslib.lessons.document import Document, Slide, text_blocks
from fvslib.lessons.projection import projected_slides
from fvslib.render.elements import Html, element, join_html
from fvslib.session.address import Address
from fvslib.session.pages.reader import Section, words_and_figure
from fvslib.session.pages.speaker import send_asides
from fvslib.session.screen import Screen

_NO_SLIDES = "There is nothing to present, because every section is private."
_BUTTONS = (
    ("back", "Back (Page Up)", "M10.5 3l-5 5 5 5"),
    ("onward", "Onward (Page Down)", "M5.5 3l5 5-5 5"),
    ("pointer", "Pointer (Q)", "M8 6a2 2 0 1 0 .01 0M8 1v2M8 13v2M1 8h2M13 8h2"),
    ("pen", "Pen (C)", "M2 14l1-4 8-8 3 3-8 8zM9.5 3.5l3 3"),
    ("undo", "Undo ink (U)", "M6 3 2.5 6.5 6 10M3 6.5h6.5a3.5 3.5 0 0 1 0 7H8"),
    ("handout", "Handout with ink", "M8 2v8M5 7.5 8 10l3-2.5M2.5 10.5V14h11v-3.5"),
    ("overview", "Overview (O)", "M2 2h5v5H2zM9 2h5v5H9zM2 9h5v5H2zM9 9h5v5H9z"),
    ("speaker", "Speaker window (S)", "M1.5 2.5h13v9h-13zM5 14h6M9.5 5.5h3M9.5 8.5h3"),
    ("help", "Keys (?)", "M5 5.5a3 3 0 1 1 4.3 2.7C8.4 8.6 8 9.3 8 10.5M8 13.5v.1"),
    ("fill", "Fill the screen (F)", "M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4"),
    ("exit", "Stop presenting (Escape)", "M3 3l10 10M13 3 3 13"),
)


def is_presenting(address: Address) -> bool:
    return "present" in address.query


def present(screen: Screen, document: Document, prefix: str, asked: int) -> Html:
    """One slide of a talk. Changes to its figure last for the talk, and change no document.

    `asked` counts all the document's slides. If that one is private, the next public one is shown.
    """
    talk = projected_slides(document) or [(Slide("", "", None, "slide"), text_blocks(_NO_SLIDES))]
    sections = [Section(f"{prefix}/{slide.id}", slide, blocks) for slide, blocks in talk]
    earlier = {slide.id for slide in document.slides()[:asked]}
    place = min(sum(slide.id in earlier for slide, _ in talk), len(talk) - 1)
    screen.presenting = True
    here, count = screen.tab.address, len(sections)
    shown = sections[place]._replace(name=f"slide {sections[place].name}")
    _, content = words_and_figure(screen, shown, None)
    send_asides(screen, sections, place, screen.tab.cells.get(shown.name))
    lesson = here.get("lesson") if here.page == "course" else ""
    # assets/slides/deck.js reads this as a `Talk`. The browser keeps ink under the talk's name.
    deck = {
        "talk": f"lesson {lesson}" if lesson else f"notebook {screen.tab.notebook.now.title}",
        "lesson": lesson,
        "place": place,
        "ids": [section.slide.id for section in sections],
        "addresses": [str(here.with_(slide=section.slide.id)) for section in sections],
        "exit": str(here.with_(slide=shown.slide.id, present=None)),
    }
    heading = element("header", class_="heading")
    return join_html(
        element("section", heading, content, class_="slide", data_key=shown.name, data_deck=deck),
        _footer(f"{place + 1} / {count}"),
        element("div", class_="talk-progress", style=f"width:{100 * (place + 1) / count:.1f}%"),
    )


def _footer(counter: str) -> Html:
    back, onward, *others = (
        element(
            "button",
            element("svg", element("path", d=path), viewBox="0 0 16 16", aria_hidden="true"),
            data_command=command,
            aria_label=label,
            title=label,
        )
        for command, label, path in _BUTTONS
    )
    bar = join_html(back, element("output", counter), onward, others)
    return element(
        "footer",
        element("nav", bar, class_="deck", aria_label="Slides"),
        element("span", class_="page-of-slide"),
        class_="slide-footer",
    )
