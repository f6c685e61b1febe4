"""Dragging a cost and pinning a result, in a browser."""

from fractions import Fraction

import networkx as nx
import pytest
from playwright.sync_api import expect

import fvslib
from fvslib import ViewSpec
from fvslib.export.links import link_code
from fvslib.graphs.edits import with_cost

pytestmark = pytest.mark.browser
WHEEL = fvslib.example("wheel:5")


def opened(app, kind, **choices):
    return app.open(f"{kind}?view={link_code(ViewSpec(kind, WHEEL, choices))}")


def shown_cost(app):
    return Fraction(app.view().locator(".slider output").inner_text())


def lp_value(vertex, cost):
    return str(fvslib.solve(with_cost(WHEEL, vertex, cost), "cycle-cover").value)


def test_the_numbers_follow_a_dragged_cost_before_python_hears_of_it(app):
    opened(app, "solve", tab="costs", relaxation="cycle-cover", vertex="0")
    (x, y), before = app.positions()["0"], app.values()
    app.page.mouse.move(x, y)
    app.page.mouse.down()
    app.page.mouse.move(x, y - 230, steps=3)
    cost = shown_cost(app)
    assert cost > 1 and app.values() != before
    assert app.stat("LP value").inner_text() == lp_value(0, cost)
    assert app.view().evaluate("({view}) => view.link.pending().length") == 0
    app.page.mouse.up()
    app.settle().page.reload()
    assert shown_cost(app.settle()) == cost


def test_keys_change_a_cost_and_a_pin_keeps_the_old_value(app):
    opened(app, "solve", tab="costs", relaxation="cycle-cover", vertex="1").press("Pin")
    app.page.get_by_role("slider", name="Cost of").press("Home")
    assert (shown_cost(app), app.stat("LP value").inner_text()) == (0, lp_value(1, Fraction(0)))
    app.settle().view().locator(".canvas").focus()
    for key in ("n", "n", "ArrowUp", "ArrowUp"):
        app.page.keyboard.press(key)
    cost = shown_cost(app)
    assert 0 < cost == shown_cost(app.settle())
    expect(app.view().locator(".stat").first).to_contain_text(f"pinned: {lp_value(1, Fraction(1))}")


def test_the_simplex_slider_shows_where_it_stands(app):
    opened(app, "algorithms", algorithm="simplex")
    slider = app.page.get_by_role("slider", name="Slide")
    while not slider.count():
        app.page.get_by_role("button", name="Next step").click()
    assert shown_cost(app) > 0
    slider.fill("0")
    assert shown_cost(app) == 0


def test_on_a_phone_a_crowded_vertex_keeps_its_cost_and_a_link_says_that_it_is_shared(app):
    graph = nx.relabel_nodes(nx.grid_2d_graph(5, 5), lambda v: f"Station {v[0]}{v[1]}")
    graph = fvslib.Instance.from_networkx(graph)
    choices = {"tab": "costs", "relaxation": "cycle-cover", "vertex": "Station 22"}
    app.page.set_viewport_size({"width": 390, "height": 844})
    app.open(f"solve?view={link_code(ViewSpec('solve', graph, choices))}")
    assert "cost 1" in app.labels()
    expect(app.page.get_by_text("Shared view")).to_be_visible()
