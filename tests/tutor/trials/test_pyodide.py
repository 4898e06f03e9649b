"""In the Python of the live edition, endless recursion gets a verdict and does not kill the kernel."""

from pathlib import Path

import mpmath
from browser import from_npm

HERE = Path(__file__).parent

CODE = """
import sys
from functools import cache, lru_cache

from answers import answer
from pkp_course.chapters.exact.exercises.best_set import check
from pkp_course.tutor.trials.finder import find_counterexample

@cache
def cached(j):
    return cached(j + 1)

@lru_cache(maxsize=99)
def through_max(j):
    return max(through_max(j + k) for k in (1, 2))

@cache
def through_sorted(j):
    return sorted([j + 1], key=through_sorted)

class Solver:
    @cache
    def best(self, j):
        return self.best(j=j + 1)

def plain(j):
    return plain(j + 1)

limit = sys.getrecursionlimit()
for helper in (cached, through_max, through_sorted, Solver().best, plain):
    print(check(lambda profits, weights, capacity: helper(0)).misconception)
print("RecursionError" in find_counterexample(lambda instance: cached(0)).reason)
print(check(answer("best_set recursion")).passed, sys.getrecursionlimit() == limit)
"""


def test_endless_recursion_gets_a_verdict_and_a_right_recursion_passes(program):
    folders = [from_npm("pyodide"), HERE.parents[2], Path(mpmath.__file__).parent]
    printed = program("node", HERE / "in_pyodide.mjs", *folders, CODE)
    assert printed.splitlines() == [*["endless recursion"] * 5, "True", "True True"]
