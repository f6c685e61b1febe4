"""The Course page: the index of lessons, one lesson to read, or one slide of it."""

from dataclasses import dataclass

from fvslib.errors import ChoiceError, quote_text
from fvslib.lessons.course import address, lessons, locate
from fvslib.render.elements import Html, element, join_html
from fvslib.session.address import Address
from fvslib.session.events import Event
from fvslib.session.pages import lesson_edits
from fvslib.session.pages.controls import button, gap, link
from fvslib.session.pages.course_index import course_index, lesson_card
from fvslib.session.pages.document_files import export_menu
from fvslib.session.pages.preview import follow_file, problem_list
from fvslib.session.pages.progress import SlideRead
from fvslib.session.pages.reader import Section, page_section, sections_of
from fvslib.session.pages.running_example import lesson_apply_buttons
from fvslib.session.pages.slides import is_presenting, present
from fvslib.session.screen import Page, Screen
from fvslib.session.tab import Tab
from fvslib.views.spec import ViewSpec


@dataclass(frozen=True)
class CopyLesson(Event, type="copy-lesson"):
    unharmed = "Your notebook is unchanged."
    lesson: str

    def apply(self, tab: Tab) -> None:
        if self.lesson not in lessons():
            raise ChoiceError(f"there is no lesson {quote_text(self.lesson)}")
        document = lessons()[self.lesson].document
        first = tab.notebook.take_in(document)
        tab.go(Address("notebook"))
        tab.seek(f"cell-{first}")
        tab.say(f"The copy of “{document.title}” begins here. Undo takes it out again.")


def _locate_slide(here: Address) -> tuple[str, int] | None:
    return locate(here.get("lesson"), here.get("slide"))


def _figures(key: str) -> dict[str, ViewSpec]:
    """A lesson's figures, by the names of their cells."""
    slides = lessons()[key].document.slides()
    return {name: view for slide in slides for name, view in slide.figures(key).items()}


def _settle(tab: Tab) -> None:
    follow_file(tab)
    if found := _locate_slide(tab.address):
        lesson_edits.keep_edits(tab, found[0])


def _arrive(tab: Tab) -> None:
    if (found := _locate_slide(tab.address)) is None:
        return
    key, place = found
    lesson_edits.follow_moved_figures(tab, key, _figures(key))
    slide = lessons()[key].document.slides()[place]
    if tab.address.get("slide"):
        tab.address = tab.address.with_(lesson=key, slide=slide.id)
    if is_presenting(tab.address):
        SlideRead(key, slide.id).apply(tab)
    elif place:
        tab.seek(slide.id)


def _draw(screen: Screen) -> Html:
    here = screen.tab.address
    if (found := _locate_slide(here)) is None:
        words = "There is no lesson at that address. Choose one below."
        warning = element("p", words, class_="callout") if here.get("lesson") else None
        return join_html(warning, course_index(screen))
    key, place = found
    document = lessons()[key].document
    if is_presenting(here):
        return join_html(present(screen, document, key, place), problem_list(screen, key))
    return join_html(_lesson(screen, key, sections_of(document, key)), problem_list(screen, key))


def _lesson(screen: Screen, key: str, sections: list[Section]) -> Html:
    keys = list(lessons())
    number = keys.index(key) + 1
    bar = element(
        "div",
        link("← All lessons", "course"),
        gap(),
        button("Copy to my notebook", CopyLesson(key)),
        export_menu(screen.tab, key),
        _present_link("Present", address(key), class_="button primary"),
        class_="toolbar pinned",
    )
    shown = [lesson_edits.earlier_edits(screen.tab, key, _figures(key))]
    applying = lesson_apply_buttons(screen.tab, key)
    for place, section in enumerate(sections, 1):
        here = address(key, section.slide.id)
        margin = [link(f"{number}.{place}", here), _present_link("present", here)]
        read = SlideRead(key, section.slide.id).to_dict()
        below = [applying.get(name) for name in section.slide.figures(key)]
        shown.append(page_section(screen, section, margin, below, data_when_read=read))
    beside = ((number - 2, "Back:"), (number, "Next:"))
    onward = [lesson_card(screen, keys[at], label) for at, label in beside if 0 <= at < len(keys)]
    content = join_html(shown, element("ol", onward, class_="cards onward"))
    return join_html(bar, element("article", content, class_="reader", data_key=key))


def _present_link(label: str, here: str, **attributes: object) -> Html:
    return link(label, f"{here}&present=1", data_fullscreen=True, **attributes)


PAGE = Page(_draw, _arrive, _settle)
