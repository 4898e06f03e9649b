"""A function that keeps something between calls is told so, wherever it keeps it. No other function is."""

import pytest

from pkp_teach import course

RIGHT = """
import functools, itertools, random, types
from collections import defaultdict, deque

def lonely(profits, weights, C):
    negative = [j for j, p in enumerate(profits) if p < 0]
    return [j + 1 for j in negative if all(i == j or weights[i] + weights[j] > C for i in negative)]
"""
HEAD = "def f(profits, weights, capacity):\n    found = lonely(profits, weights, capacity)\n    "

# The code before the function, the end of the function, and the name that the verdict should point to.
KEEPERS = {
    "default of a helper": ("def note(x, all=[]): all += x; return all", "return note(found)", "all"),
    "keyword default": ("def note(x, *, m={}): return m.setdefault(0, x)", "return note(found)", "m"),
    "global list": ("out = []", "out.extend(found); return out", "out"),
    "global set": ("out = set()", "out.update(found); return out", "out"),
    "global deque": ("out = deque()", "out.extend(found); return list(out)", "out"),
    "global dictionary": ("memo = {}", "return memo.setdefault(len(profits), found)", "memo"),
    "defaultdict": ("memo = defaultdict(list)", "memo[0] += found; return memo[0]", "memo"),
    "list in a list": ("rows = [[], []]", "rows[1] += found; return rows[1]", "rows"),
    "global name": ("out = []", "global out; out = out + found; return out", "out"),
    "global number": ("top = 0", "global top; top = max(top, capacity); return lonely(profits, weights, top)", "top"),
    "numpy array": (
        "import numpy; lonely_flags = numpy.zeros(9, bool)",
        "lonely_flags[found] = True; return lonely_flags.nonzero()[0]",
        "lonely_flags",
    ),
    "@cache": ("@functools.cache\ndef get(n): return NOW", "global NOW; NOW = found; return get(len(profits))", "get"),
    "closure": (
        "def make():\n    kept = []\n    def note(x):\n        nonlocal kept\n        kept = kept + x\n"
        "        return kept\n    return note\nnote = make()",
        "return note(found)",
        "kept",
    ),
    "own decorator": (
        "def memoize(g):\n    table = {}\n    return lambda n, x: table.setdefault(n, g(n, x))\n"
        "get = memoize(lambda n, x: x)",
        "return get(len(profits), found)",
        "table",
    ),
    "attribute of the function": ("", "f.out = getattr(f, 'out', []) + found; return f.out", "f.out"),
    "attribute of a class": ("class Box: out = []", "box = Box(); box.out.extend(found); return box.out", "Box.out"),
    "class method": (
        "class Box:\n    out = ()\n    @classmethod\n    def add(cls, x): cls.out += tuple(x); return cls.out",
        "return Box.add(found)",
        "Box.out",
    ),
    "object": (
        "class Box:\n    def __init__(self): self.out = []\nbox = Box()",
        "box.out = box.out + found; return box.out",
        "box.out",
    ),
    "object with slots": (
        "class Box: __slots__ = ['out']\nbox = Box(); box.out = []",
        "box.out = box.out + found; return box.out",
        "box.out",
    ),
    "attribute that a call adds": (
        "class Box: pass\nbox = Box()",
        "box.out = getattr(box, 'out', []) + found; return box.out",
        "box.out",
    ),
    "namespace": ("box = types.SimpleNamespace(out=[])", "box.out += found; return box.out", "box.out"),
    "partial": ("get = functools.partial(lambda m, x: m.setdefault(0, x), {})", "return get(found)", "get"),
    "bound method": ("get = {}.setdefault", "return get(0, found)", "get"),
}  # fmt: skip


def defined(before, end):
    names = {}
    exec(f"{RIGHT}\n{before}\n{HEAD}{end}", names)
    return names


@pytest.mark.parametrize("keeper", KEEPERS)
def test_what_is_kept_is_named_and_the_two_calls_shown_do_fail(keeper):
    before, end, name = KEEPERS[keeper]
    names = defined(before, end)
    verdict = course.check("lonely_items", names["f"])
    assert verdict.misconception == "remembers earlier calls" and f"is in “{name}”" in verdict.message, verdict
    assert course.check("lonely_items", names["f"]) == verdict

    rows = dict(verdict.details)
    eval(f"f({rows['earlier call']})", names)
    assert set(eval(f"f({rows['failing input']})", names)) == set(eval(rows["returned"]))
    assert sorted(eval(f"f({rows['failing input']})", defined(before, end))) == eval(rows["expected"])


@pytest.mark.parametrize("keeper", KEEPERS)
def test_it_is_named_too_if_the_student_has_called_the_function_before(keeper):
    function = defined(*KEEPERS[keeper][:2])["f"]
    for n in range(1, 8):
        function([-2] * n, [90] * n, 99)
    assert course.check("lonely_items", function).misconception == "remembers earlier calls"


def test_it_is_named_before_a_second_mistake_that_it_would_hide():
    function = defined("out = []", "out.extend(j - 1 for j in found); return out + [0]")["f"]
    verdict = course.check("lonely_items", function)
    assert verdict.misconception == "remembers earlier calls" and "wrong too" in verdict.message


def test_a_harmless_memory_is_not_blamed_and_keeps_what_it_collected():
    names = defined("log = []", "log.append(capacity); return lonely(profits, weights, capacity - 1)")
    verdict = course.check("lonely_items", names["f"])
    assert verdict.misconception == "an exact fit is refused" and len(names["log"]) > 400


def test_a_wrong_constant_is_not_taken_for_a_memory():
    names = defined("SKIP = [1]; log = []", "log.append(0); return [j for j in found if j not in SKIP]")
    assert course.check("lonely_items", names["f"]).misconception == "skips the first or last item"
    assert names["SKIP"] == [1]


def test_a_right_cache_passes():
    names = defined("get = functools.cache(lonely)", "return get(tuple(profits), tuple(weights), capacity)")
    assert course.check("lonely_items", names["f"]).passed


@pytest.mark.parametrize("seed", range(5))
def test_chance_is_not_taken_for_a_memory(seed):
    names = defined(f"log = []; dice = random.Random({seed})", "log.append(0); return found * dice.randint(0, 1)")
    assert course.check("lonely_items", names["f"]).misconception == "depends on chance"


def test_a_failure_that_does_not_repeat_is_blamed_on_no_mistake_of_the_algorithm():
    names = defined("calls = itertools.count()", "return found if next(calls) else [0]")
    assert course.check("lonely_items", names["f"]).misconception == "depends on chance"
