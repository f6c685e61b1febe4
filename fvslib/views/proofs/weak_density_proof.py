"""The guided proof that an extreme point of weak density has some x ≥ 1/3 (Theorem 2)."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from fractions import Fraction

from fvslib.analysis.points.basis import Basis
from fvslib.analysis.points.set_families import WEAK_SETS
from fvslib.deletion.catalogue import PFDS
from fvslib.graphs.numbers import count_phrase
from fvslib.graphs.structure import degrees, two_core
from fvslib.views.blocks import View
from fvslib.views.chapters import Chapter
from fvslib.views.proofs.basis_tab import basis_at
from fvslib.views.proofs.board import BasisBoard
from fvslib.views.proofs.chain_proof import layer_table, new_positives
from fvslib.views.proofs.guide import Claim, Theorem, guided_frames
from fvslib.views.proofs.listing import listing_of
from fvslib.views.proofs.setting import Setting, indexed_name
from fvslib.views.proofs.shared_claims import basis_size_claim, uncrossing_claim
from fvslib.views.text.glossary import term
from fvslib.views.text.markup import join_shortened, name, set_name, vertex_phrase
from fvslib.views.text.point_words import inequality_card, with_rings, x_equals


def _theorem() -> Theorem:
    return Theorem(
        f"**Theorem 2.** Unless the graph is a {term('pseudoforest')}, every "
        f"{term('extreme point')} of {term('weak density')} has some $x_u \\ge 1/3$.",
        Fraction(1, 3),
        "pseudoforest",
        "chain-5",
        "The support therefore has size at least $k + 1$, with two vertices in the first "
        "set and one in each layer, but by step 1 its size is $k$. **Hence some x is at "
        "least 1/3.**",
    )


def weak_density_proof(setting: Setting) -> View:
    """The proof, one claim at a time, on a chain basis at the setting's point."""
    graph, closing = setting.graph, [setting.source()]
    if not PFDS.obstruction(graph, graph.vertices):
        return View(graph, guided_frames(setting, _theorem(), [], closing, applies=False))
    if isinstance(found := basis_at(setting), View):
        return found
    if isinstance(listing := listing_of(setting), View):
        return listing
    uncrossing = uncrossing_claim(
        setting,
        listing,
        _clash,
        "Tight sets can be uncrossed.",
        f"Since every $x$ is below 1/2, the violation $f_x$ is {term('supermodular')}. "
        "Hence if A and B are tight, so are A ∩ B and A ∪ B, and their constraints add up "
        "to those of A and B.",
    )
    board = BasisBoard(setting, found)
    trimmed = BasisBoard(setting, _trim_basis(setting, found))
    claims = [basis_size_claim(setting), uncrossing, _chain(board), *_counting_claims(trimmed)]
    return View(graph, guided_frames(setting, _theorem(), claims, closing))


def _clash(first: Collection[int], second: Collection[int]) -> bool:
    return len(set(first).intersection(second)) < min(len(first), len(second))


def _trim_basis(setting: Setting, found: Basis) -> Basis:
    """With each set pruned, unless that changes its constraint on the support."""
    rows = []
    for row in found.rows:
        core = WEAK_SETS.row(setting.graph, two_core(setting.graph, row.vertices))
        changed = (v for v in row.vertices if core.coefficients.get(v) != row.coefficients.get(v))
        rows.append(row if any(setting.values[v] for v in changed) else core)
    return replace(found, rows=tuple(rows))


def _chain(board: BasisBoard) -> Claim:
    found, rows = board.found, board.finished()
    if not found.chain:
        verdict = "No basis here is a chain" if found.no_chain else "No chain was found"
        evidence = f"{verdict}. We continue with these {len(rows)} sets, smallest first."
    elif len(rows) == 1:
        evidence = f"The chain is the one set S₁ = {set_name(board.graph, rows[0].row.vertices)}."
    else:
        evidence = f"The chain is {join_shortened((row.label for row in rows), ' ⊂ ', 8)}."
    return Claim(
        Chapter.UNCROSS,
        "Some basis is a chain.",
        f"Take a {term('chain')} of tight sets to which none can be added. Uncrossing writes any "
        "other tight constraint as a combination of the chain's.",
        board.scene(rows),
        evidence,
        found.chain if found.chain or found.no_chain else None,
    )


def _counting_claims(board: BasisBoard) -> Iterator[Claim]:
    graph, values, rows = board.graph, board.values, board.finished()
    scene, layers = board.scene(rows), new_positives(board)
    low = [
        (entry, v)
        for entry in rows
        for v, degree in degrees(graph, entry.row.vertices).items()
        if degree < 2
    ]
    low.sort(key=lambda found: -values[found[1]])
    evidence = "Inside each set, every degree is at least 2."
    if low:
        entry, v = low[0]
        evidence = (
            f"{entry.label} cannot lose {name(graph, v)}, which has fewer than two neighbours in "
            f"it and {x_equals(graph, values, v)}."
        )
    yield Claim(
        Chapter.TRIM,
        "Its sets can be pruned to minimum degree 2.",
        "The neighbour of a leaf in a tight set has $x = 0$, so the leaf can be removed. A "
        "vertex with no neighbour in the set would need $x = 1$.",
        with_rings(scene, [v for _, v in low[:1]], "bad"),
        evidence,
        not low,
    )
    bare = [place for place, layer in enumerate(layers) if not layer]
    later = [v for layer in layers[1:] for v in layer]
    if bare:
        evidence = f"{indexed_name('S', bare[0])} brings none."
    elif later:
        evidence = f"From S₂ outwards, the layers contain {vertex_phrase(graph, later)}."
    else:
        evidence = "There is only one set here, so there is no layer."
    yield Claim(
        Chapter.COUNT,
        "Each layer contains a vertex of the support.",
        "Suppose that $x = 0$ on a layer, which $m$ edges join to the set inside it. Then the "
        "right side grows by at least $m/2$, and the left side by less.",
        with_rings(scene, later, "x"),
        evidence,
        not bare if len(rows) > 1 else None,
        layer_table(board, layers),
    )
    first = layers[0]
    evidence = f"S₁ holds {count_phrase(len(first), 'positive vertex', 'positive vertices')}"
    if len(first) == 1:
        evidence = f"S₁ contains only one, and {x_equals(graph, values, first[0])} is enough for it"
    yield Claim(
        Chapter.COUNT,
        "The smallest set contains two vertices of the support.",
        f"Its {term('surplus')} is at least 1, and at least $(d - 2)/2$ if it has a "
        "vertex of degree $d$. To satisfy the constraint by itself, that vertex would "
        r"need $x \ge 1/3$.",
        with_rings(board.scene(rows[:1]), first, "x"),
        f"{evidence}.",
        len(first) >= 2,
        [inequality_card(graph, rows[0].row, values)],
    )
