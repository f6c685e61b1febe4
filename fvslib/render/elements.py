"""HTML from plain values. Text is escaped unless it is marked as `Html` already."""

import json
from collections.abc import Iterable
from html import escape
from typing import TypeAlias

_VOID = frozenset({"br", "hr", "img", "input", "meta"})


class Html(str):
    """Markup that is safe to put on a page."""

    __slots__ = ()


Child: TypeAlias = "str | Iterable[Child] | None"


def join_html(*children: Child) -> Html:
    """
    >>> join_html("1 < 2", None, [Html("<br>"), "&"])
    '1 &lt; 2<br>&amp;'
    """
    pieces: list[str] = []
    for child in children:
        if isinstance(child, Html):
            pieces.append(child)
        elif isinstance(child, str):
            pieces.append(escape(child, quote=False))
        elif child is not None:
            pieces.append(join_html(*child))
    return Html("".join(pieces))


def element(tag: str, /, *children: Child, **attributes: object) -> Html:
    """An attribute's underscores are hyphens. False and None leave it out, and a dict, list or
    tuple is JSON.

    >>> element("a", "<Home>", href="", class_="here", aria_current="page", hidden=False)
    '<a href="" class="here" aria-current="page">&lt;Home&gt;</a>'
    """
    written = "".join(
        _attribute(name.rstrip("_").replace("_", "-"), value)
        for name, value in attributes.items()
        if value is not None and value is not False
    )
    if tag in _VOID:
        return Html(f"<{tag}{written}>")
    return Html(f"<{tag}{written}>{join_html(*children)}</{tag}>")


def _attribute(name: str, value: object) -> str:
    if value is True:
        return f" {name}"
    text = (
        json.dumps(value, separators=(",", ":"))
        if isinstance(value, dict | list | tuple)
        else str(value)
    )
    return f' {name}="{escape(text)}"'
