"""The arguments that name a relaxation: -r KEY, and --rows FILE for inequalities of one's own."""

from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from fvslib.cli.terminal import print_note
from fvslib.errors import ChoiceError, FormatError, InequalityError, quote_text

if TYPE_CHECKING:
    from fvslib.graphs.instance import Instance
    from fvslib.model.budget import Budget
    from fvslib.polyhedra.own.typed import TypedFamily
    from fvslib.polyhedra.relaxation import Relaxation


def add_relaxation_arguments(parser: ArgumentParser, about: str = "see fvs list") -> None:
    parser.add_argument("-r", "--relaxation", metavar="KEY", help=f"{about}; join several by +")
    parser.add_argument("--rows", metavar="FILE", help="add the inequalities typed in this file")


def relaxation_if_any(options: Namespace, usual: str | None = None) -> "Relaxation | None":
    """The relaxation of -r with the inequalities of --rows. With neither, the usual one."""
    from fvslib.polyhedra.catalogue import relaxation_named, with_own

    if options.rows is None:
        key = usual if options.relaxation is None else options.relaxation
        return None if key is None else relaxation_named(key)
    family = typed_family(options.rows)
    if options.relaxation is None:
        return relaxation_named(family)
    return with_own(relaxation_named(options.relaxation), family)


def relaxation_of(options: Namespace, usual: str | None = None) -> "Relaxation":
    if relaxation := relaxation_if_any(options, usual):
        return relaxation
    raise ChoiceError("name a relaxation with -r/--relaxation KEY (see fvs list), or give --rows")


def note_invalid_rows(graph: "Instance", relaxation: "Relaxation", budget: "Budget") -> None:
    """Say so if the inequalities of --rows cut off the optimal solution."""
    from fvslib.solving.solve import invalidity_at_optimum

    if relaxation.own and not relaxation.problem.obstruction(graph, graph.undeletable):
        _, reason = invalidity_at_optimum(graph, relaxation, budget)
        if reason:
            print_note(reason)


def typed_family(path: str) -> "TypedFamily":
    from fvslib.formats.disk import read_bytes
    from fvslib.formats.text import decode_text
    from fvslib.polyhedra.own.typed import USUAL_NAME, TypedFamily

    if path.lower().endswith(".py"):
        raise FormatError(
            "--rows reads typed inequalities and runs no code; in Python, use fvslib.inequalities"
        )
    try:
        family = TypedFamily(USUAL_NAME, decode_text(read_bytes(path)))
    except InequalityError as error:
        raise FormatError(f"{quote_text(path, 200)}, {error}") from None
    if not family.statements:
        raise FormatError(
            f"{quote_text(path, 200)} has no inequality; write one as x(a) + x(b) >= 1"
        )
    return family
