"""What the tabs share: short numbers and refusals."""

from collections.abc import Callable, Iterable
from fractions import Fraction

from fvslib.analysis.polyhedral.double_description import require_pplpy
from fvslib.errors import FvsError
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import Cost
from fvslib.jobs.tasks import sentence
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.views.blocks import Block, Button, Buttons, Callout, Frame, load_example
from fvslib.views.figures.scene import plain_scene
from fvslib.views.text.markup import number, verbatim

_LONGEST_LABEL = 9


def in_sentence(relaxation: Relaxation) -> str:
    return f"**{relaxation.title}**"


def short_number(value: Cost) -> str:
    """A number for a chart, which has no room for a long fraction. The table has it in full."""
    text = number(value)
    return text if len(text) <= _LONGEST_LABEL else f"≈ {float(value):.4g}"


def tuple_of(point: Iterable[Fraction | int]) -> str:
    return f"({', '.join(map(number, point))})"


def refusal(*checks: Callable[[], None]) -> str:
    """Why the work cannot be done, if it cannot. No job is started, so this comes at once."""
    try:
        for check in checks:
            check()
    except FvsError as error:
        return sentence(str(error))
    return ""


def examples_offered(text: str) -> Buttons:
    names = {"butterfly": "Load the butterfly", "k5": "Load K5"}
    return Buttons(tuple(Button(title, load_example(key)) for key, title in names.items()), text)


def refused_frame(graph: Instance, reason: str) -> Frame:
    body: list[Block] = [Callout(verbatim(reason), "bad")]
    # Another graph is no cure for a missing pplpy.
    if reason != refusal(require_pplpy):
        body.append(examples_offered(""))
    return Frame(plain_scene(graph), "", body=body)
