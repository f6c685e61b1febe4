"""Every page fits a phone and a projector, and axe-core finds nothing serious on it."""

import pytest
from playwright.sync_api import expect

from fvslib.lessons.course import lessons
from fvslib.session.address import TITLES
from fvslib.views.options.compare import COMPARE_TABS
from fvslib.views.options.solve import SOLVE_TABS
from tests.browser.driver import ROOT

pytestmark = pytest.mark.browser

AXE = ROOT / ".ci" / "node_modules" / "axe-core" / "axe.min.js"
ADDRESSES = [
    *TITLES,
    "course?lesson=density",
    "course?q=cycle",
    "reference?part=map",
    "course?lesson=density&slide=5&present=1",
]
SERIOUS = """async () => {
  const {violations} = await axe.run({resultTypes: ["violations"]});
  return violations
    .filter(({impact}) => ["serious", "critical"].includes(impact))
    .map(({id, nodes}) => `${id}: ${nodes[0].html.slice(0, 200)}`);
}"""
CHOOSE = "({view}, choices) => view.send({type: 'choose', choices})"
SMALLEST_TYPE = """(slide) => {
  const sizes = [];
  const visit = (node) => {
    for (const child of [...node.childNodes, ...(node.shadowRoot?.childNodes ?? [])]) {
      const isText = child.nodeType === Node.TEXT_NODE && child.data.trim();
      const shown = isText && node.checkVisibility();
      // Indices in a formula are smaller than its letters, as in any book.
      if (shown && !node.closest("math, sub, sup, svg"))
        sizes.push([parseFloat(getComputedStyle(node).fontSize), child.data]);
      visit(child);
    }
  };
  visit(slide);
  return sizes.sort((a, b) => a[0] - b[0])[0];
}"""


def visit(app, address):
    app.page.locator(".app").evaluate(
        "({app}, address) => app.send({type: 'go', address})", address
    )
    return app.settle().page


def test_axe_finds_nothing_serious_in_light_or_dark(app):
    if not AXE.exists():
        pytest.skip("no axe-core: `make lint` installs it with npm")
    page, found = app.open().page, []
    page.add_script_tag(path=AXE)
    for address in ADDRESSES:
        # Half way through fading out, a slide's tools have little contrast.
        visit(app, address).wait_for_timeout(400)
        for scheme in ("dark", "light"):
            page.emulate_media(color_scheme=scheme)
            expect(page.locator(".app.dark")).to_have_count(int(scheme == "dark"))
            found += [(address, scheme, fault) for fault in page.evaluate(SERIOUS)]
    assert not found, "\n".join(map(str, found))


def test_every_tab_and_player_has_names_that_a_screen_reader_can_say(app):
    if not AXE.exists():
        pytest.skip("no axe-core: `make lint` installs it with npm")
    page, found = app.open().page, []
    page.add_script_tag(path=AXE)
    for kind, option, values in (
        ("solve", "tab", SOLVE_TABS),
        ("compare", "tab", COMPARE_TABS),
        ("algorithms", "algorithm", ("simplex", "branch-and-bound", "threshold-rounding")),
    ):
        visit(app, kind)
        app.pick("Gallery", "K4")
        for value in values:
            app.view().evaluate(CHOOSE, {option: value})
            app.settle().page.keyboard.press("End")
            found += [(kind, value, fault) for fault in page.evaluate(SERIOUS)]
    assert not found, "\n".join(map(str, found))


def test_no_page_scrolls_sideways_on_a_phone(app):
    app.page.set_viewport_size({"width": 390, "height": 844})
    page = app.open().page
    for address in ADDRESSES:
        visit(app, address)
        assert page.evaluate("document.documentElement.scrollWidth") <= 390, address
    visit(app, "solve").get_by_role("button", name="Pages").click()
    app.go("Graph").press("Light or dark")
    expect(page.locator(".app.dark")).to_be_attached()
    expect(page.get_by_role("button", name="Light or dark")).to_be_in_viewport(ratio=1)


def test_a_slide_has_no_small_type_on_a_projector(app):
    app.page.set_viewport_size({"width": 1920, "height": 1080})
    page, kinds = app.open().page, {}
    for key, lesson in lessons().items():
        for slide in lesson.document.slides():
            kinds.setdefault(slide.view and slide.view.kind, f"lesson={key}&slide={slide.id}")
    for place in kinds.values():
        size, text = (
            visit(app, f"course?{place}&present=1").locator("section.slide").evaluate(SMALLEST_TYPE)
        )
        assert size >= 24, (place, text)
        assert page.evaluate("document.documentElement.scrollHeight") <= 1080, place
