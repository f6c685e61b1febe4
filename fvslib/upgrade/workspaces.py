"""A workspace of version 1, in which each kind of view had a relaxation and constraints."""

from collections.abc import Mapping
from typing import Any

from fvslib.graphs.instance import Instance
from fvslib.upgrade.views import upgrade_names, without_dormant_choices

_MODEL_CHOICES = ("problem", "relaxation", "rows", "rows-alone", "rows-aside")
_PRESENTATION_CHOICES = ("start", "stop", "only-step", "panels")
_FIRST_IN_LINE = ("solve", "glance", "algorithms", "compare", "proofs")


def upgrade_workspace(document: Mapping[str, Any], graph: Instance) -> dict[str, Any]:
    """The document of version 2. `graph` is its present graph.

    The model is that of Solve, or else of the first view that has one. Constraints that were
    typed in another view follow it as comments.
    """
    choices, steps, models = {}, dict(document["steps"]), {}
    for kind in sorted(document["choices"], key=_rank):
        own = without_dormant_choices(kind, document["choices"][kind])
        own, steps[kind] = upgrade_names(kind, graph, own, steps.get(kind, 0))
        models[kind] = {name: own[name] for name in _MODEL_CHOICES if own.get(name)}
        choices[kind] = _options(own)
    model = next(filter(None, models.values()), {})
    texts = dict.fromkeys(str(each["rows"]) for each in models.values() if "rows" in each)
    if others := [text for text in texts if text != model.get("rows")]:
        comments = (f"# {line}" for text in others for line in text.split("\n"))
        lines = [str(model.get("rows", "")), "# Typed on another page:", *comments]
        model = {**model, "rows": "\n".join(lines).lstrip("\n")}
    history = {
        name: [_upgrade_undo_state(state, model) for state in document[name]]
        for name in ("past", "future")
    }
    return {**document, **history, "model": model, "choices": choices, "steps": steps}


def _upgrade_undo_state(state: Mapping[str, Any], model: Mapping[str, Any]) -> dict[str, Any]:
    """Of the model, the history had only the typed constraints."""
    marks = state.get("choices", {})
    texts = (marks[kind].get("rows") for kind in sorted(marks, key=_rank))
    return {
        **state,
        "model": {**model, "rows": next(filter(None, texts), "")},
        "choices": {kind: _options(own) for kind, own in marks.items() if _options(own)},
    }


def _options(choices: Mapping[str, Any]) -> dict[str, Any]:
    others = (*_MODEL_CHOICES, *_PRESENTATION_CHOICES)
    return {name: choice for name, choice in choices.items() if name not in others}


def _rank(kind: str) -> int:
    return _FIRST_IN_LINE.index(kind) if kind in _FIRST_IN_LINE else len(_FIRST_IN_LINE)
