"""Every view, given any model, either shows it or offers a model that it then shows."""

from dataclasses import replace

import pytest

import fvslib
from fvslib import ViewSpec
from fvslib.render.payload import payload
from fvslib.views.build import build
from fvslib.views.options.algorithms import ALGORITHMS
from fvslib.views.options.compare import COMPARE_TABS
from fvslib.views.options.proofs import PROOFS_TABS
from fvslib.views.options.solve import SOLVE_TABS
from fvslib.views.registry import KINDS

VIEWS = [
    *(("solve", "tab", tab) for tab in SOLVE_TABS),
    *(("algorithms", "algorithm", key) for key in ALGORITHMS),
    *(("proofs", "tab", tab) for tab in PROOFS_TABS),
    *(("compare", "tab", tab) for tab in COMPARE_TABS),
]
MODELS = [
    {"relaxation": "orientation:1/2"},
    {"relaxation": "chekuri-madan-subset"},
    {"problem": "pseudoforest:2"},
    {"problem": "density:1"},
    {"problem": "vertex-cover"},
    {"problem": "pfds", "relaxation": "cycle-cover"},
    {"problem": "fvs", "relaxation": "orientation"},
    {"relaxation": "strong-density", "rows": "x(0) + x(1) + x(2) >= 1"},
    {"relaxation": "cycle-cover", "rows": "for every vertex v: x(v) <= 1/2"},
    {"relaxation": "orientation", "rows": "x(V) <= 0"},
    {"problem": "fvs", "rows": "x(V) >= 1", "rows-alone": True},
]
SLOW_TABS = ("values", "growth", "containments")
K4 = replace(fvslib.example("k4"), terminals=frozenset({0}))
THREE_VARIABLES = replace(K4, costs=(*K4.costs[:3], float("inf")))


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "name", "value"), VIEWS)
def test_a_view_shows_a_model_or_offers_one_that_it_shows(kind, name, value):
    for model in MODELS[3:6] if value in SLOW_TABS else MODELS:
        spec = ViewSpec(kind, THREE_VARIABLES, {name: value, **model}, stored=True)
        options, view = KINDS[kind].options.of(spec), build(spec)
        assert payload(view)["html"]
        if mismatch := options.support.mismatch(options.model):
            assert view.frames[0].body[0].buttons[0].event["choices"] == mismatch.choices
            nearest = {name: value, **options.model.choices_after(mismatch.choices)}
            build(ViewSpec(kind, THREE_VARIABLES, nearest))
