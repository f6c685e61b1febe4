"""The file that a student hands in, also after it was pasted into a platform's text box."""

import html
import json
import re
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from fvslib.errors import FormatError
from fvslib.exercises.answer_forms import LONGEST_ANSWER
from fvslib.exercises.puzzle import ANSWER, SECOND
from fvslib.formats.encoding import EncodingError
from fvslib.formats.graph_file import check_version, parse_json
from fvslib.formats.text import decode_text
from fvslib.homework.ticket import Ticket, checked_id
from fvslib.views.spec import Choices

HAND_IN_FORMAT, HAND_IN_VERSION = "fvslib-hand-in", 1
_START = re.compile(rf'\{{\s*"format"\s*:\s*"{HAND_IN_FORMAT}"')
# The file is ASCII, so each of these was put in by an editor.
_TYPOGRAPHY = str.maketrans("“”„«»\u00a0", '""""" ', "\u200b\ufeff")

Answer = Mapping[str, str]
"""What was entered, under the keys `ANSWER` and `SECOND`."""


class HandIn(NamedTuple):
    assignment: str
    student: str
    answers: tuple[Answer, ...]
    made: int | None = None
    """In seconds since 1970. It only chooses among the files of one student."""


class ForeignFileError(FormatError):
    """The file is not a hand-in for this assignment. It may be a photograph, or last week's."""


def write_hand_in(ticket: Ticket, entered: Sequence[Choices]) -> str:
    """The file for the lecturer: the two ids, the time and the answers, and nothing else."""
    answers = [{key: one.get(key, "") for key in (ANSWER, SECOND)} for one in entered]
    ids = {"assignment": ticket.homework.id, "student": ticket.student}
    head = {"format": HAND_IN_FORMAT, "version": HAND_IN_VERSION}
    text = json.dumps({**head, **ids, "made": round(time.time()), "answers": answers}, indent=1)
    # A text box may take these for HTML.
    return re.sub("[<>&]", lambda sign: f"\\u{ord(sign[0]):04x}", text) + "\n"


def read_hand_ins(content: bytes) -> list[HandIn]:
    """The hand-in that a file is, or those that were pasted into it. Raises `FormatError`."""
    foreign = ForeignFileError("it is not a file that Hand in made")
    try:
        text = decode_text(content).strip()
    except EncodingError:
        raise foreign from None
    if not text:
        raise FormatError("it is empty")
    if HAND_IN_FORMAT not in text and not text.startswith("{"):
        raise foreign
    try:
        documents = [parse_json(text)]
    except FormatError:
        if not (documents := _pasted_documents(text)):
            raise
    if not all(isinstance(d, Mapping) and d.get("format") == HAND_IN_FORMAT for d in documents):
        raise foreign
    return [_hand_in(document) for document in documents]


def _pasted_documents(text: str) -> list[object]:
    """The hand-ins within a web page, a message, or the cells of a grading worksheet."""
    if '""format""' in text:
        text = text.replace('""', '"')
    without_tags = html.unescape(re.sub(r"</?[a-zA-Z][^<>]*>", "", text))
    documents = []
    for reading in (text.translate(_TYPOGRAPHY), without_tags.translate(_TYPOGRAPHY)):
        for start in _START.finditer(reading):
            with suppress(ValueError, RecursionError):
                document, _ = json.JSONDecoder(strict=False).raw_decode(reading, start.start())
                documents += [document] * (document not in documents)
    return documents


def _hand_in(stored: Mapping[str, object]) -> HandIn:
    """Anything in it but the ids, the time and the answers is passed over."""
    check_version(stored, HAND_IN_VERSION, "hand-in")
    answers = stored.get("answers")
    if not isinstance(answers, list) or not all(isinstance(one, Mapping) for one in answers):
        raise FormatError("its answers are missing or malformed")
    ids = checked_id(stored.get("assignment")), checked_id(stored.get("student"))
    made = stored.get("made")
    return HandIn(*ids, tuple(map(_answer, answers)), made if type(made) is int else None)


def _answer(stored: Mapping[str, object]) -> Answer:
    parts = {key: stored.get(key) for key in (ANSWER, SECOND)}
    return {
        key: text.encode(errors="replace").decode()
        for key, text in parts.items()
        if isinstance(text, str) and 0 < len(text) <= LONGEST_ANSWER
    }
