"""How the time for the sheets of a class grows with the class."""

import tempfile
import time
from pathlib import Path

from pkp_course.benchmark.timing import print_header, print_row
from pkp_course.printing import extra
from pkp_course.sheets.class_list import Student
from pkp_course.sheets.folder import write_class
from pkp_course.sheets.problems import KINDS

_CLASSES = (120, 1200)


def measure(seed: int) -> None:
    if not extra.is_installed():
        print('Skipped: this part needs the extra "print".')
        return
    print_header("Students", "Seconds", "Seconds for each", "Ratio to the first")
    seconds_each = []
    for count in _CLASSES:
        seconds = _seconds_for(count, seed)
        seconds_each.append(seconds / count)
        print_row([count, f"{seconds:.1f}", f"{seconds_each[-1]:.3f}", f"{seconds_each[-1] / seconds_each[0]:.2f}"])


def _seconds_for(count: int, seed: int) -> float:
    students = [Student(f"Name {number}") for number in range(count)]
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        write_class(Path(folder), students, seed, list(KINDS), report=lambda done: None)
        return time.perf_counter() - start
