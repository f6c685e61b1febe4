"""Searching the lessons, the glossary and the paper's numbered results."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from fvslib.graphs.numbers import count_phrase
from fvslib.lessons.course import address, course_stamp, lessons
from fvslib.lessons.markdown.inline_rules import NUMBER
from fvslib.lessons.markdown.nodes import (
    Footnote,
    Formula,
    Node,
    Nodes,
    Number,
    Paragraph,
    Reference,
    TableRow,
    plain_text,
    walk,
)
from fvslib.lessons.plain_markdown import escape_markdown
from fvslib.lessons.prose import inline_html
from fvslib.lessons.reference import table
from fvslib.lessons.selection import on_page
from fvslib.render.elements import Html, element, join_html
from fvslib.session.address import Address
from fvslib.session.events import Event
from fvslib.session.pages.controls import link
from fvslib.session.tab import Tab

PARAMETER = "q"
_MOST_RESULTS = 30
_LONGEST_QUERY = 100


@dataclass(frozen=True)
class SearchFor(Event, type="search"):
    value: str = ""

    def apply(self, tab: Tab) -> None:
        tab.address = tab.address.with_(**{PARAMETER: self.value[:_LONGEST_QUERY] or None})


class Passage(NamedTuple):
    title: str
    where: str
    address: str
    """Empty if the result shows all of it."""
    sentences: list[str]
    """Markdown."""
    is_definition: bool


def search_field(here: Address, label: str) -> Html:
    return element(
        "input",
        type="search",
        placeholder=label,
        aria_label=label,
        maxlength=_LONGEST_QUERY,
        data_value=here.get(PARAMETER),
        data_event=SearchFor().to_dict(),
        data_live=True,
        data_key="search",
    )


def search_results(query: str) -> Html:
    words = _fold_for_search(query).split()
    scored = [(_score(passage, words), passage) for passage in _passages(course_stamp())]
    found = [one for score, one in sorted(scored, key=lambda pair: -pair[0]) if score]
    summary = f"{count_phrase(len(found), 'result')} for “{query}”."
    if not found:
        summary = f"Nothing contains all the words of “{query}”. Try fewer words."
    elif len(found) > _MOST_RESULTS:
        summary += f" Here are the first {_MOST_RESULTS}."
    results = [_result(passage, words) for passage in found[:_MOST_RESULTS]]
    return join_html(
        element("p", summary, class_="quiet", role="status"),
        element("ol", results, class_="results prose"),
    )


def _result(passage: Passage, words: list[str]) -> Html:
    def worth(sentence: str) -> tuple[int, bool]:
        return sum(word in _fold_for_search(sentence) for word in words), "…" not in sentence

    shown, title = max(passage.sentences, key=worth, default=""), Html(inline_html(passage.title))
    return element(
        "li",
        link(title, passage.address) if passage.address else element("b", title),
        element("span", Html(inline_html(passage.where)), class_="quiet"),
        element("p", Html(inline_html(shown))),
    )


def _score(passage: Passage, words: list[str]) -> int:
    """0 unless every word is there. A word in the title counts most, above all in a definition."""
    title, text = _fold_for_search(passage.title), _fold_for_search(" ".join(passage.sentences))
    if not all(word in title or word in text for word in words):
        return 0
    in_title = sum(word in title for word in words)
    weight = 40 if passage.is_definition else 20
    phrase = 10 if " ".join(words) in f"{title} {text}" else 0
    return 1 + weight * in_title + phrase + min(sum(map(text.count, words)), 9)


@lru_cache(maxsize=1)
def _passages(_course: int) -> list[Passage]:
    passages = [
        Passage(term, "Glossary", "", [meaning], True)
        for term, meaning in table("glossary").items()
    ]
    passages += [
        Passage(item, "In the paper", "reference?part=map", [statement], True)
        for item, statement in table("paper").items()
    ]
    for number, (key, lesson) in enumerate(lessons().items(), 1):
        where = f"Lesson {number}: {lesson.document.title}"
        passages += [
            Passage(
                slide.title,
                where,
                address(key, slide.id),
                _sentences(lesson.document.blocks(slide)),
                False,
            )
            for slide in lesson.document.slides()
        ]
    return passages


def _sentences(blocks: Nodes) -> list[str]:
    """The running text in sentences, with an ellipsis for each number that needs a view."""
    texts = []
    for node in walk(on_page(blocks)):
        if isinstance(node, Paragraph):
            texts.append(_as_markdown(node))
        elif isinstance(node, TableRow):
            texts.append(f"In a table: {'; '.join(map(_as_markdown, node.children)).rstrip('.')}.")
    return [
        one for text in texts for one in re.split(r"(?<=[.?!]) (?=[A-Z])", " ".join(text.split()))
    ]


def _as_markdown(node: Node) -> str:
    match node:
        case Formula(latex):
            return f"${NUMBER.sub('…', latex)}$"
        case Number() | Reference():
            return "…"
        case Footnote():
            return ""
    return "".join(map(_as_markdown, node.children)) or escape_markdown(plain_text([node]))


def _fold_for_search(text: str) -> str:
    """In lower case, with no accents, and a space for each dash.

    >>> _fold_for_search("Erdős–Pósa")
    'erdos posa'
    """
    letters = unicodedata.normalize("NFKD", re.sub("[-–—]", " ", text).lower())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))
