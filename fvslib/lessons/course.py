"""The lessons in the folder `texts`. A file 03-density.md is the third, and its key is density."""

from functools import cache

from fvslib.lessons.document import Document, Slide
from fvslib.lessons.lesson_file import Lesson, read_lesson
from fvslib.lessons.reference import TEXTS, table
from fvslib.polyhedra.catalogue import CATALOGUE


@cache
def lessons() -> dict[str, Lesson]:
    return {
        path.stem.partition("-")[2]: read_lesson(_text(path.name))
        for path in sorted(TEXTS.glob("[0-9]*-*.md"))
    }


def summary(document: Document) -> str:
    """The first paragraph after the title."""
    return document.slides()[0].text.partition("\n")[2].strip().partition("\n\n")[0]


def address(key: str, slide: int = 0) -> str:
    return f"course?lesson={key}" + (f"&slide={slide}" if slide else "")


def places(entry: str) -> list[tuple[str, int, Slide]]:
    """Each slide that cites an item of the paper, with its lesson's key and its own number."""
    return [
        (key, number, slide)
        for key, lesson in lessons().items()
        for number, slide in enumerate(lesson.document.slides(), 1)
        if f"[[{entry}]]" in slide.text
    ]


def paper_map() -> str:
    """Markdown: every numbered item of the paper, what it says, and the slides that show it."""
    number = {key: place for place, key in enumerate(lessons(), 1)}
    rows = []
    for item, statement in table("paper").items():
        links = (
            f"[{number[k]}.{n} {slide.title}]({address(k, n)})" for k, n, slide in places(item)
        )
        rows.append(f"| **{item.replace(' ', '&nbsp;')}** | {statement} | {' · '.join(links)} |")
    return "\n".join([_text("map.md").rstrip(), *rows])


def glossary() -> str:
    entries = sorted(table("glossary").items(), key=lambda entry: entry[0].lower())
    rows = (f"| **{term}** | {meaning} |" for term, meaning in entries)
    return "\n".join(["# Glossary", "| Term | Meaning |", "|---|---|", *rows])


def notation() -> str:
    rows = (
        f"| {each.title} | ${each.symbol}$ | `{each.key}` | {each.problem.title} |"
        for each in CATALOGUE.values()
    )
    return "\n".join([_text("notation.md").rstrip(), *rows])


@cache
def errata() -> Lesson:
    return read_lesson(_text("errata.md"))


def _text(name: str) -> str:
    return (TEXTS / name).read_text(encoding="utf-8")
