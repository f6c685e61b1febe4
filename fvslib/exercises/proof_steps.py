"""Put the steps of a proof in order. Every order that respects their logic is accepted."""

from string import ascii_uppercase
from typing import NamedTuple

from fvslib.exercises.puzzle import ANSWER, Judgement, Puzzle, answer_event
from fvslib.exercises.random_graphs import SeededRandom
from fvslib.graphs.gallery import example
from fvslib.graphs.layout import with_positions
from fvslib.views.blocks import Block, Field, Gesture, Line, Table, choice_event
from fvslib.views.figures.scene import Scene
from fvslib.views.spec import ViewSpec


class ProofStep(NamedTuple):
    text: str
    needs: tuple[int, ...] = ()
    """The places of the steps that it builds on."""


class Proof(NamedTuple):
    claim: str
    graph: str
    """A gallery graph to try the steps on."""
    steps: tuple[ProofStep, ...]


def _proof(claim: str, graph: str, *steps: tuple[str, tuple[int, ...]]) -> Proof:
    return Proof(claim, graph, tuple(ProofStep(*step) for step in steps))


# The exercise with the number n is the n-th of these, round and round. So none may be added,
# removed or moved; further proofs need a new kind of exercise.
PROOFS = (
    _proof(
        "The orientation constraints imply the weak density constraint of a set $S$.",
        "butterfly",
        ("Take a point $(x, y)$, and let $Y$ be the total of the shares of $E[S]$.", ()),
        (r"The edge constraints of $E[S]$ add up to $\sum_S d_S(u) x_u + Y \ge |E[S]|$.", (0,)),
        (r"The load constraints of $S$ give $\sum_S x_u + Y \le |S|$.", (0,)),
        ("Subtract one of these two sums from the other, so that $Y$ cancels.", (1, 2)),
        (r"The result is $\sum_S (d_S(u) - 1) x_u \ge b(S)$.", (3,)),
    ),
    _proof(
        "Algorithm 1 pays at most twice the optimum.",
        "two-kinds-of-round",
        ("Let $F$ be the algorithm's solution after reverse delete.", ()),
        ("$F$ is minimal in the graph of each round.", (0,)),
        ("Hence a raised constraint charges $F$ at most twice its right side.", (1,)),
        ("The cost of $F$ equals its charges, since its dual constraints are tight.", (0,)),
        ("Hence $F$ costs at most twice the value of the dual solution.", (2, 3)),
        ("That value is at most the optimum, which proves the claim.", (4,)),
    ),
    _proof(
        "With no degree below 2 and no semi-disjoint cycle, a minimal feedback vertex set $F$ has "
        r"$\sum_F (d(v) - 1) \le 2 b(V)$.",
        "wheel:5",
        ("Let $F$ leave $t$ trees, with $k$ edges between them and $F$.", ()),
        (r"Adding up degrees gives $2 b(V) = \sum_F (d(v) - 1) + k - |F| - 2t$.", (0,)),
        ("Each vertex of $F$ has two edges to one of these trees, and takes one of them.", (0,)),
        ("After that, every tree still has two edges.", (2,)),
        (r"So $k \ge |F| + 2t$.", (3,)),
        ("Substitute this inequality into the equation, and the claim follows.", (1, 4)),
    ),
    _proof(
        "If every $x_u < 1/2$, a chain of tight sets that cannot be extended spans all the tight "
        "weak density constraints.",
        "chain-3",
        (
            (
                "Among the tight sets whose rows are not spanned, let $A$ be incomparable with the "
                "fewest sets of the chain."
            ),
            (),
        ),
        ("$A$ is incomparable with some set $B$ of the chain, or it could be added.", (0,)),
        (r"By uncrossing, $A \cap B$ and $A \cup B$ are tight.", (1,)),
        (r"$A \cap B$ and $A \cup B$ are each incomparable with fewer sets than $A$.", (1,)),
        ("Therefore the rows of both are spanned, by the choice of $A$.", (2, 3)),
        ("The row of $A$ is their sum minus the row of $B$: a contradiction.", (4,)),
    ),
    _proof(
        "Unless the graph is a pseudoforest, an extreme point of the weak density "
        r"polyhedron has some $x_u \ge 1/3$.",
        "chain-2",
        ("Suppose that every $x_u < 1/3$, at an extreme point.", ()),
        (r"Then some basis is a pruned chain $S_1 \subset \cdots \subset S_k$.", (0,)),
        ("As it is a basis, the support has exactly $k$ vertices.", (1,)),
        ("$S_1$ contains two vertices of the support, and each layer contains another.", (1,)),
        ("Hence the support has at least $k + 1$ vertices.", (3,)),
        ("The two counts contradict each other.", (2, 4)),
    ),
    _proof(
        "Unless the graph is a pseudoforest, a minimal extreme point of the orientation LP has "
        r"some $x_u \ge 1/3$.",
        "butterfly",
        ("Suppose that every $x_u < 1/3$, and look at the trees of the support graph.", ()),
        ("Counting tight constraints shows that one of the trees is interesting.", (0,)),
        (r"Its leaves are edges of the graph, and their number is $L \ge 2$.", (1,)),
        ("Its constraints show that at most $2L - 1$ values of $x$ add up to $L - 1$.", (2,)),
        ("One of these values is at least $1/3$: a contradiction.", (3,)),
    ),
    _proof(
        (
            "On a graph with a cycle, an extreme point of the strong density polyhedron has "
            r"some $x_u \ge 1/2$."
        ),
        "thirds",
        ("Suppose that every $x_u < 1/2$, at an extreme point.", ()),
        ("Then tight sets that share two vertices can be uncrossed.", (0,)),
        ("Hence some basis is almost laminar. Let it have $k$ sets.", (1,)),
        ("As it is a basis, the support has exactly $k$ vertices.", (2,)),
        ("By induction from its innermost sets, the support has at least $k + 2$.", (2,)),
        ("The two counts contradict each other.", (3, 4)),
    ),
)


