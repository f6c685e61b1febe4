"""All the features, and the public names that have none."""

from benchmarks.every_feature.commands import commands
from benchmarks.every_feature.exports import exports
from benchmarks.every_feature.functions import functions
from benchmarks.every_feature.measuring import Feature
from benchmarks.every_feature.teaching import teaching

_FIXED_LIST = "It returns a fixed list."
_DECLARATION = "It only declares constraints, whose cost is timed in `solve` and `validate`."
UNTIMED = {
    "algorithms": _FIXED_LIST,
    "examples": _FIXED_LIST,
    "problems": _FIXED_LIST,
    "relaxations": _FIXED_LIST,
    "fvs list": _FIXED_LIST,
    "inequalities": _DECLARATION,
    "relaxation": _DECLARATION,
    "fvs app": "It needs a browser. The sections `app` and `classroom` time it.",
}


def all_features() -> list[Feature]:
    return [*functions(), *exports(), *commands(), *teaching()]
