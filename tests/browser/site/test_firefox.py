"""One short pass in Firefox, through the app and through the published site."""

import json
from fractions import Fraction

import networkx as nx
import pytest

import fvslib
from fvslib.exercises.catalogue import puzzle
from tests.browser.firefox import firefox

pytestmark = pytest.mark.browser
EDGES = [("p", "q"), ("q", "r"), ("r", "p"), ("r", "s"), ("s", "t"), ("t", "r"), ("q", "s")]
# The colour in which a vertex fills up to its x.
ORANGE_PIXELS = """(() => {
  view.stage.network.redraw();
  const canvas = view.stage.element.querySelector("canvas");
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  return data.filter((red, at) => at % 4 === 0 && red === 0xf5 && data[at + 1] === 0xa6).length;
})()"""


@pytest.mark.parametrize("host", ["address", "site_address"])
def test_a_new_graph_is_solved_and_an_exercise_is_checked(host, request, tmp_path):
    root = request.getfixturevalue(host).replace("localhost", "127.0.0.1")
    with firefox(tmp_path) as tab:
        tab.open(f"{root}/graph")
        tab.retype("Edges, one on each line", "\n".join(map(" ".join, EDGES)))
        tab.click("button", "Apply").click("a", "Solve")
        tab.value("view.send({type: 'choose', choices: {relaxation: 'cycle-cover'}})")
        assert tab.settle().value("view.stage.vertices.map((v) => v.name).sort()") == list("pqrst")
        wanted = fvslib.solve(nx.Graph(EDGES), "cycle-cover").value
        assert Fraction(tab.value("all('.stat dt + dd')[0].textContent")) == wanted
        assert tab.value(ORANGE_PIXELS) > 100

        tab.open(f"{root}/exercises?kind=cheapest-fvs&number=41").click("button", "Check")
        assert "Not yet." in tab.value("view.root.textContent")
        for name in json.loads(puzzle("cheapest-fvs", 41).solution["answer"]):
            tab.click_vertex(name)
        assert "Right." in tab.click("button", "Check").value("view.root.textContent")
        assert tab.faults == []