class OrderSteps(Puzzle):
    def __init__(self, draw: SeededRandom) -> None:
        self.proof = PROOFS[(draw.number - 1) % len(PROOFS)]
        self.graph = with_positions(example(self.proof.graph))
        places = range(len(self.proof.steps))
        shown = draw.shuffled(places)
        while not self._first_too_early(shown):
            shown = draw.shuffled(places)
        self.letters = dict(zip(shown, ascii_uppercase, strict=False))
        """Each step's letter by its place in the proof, in the order in which they are shown."""
        order = "".join(self.letters[place] for place in places)
        self.question = f"Put the steps of this proof **in order**. Claim: {self.proof.claim}"
        self.hints = (
            "A symbol is introduced before it is used, and a conclusion follows its reason.",
            f"The proof begins with step {order[0]}, and ends with step {order[-1]}.",
        )
        self.solution = {ANSWER: order}
        self.worked = " ".join(f"({self.letters[p]}) {self.proof.steps[p].text}" for p in places)

    def scene(self, spec: ViewSpec) -> Scene:
        return Scene()

    def gesture(self, spec: ViewSpec) -> Gesture | None:
        return None

    def inputs(self, spec: ViewSpec) -> list[Block]:
        steps = {letter: self.proof.steps[place].text for place, letter in self.letters.items()}
        field = Field(
            "The letters in order", spec.choice(ANSWER, ""), answer_event(choice_event(ANSWER))
        )
        return [step_table(steps), Table(("The letters in order",), (Line((field,)),))]

    def judge(self, spec: ViewSpec) -> Judgement:
        place_of = {letter: place for place, letter in self.letters.items()}
        typed = [sign for sign in spec.choice(ANSWER, "").upper() if sign.isalnum()]
        if sorted(typed) != sorted(place_of):
            return Judgement(False, f"Use each of the letters {', '.join(place_of)} exactly once.")
        if early := self._first_too_early([place_of[letter] for letter in typed]):
            step, needed = (self.letters[place] for place in early)
            return Judgement(False, f"Step {step} builds on step {needed}, which comes later.")
        return Judgement(True, "Every step comes after those that it builds on.")

    def _first_too_early(self, order: list[int]) -> tuple[int, int] | None:
        """The first step that comes before one that it needs, and that one."""
        for position, place in enumerate(order):
            for needed in self.proof.steps[place].needs:
                if needed not in order[:position]:
                    return place, needed
        return None


def step_table(steps: dict[str, str]) -> Table:
    """The steps of a proof, each under its letter."""
    return Table(("Steps",), tuple(Line((f"**{key}.** {text}",)) for key, text in steps.items()))
