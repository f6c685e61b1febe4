"""The chain lemma's six properties, each tested on the chain; and the counting argument."""

from collections.abc import Iterator
from dataclasses import replace

from fvslib.analysis.points.chain import properties_of
from fvslib.graphs.numbers import count_phrase
from fvslib.graphs.structure import degrees, with_cycles
from fvslib.views.blocks import Block, Callout, Frame, Line, Table, Tagged, paginate
from fvslib.views.chapters import Chapter
from fvslib.views.figures.scene import Scene
from fvslib.views.proofs.board import BasisBoard
from fvslib.views.proofs.matrix import pager_keeping_step
from fvslib.views.proofs.setting import indexed_name
from fvslib.views.text.markup import join_shortened, names, set_name, vertex_phrase
from fvslib.views.text.point_words import inequality_card, set_light, with_rings, x_equals

_CLAIMS = (
    "The sets form a chain",
    "Their constraints and the tight bounds are independent",
    "These span all tight constraints",
    "Each set contains a 2-pseudotree",
    "Each set has minimum degree 2 or more",
    "Each layer contains a vertex of the support",
)


def checklist(board: BasisBoard, upto: int = len(_CLAIMS)) -> Table:
    """The first `upto` claims with their verdicts, and the rest still to come."""
    verdicts = properties_of(board.graph, board.values, board.found.rows)
    lines = []
    for place, (claim, holds) in enumerate(zip(_CLAIMS, verdicts, strict=True)):
        text = f"({place + 1}) {claim}"
        tagged = Tagged(text, "holds", "good") if holds else Tagged(text, "fails", "bad")
        lines.append(Line((tagged,)) if place < upto else Line((text,), tone="faded"))
    return Table(("What the chain lemma claims, if every $x$ < 1/2",), tuple(lines))


def property_frames(board: BasisBoard) -> Iterator[Frame]:
    """A frame for each of the six properties of Lemma 4, with its evidence."""
    rows = board.finished()
    for place, (evidence, scene) in enumerate(_evidence(board)):
        caption = f"**({place + 1}) {_CLAIMS[place]}.** {evidence}"
        body = [checklist(board, place + 1), *board.matrix(rows)]
        yield board.frame(Chapter.PROPERTIES, caption, scene, body, len(rows))


def new_positives(board: BasisBoard) -> list[list[int]]:
    """The positive vertices that each set is the first to hold."""
    layers, seen = [], set[int]()
    for row in board.found.rows:
        layers.append([v for v in row.vertices if board.values[v] and v not in seen])
        seen.update(row.vertices)
    return layers


def _evidence(board: BasisBoard) -> Iterator[tuple[str, Scene]]:
    graph, rows, size = board.graph, board.finished(), len(board.values)
    scene, sets = board.scene(rows), [row.vertices for row in board.found.rows]
    sizes = join_shortened(str(len(part)) for part in sets)
    yield f"{join_shortened((row.label for row in rows), ' ⊂ ', 8)}, of size {sizes}.", scene
    zeros = count_phrase(len(board.zeros), "zero")
    yield f"{count_phrase(len(rows), 'set')} and {zeros} have rank {size}.", scene
    yield f"There are only {size} vertices, so rank {size} spans every constraint.", scene
    twice = with_cycles(graph, sets[0], 2)
    marked = replace(scene, edges=dict.fromkeys(graph.edges_within(twice), "set"))
    inside = ", and lies inside every other set" if len(sets) > 1 else ""
    yield f"S₁ has one on {set_name(graph, twice)}{inside}.", marked
    least = join_shortened(str(min(degrees(graph, part).values())) for part in sets)
    yield f"The least degree inside each set, from S₁ outwards: {least}.", scene
    positive = [v for layer in new_positives(board) for v in layer]
    yield f"From S₁ outwards: {vertex_phrase(graph, positive)}.", with_rings(scene, positive, "x")


def counting_frames(board: BasisBoard) -> Iterator[Frame]:
    """The count that proves Theorem 2, on a chain to which Lemma 4 applies."""
    graph, values, rows, layers = board.graph, board.values, board.finished(), new_positives(board)
    k, scene, hub = len(rows), board.scene(rows), layers[0][0]
    table = layer_table(board, layers)
    caption = (
        f"A basis has a constraint for each of the {len(values)} vertices, and the tight "
        f"bounds supply {len(board.zeros)}. Hence there is **one set for each vertex of "
        f"the support**: $k = {k}$."
    )
    positive = [v for layer in layers for v in layer]
    yield board.frame(Chapter.COUNT, caption, with_rings(scene, positive, "x"), table, k)
    caption = (
        "**Suppose every x were below 1/3.** One vertex of the support could then not "
        "satisfy the constraint of S₁, so S₁ would contain two, and each layer contains "
        "another."
    )
    alone = Callout(
        "To see this, let $v$ be the only vertex of the support in S₁, of degree $d$ "
        r"there. If $d \le 3$, its constraint gives $2 x_v \ge b(S_1) \ge 1$. If $d \ge "
        r"4$, all other degrees are at least 2, so $b(S_1) \ge d/2 - 1$, and $x_v \ge "
        r"\frac{d/2 - 1}{d - 1} \ge \frac{1}{3}$."
    )
    inner = with_rings(board.scene(rows[:1]), [hub], "x")
    yield board.frame(Chapter.COUNT, caption, inner, [alone, *table], k)
    first = board.found.rows[0]
    caption = (
        f"The support would then have $k + 1 = {k + 1}$ vertices instead of {k}, a "
        "contradiction. **Hence some x is at least 1/3.** Here the only vertex of the "
        f"support in S₁ is {vertex_phrase(graph, [hub])}, and S₁ forces "
        f"{x_equals(graph, values, hub)}."
    )
    yield board.frame(
        Chapter.COUNT, caption, inner, [inequality_card(graph, first, values), *table], k
    )


def layer_table(board: BasisBoard, layers: list[list[int]]) -> list[Block]:
    """Each set with the positive vertices that it brings, and their running total."""
    graph, rows = board.graph, board.found.rows
    page, pager = paginate(layers, board.setting.spec, "layers-page", 20)
    lines = tuple(
        Line(
            (
                indexed_name("S", place),
                names(graph, layer),
                str(sum(map(len, layers[: place + 1]))),
            ),
            set_light(graph, rows[place].vertices),
        )
        for place, layer in page
    )
    header = ("Set", "New positive vertex", "Positive so far")
    return [Table(header, lines, even=True), *pager_keeping_step(pager)]
