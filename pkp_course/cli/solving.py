"""`pkp-teach solve`."""

import argparse
import sys
from collections.abc import Callable

from pkp_course.files.formats.json_format import json_text
from pkp_course.files.instances import load
from pkp_course.files.options import checked
from pkp_teach.model.checks import read_eps
from pkp_teach.model.digits import short
from pkp_teach.model.errors import InstanceError
from pkp_teach.model.instance import Instance
from pkp_teach.model.solution import Solution
from pkp_teach.solvers import brute_force, dp_by_weights, fptas, product_greedy, solve

_SOLVERS: dict[str, Callable[[Instance, str, bool], Solution]] = {
    "solve": lambda instance, eps, trace: solve(instance),
    "brute_force": lambda instance, eps, trace: brute_force(instance, trace),
    "dp_by_weights": lambda instance, eps, trace: dp_by_weights(instance, trace),
    "fptas": lambda instance, eps, trace: fptas(instance, eps, trace=trace),
    "product_greedy": lambda instance, eps, trace: product_greedy(instance, trace=trace),
}
_SHORT_NAMES = {"exact": "solve", "brute": "brute_force", "dp": "dp_by_weights", "greedy": "product_greedy"}
_DEFAULT_EPS = "0.1"


def _algorithm(word: str) -> str:
    return _SHORT_NAMES.get(word, word.replace("-", "_"))


def add_command(add: Callable[..., argparse.ArgumentParser]) -> None:
    parser = add("solve", help="solve the instance in a file", description="Solve the instance in a file.")
    parser.add_argument("file", metavar="FILE", help="a table, a workbook, JSON, assignments or a benchmark file")
    parser.add_argument(
        "--algorithm", type=_algorithm, choices=_SOLVERS,
        help=f"default: solve, or fptas if --eps is given. Short names: {', '.join(_SHORT_NAMES)}",
    )  # fmt: skip
    parser.add_argument("--eps", help=f"the tolerance of fptas, such as 0.025 or 1/40 (default: {_DEFAULT_EPS})")
    parser.add_argument("--capacity", help="use this capacity, whatever the file says")
    parser.add_argument("--columns", help="a word for each column, such as id,weight,profit; - skips one")
    parser.add_argument("--sheet", help="the sheet of a workbook, by name or by number from 1")
    parser.add_argument("--instance", help="one of several instances in the file, by name or by number from 1")
    parser.add_argument("--decimal", metavar="MARK", help="the decimal mark of numbers such as 1,234: . or ,")
    parser.add_argument("--json", action="store_true", help="print JSON, with every digit")
    parser.add_argument("--trace", action="store_true", help="print each step too (not with the algorithm solve)")
    parser.set_defaults(run=solve_file)


def solve_file(options: argparse.Namespace) -> int:
    algorithm = options.algorithm or ("solve" if options.eps is None else "fptas")
    eps = _DEFAULT_EPS if options.eps is None else options.eps
    if options.eps is not None and algorithm != "fptas":
        raise InstanceError(f"--eps is for fptas, not {algorithm}. Leave out one of the two options.")
    if options.trace and options.algorithm is None and algorithm == "solve":
        algorithm = "dp_by_weights"  # Exact too, and it has steps to show.
    if options.trace and algorithm == "solve":
        raise InstanceError("The algorithm solve records no steps. Use --algorithm dp_by_weights for an exact trace.")
    tolerance = {"eps": str(read_eps(eps))} if algorithm == "fptas" else {}
    given = checked(options.capacity, options.columns, options.sheet, options.instance, options.decimal)
    instance, notes, columns, assumed = load(options.file, given)
    for note in notes:
        print(f"pkp-teach: warning: {printable(note)}", file=sys.stderr)
    solution = _SOLVERS[algorithm](instance, eps, options.trace)
    names = instance.names and [instance.names[j - 1] for j in solution.items]
    if options.json:
        report: dict[str, object] = {"algorithm": algorithm, **tolerance, "items": solution.items}
        report |= {"value": solution.value, "weight": solution.weight, "capacity": instance.capacity}
        report |= {} if names is None else {"names": names}
        report |= {"columns": columns} if assumed else {}
        report |= (
            {"trace": [{"line": step.line, "text": step.text} for step in solution.trace]} if options.trace else {}
        )
        print(json_text(report))
        return 0
    for step in solution.trace:
        print(step)
    print("algorithm:", algorithm, *(f"(eps = {value})" for value in tolerance.values()))
    print("items:", ", ".join(map(str, solution.items)) or "none")
    if names:
        print("names:", printable(", ".join(names)))
    print("value:", short(solution.value))
    print("weight:", short(solution.weight), "of", short(instance.capacity))
    if assumed:
        print("columns:", ",".join(columns), "(assumed; --columns changes it)")
    return 0


def printable(text: str) -> str:
    """Control characters spelled out, so that a name cannot steer the terminal."""
    return "".join(mark if mark.isprintable() else repr(mark)[1:-1] for mark in text)
