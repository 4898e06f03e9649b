"""`pkp-teach sheets`: a different homework sheet for each student, with its key."""

import argparse
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

from pkp_course.cli.console import printable, warn
from pkp_course.printing import extra
from pkp_course.sheets.class_list import read_class_list
from pkp_course.sheets.folder import ALL_SHEETS, ANSWERS, KEYS, SHEETS, write_class
from pkp_course.sheets.problems import KINDS

_BAR_WIDTH = 30


def add_command(add_parser: Callable[..., argparse.ArgumentParser]) -> None:
    parser = add_parser(
        "sheets",
        help="write a different homework sheet for each student, with keys",
        description="Write a PDF for each student, one PDF of all sheets, worked keys and a table of the answers.",
        epilog="Keep the seed to yourself: with it, a student could make their own key.",
    )
    parser.add_argument("folder", metavar="DIR", type=Path, help="where the files go")
    parser.add_argument(
        "--students",
        metavar="FILE",
        type=Path,
        required=True,
        help="one name on each line, or a .csv or .xlsx with a header",
    )
    parser.add_argument("--seed", metavar="N", type=int, required=True, help="the same seed gives the same sheets")
    parser.add_argument("--problems", choices=KINDS, nargs="+", default=KINDS, help="default: all five")
    parser.set_defaults(run=write_sheets)


def write_sheets(options: argparse.Namespace) -> int:
    extra.require("Writing sheets")
    students, warnings = read_class_list(options.students)
    for warning in warnings:
        warn(warning)

    folder = options.folder.expanduser()
    kinds = [kind for kind in KINDS if kind in options.problems]
    for warning in write_class(folder, students, options.seed, kinds, partial(_show_bar, total=len(students))):
        warn(warning)

    print(f"Students: {len(students)}")
    print(printable(f"To hand out: {folder / SHEETS}, or {folder / ALL_SHEETS} for the printer"))
    print(printable(f"To keep to yourself: {folder / KEYS}, with {folder / ANSWERS}"))
    return 0


def _show_bar(done: int, total: int) -> None:
    """Draw the bar again whenever it has grown."""
    filled = _BAR_WIDTH * done // total
    filled_before = _BAR_WIDTH * (done - 1) // total
    if filled == filled_before:
        return
    bar = ("#" * filled).ljust(_BAR_WIDTH, ".")
    end = "; joining them for the printer ...\n" if done == total else ""
    print(f"\r[{bar}] {done} of {total} sheets", end=end, file=sys.stderr, flush=True)
