"""A student on the published site, which a plain server has under a sub-path."""

import io
import re
from fractions import Fraction

import networkx as nx
import pytest
from PIL import Image
from playwright.sync_api import expect

import fvslib
from fvslib.export.links import link_code, linked_spec
from fvslib.lessons.course import lessons
from fvslib.views.spec import ViewSpec
from tests.browser.site.hosting import LIVE, about, live, static_server

pytestmark = pytest.mark.browser
KEY, LESSON = next(iter(lessons().items()))
SLIDES = LESSON.document.slides()
TOWNS = "Ayr Bath\nBath Cork\nCork Ayr\nCork Deal\nDeal Ely\nEly Cork\nAyr Ely\nEly Fife\nFife Ayr"
DELETE_FIRST_VERTEX = "({view}) => view.send({type: 'delete', vertex: view.stage.vertices[0].name})"


def hold_back_python(app):
    """Until the function that this returns is called."""
    held = []
    app.page.route("**/session_worker.js", lambda route: held.append(route))

    def release():
        expect(app.page.locator(".engine-sign")).to_be_visible()
        held[0].continue_()
        return live(app)

    return release


def share(app):
    app.view().get_by_text("Share", exact=True).click()
    return app.press("Link and export…")


def downloaded(app, label):
    with app.page.expect_download() as download:
        app.page.get_by_role("dialog").get_by_role("button", name=label, exact=True).click()
    return download.value.path().read_bytes()


def test_reading_never_waits_and_an_edit_made_meanwhile_is_answered(site, published):
    release, fetched = hold_back_python(site), []
    site.page.on("response", lambda response: fetched.append(response))
    site.open(f"course/?lesson={KEY}")
    assert site.edges()
    sizes = [int(one.headers["content-length"]) for one in fetched if one.url.startswith("http")]
    assert sum(sizes) < 1_000_000

    site.press("Present", "link").page.keyboard.press("n")
    expect(site.page.locator(".deck output")).to_have_text(f"2 / {len(SLIDES)}")
    with site.page.expect_popup() as opened:
        site.page.keyboard.press("s")
    expect(opened.value.locator("[data-part=next] h2")).to_be_visible()
    opened.value.keyboard.press("n")
    expect(opened.value.frame_locator("iframe").locator(".deck output")).to_contain_text("3 /")
    opened.value.close()
    site.page.keyboard.press("Escape")
    site.go("Reference").go("Solve")
    others = list(site.values())[1:]
    site.view().evaluate(DELETE_FIRST_VERTEX)
    expect(site.page.get_by_text("Your change will be computed")).to_be_visible()
    assert not site.page.evaluate(LIVE)

    release()
    assert list(site.values()) == others
    expect(site.page.locator(".engine-sign")).to_be_hidden()
    site.page.go_back()
    expect(site.page).to_have_title("Reference · fvslib")


def test_taps_show_before_python_and_an_edit_outlasts_the_next_lesson_and_a_reload(site):
    hold_back_python(site)
    others = list(site.open(f"course/?lesson={KEY}").values())[1:]
    site.open().page.mouse.click(*site.positions()["a"])
    rings = "({view}) => view.editor.awaited.map((click) => click.vertex)"
    assert site.view().evaluate(rings) == ["a"]
    assert site.page.evaluate("document.fonts.load('1em \"Source Sans\"').then((f) => f.length)")

    site.page.goto(f"{site.address}/course/?lesson={KEY}")
    site.view().evaluate(DELETE_FIRST_VERTEX)
    site.page.get_by_role("link", name="Next:").click()
    expect(site.page).not_to_have_url(re.compile(f"lesson={KEY}$"))
    site.page.reload()
    site.page.unroute("**/session_worker.js")
    site.page.reload()
    assert not live(site).page.url.endswith(f"lesson={KEY}")
    site.page.get_by_role("link", name="Back:").click()
    assert list(site.settle().values()) == others
    assert site.page.evaluate("localStorage['fvslib.unsent']") is None


