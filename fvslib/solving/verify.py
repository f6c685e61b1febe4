"""Check a certificate with no LP solver.

A feasible point shows that the optimum is at most its cost. Prices on true rows that overcharge
no variable show that it is at least their total. When the two agree, the point is optimal.
`verify_optimum` has the argument for an integer optimum.
"""

import os
import sys
from collections.abc import Mapping
from typing import Any

from fvslib.errors import FormatError, FvsError, LimitError, quote_text
from fvslib.formats.files import read_bytes
from fvslib.formats.graph_file import check_version, graph_from_document, parse_json
from fvslib.formats.text import decode_text
from fvslib.graphs.numbers import show
from fvslib.model.branching import OPTIMUM_FORMAT, OPTIMUM_VERSION, OptimumCertificate
from fvslib.model.budget import DEFAULT_TIME_LIMIT, Budget, OutOfTimeError
from fvslib.model.certificate import (
    CERTIFICATE_FORMAT,
    CERTIFICATE_VERSION,
    MAX_DIGITS,
    Certificate,
)
from fvslib.model.results import Optimum, Verdict
from fvslib.model.row import ZERO, Row, x
from fvslib.polyhedra.catalogue import check_size, relaxation_named
from fvslib.polyhedra.family import Query
from fvslib.polyhedra.own.functions import inequalities
from fvslib.polyhedra.relaxation import Relaxation, variables_of
from fvslib.solving.solution import Solution
from fvslib.solving.verify_duals import FalseClaimError, proven_bound, quoted_names
from fvslib.solving.verify_optimum import check_optimum

_VERSIONS = {CERTIFICATE_FORMAT: CERTIFICATE_VERSION, OPTIMUM_FORMAT: OPTIMUM_VERSION}


def verify(
    certificate: str | os.PathLike[str] | Mapping[str, Any] | Solution | Optimum,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
) -> Verdict:
    """Whether a certificate proves its claim. It is checked exactly, with no LP solver.

    Parameters
    ----------
    certificate : path, mapping, Solution or Optimum
        A certificate file, its parsed JSON, the result of `solve`, or that of `optimum` with
        ``certificate=True``.
    time_limit : float or None, default 60
        Seconds, or None for no limit.

    Returns
    -------
    Verdict
        `valid` is True or False; or None, if a limit of time or size came first.

    Raises
    ------
    FormatError
        If it is not a certificate at all, or comes from a newer version.

    Examples
    --------
    >>> from fvslib import example, solve
    >>> claim = solve(example("butterfly"), "weak-density").certificate()
    >>> verify(claim).valid, verify({**claim, "value": "1/4"}).valid
    (True, False)
    """
    budget, document = Budget(time_limit), _document(certificate)
    # The limit on digits guards against files. A result in memory has been computed already.
    digits = sys.maxsize if isinstance(certificate, Solution | Optimum) else MAX_DIGITS
    try:
        graph = graph_from_document(document.get("graph"))
        if document["format"] == OPTIMUM_FORMAT:
            reason = check_optimum(OptimumCertificate.read(document, graph, digits), budget)
        else:
            reason = _check_lp(Certificate.read(document, graph, digits), budget)
    except FalseClaimError as error:
        return Verdict(False, f"{error}.")
    except LimitError as error:
        return Verdict(None, f"Undecided: {error}.")
    except FvsError as error:
        return Verdict(False, f"The certificate is malformed: {error}.")
    except OutOfTimeError:
        return Verdict(None, "The time limit came before every constraint was checked.")
    return Verdict(True, reason)


def _check_lp(claim: Certificate, budget: Budget) -> str:
    """What the certificate proves, in words. Raises `FalseClaimError` if it does not."""
    relaxation = _relaxation_of(claim)
    check_size(relaxation, claim.graph)
    _check_prices(claim, relaxation, budget)
    _check_point(claim, relaxation, budget)
    reason = (
        f"The point satisfies every constraint of {claim.key} and costs {show(claim.value)}, "
        "and the dual values show that no point costs less."
    )
    if relaxation.own:
        reason += " The certificate's own inequalities are taken as given; validate tests them."
    return reason


def _relaxation_of(claim: Certificate) -> Relaxation:
    own = {name: inequalities(name, text) for name, text in claim.own.items()}
    return relaxation_named(claim.key, own)


def _document(certificate: object) -> Mapping[str, Any]:
    if isinstance(certificate, Solution | Optimum):
        return certificate.certificate()
    if isinstance(certificate, str | os.PathLike):
        certificate = parse_json(decode_text(read_bytes(certificate)))
    if not isinstance(certificate, Mapping) or str(certificate.get("format")) not in _VERSIONS:
        raise FormatError(
            "this is not a certificate; make one with fvs solve --certificate FILE, "
            "or with fvs optimum --certificate FILE"
        )
    check_version(certificate, _VERSIONS[certificate["format"]], "certificate")
    return certificate


def _check_prices(claim: Certificate, relaxation: Relaxation, budget: Budget) -> None:
    graph = claim.graph
    for own in relaxation.own:
        own.listed(graph, budget)
    families = {family.key: family for family in relaxation.families}
    if (total := proven_bound(graph, claim.rows, families, claim.key, budget)) != claim.value:
        raise FalseClaimError(f"The dual values add up to {show(total)}, not {show(claim.value)}")


def _check_point(claim: Certificate, relaxation: Relaxation, budget: Budget) -> None:
    graph, point = claim.graph, claim.point
    rows = relaxation.starting_rows(graph, budget)
    known = set(variables_of(graph, rows))
    for variable, value in point.items():
        if value < 0 or (value and variable not in known):
            rule = "0 or more" if variable in known else f"0 in {claim.key} on this graph"
            where = f"{quote_text(variable.kind)} at {quoted_names(claim.graph, variable.at)}"
            raise FalseClaimError(f"The variable {where} is {show(value)}, but must be {rule}")
    values = [point.get(x(v), ZERO) for v in graph.vertices]
    cost = sum((c * value for c, value in zip(graph.finite_costs, values, strict=True)), ZERO)
    if cost != claim.value:
        raise FalseClaimError(f"The point costs {show(cost)}, not {show(claim.value)}")
    broken = [row for row in rows if row.slack(point) < 0]
    if broken := broken or relaxation.separate(Query(graph, values, budget)):
        raise FalseClaimError(_breach(claim, broken[0]))


def _breach(claim: Certificate, row: Row) -> str:
    kind = row.witness.kind if row.family not in claim.own else "vertices"
    return (
        f"The point violates the {row.family} constraint of the {kind} "
        f"{quoted_names(claim.graph, row.witness.vertices)} by {show(-row.slack(claim.point))}"
    )
