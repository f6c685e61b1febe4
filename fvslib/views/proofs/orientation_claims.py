"""The steps of the proof that a minimal extreme point of orientation has some x ≥ 1/3."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from fvslib.analysis.points.support import Component, SupportGraph
from fvslib.graphs.numbers import count_phrase
from fvslib.model.row import x
from fvslib.views.blocks import Block, Card, Paragraph, paginate
from fvslib.views.chapters import Chapter
from fvslib.views.figures.scene import Scene
from fvslib.views.proofs.guide import Claim, Theorem
from fvslib.views.proofs.matrix import pager_keeping_step
from fvslib.views.proofs.setting import Setting
from fvslib.views.proofs.support_diagram import component_light, support_diagram
from fvslib.views.text.algebra import linear, relation_chain, symbol, total_of
from fvslib.views.text.glossary import term
from fvslib.views.text.markup import edge_name, invitation, join_shortened, latex, name
from fvslib.views.text.point_words import x_equals

_PAGE = 6


def orientation_theorem() -> Theorem:
    """Theorem 3, with the last sentence of its proof."""
    return Theorem(
        f"**Theorem 3.** Unless the graph is a {term('pseudoforest')}, every {term('minimal')} "
        f"{term('extreme point')} of the {term('orientation')} LP has some $x_u \\ge 1/3$.",
        Fraction(1, 3),
        "pseudoforest",
        "butterfly",
        r"Therefore one of these terms is at least $\frac{L - 1}{2L - 1} \ge \frac{1}{3}$, "
        "which is a contradiction. **Hence some x is at least 1/3.**",
    )


@dataclass(frozen=True)
class SupportClaims:
    """Each step draws only the trees of the support graph that it speaks of."""

    setting: Setting
    support: SupportGraph
    scene: Scene

    def about_the_point(self) -> Iterator[Claim]:
        """The steps that do not need x to be small."""
        graph, support = self.setting.graph, self.support
        n, m, zeros = len(graph.names), len(graph.edges), support.zero_shares
        yield Claim(
            Chapter.SUPPORT_GRAPH,
            "Draw the support graph of the shares.",
            "It has a node for each vertex and for each edge, and links an edge to each end that "
            "takes a share of it." + invitation("Point at a node to find it on the graph."),
            self.scene,
            f"Here it has {count_phrase(n + m, 'node')} and {count_phrase(2 * m - zeros, 'link')}.",
            blocks=self._overview(judged=False),
        )
        pieces = count_phrase(len(support.components), "component")
        yield Claim(
            Chapter.SUPPORT_GRAPH,
            "The support graph is a forest.",
            "Around a cycle we could shift the shares in either direction, so the point would "
            "not be extreme. The number of trees in a forest is its number of nodes minus its "
            "number of links.",
            self.scene,
            f"It has {pieces}, and ${n + m} - {2 * m - zeros} = {n - m + zeros}$.",
            support.is_forest,
            self._overview(judged=False),
        )
        yield Claim(
            Chapter.DEFECTS,
            "Count the defects and the dyads.",
            f"A vertex has a {term('defect')} if its $x$ is positive, and one if its "
            f"{term('load')} is below 1. A {term('dyad')} is a tree made of one edge and one "
            "vertex with load 1.",
            self.scene,
            f"Here we count {_amount(support.defects, 'defect')} and "
            f"{_amount(support.dyads, 'dyad')}.",
            blocks=self._overview(judged=True),
        )

    def supposing_small(self) -> Iterator[Claim]:
        """The steps that hold if every x is below 1/3."""
        graph, support = self.setting.graph, self.support
        bare = [one for one in support.components if not one.vertices]
        edges = join_shortened((edge_name(graph, one.edges[0]) for one in bare), most=6)
        yield Claim(
            Chapter.CONTRADICTION,
            "Every edge has a share, and its constraint is tight.",
            "The values of $x$ at its ends sum to less than 1. If its constraint were slack, "
            "we could decrease a share, which would contradict minimality.",
            self._stressing(bare),
            f"The $x$ alone cover {edges}." if bare else "Every edge has a share.",
            not bare,
        )
        trees, allowed = len(support.components), len(support.components) - support.dyads
        yield Claim(
            Chapter.CONTRADICTION,
            "There are no more defects than trees that are not dyads.",
            "An extreme point needs as many independent tight constraints as variables. Each "
            "defect is a constraint that is not tight, and a dyad's load constraint follows "
            "from the others.",
            self.scene,
            f"The defects number {support.defects}, and ${trees} - {support.dyads} = {allowed}$.",
            support.defects <= allowed,
            self._overview(judged=True),
        )
        # A lone vertex with x = 1 is interesting too, but shows the least.
        candidates = [one for one in support.components if one.interesting and one.vertices]
        chosen = sorted(candidates, key=lambda one: (not one.forced, not one.positive))[:1]
        drawn = [self._diagram(chosen, judged=True)] if chosen else []
        yield Claim(
            Chapter.CONTRADICTION,
            "Some component is interesting.",
            f"{term('Interesting')} means that it is not a dyad, all its loads are 1, and at "
            "most one of its vertices has a positive $x$. Take a component with no defect if "
            "there is one, and otherwise one with a positive $x$.",
            self._stressing(chosen),
            "We follow the one that is drawn." if chosen else "No tree is.",
            bool(chosen),
            drawn,
        )
        yield from self._one_tree(chosen, drawn)

    def _one_tree(self, chosen: list[Component], drawn: Sequence[Block]) -> Iterator[Claim]:
        graph, values, scene = self.setting.graph, self.setting.values, self._stressing(chosen)
        shaped = [one for one in chosen if one.forced]
        if shaped:
            leaves = join_shortened((edge_name(graph, leaf) for leaf in shaped[0].leaves), most=6)
            evidence = f"Its leaves are {leaves}, so $L = {len(shaped[0].leaves)}$."
        elif chosen and chosen[0].size == 1:
            (v,) = chosen[0].vertices
            evidence = f"It is the lone vertex {name(graph, v)}, with {x_equals(graph, values, v)}."
        else:
            evidence = "It has another shape." if chosen else "There is no such tree to look at."
        yield Claim(
            Chapter.CONTRADICTION,
            "Its leaves are edges, and there are L ≥ 2 of them.",
            "A vertex with a small $x$ needs a share to reach load 1, so it is not isolated. "
            "If it had only one link, the tree would be a dyad.",
            scene,
            evidence,
            bool(shaped) if chosen else None,
            drawn,
        )
        evidence, blocks = "No tree here has the shape that this step needs.", list[Block]()
        for tree in shaped:
            terms = _terms(tree)
            top = x_equals(graph, values, max(terms, key=values.__getitem__))
            evidence = f"Hence some term is at least ${latex(tree.forced or 0)}$; here it is {top}."
            blocks = [self._equation(tree), *drawn]
        yield Claim(
            Chapter.CONTRADICTION,
            "At most 2L − 1 terms in x add up to L − 1.",
            "Add the tree's edge constraints and subtract its load constraints. All are tight, "
            "and every share cancels.",
            scene,
            evidence,
            True if shaped else None,
            blocks,
        )

    def _equation(self, tree: Component) -> Card:
        graph, values, terms = self.setting.graph, self.setting.values, _terms(tree)
        left = linear((a, symbol(graph, x(v))) for v, a in terms.items())
        lines = (
            relation_chain(left, ("=", "L - 1"), ("=", tree.equation()[1])),
            f"here {total_of([(a, values[v]) for v, a in terms.items()])}",
        )
        return Card("What is left of the sum", lines, "", component_light(tree), "set")

    def _stressing(self, trees: Sequence[Component]) -> Scene:
        return replace(self.scene, edges={pair: "set" for one in trees for pair in one.edges})

    def _diagram(self, trees: Sequence[Component], judged: bool) -> Block:
        return support_diagram(self.setting.graph, trees, self.setting.options.set, judged)

    def _overview(self, judged: bool) -> list[Block]:
        """The trees, a page at a time. Those of one node are only counted."""
        trees = [one for one in self.support.components if one.size > 1]
        page, pager = paginate(trees, self.setting.spec, "components-page", _PAGE)
        blocks = [self._diagram([tree for _, tree in page], judged)] if trees else []
        if lone := len(self.support.components) - len(trees):
            text = (
                f"Not drawn: {count_phrase(lone, 'node')} with no link. Each is a tree by itself."
            )
            blocks.append(Paragraph(text, quiet=True))
        return [*blocks, *pager_keeping_step(pager)]


def _amount(count: int, noun: str) -> str:
    return count_phrase(count, noun) if count else f"no {noun}s"


def _terms(tree: Component) -> dict[int, int]:
    """Its equation, without those of its own vertices that have x = 0."""
    zeros = set(tree.vertices) - set(tree.positive)
    return {v: a for v, a in sorted(tree.equation()[0].items()) if v not in zeros}
