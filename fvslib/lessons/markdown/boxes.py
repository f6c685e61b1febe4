r"""The kinds of block, and the ways in which Markdown's dialects open them.

`::: theorem`, `::: {.theorem}`, `:::{prf:theorem}`, `> [!theorem]`, `!!! theorem`,
`\begin{theorem}` and `<div class="theorem">` all give the same `BoxHead`.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import NamedTuple

NUMBERED = (
    *("theorem", "lemma", "proposition", "corollary", "definition", "conjecture", "claim"),
    *("observation", "fact", "example", "remark", "exercise", "problem", "algorithm"),
)
PROVABLE = ("theorem", "lemma", "proposition", "corollary", "claim")
CALLOUTS = (
    *("note", "tip", "info", "important", "warning", "caution", "attention", "danger", "question"),
    *("abstract", "summary", "seealso", "quote", "todo", "success", "failure", "error", "bug"),
)
FOLDED = {"answer": "Answer", "solution": "Solution", "hint": "Hint", "more": "In detail"}
PRIVATE = ("notes", "hidden")
UNTITLED = ("box", "slide", "steps", "group")
_KINDS = {*NUMBERED, *CALLOUTS, *FOLDED, *PRIVATE, *UNTITLED, "proof"}
_SYNONYMS = {
    name: kind
    for kind, names in {
        "theorem": "thm",
        "lemma": "lem",
        "proposition": "prop prp",
        "corollary": "cor",
        "definition": "def defn",
        "conjecture": "conj cnj",
        "example": "exm",
        "remark": "rem",
        "exercise": "exr",
        "algorithm": "alg",
        "answer": "answers ans spoiler",
        "solution": "solutions sol",
        "more": "details dropdown toggle",
        "notes": "speaker-notes speaker-note speakernotes speaker private instructor",
        "hidden": "comment comments content-hidden",
        "steps": "incremental fragment",
        "box": "admonition callout block alert card margin sidebar aside",
        "group": "columns column center centering nonincremental div content-visible",
    }.items()
    for name in names.split()
}
_FOLDING_CLASSES = {"folded", "dropdown", "toggle", "collapsible-closed"}
_ATTRIBUTE = re.compile(
    r"""\s*(?:(?P<sign>[#.])(?P<name>[\w:.-]+)|(?P<key>[\w-]+)\s*=\s*"""
    r"""(?:"(?P<double>(?:\\"|[^"])*)"|'(?P<single>[^']*)'|(?P<bare>[^\s}"']+))|(?P<word>[\w:-]+))"""
)


@dataclass
class Attributes:
    """What stands in `{#id .class key="value"}`, or in an HTML tag."""

    id: str = ""
    classes: list[str] = field(default_factory=list)
    values: dict[str, str] = field(default_factory=dict)

    def set(self, key: str, value: str) -> None:
        if key == "class":
            self.classes += value.split()
        elif key in ("id", "label"):
            self.id = value
        else:
            self.values[key] = value

    @property
    def is_withheld(self) -> bool:
        """A misspelling counts too, and so does what Quarto shows only to one profile."""
        marks = [*self.classes, *(key for key in self.values if self.is_true(key))]
        return bool(get_close_matches("withheld", marks, cutoff=0.8)) or "when-profile" in marks

    def is_true(self, key: str) -> bool:
        return key in self.classes or self.values.get(key, "false").lower() not in ("false", "no")


class BoxHead(NamedTuple):
    kind: str
    title: str = ""
    id: str = ""
    folded: bool = False
    withheld: bool = False
    numbered: bool = False
    unknown: str = ""
    """The name that was typed, if it is none of ours."""

    @property
    def is_secret(self) -> bool:
        return self.withheld or self.kind in PRIVATE


def read_attributes(text: str) -> Attributes | None:
    """Read the inside of a pair of braces, or return None if it is something else.

    The attrs plugin refuses braces inside a value, which a title with a formula needs.
    """
    found, at, text = Attributes(), 0, text.strip()
    while at < len(text):
        if not (part := _ATTRIBUTE.match(text, at)):
            return None
        if part["sign"] == "#":
            found.id = part["name"]
        elif part["key"]:
            value = part["double"] or part["single"] or part["bare"] or ""
            found.set(part["key"].lower(), value.replace('\\"', '"'))
        else:
            found.classes.append(part["name"] or part["word"])
        at = part.end()
    return found


def split_attributes(text: str) -> tuple[str, Attributes]:
    """Separate a title from the attributes that follow it.

    >>> title, attributes = split_attributes("The set {a} {#sec:round .smaller}")
    >>> title, attributes.id, attributes.classes
    ('The set {a}', 'sec:round', ['smaller'])
    """
    text = text.strip()
    if text.endswith("}"):
        for opening in re.finditer(r"(?:^|\s)\{:?(?=\s*(?:[#.]|-\s*\}|[\w-]+=|withheld))", text):
            if (attributes := read_attributes(text[opening.end() : -1])) is not None:
                return text[: opening.start()].strip(), attributes
    return text, Attributes()


def kind_named(name: str) -> str | None:
    """The kind that a block's name or class stands for."""
    name = re.sub(r"^(prf:|callout-|alert-|ad-)|\*$", "", name.lower())
    return name if name in _KINDS else _SYNONYMS.get(name)


def is_block_name(name: str) -> bool:
    return name == "withheld" or kind_named(name) is not None


def box_head(title: str, attributes: Attributes, default: str = "") -> BoxHead:
    """Decide what a block is. A private kind wins over the others, and then a folded one."""
    names = attributes.classes
    kinds = [kind for name in names if (kind := kind_named(name))]
    if not kinds and (prefix := re.match(r"(\w+)[-:]", attributes.id)):
        kinds = list(filter(None, [kind_named(prefix[1])]))  # Quarto's {#thm-duality}
    style = attributes.values.get("style", "").replace(" ", "")
    if "display:none" in style or attributes.values.get("visibility") == "hidden":
        kinds = ["hidden"]
    withheld = attributes.is_withheld
    kind = min(kinds, key=_precedence, default=default or ("answer" if withheld else "box"))
    folded = attributes.is_true("collapse") or bool(_FOLDING_CLASSES.intersection(names))
    plain = {"unnumbered", "nonumber", "-"}.intersection(names) or "nonumber" in attributes.values
    return BoxHead(
        kind,
        attributes.values.get("title") or attributes.values.get("name") or title,
        attributes.id,
        folded or kind in FOLDED,
        withheld,
        kind in NUMBERED and not plain and not any(name.endswith("*") for name in names),
        "" if kinds or default or withheld or not names else names[0],
    )


def _precedence(kind: str) -> tuple[bool, ...]:
    return kind not in PRIVATE, kind in ("box", "group", "more"), kind not in FOLDED


def fenced_head(info: str, options: Sequence[tuple[str, str]] = ()) -> BoxHead:
    """Read what follows `:::`, and MyST's `:key: value` lines below it.

    >>> fenced_head('lemma {#half title="One half"}')[:3], fenced_head("{prf:lemma} Half")[:2]
    (('lemma', 'One half', 'half'), ('lemma', 'Half'))
    """
    title, attributes = split_attributes(info.rstrip(": "))
    if named := re.match(r"\{\s*\.?([\w:-]+)[^}]*\}|\.?([\w-]+)[:.]?", title):
        attributes.classes.insert(0, named[1] or named[2])
        title = title[named.end() :].strip()
    if title.lower() == "withheld" or "withheld" in re.findall(r"[{\s]\.(\w+)", info):
        # This holds even if the braces cannot be read, so that a typo reveals nothing.
        attributes.classes.append("withheld")
        title = "" if title.lower() == "withheld" else title
    if bracketed := re.fullmatch(r'\[([^][]*)\]|"(.*)"', title):
        title = bracketed[1] or bracketed[2] or ""
    for key, value in options:
        attributes.set("id" if key == "name" else key, value)
    return box_head(title, attributes)
