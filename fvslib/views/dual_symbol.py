"""A lecturer's own letter for the dual variables, in place of λ."""

import re
from dataclasses import fields, is_dataclass, replace
from enum import Enum
from typing import Any

from fvslib.views.blocks import View
from fvslib.views.text.spans import NAME

# Names come first, so that a vertex called λ keeps its name. A label on the canvas is plain text.
_LAMBDA = re.compile(rf"{NAME.pattern}|(?P<joint>[a-zA-Z]?)\\+lambda(?![a-zA-Z])|λ(?=\d| =)")


def with_dual_symbol(view: View, letter: str) -> View:
    """Write every dual variable of a view with another letter."""

    def respell(found: re.Match[str]) -> str:
        if found[1] is not None:
            return found[0]
        return f"{found['joint']} {letter}" if found["joint"] else letter

    def rewrite(value: Any) -> Any:
        if isinstance(value, Enum):
            return value
        if isinstance(value, str):
            return _LAMBDA.sub(respell, value)
        if isinstance(value, list | tuple):
            items = map(rewrite, value)
            return type(value)(*items) if hasattr(value, "_fields") else type(value)(items)
        if isinstance(value, dict) and "type" not in value:  # An event goes back as it came.
            return {key: rewrite(item) for key, item in value.items()}
        if is_dataclass(value) and not isinstance(value, type):
            parts = {one.name: getattr(value, one.name) for one in fields(value) if one.init}
            return replace(value, **rewrite(parts))
        return value

    return replace(view, frames=rewrite(list(view.frames)))
