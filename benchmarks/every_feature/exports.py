"""The files that are made of a picture, and of a figure for print."""

from collections.abc import Iterator
from functools import partial

import fvslib
from benchmarks.every_feature.measuring import LIMIT, LINEAR, QUADRATIC, Feature
from benchmarks.every_feature.samples import Sample
from fvslib import Picture, Solution
from fvslib.export.kinds import EXPORTS


def exports() -> Iterator[Feature]:
    for export in EXPORTS.values():
        name, save = (
            f"Picture.{export.method}",
            partial(Picture.save, path=f"out{export.endings[0]}"),
        )
        if export.of != "view":
            yield Feature(name, 30, LINEAR, save, _picture_of_lp)
        else:
            has_limit = export.method == "to_beamer"
            yield Feature(name, 10, QUADRATIC, save, _picture_of_run, has_limit)
    yield Feature("Picture.to_pyvis", 30, LINEAR, Picture.to_pyvis, _picture_of_lp)
    yield Feature("Picture.to_link", 30, LINEAR, Picture.to_link, _picture_of_lp)
    for export in EXPORTS.values():
        if export.of == "still":
            call = partial(_save_figure, f"out{export.endings[0]}")
            yield Feature(f"figure Figure.{export.method}", 10, QUADRATIC, call, _two_solutions)


def _picture_of_lp(sample: Sample) -> Picture:
    return fvslib.draw(fvslib.solve(sample.graph(), "orientation"), time_limit=LIMIT)


def _picture_of_run(sample: Sample) -> Picture:
    return fvslib.draw(fvslib.run(sample.graph(), "primal-dual"), time_limit=LIMIT)


def _two_solutions(sample: Sample) -> list[Solution]:
    return [fvslib.solve(sample.graph(), key) for key in ("cycle-cover", "orientation")]


def _save_figure(path: str, solutions: list[Solution]) -> None:
    fvslib.figure(*solutions).save(path)
