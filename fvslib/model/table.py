"""A result as a small table, which is how Jupyter shows it."""

from collections.abc import Mapping, Sequence
from html import escape
from typing import Any

_MOST_ENTRIES, _MOST_LINES = 12, 6


class Tabular:
    """A result whose `to_dict` Jupyter shows as a table. Long lists are cut short."""

    def to_dict(self) -> dict[str, Any]:
        """The result as JSON: vertices are `str(name)`, and numbers are text such as "1/3"."""
        raise NotImplementedError

    def _table_entries(self) -> dict[str, Any]:
        return self.to_dict()

    def _repr_html_(self) -> str:
        lines = (
            f'<tr><th style="text-align:left;vertical-align:top">{escape(name.replace("_", " "))}'
            f'</th><td style="text-align:left">{_cell(value)}</td></tr>'
            for name, value in self._table_entries().items()
            if value is not None and value != []
        )
        # The classes keep MathJax from reading a vertex's name as a formula.
        return (
            f'<table class="tex2jax_ignore mathjax_ignore"><caption style="text-align:left">'
            f"{type(self).__name__}</caption>{''.join(lines)}</table>"
        )


def _cell(value: object) -> str:
    """A list of lists or of records gets a line for each."""
    if isinstance(value, list) and any(isinstance(entry, list | Mapping) for entry in value):
        return _join_with_remainder(
            [escape(_text(entry)) for entry in value[:_MOST_LINES]], len(value), "<br>"
        )
    return escape(_text(value))


def _text(value: object, inner: bool = False) -> str:
    if isinstance(value, Mapping):
        entries = [(name, entry) for name, entry in value.items() if entry not in (None, [])]
        is_long = len(entries) > _MOST_ENTRIES
        shown = [(name, entry) for name, entry in entries if not (is_long and entry == "0")]
        parts = [f"{name}: {_text(entry, True)}" for name, entry in shown[: 2 * _MOST_ENTRIES]]
        text = _join_with_remainder(parts, len(shown), ", ") or "0 everywhere"
        if shown and len(shown) < len(entries):
            text += ", and 0 elsewhere"
    elif isinstance(value, list):
        text = _join_with_remainder(
            [_text(entry, True) for entry in value[:_MOST_ENTRIES]], len(value), ", "
        )
    else:
        return str(value)
    return f"{{{text}}}" if inner else text


def _join_with_remainder(parts: Sequence[str], total: int, separator: str) -> str:
    more = [f"… {total - len(parts):,} more"] if total > len(parts) else []
    return separator.join([*parts, *more])
