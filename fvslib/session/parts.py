"""The large pieces of a reply. Each is named by its content, so a browser is sent it only once."""

import hashlib
import json
from typing import NamedTuple


class ReplyPart(NamedTuple):
    name: str
    json: str


def compact_json(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))


def digest(text: str) -> str:
    return hashlib.blake2s(text.encode(errors="replace"), digest_size=8).hexdigest()


def part_of(value: object) -> ReplyPart:
    text = compact_json(value)
    return ReplyPart(digest(text), text)
