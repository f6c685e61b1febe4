"""Every problem. The library, the commands, the pages and the contract test all read this list."""

from fractions import Fraction

from fvslib.deletion.density import BoundedDensity
from fvslib.deletion.fvs import FeedbackVertexSet
from fvslib.deletion.pfds import PseudoforestDeletion
from fvslib.deletion.problem import Problem
from fvslib.deletion.pseudoforest import BoundedCycles
from fvslib.deletion.subset_fvs import SubsetFeedbackVertexSet
from fvslib.deletion.vertex_cover import VertexCover
from fvslib.errors import ChoiceError, quote_text

FVS, PFDS, SUBSET_FVS = FeedbackVertexSet(), PseudoforestDeletion(), SubsetFeedbackVertexSet()
VERTEX_COVER = VertexCover()

REGISTERED: tuple[Problem, ...] = (
    FVS,
    PFDS,
    SUBSET_FVS,
    BoundedCycles(2),
    BoundedDensity(Fraction(3, 2)),
    VERTEX_COVER,
)
"""One line for each problem. One with a parameter stands here with its usual value."""

PROBLEMS = {problem.key: problem for problem in REGISTERED if problem.in_paper}
"""The problems that the paper studies, by key."""


def problems() -> tuple[str, ...]:
    """The keys of the deletion problems, as `optimum` takes them.

    Returns
    -------
    tuple of str
        The paper's three problems, and then those beyond it. A number after a colon is a
        parameter that you may change: ``"pseudoforest:ℓ"`` takes any integer ℓ ≥ 0, and
        ``"density:ρ"`` any rational ρ ≥ 0.

    Examples
    --------
    >>> problems()
    ('fvs', 'pfds', 'subset-fvs', 'pseudoforest:2', 'density:3/2', 'vertex-cover')
    """
    return tuple(problem.key for problem in REGISTERED)


def problem_named(key: str) -> Problem:
    """The problem with this key. Raises `ChoiceError` if there is none.

    >>> problem_named("density:1.5").title
    'Deletion to density 3/2'
    """
    name, colon, text = str(key).partition(":")
    usual = next((problem for problem in REGISTERED if problem.name == name), None)
    if usual is None:
        raise ChoiceError(
            f"there is no problem {quote_text(key)}; choose from {', '.join(problems())}"
        )
    if usual.parameter is None:
        if colon:
            raise ChoiceError(f"the problem {name} takes no number; write {name}")
        return usual
    if not colon:
        symbol, meaning = usual.parameter.symbol, usual.parameter.meaning
        raise ChoiceError(f"the problem {name} needs {symbol}, {meaning}; write {usual.key}, say")
    return usual.with_parameter(usual.parameter.read(text))
