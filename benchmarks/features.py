"""Each public function, command and export, at a usual size and at ten times that size.

Features run on six families of graphs, with unit, integer and float costs in turn. The list at the
end names whatever grows faster than its job needs, overruns its time limit, or leaves a terminal
without progress for two seconds. FVS_FEATURES, a regular expression, selects features by name.
"""

import os
import re
from collections.abc import Iterator

import fvslib
from benchmarks.every_feature.catalogue import all_features
from benchmarks.every_feature.measuring import Feature, Measurement, faults, measure
from benchmarks.every_feature.samples import COSTS, FAMILIES, Sample
from benchmarks.timing import print_header, print_row


def _measure_both_sizes(
    feature: Feature, turn: int
) -> Iterator[tuple[Sample, Measurement, Measurement]]:
    for place, family in enumerate(feature.families, turn):
        usual = Sample(family, list(COSTS)[place % len(COSTS)], feature.size)
        large = usual._replace(size=10 * usual.size)
        yield usual, measure(feature, usual), measure(feature, large)


def main() -> None:
    # So that imports are not timed.
    picture = fvslib.draw(fvslib.example("k4"), "orientation")
    picture.to_pdf(), picture.to_png(), picture.to_html(), fvslib.compare(fvslib.example("k4"))
    print("CPU time at the usual size → at ten times that size. A refusal is marked with *.")
    print("Features marked with † use worker processes, and are timed by the wall clock.\n")
    print_header("feature", "usual size", *FAMILIES)
    found = []
    for turn, feature in enumerate(all_features()):
        if not re.search(os.getenv("FVS_FEATURES", ""), feature.name):
            continue
        cells = dict.fromkeys(FAMILIES, "")
        for sample, usual, large in _measure_both_sizes(feature, turn):
            cells[sample.family] = f"{usual} → {large}"
            where = f"{feature.name}, {sample.family}, {sample.costs} costs"
            found += [f"{where}: {fault}" for fault in faults(feature, usual, large)]
        name = feature.name + " †" * feature.has_workers
        print_row([name, f"{feature.size:,} {feature.unit}", *cells.values()])
    print("\n" + "\n".join(f"- {line}" for line in found or ["Nothing is out of bounds."]))
