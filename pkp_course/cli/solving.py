"""`pkp-teach solve`: read an instance from a file, solve it, and print the solution."""

import argparse
from collections.abc import Callable, Sequence
from typing import NamedTuple

from pkp_course.cli.console import printable, warn
from pkp_course.files.formats.json_format import json_text
from pkp_course.files.instances import load
from pkp_course.files.options import checked
from pkp_teach.model.checks import read_eps
from pkp_teach.model.digits import short
from pkp_teach.model.errors import InstanceError
from pkp_teach.model.instance import Instance
from pkp_teach.model.solution import Solution
from pkp_teach.solvers import brute_force, dp_by_weights, fptas, product_greedy, solve

_ALGORITHMS = ("solve", "brute_force", "dp_by_weights", "fptas", "product_greedy")
_SHORT_NAMES = {"exact": "solve", "brute": "brute_force", "dp": "dp_by_weights", "greedy": "product_greedy"}
_DEFAULT_EPS = "0.1"


class _Request(NamedTuple):
    """What the command line asks for. Only the algorithm fptas uses `eps`."""

    algorithm: str
    eps: str
    trace: bool


def add_command(add_parser: Callable[..., argparse.ArgumentParser]) -> None:
    parser = add_parser("solve", help="solve the instance in a file", description="Solve the instance in a file.")
    parser.add_argument("file", metavar="FILE", help="a table, a workbook, JSON, assignments or a benchmark file")
    parser.add_argument(
        "--algorithm",
        type=_full_name,
        choices=_ALGORITHMS,
        help=f"default: solve, or fptas if --eps is given. Short names: {', '.join(_SHORT_NAMES)}",
    )
    parser.add_argument("--eps", help=f"the tolerance of fptas, such as 0.025 or 1/40 (default: {_DEFAULT_EPS})")
    parser.add_argument("--capacity", help="use this capacity, whatever the file says")
    parser.add_argument("--columns", help="a word for each column, such as id,weight,profit; - skips one")
    parser.add_argument("--sheet", help="the sheet of a workbook, by name or by number from 1")
    parser.add_argument("--instance", help="one of several instances in the file, by name or by number from 1")
    parser.add_argument("--decimal", metavar="MARK", help="the decimal mark of numbers such as 1,234: . or ,")
    parser.add_argument("--json", action="store_true", help="print JSON, with every digit")
    parser.add_argument("--trace", action="store_true", help="print each step too (not with the algorithm solve)")
    parser.set_defaults(run=solve_file)


def _full_name(algorithm: str) -> str:
    """The name in `_ALGORITHMS` for a short name, or for a name that is written with hyphens."""
    if algorithm in _SHORT_NAMES:
        return _SHORT_NAMES[algorithm]
    return algorithm.replace("-", "_")


def solve_file(options: argparse.Namespace) -> int:
    request = _read_request(options)
    file_options = checked(options.capacity, options.columns, options.sheet, options.instance, options.decimal)
    instance, notes, columns, columns_are_assumed = load(options.file, file_options)
    for note in notes:
        warn(note)

    solution = _run(request, instance)
    assumed_columns = columns if columns_are_assumed else None
    if options.json:
        _print_json(request, instance, solution, assumed_columns)
    else:
        _print_text(request, instance, solution, assumed_columns)
    return 0


def _read_request(options: argparse.Namespace) -> _Request:
    """Refuse options that do not go together, before any file is read."""
    algorithm = options.algorithm
    if algorithm is None:
        algorithm = _default_algorithm(options)
    if options.eps is not None and algorithm != "fptas":
        raise InstanceError(f"--eps is for fptas, not {algorithm}. Leave out one of the two options.")
    if options.trace and algorithm == "solve":
        raise InstanceError("The algorithm solve records no steps. Use --algorithm dp_by_weights for an exact trace.")

    eps = _DEFAULT_EPS if options.eps is None else options.eps
    read_eps(eps)  # This refuses a bad ε.
    return _Request(algorithm, eps, options.trace)


def _default_algorithm(options: argparse.Namespace) -> str:
    if options.eps is not None:
        return "fptas"
    if options.trace:
        return "dp_by_weights"  # Exact like solve, and it has steps to show.
    return "solve"


def _run(request: _Request, instance: Instance) -> Solution:
    if request.algorithm == "brute_force":
        return brute_force(instance, trace=request.trace)
    if request.algorithm == "dp_by_weights":
        return dp_by_weights(instance, trace=request.trace)
    if request.algorithm == "fptas":
        return fptas(instance, request.eps, trace=request.trace)
    if request.algorithm == "product_greedy":
        return product_greedy(instance, trace=request.trace)
    return solve(instance)


def _print_json(
    request: _Request, instance: Instance, solution: Solution, assumed_columns: Sequence[str] | None
) -> None:
    report: dict[str, object] = {"algorithm": request.algorithm}
    if request.algorithm == "fptas":
        report["eps"] = str(read_eps(request.eps))
    report["items"] = solution.items
    report["value"] = solution.value
    report["weight"] = solution.weight
    report["capacity"] = instance.capacity
    if instance.names is not None:
        report["names"] = _packed_names(instance, solution)
    if assumed_columns is not None:
        report["columns"] = assumed_columns
    if request.trace:
        report["trace"] = [{"line": step.line, "text": step.text} for step in solution.trace]
    print(json_text(report))


def _print_text(
    request: _Request, instance: Instance, solution: Solution, assumed_columns: Sequence[str] | None
) -> None:
    for step in solution.trace:
        print(step)

    if request.algorithm == "fptas":
        print(f"algorithm: fptas (eps = {read_eps(request.eps)})")
    else:
        print("algorithm:", request.algorithm)

    if solution.items:
        print("items:", ", ".join(str(j) for j in solution.items))
    else:
        print("items: none")

    names = _packed_names(instance, solution)
    if names:
        print("names:", printable(", ".join(names)))
    print("value:", short(solution.value))
    print("weight:", short(solution.weight), "of", short(instance.capacity))
    if assumed_columns is not None:
        print("columns:", ",".join(assumed_columns), "(assumed; --columns changes it)")


def _packed_names(instance: Instance, solution: Solution) -> list[str]:
    """The names of the solution's items, if the instance has names."""
    if instance.names is None:
        return []
    return [instance.names[j - 1] for j in solution.items]
