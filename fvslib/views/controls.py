"""The menus that several views put in their row of controls."""

from collections.abc import Iterable
from fractions import Fraction

from fvslib.deletion.catalogue import REGISTERED, VERTEX_COVER
from fvslib.deletion.problem import Problem
from fvslib.polyhedra.relaxation import Relaxation
from fvslib.views.blocks import Menu, choice_event
from fvslib.views.options.model import relaxations_of
from fvslib.views.text.markup import verbatim, with_meaning

BEYOND_THE_PAPER = "Beyond the paper"
WARM_UP = "Warm-up"
_WHOLE_PARAMETERS = ("2", "3", "4")
_RATIONAL_PARAMETERS = ("5/4", "4/3", "3/2", "2", "3")


def problem_menus(chosen: Problem, offered: Iterable[Problem] = REGISTERED) -> list[Menu]:
    """The problems that have a relaxation, and values for the chosen one's parameter."""
    by_name = {each.name: each for each in offered if relaxations_of(each)} | {chosen.name: chosen}
    problems = by_name.values()
    groups = {each.key: BEYOND_THE_PAPER for each in problems if not each.in_paper}
    groups[VERTEX_COVER.key] = WARM_UP
    titles = {each.key: each.title for each in problems}
    menus = [Menu("Problem", titles, chosen.key, choice_event("problem"), groups)]
    if parameter := chosen.parameter:
        usual = _WHOLE_PARAMETERS if parameter.whole else _RATIONAL_PARAMETERS
        values = sorted({*usual, chosen.key.partition(":")[2]}, key=Fraction)
        titles = {f"{chosen.name}:{value}": value for value in values}
        label = with_meaning(parameter.symbol, f"{parameter.symbol} is {parameter.meaning}.")
        menus.append(Menu(label, titles, chosen.key, choice_event("problem")))
    return menus


def relaxation_menu(
    offered: Iterable[Relaxation],
    chosen: Relaxation,
    choice: str = "relaxation",
    label: str = "Relaxation",
) -> Menu:
    """Some relaxations and the chosen one, under their problems if they have several."""
    relaxations = {each.key: each for each in (*offered, chosen)}
    titles = {key: verbatim(each.title) for key, each in relaxations.items()}
    groups = {key: each.problem.title for key, each in relaxations.items()}
    several = len(set(groups.values())) > 1
    return Menu(label, titles, chosen.key, choice_event(choice), groups if several else {})
