"""The service worker by itself, on a site of two files."""

import json

import pytest

from tests.browser.driver import ROOT
from tests.browser.firefox import firefox
from tests.browser.site.hosting import Plain, static_server

pytestmark = pytest.mark.browser
HOLDS_EDITION = """async (name) => {
  const registration = await navigator.serviceWorker.ready;
  await registration.update();
  const cached = (await caches.keys()).some((key) => key.endsWith(name));
  return cached && !registration.installing && navigator.serviceWorker.controller !== null;
}"""


def write_edition(folder, name):
    edition = json.dumps({"name": name, "pages": [""], "files": [f"files/{name}.js"]})
    script = (ROOT / "assets" / "site" / "service_worker.js").read_text(encoding="utf-8")
    (folder / "files").mkdir(exist_ok=True)
    for old in (folder / "files").iterdir():
        old.unlink()
    (folder / "files" / f"{name}.js").write_text(name)
    (folder / "service-worker.js").write_text(f"const EDITION = {edition};\n{script}", "utf-8")
    (folder / "index.html").write_text(
        f'<title>{name}</title><link rel="icon" href="data:,">'
        '<script>navigator.serviceWorker.register("service-worker.js")</script>'
    )


class Uncached(Plain):
    """Two editions may be written within one second, which Last-Modified cannot tell apart."""

    def send_head(self):
        del self.headers["If-Modified-Since"]
        return super().send_head()


def wait_for_edition(page, name):
    while not page.evaluate(HOLDS_EDITION, name):
        page.wait_for_timeout(50)


def test_an_offline_reload_gives_the_newest_edition_and_an_old_tab_keeps_its_files(tab, tmp_path):
    write_edition(tmp_path, "first")
    with static_server(tmp_path, handler=Uncached) as host:
        old, new = tab(host).page, tab(host).page
        old.goto(host)
        wait_for_edition(old, "first")
        write_edition(tmp_path, "second")
        new.goto(host)
        wait_for_edition(new, "second")
    new.reload()
    assert new.title() == "second"
    assert old.evaluate("async () => (await fetch('files/first.js')).text()") == "first"


def test_a_request_for_a_password_reaches_firefox_past_the_worker(tmp_path):
    """Firefox shows no prompt for a 401 that a service worker has fetched."""

    class Locked(Plain):
        is_locked = False

        def send_head(self):
            if not self.is_locked or self.headers["Authorization"]:
                return super().send_head()
            self.send_response(401)
            self.send_header("WWW-Authenticate", 'Basic realm="course"')
            return self.end_headers()

    for name in ("site", "profile"):
        (tmp_path / name).mkdir()
    write_edition(tmp_path / "site", "first")
    with (
        static_server(tmp_path / "site", handler=Locked) as host,
        firefox(tmp_path / "profile") as tab,
    ):
        address = host.replace("localhost", "127.0.0.1") + "/"
        tab.visit(address).wait_until("navigator.serviceWorker.controller !== null")
        Locked.is_locked = True
        assert tab.first_refusal(f"{address}?lesson=cycles") == f"{address}?lesson=cycles&sign-in"
