"""The two steps with which both proofs by uncrossing begin."""

from collections.abc import Callable, Collection
from dataclasses import replace
from itertools import combinations

from fvslib.analysis.points.given_point import support_of
from fvslib.analysis.points.set_families import members, set_families
from fvslib.analysis.points.uncrossing import uncross
from fvslib.graphs.numbers import count_phrase
from fvslib.views.chapters import Chapter
from fvslib.views.figures.scene import Hull
from fvslib.views.proofs.blame import FOUR_TONES, blamed_edges, four_names, obstacle
from fvslib.views.proofs.guide import Claim
from fvslib.views.proofs.listing import TightSetListing
from fvslib.views.proofs.setting import Setting
from fvslib.views.text.glossary import term
from fvslib.views.text.markup import vertex_phrase
from fvslib.views.text.point_words import point_scene, with_rings

_MOST_SETS_PAIRED = 24


def basis_size_claim(setting: Setting) -> Claim:
    """A basis has as many tight sets as there are positive vertices."""
    graph, support = setting.graph, support_of(setting.values)
    return Claim(
        Chapter.BASIS,
        "Some basis has one tight set for each vertex of the support.",
        f"An {term('extreme point')} has as many independent {term('tight')} constraints "
        "as variables. We take the bound of each vertex with $x = 0$, and complete the "
        "basis with $k$ tight sets.",
        with_rings(point_scene(graph, setting.values), support, "x"),
        f"$x$ is positive at {vertex_phrase(graph, support)}, so $k = {len(support)}$.",
        holds=True,
    )


def uncrossing_claim(
    setting: Setting,
    listing: TightSetListing,
    is_tangled: Callable[[Collection[int], Collection[int]], bool],
    statement: str,
    reason: str,
) -> Claim:
    """Tested on pairs of the first tight sets. It shows a pair that fails, if there is one."""
    graph, (family,) = setting.graph, set_families(setting.relaxation)
    sets = [members(mask) for mask in listing.masks[:_MOST_SETS_PAIRED]]
    pairs = [
        uncross(graph, family, setting.values, a, b)
        for a, b in combinations(sets, 2)
        if is_tangled(a, b)
    ]
    every = listing.complete and len(sets) == len(listing.masks)
    among = "the tight sets" if every else f"the first {len(sets)} tight sets"
    if not pairs:
        scene = point_scene(graph, setting.values)
        evidence = f"Among {among} here, no two need to be uncrossed."
        return Claim(Chapter.UNCROSS, statement, reason, scene, evidence)
    pair = min(pairs, key=lambda one: (one.works, not one.sets[2]))
    four = zip(pair.sets, four_names("A", "B"), FOUR_TONES, strict=True)
    scene = point_scene(graph, setting.values, (Hull(*each) for each in four), always_copies=True)
    if pair.works:
        tried = count_phrase(len(pairs), "pair")
        evidence = f"A and B uncross. Among {among}, {tried} had to be tried, and none fails."
    else:
        scene = replace(scene, edges=dict.fromkeys(blamed_edges(pair), "bad"))
        evidence = f"A and B are tight. {obstacle(graph, pair, four_names('A', 'B'))}"
    return Claim(Chapter.UNCROSS, statement, reason, scene, evidence, pair.works)
