"""The files of a site, put together: a small page for each address, and what those pages name.

Every other file has its content's fingerprint in its name, so a page can never get a file of
another edition.
"""

import base64
import gzip
import json
import pickle
from collections.abc import Mapping
from html import escape, unescape
from typing import Any

from fvslib.export.bundling import (
    asset_text,
    canvas_library,
    math_font_for,
    modules_of,
    script_json,
)
from fvslib.lessons.course import Course
from fvslib.lessons.lesson_file import Lesson
from fvslib.render.elements import element
from fvslib.render.resources import ASSETS, math_font_file, text_font_files
from fvslib.session.address import EMBED, TITLES
from fvslib.site.archive import Files, fingerprint, pack_archive
from fvslib.site.engine.known import COURSE_FILE, PICKLE_PROTOCOL, answer_files
from fvslib.site.notices import notices
from fvslib.site.runtime import ON_DEMAND
from fvslib.site.snapshots import READING_PAGES, Snapshot

_ENTRY = "hosts/site.js"
_WORKER_SCRIPTS = ("archive.js", "python.js", "session_worker.js", "solver_worker.js", "solvers.js")
_PAGES = {**TITLES, EMBED: "Figure"}


def site_files(
    course: dict[str, Lesson], snapshots: Mapping[str, Snapshot], engine: Files
) -> dict[str, bytes]:
    """All the files, by their paths. `snapshots` has every group, and `engine` the archives."""
    files: dict[str, bytes] = {}

    def add(stem: str, ending: str, content: bytes) -> str:
        path = f"files/{stem}-{fingerprint({stem: content})}.{ending}"
        files[path] = content
        return path

    archives = {f"engine/{name}": content for name, content in engine.items()}
    scripts = {name: (ASSETS / "site" / name).read_bytes() for name in _WORKER_SCRIPTS}
    workers = f"files/workers-{fingerprint(scripts)}"
    files |= archives | {f"{workers}/{name}": content for name, content in scripts.items()}
    for snapshot in snapshots.values():
        files |= snapshot.files
    course_archive = add("course", "bin", _course_archive(course, snapshots))
    site = {
        "app": add("app", "js", _packed_script(_app(snapshots))),
        "entry": f"fvslib/{_ENTRY}",
        "snapshots": {
            group: add("pages", "js", _packed_script(snapshot.for_browser()))
            for group, snapshot in snapshots.items()
        },
        "readingPages": READING_PAGES,
        "worker": f"{workers}/session_worker.js",
        "archives": list(archives),
        "course": course_archive,
        "engineBytes": sum(
            len(files[path]) for path in (*archives, course_archive) if ON_DEMAND not in path
        ),
        "wholeFont": add("math", "ttf", math_font_file().read_bytes()),
        "textFonts": {
            style: add(f"text-{style}", "woff2", file.read_bytes())
            for style, file in text_font_files().items()
        },
    }
    if isinstance(course, Course) and course.title:
        site |= {"title": course.title, "author": course.author}
    site["edition"] = fingerprint({**files, "": _page("", site).encode()})
    folders = {page: f"{page}/" if page else "" for page in _PAGES}
    edition = {"name": site["edition"], "pages": list(folders.values()), "files": sorted(files)}
    service_worker = (
        f"const EDITION = {json.dumps(edition)};\n{asset_text('site/service_worker.js')}"
    )
    return files | {
        **{f"{folder}index.html": _page(page, site).encode() for page, folder in folders.items()},
        "service-worker.js": service_worker.encode(),
        "NOTICES.txt": notices().encode(),
        # With this, GitHub Pages serves the files as they are.
        ".nojekyll": b"",
    }


def _page(page: str, site: Mapping[str, object]) -> str:
    here = {**site, "page": page, "root": "../" if page else "./"}
    name = str(site.get("title", "fvslib"))
    title = name if "title" in site and not page else f"{_PAGES[page]} · {name}"
    author = element("meta", name="author", content=site["author"]) if site.get("author") else ""
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>{escape(title)}</title>{author}
<link rel="icon" href="data:,">
<link rel="license" href="{here["root"]}NOTICES.txt">
<style>body {{ margin: 0 }} #status {{ margin: 3em; font: 18px sans-serif; color: gray }}</style>
</head>
<body>
<p id="status">Loading… <noscript>These pages need JavaScript.</noscript></p>
<script type="application/json" id="site">{script_json(here)}</script>
<script>
{asset_text("site/loader.js")}</script>
</body>
</html>
"""


def _packed_script(content: object) -> bytes:
    """JSON for `assets/site/loader.js`, compressed here because a plain server would not."""
    compact = json.dumps(content, separators=(",", ":"))
    text = base64.b64encode(gzip.compress(compact.encode(), mtime=0)).decode()
    return f'document.currentScript.dataset.packed = "{text}";\n'.encode()


def _app(snapshots: Mapping[str, Snapshot]) -> dict[str, Any]:
    """What every page needs, as `Assets` in `assets/site/types.js`."""
    empty = {page: snapshots[f"/{page}"].navigation_only() for page in _PAGES}
    shown = (json.dumps(one.parts, ensure_ascii=False) for one in snapshots.values())
    styles = sorted((ASSETS / "styles").glob("*.css"))
    return {
        "modules": modules_of(_ENTRY),
        "canvasLibrary": canvas_library(),
        "styles": {path.name: asset_text(f"styles/{path.name}") for path in styles},
        "font": math_font_for(unescape("".join(shown))),
        "emptyPages": {page: reply for page, (reply, _) in empty.items()},
        "emptyParts": {reply["html"]: html for reply, html in empty.values()},
    }


def _course_archive(course: dict[str, Lesson], snapshots: Mapping[str, Snapshot]) -> bytes:
    answers = {task: answer for one in snapshots.values() for task, answer in one.answers.items()}
    figures = {key: figure for one in snapshots.values() for key, figure in one.figures.items()}
    lessons = pickle.dumps((course, figures), PICKLE_PROTOCOL)
    return pack_archive({COURSE_FILE: lessons, **answer_files(answers)})
