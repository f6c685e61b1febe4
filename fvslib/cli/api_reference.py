"""The API reference, written from the docstrings of the public names.

Regenerate it with ``python -m fvslib.cli.api_reference > docs/api.md``.
"""

import doctest
import inspect
import re
import sys
from collections.abc import Callable, Iterator
from itertools import groupby
from textwrap import dedent
from typing import Any

import fvslib

_SECTION = re.compile(r"^(\w[\w ]*)\n-{3,}\n", re.MULTILINE)
_OPENING = """\
# API reference

Look up a function's arguments, or what its result contains. Every name here is in `fvslib`.

```python
from fvslib import example, solve
solve(example("butterfly"), "orientation").value  # Fraction(1, 3)
```

A function takes an `Instance` or a NetworkX graph, and never changes it. It returns a frozen object
with `Fraction` values and your own vertex names, whose `to_dict()` is what the `fvs` command prints
with `--json`. Bad input raises a subclass of `FvsError`. Numbered results are those of *Polyhedral
Aspects of Feedback Vertex Set and Pseudoforest Deletion Set*, doi 10.1007/s10107-024-02179-9.

This page is generated from the docstrings by `python -m fvslib.cli.api_reference > docs/api.md`.
"""


def sections(docstring: str) -> dict[str, str]:
    """A docstring's sections by heading. The words before the first are under the empty text."""
    opening, *rest = _SECTION.split(docstring)
    return {"": opening.strip()} | dict(zip(rest[::2], map(str.rstrip, rest[1::2]), strict=True))


def reference() -> str:
    """The whole page, in Markdown."""
    public = {name: getattr(fvslib, name) for name in sorted(fvslib.__all__, key=str.lower)}
    classes = {name: each for name, each in public.items() if inspect.isclass(each)}
    errors = {name: each for name, each in classes.items() if issubclass(each, Exception)}
    groups = {
        "Functions": {name: each for name, each in public.items() if name not in classes},
        "Classes": {name: each for name, each in classes.items() if name not in errors},
        "Errors and warnings": errors,
    }
    parts = [_OPENING.strip()]
    for title, members in groups.items():
        index = (
            f"| [`{name}`](#{_anchor(name, each)}) | {_summary(each)} |"
            for name, each in members.items()
        )
        parts += [f"## {title}", "\n".join(["| name | what it is |", "|---|---|", *index])]
        for name, each in members.items():
            parts += _entry(name, each)
    return "\n\n".join(parts) + "\n"


def _heading(name: str, thing: object) -> str:
    """A class is marked as one, since `basis` and `Basis` would share an anchor."""
    return f"class {name}" if inspect.isclass(thing) else name


def _anchor(name: str, thing: object) -> str:
    return _heading(name, thing).lower().replace(" ", "-")


def _summary(thing: object) -> str:
    return _cell((inspect.getdoc(thing) or "").partition("\n\n")[0])


def _entry(name: str, thing: Any) -> Iterator[str]:
    yield f"### {_heading(name, thing)}"
    if not inspect.isclass(thing):
        yield f"`{_call(name, thing)}`"
    yield from _documentation(thing)
    for method_name, method in public_methods(thing):
        yield f"#### `{_call(f'{name}.{method_name}', method)}`"
        yield from _documentation(method)


def public_methods(thing: object) -> list[tuple[str, Callable[..., Any]]]:
    """The methods of a class that are documented for its users, with a section of their own."""
    bases = reversed(thing.__mro__) if inspect.isclass(thing) else ()
    ours = (base for base in bases if base.__module__.startswith("fvslib."))
    members = {name: member for base in ours for name, member in vars(base).items()}
    methods = (
        (name, getattr(thing, name))
        for name, member in sorted(members.items())
        if inspect.isfunction(member) or isinstance(member, staticmethod)
    )
    return [
        (name, method)
        for name, method in methods
        if not name.startswith("_") and len(sections(inspect.getdoc(method) or "")) > 1
    ]


def _call(name: str, function: Callable[..., Any]) -> str:
    """The signature without its types, which the table of parameters gives in words."""
    signature = inspect.signature(function)
    untyped = [
        parameter.replace(annotation=parameter.empty)
        for parameter in signature.parameters.values()
        if parameter.name != "self"
    ]
    return f"{name}{signature.replace(parameters=untyped, return_annotation=signature.empty)}"


def _documentation(thing: object) -> Iterator[str]:
    for heading, text in sections(inspect.getdoc(thing) or "").items():
        if heading in ("Parameters", "Attributes"):
            yield _table(heading.removesuffix("s").lower(), text)
        elif heading in ("Returns", "Raises", "Warns"):
            entries = (
                f"`{name}`{f': {meaning}' if meaning else '.'}" for name, meaning in _entries(text)
            )
            yield f"**{heading}** {' '.join(entries)}"
        else:
            yield from _with_examples(text)


def _entries(text: str) -> Iterator[tuple[str, str]]:
    """Each line that is not indented, with the indented lines under it."""
    for entry in re.split(r"\n(?=\S)", text.strip()):
        first, _, rest = entry.partition("\n")
        yield first, _inline(rest)


def _table(noun: str, text: str) -> str:
    lines = [f"| {noun} | type | meaning |", "|---|---|---|"]
    for first, meaning in _entries(text):
        names, _, kind = first.partition(" : ")
        lines.append(f"| `{names.replace(', ', '`, `')}` | {_cell(kind)} | {_cell(meaning)} |")
    return "\n".join(lines)


def _with_examples(text: str) -> Iterator[str]:
    """Words, and code that can be pasted: what a line gives stands after it as a comment."""
    parts = (part for part in doctest.DocTestParser().parse(text) if str(part).strip())
    for is_words, group in groupby(parts, key=lambda part: isinstance(part, str)):
        lines = "\n".join(map(_format_example, group))
        yield lines if is_words else f"```python\n{lines}\n```"


def _format_example(part: str | doctest.Example) -> str:
    if isinstance(part, str):
        return dedent(part).strip().replace("``", "`")
    return "\n".join([part.source.rstrip(), *(f"# {line}" for line in part.want.splitlines())])


def _inline(text: str) -> str:
    return " ".join(text.replace("``", "`").split())


def _cell(text: str) -> str:
    return _inline(text).replace("|", r"\|")


if __name__ == "__main__":
    sys.stdout.buffer.write(reference().encode())
