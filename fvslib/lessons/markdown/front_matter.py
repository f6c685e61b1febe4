"""The YAML, TOML or Pandoc title block that an editor puts before a lesson."""

import json
import re
import tomllib
from collections.abc import Iterator, Mapping
from textwrap import indent
from typing import NamedTuple

from fvslib.lessons.macros import definitions_in, without_latex_comments

_FRONT_MATTER = re.compile(
    r"(?:\s|<!--(?s:.*?)-->)*+(?:"
    r"""---[ \t]*\n(?P<yaml>(?:\s|#.*)*+(?:["']?[\w-][\w .-]*["']?:(?s:.*?)\n)??)"""
    r"(?:---|\.\.\.)[ \t]*(?:\n|\Z)"
    r"|\+\+\+[ \t]*\n(?P<toml>(?s:.*?))^\+\+\+[ \t]*(?:\n|\Z))",
    re.MULTILINE,
)
_PANDOC_BLOCK = re.compile(r"(?:%(?: .*)?\n(?: +\S.*\n)*){1,3}")
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)|(?<!\d)%%.*?(?:%%|\Z)|\{>>.*?(?:<<\}|\Z)", re.DOTALL)
_LATEX_FIELDS = ("header-includes", "include-in-header", "include-before-body", "preamble")
_MACRO_FIELDS = ("math", "macros", "latex_macros")


class FrontMatter(NamedTuple):
    """The fields that we use. All others stay in the lecturer's file, and reach no reader."""

    title: str = ""
    subtitle: str = ""
    author: str = ""
    date: str = ""
    dual: str = ""
    """The symbol for dual variables, in LaTeX."""
    preamble: str = ""
    """The definitions of macros, in LaTeX."""
    problem: str = ""

    def to_text(self) -> str:
        """The block in YAML, or nothing if it has no fields."""
        fields = self._replace(preamble="", problem="")._asdict().items()
        lines = [f"{key}: {json.dumps(text, ensure_ascii=False)}\n" for key, text in fields if text]
        if self.preamble:
            lines.append(f"header-includes: |\n{indent(self.preamble, '  ')}\n")
        return f"---\n{''.join(lines)}---\n" if lines else ""


def read_front_matter(text: str) -> tuple[FrontMatter, int]:
    r"""Return the front matter of a text, and the place where the rest begins.

    >>> front, end = read_front_matter("---\ntitle: 'Week 3: wheels'\nauthor: [A, B]\n---\nText")
    >>> front.title, front.author, end
    ('Week 3: wheels', 'A, B', 47)
    """
    if found := _FRONT_MATTER.match(text):
        return _from_fields(_fields(found["yaml"], found["toml"])), found.end()
    return FrontMatter(), 0


def with_yaml_title(text: str) -> str:
    """Rewrite Pandoc's title block at the top of a file. Elsewhere, % is a comment."""
    found = _PANDOC_BLOCK.match(text)
    if not found or not _is_title_block(found[0], text[found.end() :]):
        return text
    title, author, date = (" ".join(one.split()) for one in f"\n{found[0]}\n%\n%".split("\n%")[1:4])
    return FrontMatter(title, author=author, date=date).to_text() + text[found.end() :]


def _is_title_block(block: str, rest: str) -> bool:
    """MyST writes comments in the same way. Before a heading of other words, they are comments."""
    heading = re.match(r"\s*# (.*)", rest)
    return not heading or heading[1].strip() == block.partition("\n")[0][1:].strip()


def _fields(yaml: str | None, toml: str | None) -> Mapping[str, object]:
    from ruamel.yaml import YAML  # Our own lessons never need it.
    from ruamel.yaml.error import YAMLError

    try:
        fields = tomllib.loads(toml) if toml else YAML(typ="base", pure=True).load(yaml or "")
    except (ValueError, YAMLError, RecursionError):
        title = re.search(r"^title *[:=](.*)", yaml or toml or "", re.MULTILINE)
        problem = (
            "Only the title could be read from the front matter; "
            "put single quotes around a value that has a colon or a backslash"
        )
        return {"title": title[1].strip(" \"'") if title else "", FrontMatter.__name__: problem}
    return fields if isinstance(fields, Mapping) else {}


def _from_fields(given: Mapping[str, object]) -> FrontMatter:
    fields = {str(key).lower(): value for key, value in given.items()}

    def words(*keys: str) -> str:
        texts = (_COMMENT.sub("", one) for key in keys for one in _texts(fields.get(key)))
        return ", ".join(" ".join(one.split()) for one in texts)

    latex = [text for key in _LATEX_FIELDS for text in _texts(fields.get(key))]
    for key in _MACRO_FIELDS:
        latex += _definitions(fields.get(key))
    return FrontMatter(
        *(words("title"), words("subtitle"), words("author", "authors"), words("date")),
        dual=words("dual").strip("$"),
        preamble=definitions_in(without_latex_comments("\n".join(latex))),
        problem=words(FrontMatter.__name__.lower()),
    )


def _texts(value: object, depth: int = 3) -> Iterator[str]:
    """The texts of a field. An author may be a list, or a table with a name."""
    if isinstance(value, Mapping):
        value = [value.get(key) for key in ("name", "text")]
    if isinstance(value, list):
        for item in value[:100] if depth else ():
            yield from _texts(item, depth - 1)
    elif value:
        yield str(value)


def _definitions(value: object) -> Iterator[str]:
    """MyST and KaTeX give macros as a table from names to meanings."""
    if not isinstance(value, Mapping):
        yield from _texts(value)
        return
    for name, body in value.items():
        if isinstance(body, str):
            count = max(re.findall(r"#([1-9])", body), default="0")
            command = str(name).lstrip("\\")
            yield rf"\newcommand{{\{command}}}[{count}]{{{body}}}"
