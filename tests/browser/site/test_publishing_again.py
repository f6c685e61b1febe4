"""A lecturer's own lesson, published over the whole course by a wheel outside the checkout."""

import gzip
import re
import shutil

import pytest
from playwright.sync_api import expect

from tests.browser.driver import ROOT
from tests.browser.installing import installed_command, run, wheel
from tests.browser.site.hosting import about, live, static_server

pytestmark = pytest.mark.browser
DOCUMENT = (ROOT / "docs" / "publishing.md").read_text(encoding="utf-8")
LESSON = re.search(r"````markdown\n(.*?)````", DOCUMENT, re.S)[1]


def test_a_student_has_the_old_edition_or_the_new_and_never_a_mix(
    tab, published, tmp_path, monkeypatch
):
    monkeypatch.delenv("PYTHONPATH", raising=False)
    fvs, folder = installed_command(wheel, tmp_path), tmp_path / "www" / "course"
    shutil.copytree(published, folder)
    (tmp_path / "01-wheels.md").write_text(LESSON, encoding="utf-8")
    with static_server(folder.parent) as host:
        old_tab = live(tab(f"{host}/course").open("course/"))
        old_tab.page.wait_for_function("navigator.serviceWorker.controller", timeout=120_000)
        old_edition = about(folder)["edition"]

        run(fvs, "publish", "01-wheels.md", "-o", folder, cwd=tmp_path)
        assert about(folder)["edition"] != old_edition
        assert len(list(folder.glob("files/app-*"))) == 1

        # The open tab goes on with files that the server no longer has.
        old_tab.page.get_by_role("link", name="Start with lesson 1").click()
        assert old_tab.settle().edges()
        old_lesson = old_tab.page.evaluate("JSON.parse(site.textContent).snapshots['vertex-cover']")
        assert not (folder / old_lesson).exists()
        assert old_tab.page.evaluate("async (f) => (await fetch(f)).ok", f"../{old_lesson}")

        new_tab = tab(f"{host}/course").open("")
        expect(new_tab.page.locator("h1")).to_have_text("Wheels")
        (archive,) = folder.glob("files/course-*")
        assert b"Erase the hub" in (stored := gzip.decompress(archive.read_bytes()))
        assert b"Ask the class" not in stored
        expect(new_tab.page.locator(".cards li")).to_have_count(1)
        new_tab.page.get_by_role("link", name="Start with lesson 1").click()
        expect(live(new_tab).page.locator(".prose").last).to_contain_text("pays 2")
        new_tab.view().evaluate("({view}) => view.send({type: 'delete', vertex: '0'})")
        expect(new_tab.settle().page.locator(".prose").last).to_contain_text("pays 1")
