"""A set of exercises as a LaTeX sheet, and its key as a separate file."""

from collections.abc import Callable, Sequence

from fvslib.exercises.catalogue import EXERCISES, puzzle
from fvslib.exercises.puzzle import Puzzle
from fvslib.export.latex_text import WIDE_PAGE, escape_latex, self_compiling, to_latex
from fvslib.export.panel_latex import PACKAGES, blocks_latex, fit_to_box, prelude
from fvslib.export.still.scenes import frame_still
from fvslib.export.still.tikz import tikz_picture
from fvslib.model.budget import Budget
from fvslib.views.blocks import Frame, Table
from fvslib.views.figures.scene import Scene
from fvslib.views.spec import ViewSpec

Picks = Sequence[tuple[str, int]]
"""Each exercise's kind and number."""

_NAME_LINE = r"\hfill Name: \rule{6cm}{0.4pt}"
_ANSWER_LINES = r"\par\bigskip Answer: \dotfill\par\bigskip\mbox{}\dotfill"


def exercise_sheet(picks: Picks, budget: Budget) -> str:
    return _document(
        r"{\Large\bfseries Exercises}" + _NAME_LINE, picks, _question_part, budget, numbered=False
    )


def answer_key(picks: Picks, budget: Budget) -> str:
    heading = r"{\Large\bfseries Key}\hfill Where there are several right answers, one is shown."
    return _document(heading, picks, _answer_part, budget, numbered=True)


def _question_part(task: Puzzle) -> tuple[Scene, str]:
    blank = ViewSpec("exercise", task.graph)
    # A table of one line only takes the answer. A longer one is a part of the question.
    tables = [block for block in task.inputs(blank) if isinstance(block, Table) and block.lines[1:]]
    below = rf"\par\medskip{blocks_latex(tables, 50)}" if tables else _ANSWER_LINES
    return task.scene(blank), to_latex(task.question) + below


def _answer_part(task: Puzzle) -> tuple[Scene, str]:
    solved = ViewSpec("exercise", task.graph, task.solution)
    words = rf"{{\small\itshape {to_latex(task.question)}\par}}\medskip {to_latex(task.worked)}"
    return task.judge(solved).scene or task.scene(solved), words


def _document(
    heading: str,
    picks: Picks,
    content: Callable[[Puzzle], tuple[Scene, str]],
    budget: Budget,
    numbered: bool,
) -> str:
    """Only the key is numbered: under its number, the app shows an exercise's solution."""
    parts = [prelude(), rf"\noindent{heading}"]
    for place, (key, seed) in enumerate(picks, 1):
        budget.check()
        task = puzzle(key, seed)
        scene, words = content(task)
        picture = tikz_picture(frame_still(task.graph, Frame(scene)))
        title = rf"\textbf{{{place}. {escape_latex(EXERCISES[key].title)}}}"
        if numbered:
            title += rf" {{\small(number {seed})}}"
        left = _column(0.46, rf"\raggedright{title}\par\smallskip {words}")
        right = _column(0.52, rf"\centering{fit_to_box(picture, height='6.8cm')}")
        parts.append(rf"\par\bigskip\noindent{left}\hfill{right}")
    return self_compiling("\n\n".join(parts), PACKAGES, WIDE_PAGE, "[a4paper]{article}")


def _column(share: float, content: str) -> str:
    begin = rf"\begin{{minipage}}[t]{{{share}\linewidth}}\vspace{{0pt}}"
    return "\n".join([begin, content, r"\end{minipage}"])
