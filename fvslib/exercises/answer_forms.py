"""Whether an answer is complete and can be read. This needs neither the instance nor its key."""

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

from fvslib.errors import FvsError, GraphError, quote_text
from fvslib.exercises.puzzle import ANSWER, SECOND, typed_number
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import parse_cost, parse_number
from fvslib.views.spec import Choices, ViewSpec

LONGEST_ANSWER = 20_000

Form = Literal[
    "clicks",
    "ticks",
    "number",
    "numbers",
    "signed number",
    "signed numbers",
    "costs",
    "letters",
    "text",
]
"""How one part of an answer is entered."""


class AnswerState(NamedTuple):
    is_begun: bool
    is_complete: bool
    fault: str = ""
    """Why a part cannot be read."""


def answer_state(forms: Sequence[Form], entered: Choices) -> AnswerState:
    """
    >>> answer_state(["clicks", "number"], {"answer": '["a"]', "second": "⅔"}).is_complete
    True
    >>> print(answer_state(["number"], {"answer": "λ = 2/3"}).fault)
    your entry is "λ = 2/3", not a number such as 2, 0.5 or 3/2
    """
    spec = ViewSpec("exercise", Instance(), entered)
    try:
        filled = [
            _is_filled(form, spec, part)
            for form, part in zip(forms, (ANSWER, SECOND), strict=False)
        ]
    except FvsError as error:
        return AnswerState(True, False, str(error))
    return AnswerState(any(filled), all(filled))


def _is_filled(form: Form, spec: ViewSpec, part: str) -> bool:
    """Raises `FvsError` if the part cannot be read."""
    text = spec.choice(part, "").strip()
    if len(spec.choice(part, "")) > LONGEST_ANSWER:
        raise GraphError(f"an answer can have at most {LONGEST_ANSWER:,} characters; shorten it")
    entries = {name: typed for name, typed in spec.entries(part).items() if typed.strip()}
    match form:
        case "clicks":
            return bool(spec.listed(part))
        case "ticks":
            return "True" in entries.values()
        case "numbers" | "signed numbers":
            for typed in entries.values():
                (typed_number if form == "numbers" else parse_number)(typed, "your entry")
            return bool(entries)
        case "costs":
            for name, typed in entries.items():
                parse_cost(typed, name)
            return bool(entries)
        case "number":
            typed_number(text, "your entry")
        case "signed number" if text:
            parse_number(text, "your entry")
        case "letters" if re.search(r"[^\W_a-zA-Z]|[a-zA-Z]{9}|(?i:step)", text):
            raise GraphError(f"your entry is {quote_text(text)}; give only the steps' letters")
    return bool(text)
