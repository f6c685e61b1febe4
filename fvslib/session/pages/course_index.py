"""The course as an index of pictures, with reading times, what each lesson needs, and progress."""

from itertools import groupby

from fvslib.jobs.tasks import Compute
from fvslib.lessons.course import address, course_heading, course_stamp, lessons, summary
from fvslib.lessons.prose import inline_html
from fvslib.render.elements import Child, Html, element, join_html
from fvslib.render.thumbnail import thumbnail
from fvslib.session.pages import search
from fvslib.session.pages.controls import button, link
from fvslib.session.pages.course_files import lecture_notes_button
from fvslib.session.pages.progress import ForgetProgress, slides_read
from fvslib.session.screen import Screen
from fvslib.views.build import build

_WELCOME = (
    "From the first cycle to the paper's last proof, for anyone who has met linear programming. "
    "Every picture is live: change it, and the numbers in the text follow."
)


def course_index(screen: Screen) -> Html:
    here = screen.tab.address
    title, author = course_heading()
    lead = author if title else _WELCOME
    heading = element(
        "header",
        element("div", element("h1", title or "The course"), element("p", lead, class_="lead")),
        element("div", search.search_field(here, "Search the course"), _resume(screen)),
        class_="index-heading",
    )
    if query := here.get(search.PARAMETER).strip():
        return element("div", heading, search.search_results(query), class_="reader")
    numbers = {key: number for number, key in enumerate(lessons(), 1)}
    parts: list[Child] = []
    for part, keys in groupby(lessons(), lambda key: lessons()[key].part):
        cards = [lesson_card(screen, key, f"{numbers[key]}.") for key in keys]
        parts += [element("h2", part) if part else None, element("ol", cards, class_="cards")]
    parts.append(element("p", lecture_notes_button(screen.tab)))
    if slides_read(screen.tab):
        kept = "Your progress is kept in this browser. "
        parts.append(element("p", kept, button("Forget it", ForgetProgress()), class_="quiet"))
    return element("div", heading, parts, class_="reader index")


def _resume(screen: Screen) -> Html:
    """A link to the first unread slide, from the lesson that was read last."""
    read, keys = slides_read(screen.tab), list(lessons())
    started = [key for key in read if key in keys]
    if not started:
        return link("Start with lesson 1", address(keys[0]), class_="button primary")
    for number, key in enumerate(keys, 1):
        unread = [s.id for s in lessons()[key].document.slides() if s.id not in read.get(key, ())]
        if unread and number > keys.index(started[-1]):
            return link(
                f"Continue with lesson {number}", address(key, unread[0]), class_="button primary"
            )
    return Html()


def lesson_card(screen: Screen, key: str, label: str) -> Html:
    lesson, keys = lessons()[key], list(lessons())
    slides = lesson.document.slides()
    read = sum(slide.id in slides_read(screen.tab).get(key, ()) for slide in slides)
    facts = [f"About {lesson.minutes} minutes"]
    if needs := sorted(keys.index(needed) + 1 for needed in lesson.needs):
        facts.append(
            f"needs {'lessons' if len(needs) > 1 else 'lesson'} {', '.join(map(str, needs))}"
        )
    if read:
        facts.append("✓ read" if read == len(slides) else f"{read} of {len(slides)} parts read")
    words = element(
        "div",
        element("b", f"{label} ", Html(inline_html(lesson.document.title))),
        element("p", Html(inline_html(summary(lesson.document), with_links=False))),
        element("small", " · ".join(facts)),
    )
    bar = element("progress", max=len(slides), value=read, aria_hidden="true") if read else None
    return element("li", link(join_html(_cover(screen, key), words, bar), address(key)))


def _cover(screen: Screen, key: str) -> Html | None:
    if (spec := lessons()[key].cover) is None:
        return None

    def picture(compute: Compute) -> Html:
        view = build(spec, compute)
        place = view.place_of(spec.step) or len(view.frames) // 2
        return thumbnail(view.graph, view.frames[place].scene)

    return screen.computed(f"cover {key}", ("cover", key, course_stamp()), picture)
