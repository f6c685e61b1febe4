"""What a lesson can look up with [[ ]]: the glossary, and the paper's numbered items."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

TEXTS = Path(__file__).with_name("texts")
_SYNONYMS = {"room": "capacity", "shortfall": "violation"}
"""Other names under which a lesson may cite a term."""


@cache
def table(name: str) -> dict[str, Any]:
    """The file of this name in `texts`, read as TOML."""
    return tomllib.loads((TEXTS / f"{name}.toml").read_text(encoding="utf-8"))


def entry_for(words: str) -> tuple[str, str] | None:
    """The name and the Markdown of an entry. A capital or a plural s does not matter."""
    words = " ".join(words.split())
    entries: dict[str, str] = table("glossary") | table("paper")
    spellings = (words, words.lower(), words.lower().removesuffix("s"), words.removesuffix("s"))
    names = (_SYNONYMS.get(spelling, spelling) for spelling in spellings)
    return next(((name, entries[name]) for name in names if name in entries), None)
