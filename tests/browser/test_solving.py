import json
from fractions import Fraction
from itertools import combinations

import pytest
from playwright.sync_api import expect

import fvslib
from fvslib.polyhedra.catalogue import CATALOGUE
from tests import brute

pytestmark = pytest.mark.browser


def test_a_butterfly_drawn_with_the_mouse_has_a_third_at_its_centre(app):
    app.open().go("Graph").press("New graph")
    spots = [(350, 400), (180, 260), (180, 540), (520, 260), (520, 540)]
    for spot in spots:
        app.page.mouse.click(*spot)
    for u, v in brute.pairs("01 02 03 04 12 34"):
        app.drag(spots[u], spots[v])
    assert list(app.settle().positions().values()) == spots
    app.go("Solve").pick("Relaxation", "Weak density").pick("Relaxation", "Orientation")

    x = {v: Fraction(text) for v, text in app.values().items()}
    y = {arc: Fraction(text) for arc, text in app.arrows().items()}
    assert x == {"0": Fraction(1, 3), "1": 0, "2": 0, "3": 0, "4": 0}
    assert len(app.edges()) == 6 and min(y.values()) >= 0
    assert all(x[u] + x[v] + y[u, v] + y[v, u] >= 1 for u, v in app.edges())
    assert all(x[u] + sum(y[arc] for arc in y if arc[1] == u) <= 1 for u in x)
    assert sorted(app.labels()) == sorted(["x = 1/3", *(str(one) for one in y.values() if one)])
    expect(app.stat("Ratio")).to_have_text("3")


def test_home_is_played_by_hand_and_leads_on(app):
    spots = app.open().positions()
    for name in "acd":
        app.page.mouse.click(*spots[name])
    assert set(app.press("Watch the LP do it").values().values()) >= {"1/2"}
    app.page.get_by_role("link", name="Start the course").click()
    expect(app.page).to_have_title("Course · fvslib")


def test_an_uploaded_pace_instance_shows_its_lp_and_optimum(app, tmp_path):
    path = brute.SHARED / "graphs" / "pace" / "public_099.graph"
    if not path.exists():
        # In the same format and with the same optimum: K10 keeps only two of its vertices.
        path = tmp_path / "k10.graph"
        path.write_text("".join(f"{u} {v}\n" for u, v in combinations(range(1, 11), 2)))
    app.open("graph").upload(path.name, path.read_bytes()).go("Solve")
    app.pick("Problem", "Feedback vertex set").pick("Relaxation", "Strong density")
    value = fvslib.solve(fvslib.load(path), "strong-density").value
    expect(app.stat("Integer optimum")).to_have_text("8")
    expect(app.stat("LP value")).to_have_text(str(value))
    assert sum(Fraction(text or 0) for text in app.values().values()) == value


def test_every_polyhedron_shows_its_value_with_labels_apart_and_vertices_still(app):
    app.open("solve").pick("Gallery", "Orientation beats weak density")
    positions = app.positions()
    app.view().evaluate("root => root.dataset.first = 'yes'")
    for relaxation in sorted(CATALOGUE.values(), key=lambda r: r.problem.key):
        app.pick("Problem", relaxation.problem.title).pick("Relaxation", relaxation.title)
        value = fvslib.solve(fvslib.example("weak-gap"), relaxation.key).value
        expect(app.stat("LP value")).to_have_text(str(value))
        assert app.positions() == positions
        boxes = app.stage(
            "stage.lettering.labels.map(l => { const p = stage.picture().at[l.owner];"
            "return [p.x + l.x, p.y + l.y, l.width, l.height]; })"
        )
        for (x1, y1, w1, h1), (x2, y2, w2, h2) in combinations(boxes, 2):
            assert 2 * abs(x1 - x2) >= w1 + w2 or 2 * abs(y1 - y2) >= h1 + h2
    expect(app.view()).to_have_attribute("data-first", "yes")


def test_rows_light_their_witness_and_the_dual_and_certificate_are_a_click_away(app):
    app.open("solve").pick("Gallery", "Butterfly").view().get_by_text("edge constraints").click()
    app.view().locator(".card", has_text="Edge 3–4").hover()
    assert app.stage("stage.light") == {"vertices": [3, 4], "edges": [[3, 4]], "hull": False}
    app.press("Primal and dual", "tab")
    expect(app.view().locator("tbody tr").first.locator(".tag")).to_have_text(["= 1/3", "= 1/3"])
    app.view().locator(".share summary").click()
    with app.press("Link and export…").page.expect_download() as download:
        app.press("Download the certificate")
    app.press("Close")
    assert fvslib.verify(json.loads(download.value.path().read_text())).valid
    assert list(app.toggle("Integer solution").values().values()).count("deleted") == 1


def test_the_answer_follows_an_edit_on_the_solve_page(app):
    app.open("solve").pick("Gallery", "Butterfly").page.mouse.click(*app.positions()["0"])
    app.view().get_by_label("Cost", exact=True).fill("1/2")
    app.page.keyboard.press("Enter")
    expect(app.stat("LP value")).to_have_text("1/6")
    app.press("Erase").page.mouse.click(*app.positions()["1"])
    expect(app.stat("LP value")).to_have_text("0")


def test_a_long_solve_shows_progress_and_can_be_cancelled(app):
    edges = fvslib.example("random", 400).edges + tuple((v, (v + 7) % 400) for v in range(400))
    edges = sorted({tuple(sorted(pair)) for pair in edges})
    app.open("graph").upload("hard.txt", "".join(f"{u} {v}\n" for u, v in edges).encode())
    app.page.get_by_role("link", name="Solve").click()
    expect(app.view().locator(".waiting")).to_contain_text("The optimum is between")
    app.press("Cancel")
    expect(app.view().locator(".callout")).to_have_text("Cancelled.")
    expect(app.stat("LP value")).to_contain_text("1")
    app.page.get_by_role("button", name="Try again").click()
    expect(app.view().locator(".waiting")).to_be_visible()
    expect(app.pick("Gallery", "K4").stat("LP value")).to_have_text("1")
