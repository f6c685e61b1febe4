"""The commands that compute. Each imports its own solver, so that the others start at once."""

import json
from argparse import Namespace
from collections.abc import Iterable

from fvslib.cli.graph_commands import add_graph_arguments, graph_of
from fvslib.cli.parser import Commands
from fvslib.cli.relaxation_arguments import (
    add_relaxation_arguments,
    relaxation_of,
)
from fvslib.cli.terminal import budget_with_progress, print_json, print_note, print_table, printable
from fvslib.deletion.catalogue import REGISTERED, problem_named, problems
from fvslib.deletion.problem import Problem
from fvslib.errors import ChoiceError
from fvslib.formats.files import write_file
from fvslib.graphs.gallery import GALLERY
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import show
from fvslib.model.results import Outcome
from fvslib.model.row import x, y
from fvslib.solving.solution import Solution


def register(commands: Commands) -> None:
    parser = commands.add("app", app, json=False)
    add_graph_arguments(parser, optional=True)
    parser.add_argument("--port", type=int, help="0 for any; default: the first free from 8501")
    parser.add_argument("--host", default="localhost", help="where to listen (default: localhost)")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")

    parser = commands.add("solve", solve, timed=True)
    add_graph_arguments(parser)
    add_relaxation_arguments(parser)
    parser.add_argument("--integer", action="store_true", help="solve its integer version")
    parser.add_argument("--certificate", metavar="FILE", help="write a proof of the LP optimum")

    parser = commands.add("optimum", optimum, timed=True)
    add_graph_arguments(parser)
    parser.add_argument(
        "--problem",
        default="fvs",
        help=f"{', '.join(problems())}; the number after a colon may be changed (default: fvs)",
    )
    parser.add_argument("--certificate", metavar="FILE", help="write a proof for fvs verify")

    commands.add("verify", verify, timed=True).add_argument("file", metavar="FILE")
    commands.add("list", list_catalogue)


def app(options: Namespace) -> int:
    """Open the app in a browser."""
    from fvslib.ui.launch import launch

    graph = graph_of(options) if options.graph else None
    launch(graph, options.host, options.port, open_browser=not options.no_browser)
    return 0


def solve(options: Namespace) -> int:
    """Solve a relaxation exactly."""
    from fvslib.solving.solve import check_own_inequalities, solve_relaxation

    if options.integer and options.certificate:
        raise ChoiceError(
            "a certificate proves an LP optimum; leave out --integer or --certificate"
        )
    relaxation, graph = relaxation_of(options), graph_of(options)
    with budget_with_progress(options.time_limit) as budget:
        solution = solve_relaxation(graph, relaxation, options.integer, budget)
        solution, invalidity = check_own_inequalities(solution, budget)
    if invalidity:
        print_note(invalidity)
    if options.json:
        print_json(solution.to_dict())
    else:
        name = relaxation.key + (", integer version" if options.integer else "")
        print_table([("relaxation", name), *_summary(solution, relaxation.problem)])
        _print_point(solution)
    if options.certificate and solution.value is None:
        print_note(f"No certificate was written: the status is {solution.status}.")
    elif options.certificate:
        write_file(options.certificate, json.dumps(solution.certificate(), indent=1) + "\n")
    return 0


def optimum(options: Namespace) -> int:
    """Find a cheapest set of vertices to delete."""
    from fvslib.solving.optimum import PROOF_TOO_SLOW, find_optimum, with_proof

    problem, graph = problem_named(options.problem), graph_of(options)
    with budget_with_progress(options.time_limit) as budget:
        best = find_optimum(graph, problem, budget)
        if options.certificate and best.status == "optimal":
            best = with_proof(best, budget)
    if options.json:
        print_json(best.to_dict())
    else:
        chosen = [] if best.blamed else [("solution", _names(graph, best.deleted) or "(nothing)")]
        print_table([("problem", problem.key), *_summary(best, problem), *chosen])
    if options.certificate and best.proof is None:
        why = f"the status is {best.status}" if best.value is None else PROOF_TOO_SLOW
        print_note(f"No certificate was written: {why}.")
    elif options.certificate:
        write_file(options.certificate, json.dumps(best.certificate(), indent=1) + "\n")
    return 0


def verify(options: Namespace) -> int:
    """Check a certificate, with no LP solver."""
    from fvslib.solving.verify import verify

    with budget_with_progress(None, "Checking the certificate"):
        verdict = verify(options.file, options.time_limit)
    if options.json:
        print_json(verdict.to_dict())
    else:
        word = {True: "valid", False: "NOT valid", None: "undecided"}[verdict.valid]
        print(f"{word}: {printable(verdict.reason)}")
    return 1 if verdict.valid is False else 0


def list_catalogue(options: Namespace) -> int:
    """List the relaxations, problems, algorithms and examples."""
    from fvslib.polyhedra.catalogue import CATALOGUE
    from fvslib.solving.run import TITLES

    sections = {
        "relaxations": {key: f"{r.title} ({r.problem.key})" for key, r in CATALOGUE.items()},
        "problems": {problem.key: _problem_title(problem) for problem in REGISTERED},
        "algorithms": TITLES,
        "examples": {
            key: shown.title + (f" (size: {shown.sizes.meaning})" if shown.sizes else "")
            for key, shown in GALLERY.items()
        },
    }
    if options.json:
        print_json({name: list(entries) for name, entries in sections.items()})
        return 0
    for name, entries in sections.items():
        print(f"{name}:")
        print_table(("", key, title) for key, title in entries.items())
    return 0


def _problem_title(problem: Problem) -> str:
    if problem.parameter is None:
        return problem.title
    return f"{problem.title} (any {problem.parameter.symbol}: {problem.parameter.meaning})"


def _names(graph: Instance, vertices: Iterable[int]) -> str:
    return ", ".join(graph.labels[v] for v in vertices)


def _summary(outcome: Outcome, problem: Problem) -> list[tuple[str, str]]:
    rows = [("status", str(outcome.status))]
    if outcome.value is not None:
        rows += [("value", show(outcome.value)), ("evidence", outcome.evidence)]
    elif outcome.lower_bound is not None and outcome.upper_bound is not None:
        rows += [("at least", show(outcome.lower_bound)), ("at most", show(outcome.upper_bound))]
    elif outcome.blamed:
        rows.append((f"undeletable {problem.obstacle}", _names(outcome.graph, outcome.blamed)))
    return rows


def _print_point(solution: Solution) -> None:
    graph, point = solution.graph, solution.point
    if positive := [v for v in graph.vertices if x(v) in point]:
        print()
        rows = [(graph.labels[v], show(point[x(v)])) for v in positive]
        rest = [("(others)", "0")] if len(positive) < len(graph.names) else []
        print_table([("vertex", "x"), *rows, *rest])
    if solution.oriented and solution.value is not None and graph.edges:
        print()
        shares = (
            (graph.labels[u], graph.labels[v], *(show(point.get(s, 0)) for s in (y(v, u), y(u, v))))
            for u, v in graph.edges
        )
        print_table([("u", "v", "y to u", "y to v"), *shares])
