"""What a reader sees of a lesson."""

import re
import unicodedata
from html.parser import HTMLParser

from fvslib.lessons.notebook import read_lesson_bytes
from fvslib.lessons.proofreading import problems_in
from fvslib.lessons.prose import to_html
from fvslib.lessons.selection import on_page


def squeeze(text):
    return re.sub(r"\s", "", unicodedata.normalize("NFKC", text)).replace("∣", "|")


class Seen(HTMLParser):
    """The text of some HTML: what shows at once, and what is folded away."""

    def __init__(self, html):
        super().__init__()
        self.shown, self.folded, self.open = "", "", []
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        if tag in ("details", "summary"):
            self.open.append(tag)

    def handle_endtag(self, tag):
        if tag in ("details", "summary"):
            self.open.pop()

    def handle_data(self, data):
        if self.open in ([], ["details", "summary"]):
            self.shown += squeeze(data)
        else:
            self.folded += squeeze(data)


def page_of(markdown):
    document = read_lesson_bytes(markdown.encode(), "lesson.md").document
    slides = document.slides()
    return "".join(to_html(on_page(document.blocks(one)), one.view) for one in slides)


def problems_of(markdown):
    return problems_in(read_lesson_bytes(markdown.encode(), "lesson.md"))
