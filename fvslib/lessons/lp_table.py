"""The table of all LPs, with their sizes, their integrality gaps and examples that attain them."""

from functools import cache
from itertools import groupby

from fvslib.analysis.polyhedral.compare import is_polynomial
from fvslib.export.links import link_code
from fvslib.lessons.course import reference_text, with_lesson_links
from fvslib.lessons.lesson_file import Lesson, read_lesson
from fvslib.lessons.reference import table
from fvslib.polyhedra.catalogue import relaxation_named
from fvslib.views.spec import ViewSpec

_OPENING = """# The linear programs

Sizes are for a graph with $n$ vertices and $m \\ge n$ edges. An LP with exponentially many
constraints can still be solved in polynomial time if it has a [[separation oracle]], and the cycle
constraints can always be replaced by $O(m^2)$ distance constraints. Each example opens on the Solve
page. It attains the gap, or belongs to a family that gives the lower bound on it.
"""
_HEADER = (
    "| LP | Variables | Constraints | Polynomial time | Integrality gap | Example |\n"
    "|---|---|---|---|---|---|"
)


def lp_table() -> str:
    """Markdown: one table for each problem, with a row for each of its LPs."""
    parts = [_OPENING]
    for problem, keys in groupby(table("lps"), lambda key: relaxation_named(key).problem):
        parts += [f"### {problem.title}", "\n".join([_HEADER, *map(_row, keys)])]
    return with_lesson_links("\n\n".join(parts))


def gap_examples() -> Lesson:
    """The families of graphs on which the gaps are attained, each with a live figure."""
    return _read_examples(reference_text("lps.md"))


def example_for(key: str) -> tuple[str, ViewSpec]:
    """The name of an LP's example, and the view that solves the LP on it."""
    wanted = table("lps")[key]["example"]
    (slide,) = (slide for slide in gap_examples().document.slides() if slide.id == wanted)
    assert slide.view
    return slide.title, ViewSpec("solve", slide.view.graph, {"relaxation": key})


@cache
def _read_examples(markdown: str) -> Lesson:
    return read_lesson(markdown)


def _row(key: str) -> str:
    entry, relaxation = table("lps")[key], relaxation_named(key)
    title, view = example_for(key)
    cells = (
        f"**{relaxation.title}**",
        f"${entry['variables']}$",
        f"${entry['constraints']}$" if "constraints" in entry else "exponentially many",
        "yes" if is_polynomial(relaxation) else "not known",
        f"{entry['gap']} ({{lesson {entry['lesson']}}})",
        f"[{title}](solve?view={link_code(view)})",
    )
    return f"| {' | '.join(cells)} |"
