"""The results of the course, the diagram of their dependencies, and the table of LPs."""

import re
from fractions import Fraction

import networkx as nx
import pytest

from fvslib import optimum, solve
from fvslib.export.links import linked_spec
from fvslib.lessons.course import lessons, places, use_course
from fvslib.lessons.dependencies import course_dependencies
from fvslib.lessons.lesson_file import read_lesson
from fvslib.lessons.lp_table import example_for, gap_examples, lp_table
from fvslib.lessons.proofreading import problems_in
from fvslib.lessons.prose import to_html
from fvslib.lessons.reference import table
from fvslib.polyhedra.catalogue import CATALOGUE, relaxation_named
from fvslib.views.figures.layered import layered_layout
from tests.session.client import Client

QUOTED_WITHOUT_PROOF = {"strong-duality", "ellipsoid"}
MY_LESSON = """# Mine
::: lemma {#first}
One.
:::
::: proof
Compare @second.
:::
## More
::: theorem {#second}
Two, unlike @third.
:::
::: lemma {#third}
Three.
:::
::: proof {title="Proof of @second"}
By @first.
:::
"""


def page_of(client):
    return client.parts[client.reply["html"]] + "".join(
        client.parts[name] for name in client.reply["slots"].values()
    )


def test_every_result_is_proved_and_no_proof_is_circular():
    results, uses = course_dependencies()
    assert {name for name, result in results.items() if not result.proof} == QUOTED_WITHOUT_PROOF
    assert nx.is_directed_acyclic_graph(uses)
    assert {"counting-lemma", "distances"} <= nx.descendants(uses, "fvs-answer")
    assert "half" not in nx.descendants(uses, "fvs-answer")
    assert all(result.example for result in results.values())


def test_no_two_blocks_of_the_course_have_the_same_id():
    targets = [lesson.document.content.targets for lesson in lessons().values()]
    ids = [name for each in targets for name, target in each.items() if name and target.box]
    assert len(ids) == len(set(ids))


def test_every_item_of_the_paper_is_shown_with_a_figure():
    assert [item for item in table("paper") if not any(s.view for *_, s in places(item))] == []


def test_the_layout_keeps_nodes_apart_and_leads_every_edge_downwards():
    uses = course_dependencies().uses
    layout = layered_layout(uses)
    assert set(layout.routes) == set(uses.edges)
    for route in layout.routes.values():
        assert [layer for _, layer in route] == list(range(route[0][1], route[-1][1] + 1))
    spots = sorted((layer, x) for x, layer in layout.spots.values())
    assert all(a[0] < b[0] or b[1] - a[1] > 0.99 for a, b in nx.utils.pairwise(spots))


def test_a_node_opens_its_statement_with_a_live_example():
    client = Client("reference?part=results&goal=third")
    assert "The chain basis" in page_of(client) and "Distances cover" not in page_of(client)
    client.act({"type": "show-result", "goal": "third", "result": "half-edges"})
    assert "slide=cut-each-edge-in-half" in page_of(client)
    assert list(client.reply["views"]) == ["results/half-edges"]
    assert "A compact LP for FVS" in page_of(Client("reference?part=results&goal=x&result=y"))


def test_a_lecturers_own_course_gets_a_diagram_even_if_two_proofs_mention_each_other():
    try:
        use_course({"mine": read_lesson(MY_LESSON)})
        assert set(course_dependencies().uses.edges) == {("first", "second"), ("second", "first")}
        page = page_of(Client("reference?part=results"))
        assert set(re.findall(r'aria-label="(\w+).\d ?"', page)) == {"Lemma", "Theorem"}
        assert 'class="fault"' not in page_of(Client("reference?part=lps"))
        use_course({"mine": read_lesson("# Mine")})
        assert "No proof in this course" in page_of(Client("reference?part=results"))
    finally:
        use_course(None)


def test_the_table_has_every_lp_and_each_link_opens_its_own():
    assert set(CATALOGUE) <= set(table("lps"))
    html = to_html(lp_table())
    opened = [linked_spec(code) for code in re.findall(r'href="solve\?view=([^"]+)"', html)]
    assert [spec.choices["relaxation"] for spec in opened] == list(table("lps"))
    assert 'class="fault"' not in html
    for key, slide in re.findall(r"lesson=([\w-]+)&amp;slide=([\w-]+)", html):
        assert slide in [one.id for one in lessons()[key].document.slides()]
    assert problems_in(gap_examples()) == []


@pytest.mark.slow
def test_each_example_has_the_ratio_of_its_family():
    ratios = {"tips": 2 - Fraction(2, 4), "triangle": 2 - Fraction(2, 5), "butterfly": 3}
    for key, entry in table("lps").items():
        graph, relaxation = example_for(key)[1].graph, relaxation_named(key)
        ratio = optimum(graph, relaxation.problem.key).value / solve(graph, key).value
        if entry["example"] == "girth":
            assert ratio >= Fraction(6, 4), key
        else:
            assert ratio == ratios[entry["example"]], key
            assert entry["gap"].endswith(str(relaxation.gap)), key
