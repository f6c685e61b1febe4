"""Presenting: one slide fills the window. The address says which, as `slide` and `present`."""

from collections.abc import Sequence

from fvslib.render.elements import Html, element, join_html
from fvslib.session.address import Address
from fvslib.session.pages.reader import Section, words_and_figure
from fvslib.session.screen import Screen

_BUTTONS = (
    ("PageUp", "Back (Page Up)", "M10.5 3l-5 5 5 5"),
    ("PageDown", "Onward (Page Down)", "M5.5 3l5 5-5 5"),
    ("F", "Fill the screen (F)", "M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4"),
    ("Escape", "Stop presenting (Escape)", "M3 3l10 10M13 3 3 13"),
)


def is_presenting(address: Address) -> bool:
    return "present" in address.query


def present(screen: Screen, sections: Sequence[Section], place: int) -> Html:
    """What is done to a view during a talk lasts for the talk, and changes no document."""
    screen.presenting = True
    here, count = screen.tab.address, len(sections)
    talk = sections[place]._replace(name=f"slide {sections[place].name}")
    layout, content = words_and_figure(screen, talk, None)
    deck = {
        "place": place,
        "addresses": [str(here.with_(slide=section.slide.id)) for section in sections],
        "exit": str(here.with_(slide=talk.slide.id, present=None)),
    }
    back, onward, *others = (
        element(
            "button",
            Html(f'<svg viewBox="0 0 16 16" aria-hidden="true"><path d="{path}"/></svg>'),
            data_press=key,
            aria_label=label,
            title=label,
        )
        for key, label, path in _BUTTONS
    )
    counter = element("output", f"{place + 1} / {count}")
    return join_html(
        element("section", content, class_=f"slide {layout}", data_key=talk.name, data_deck=deck),
        element("nav", back, counter, onward, others, class_="deck", aria_label="Slides"),
        element("div", class_="talk-progress", style=f"width:{100 * (place + 1) / count:.1f}%"),
    )