def test_a_new_graph_is_solved_kept_and_saved_and_then_works_offline(tab, published):
    with static_server(published.parent) as host:
        site = tab(f"{host}/{published.name}")
        live(site.open("graph/")).type_edges(TOWNS).go("Solve")
        site.view().evaluate(
            "({view}) => view.send({type: 'choose', choices: {relaxation: 'cycle-cover'}})"
        )
        wanted = fvslib.solve(nx.parse_edgelist(TOWNS.splitlines()), "cycle-cover").value
        values = site.settle().values()
        assert sum(Fraction(text or 0) for text in values.values()) == wanted

        share(site)
        expect(site.page.get_by_role("button", name="SVG", exact=True)).to_have_count(0)
        colours = Image.open(io.BytesIO(downloaded(site, "PNG"))).convert("RGB").getcolors(10**6)
        assert (0xF5, 0xA6, 0x23) in [colour for _, colour in colours]
        site.page.wait_for_function("navigator.serviceWorker.controller", timeout=120_000)

    # The server has stopped.
    site.page.goto(f"{site.address}/solve")
    assert live(site).values() == values
    assert site.open(f"course/?lesson={KEY}").edges()
    site.faults = [fault for fault in site.faults if "ERR_CONNECTION_REFUSED" not in fault]


def test_a_link_of_the_app_opens_and_a_long_solve_shows_progress_and_is_cancelled(site):
    spec = ViewSpec("solve", fvslib.example("random:150"), {"relaxation": "strong-density"})
    site.page.goto(f"{site.address}/solve?view={link_code(spec)}")
    expect(site.page.get_by_text("This page needs Python")).to_be_visible()
    expect(site.view().locator(".waiting")).to_contain_text(re.compile("[Rr]ound"), timeout=240_000)
    site.press("Cancel")
    expect(site.view()).to_contain_text("Cancelled.")
    site.pick("Gallery", "Butterfly")
    assert sum(Fraction(text or 0) for text in site.values().values()) == 1


def test_a_lessons_figure_downloads_as_svg_and_is_embedded_without_python(site, tab, tmp_path):
    live(site.open(f"course/?lesson={KEY}"))
    edges = site.edges()
    share(site)
    assert downloaded(site, "SVG").count(b"<circle") >= len({v for edge in edges for v in edge})
    snippet = site.page.get_by_label("Code to embed").input_value()
    site.page.close()

    (tmp_path / "index.html").write_text(f'<link rel="icon" href="data:,"><h1>Mine</h1>{snippet}')
    with static_server(tmp_path) as other_host:
        reader = tab("http:/")
        reader.page.goto(other_host)
        frame = reader.page.frame_locator("iframe")
        shown = frame.locator(".view").evaluate("({view}) => view.stage.edges.length")
        assert shown == len(edges)
        expect(frame.locator(".navigation")).to_have_count(0)
        assert not reader.page.workers
        stored = frame.locator(".view").evaluate("() => ({...localStorage})")
        frame.locator(".view").evaluate(DELETE_FIRST_VERTEX)
        expect(frame.locator(".engine-sign")).to_contain_text("Your change will be computed")
        expect(frame.locator(".view")).to_have_attribute("aria-busy", "false", timeout=240_000)
        assert frame.locator(".view").evaluate("({view}) => view.data.canUndo")
        assert frame.locator(".view").evaluate("() => ({...localStorage})") == stored

        edited = frame.locator(".view").evaluate("({view}) => view.stage.edges.length")
        with reader.page.expect_popup() as opened:
            frame.get_by_role("link", name="Open in fvslib").click()
        opened.value.wait_for_url(re.compile("view="))
        code = opened.value.url.split("view=")[1]
        assert len(linked_spec(code).graph.edges) == edited < len(edges)
        opened.value.close()
        frame.get_by_text("Share", exact=True).click()
        with reader.page.expect_popup() as opened:
            frame.get_by_role("button", name="Add to my notebook").click()
        stores = "localStorage['fvslib.notebook']?.includes('fvslib-view')"
        opened.value.wait_for_url(re.compile("notebook"))
        opened.value.wait_for_function(stores, polling=100, timeout=240_000)


def test_from_a_folder_it_is_readable_and_says_how_to_get_the_rest(tab, published):
    site = tab(published.as_uri()).open("index.html")
    expect(site.page.locator(".engine-sign")).to_contain_text("python3 -m http.server")
    site.go("Course").page.get_by_role("link", name="Start with lesson 1").click()
    assert site.settle().edges()
    site.page.reload()
    expect(site.settle().page.locator(".prose").first).to_be_visible()
    assert site.edges()


def test_the_engine_is_small_and_carries_its_notices(published):
    assert about(published)["engineBytes"] <= 15_000_000
    assert max(path.stat().st_size for path in published.rglob("*")) <= 25_000_000
    notices = (published / "NOTICES.txt").read_text(encoding="utf-8")
    for words in (
        "Mozilla Public",
        "NumPy Developers",
        "HiGHS",
        "Open Font License",
        "Almende",
        "Adobe",
    ):
        assert words in notices
