"""Writes docs/view-options.md, the lesson writer's reference, from the declared options.

python -m fvslib.views.options.reference > docs/view-options.md
"""

import sys
from collections.abc import Iterable, Iterator

from fvslib.views.chapters import Chapter
from fvslib.views.options.base import ViewOptions
from fvslib.views.options.declaring import Option
from fvslib.views.options.model import Model, OwnRows
from fvslib.views.options.presentation import Presentation
from fvslib.views.registry import KINDS

_OPENING = """\
# The options of a view

To choose what a lesson's figure shows, give its `view` block a `kind` and any of that kind's options.

````markdown
```view
kind = "algorithms"
graph = "wheel:6"
algorithm = "local-ratio"
start = "reverse-delete"
```
````

A value that does not exist is an error, which suggests the nearest one. [The lesson reference](lesson-reference.md) covers the graph and the text around a view. In Python the same options are the `choices` of a `ViewSpec`; there, write a list or a table as JSON in a string.

```python
>>> import fvslib
>>> choices = {"tab": "point", "point": '{"0": "1/3"}'}
>>> fvslib.draw(fvslib.ViewSpec("solve", fvslib.example("butterfly"), choices))
<Picture: Orientation LP, 1 step>

```

This page is generated from the code by `python -m fvslib.views.options.reference`.
"""  # noqa: E501
_ABOUT_THE_MODEL = (
    "These say which problem and which LP a view works on. A view that cannot show them, such as "
    "an algorithm for another problem, is an error that names the nearest model that it can show."
)
_ABOUT_PRESENTATION = (
    "These restrict what one figure shows. They no longer apply when a reader opens it on the "
    "workbench."
)


def reference() -> str:
    """The whole page, in Markdown."""
    common = ViewOptions.declared()
    sections = [
        _OPENING,
        f"## The model\n\n{_ABOUT_THE_MODEL}\n\n{_table(Model.declared().values())}\n",
        f"## Presentation\n\n{_ABOUT_PRESENTATION}\n\n{_table(Presentation.declared().values())}\n",
        f"## Every view\n\n{_table(common.values())}\n",
    ]
    first_with: dict[type[ViewOptions], str] = {}
    for key, kind in KINDS.items():
        declared = kind.options.declared()
        own = [each for name, each in declared.items() if name not in common and each.for_writers]
        if not own:
            options = "It has no options of its own."
        elif (first := first_with.setdefault(kind.options, key)) != key:
            options = f"It has the options of `{first}`."
        else:
            options = _table(own)
        sections.append(f"## `{key}`\n\n{kind.meaning}\n\n{options}\n")
    chapters = "".join(f"| `{each.id}` | {each} |\n" for each in Chapter if each)
    sections.append(f"## Chapters\n\n| Id | Title in the player |\n|---|---|\n{chapters}")
    return "\n".join(sections)


def _table(options: Iterable[Option]) -> str:
    return "\n".join(
        ["| Option | Meaning | Values | Default |", "|---|---|---|---|", *_lines(options)]
    )


def _lines(options: Iterable[Option]) -> Iterator[str]:
    for each in options:
        if each.for_writers:
            cells = (
                f"`{each.name}`",
                each.meaning,
                each.type.accepts,
                _format_default(each.default),
            )
            yield "| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |"


def _format_default(default: object) -> str:
    """A default as a lesson would write it; nothing if the view chooses for itself."""
    if isinstance(default, bool):
        return "`true`" if default else "`false`"
    if default in (None, (), "", frozenset(), OwnRows()):
        return ""
    return f"`{getattr(default, 'key', default)}`"


if __name__ == "__main__":
    sys.stdout.buffer.write(reference().encode())
