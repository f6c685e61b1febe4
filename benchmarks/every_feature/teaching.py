"""What a lecturer does with a lesson of their own, and with a class."""

import json
import multiprocessing
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.every_feature.commands import command, run_command
from benchmarks.every_feature.measuring import LINEAR, Feature
from benchmarks.every_feature.samples import Sample
from benchmarks.homework import ASSIGN, MARK, hand_in, write_roster
from fvslib.lessons.exports import DOCUMENT_EXPORTS
from fvslib.lessons.preview import LessonPreview
from fvslib.session.inline import INLINE_HOST
from fvslib.session.session import Session

_SECTIONS, _STUDENTS = 6, 50


def teaching() -> Iterator[Feature]:
    for export in DOCUMENT_EXPORTS.values():
        yield _on_a_lesson(f"export lesson.md -o out{export.ending}")
    publish = _on_a_lesson("publish lesson.md -o site")
    yield publish._replace(has_workers=True, families=("power-law",), patience=120)
    for name, query in (("page", ""), ("slides", "&slide=part-1&present=1")):
        show = partial(_show_after_a_save, f"course?lesson=lesson{query}")
        # The server's start is not timed, and a page shows its own progress.
        yield _on_a_lesson(f"preview lesson.md, its {name}")._replace(
            call=show, is_in_terminal=False
        )
    # The exercises draw their own graphs.
    for line, prepare in ((ASSIGN, _write_roster), (MARK, _write_hand_ins)):
        feature = command(line, _STUDENTS, LINEAR, prepare, limit=None)
        yield feature._replace(unit="students", families=("geometric",), patience=30)


def _on_a_lesson(line: str) -> Feature:
    feature = command(line, _SECTIONS, LINEAR, Sample.write_lesson, limit=None)
    return feature._replace(
        unit="sections", families=("geometric", "power-law", "torus"), patience=60
    )


def _show_after_a_save(address: str, _: object) -> None:
    LessonPreview(["lesson.md"])
    start = {"address": address, "done": 0, "tab": {}, "shared": {}}
    reply = Session(INLINE_HOST).exchange({"client": "a", "done": 0, "held": [], "start": start})
    if not json.loads(reply)["views"]:
        raise RuntimeError(f"{address} shows no figure")


def _write_roster(sample: Sample) -> None:
    write_roster(Path(), sample.size)


def _write_hand_ins(sample: Sample) -> None:
    # In a process of its own, so that marking finds no exercise in a cache.
    child = multiprocessing.get_context("fork").Process(target=_set_and_hand_in, args=(sample,))
    child.start()
    child.join()


def _set_and_hand_in(sample: Sample) -> None:
    _write_roster(sample)
    run_command(ASSIGN)
    hand_in(Path())
