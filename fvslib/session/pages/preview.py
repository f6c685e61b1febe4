"""What `fvs preview` adds to the Course page: following the file, and a list of its problems."""

from fvslib.jobs.tasks import Compute, sentence
from fvslib.lessons.course import course_stamp, lessons
from fvslib.lessons.proofreading import problems_in
from fvslib.render.elements import Html, element
from fvslib.session.pages.slides import is_presenting
from fvslib.session.screen import Screen
from fvslib.session.tab import Tab

_PLACE = "previewed slide"
_MOST_LISTED = 50


def follow_file(tab: Tab) -> None:
    """Read the lesson again if it was saved. A slide whose heading changed keeps its place."""
    if not tab.host.preview:
        return
    tab.host.preview.refresh()
    lesson, slide = lessons().get(tab.address.get("lesson")), tab.address.get("slide")
    if not lesson or not slide:
        return
    ids = [one.id for one in lesson.document.slides()]
    if slide in ids:
        tab.remembered[_PLACE] = ids.index(slide)
    elif isinstance(place := tab.remembered.get(_PLACE), int):
        tab.address = tab.address.with_(slide=ids[min(place, len(ids) - 1)])


def problem_list(screen: Screen, key: str) -> Html | None:
    if not (preview := screen.tab.host.preview):
        return None

    def proofread(compute: Compute) -> list[str]:
        name = preview.files.get(key, key)
        return [f"{name}, {problem}" for problem in problems_in(lessons()[key], compute)]

    problems = screen.computed("problems", ("problems", key, course_stamp()), proofread)
    if preview.refusal:
        problems = [f"{sentence(preview.refusal)} This is the last version that could be read."]
    if not problems:
        return element("aside", hidden=True, data_follows=True, data_key="problems")
    count = f"{len(problems)} problem{'s' if len(problems) > 1 else ''}"
    items = element("ul", [element("li", text) for text in problems[:_MOST_LISTED]])
    presenting = is_presenting(screen.tab.address)
    place = "on a slide" if presenting else "on the page"
    return element(
        "aside",
        element("details", element("summary", count), items, open=not presenting, data_key=place),
        class_="problems",
        role="status",
        data_follows=True,
        data_key="problems",
    )
