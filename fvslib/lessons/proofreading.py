"""The slips in a lesson that its readers would see, found before it is published."""

import re
from collections.abc import Iterator
from functools import cache
from html import unescape

from fvslib.errors import FvsError, quote_text
from fvslib.jobs.tasks import Compute, compute_here
from fvslib.lessons.facts import value_of
from fvslib.lessons.lesson_file import Lesson
from fvslib.lessons.prose import to_html

_FAULT = re.compile(r'class="fault"[^>]* title="([^"]*)">([^<]*)')
_CODE_OR_FORMULA = re.compile(r"<(code|math)\b.*?</\1>", re.DOTALL)
_LEFT_AS_TYPED = {
    re.compile(r":::+ *\w+"): "is no block; write ::: box, ::: answer or ::: more",
    re.compile(r"\{\{[^{}\n]*\}\}"): "is not computed; write it with spaces, as in {{ lp }}",
}


def slips_in(lesson: Lesson) -> Iterator[str]:
    r"""A line for each number, formula, term or block that fails, and for each false claim.

    >>> from fvslib.lessons.lesson_file import read_lesson
    >>> [*slips_in(read_lesson("# Trees\nA [[forrest]]."))]
    ['under "Trees", "forrest": This is not in the glossary']
    """
    compute: Compute = cache(compute_here)
    for slide in lesson.document.slides():
        html = to_html(slide.text, slide.view, compute, lesson.document.macros)
        where = f"under {quote_text(slide.title or lesson.document.title)}"
        for reason, shown in _FAULT.findall(html):
            subject = "a number" if shown == "?" else quote_text(unescape(shown))
            yield f"{where}, {subject}: {unescape(reason)}"
        words = _CODE_OR_FORMULA.sub("", html)
        for pattern, advice in _LEFT_AS_TYPED.items():
            for typed in pattern.findall(words):
                yield f"{where}, {quote_text(unescape(typed))} {advice}"
    for view, claim in lesson.claims:
        try:
            if value_of(claim, view, compute) is not True:
                yield f"the claim {quote_text(claim)} does not hold"
        except FvsError as error:
            yield f"the claim {quote_text(claim)} cannot be checked: {error}"
