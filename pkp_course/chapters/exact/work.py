"""How large the tables get: over weights as C gains digits, and over sums or products as items are added."""

from collections import Counter
from collections.abc import Iterable
from functools import cache
from math import prod

from pkp_course.chapters.shared.measures import reachable_cells
from pkp_course.drawing import Box, Drawing, tile
from pkp_course.drawing.growth import Curve, growth
from pkp_course.drawing.subsets import all_subsets
from pkp_course.drawing.view import View
from pkp_teach.model.instance import Instance
from pkp_teach.model.markup import note, table
from pkp_teach.model.random_instances import Dice

PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23)
_DIGITS = range(1, 8)
_PITCH, _PER_LINE = 8, 104


@cache
def _cells_reached(n: int, digits: int) -> int:
    """The table over weights on n random items, with C = 10**digits − 1 and weights up to 4C/n."""
    dice, C = Dice(digits), 10**digits - 1
    weights = [dice.roll(1, max(1, min(C, 4 * C // n))) for _ in range(n)]
    return reachable_cells([1, 1, -1] * (n // 3) + [1] * (n % 3), weights, C)


def work_against_digits(n: int, shown: bool) -> View:
    """Until it is `shown`, the table's work is left to guess."""
    digits = _DIGITS if shown else ()
    curves = (
        Curve("cells of the full tables", [2 * n * 10**k for k in digits], "quiet", "dashed"),
        Curve("cells that some set reaches", [_cells_reached(n, k) for k in digits], "good"),
        Curve("brute force, 2ⁿ subsets", [2**n for _ in _DIGITS], "bad", "dashed"),
    )
    d = Drawing(300)
    growth(
        d, {k: "9" * k for k in _DIGITS}, "the capacity C, one digit longer each time", f"work on {n} items", 13, curves
    )
    if shown:
        first, *_, last = curves[1].counts
        words = f"As C grows from one digit to {_DIGITS[-1]}, the cells reached grow from {first:,} to {last:,}."
    else:
        words = "Brute force does not care about C. Where will the table's curves run?"
    numbers = table(("C", *(10**k - 1 for k in _DIGITS)), [(c.name, *c.counts) for c in curves if c.counts])
    return View(note(words), d.picture(f"Work against the digits of C, on a scale of powers of ten. {words}"), numbers)


def _squares(d: Drawing, x: float, y: float, places: Iterable[tuple[int, float]], style: str) -> None:
    """One square at each (column, level), with levels counted upwards from y."""
    corners = ((x + _PITCH * column, y - _PITCH * level) for column, level in places)
    d.paths(([(a, b), (a + 6, b), (a + 6, b - 6), (a, b - 6)] for a, b in corners), style, closed=True)


def sums_and_products(n: int) -> View:
    """Each subset of the first n primes as a square, piled on the others that have its sum, or its product."""
    d, primes = Drawing(336), PRIMES[:n]
    subsets = all_subsets(Instance(primes, primes, 0))
    sums, products = Counter(s.weight for s in subsets), Counter(s.product for s in subsets)
    d.text(0, 25, "The profits", "bold")
    for k, p in enumerate(PRIMES):
        box = Box(100 + 58 * k, 10, 36, 30)
        if k < n:
            tile(d, box, "plus")
        else:
            d.rect(box, "quiet line dotted", 3)
        d.text(*box.centre, str(p), "bold" if k < n else "quiet", anchor="middle")
    with d.slider("n", [89 + 58 * k for k in range(1, len(PRIMES) + 1)], 89 + 58 * n, "How many profits", str(n)):
        d.line(89 + 58 * n, 2, 89 + 58 * n, 48, "line thick")
        d.grip(89 + 58 * n, 25)
    d.text(644, 25, "one square each", lead=f"{len(subsets)} subsets:")

    for name, piles, top, ground, colour in (("sum", sums, 76, 188, "good"), ("product", products, 222, 248, "bad")):
        shared = f"up to {max(piles.values())} sets share one" if len(piles) < len(subsets) else "no two sets share one"
        wrapped = ", wrapped like lines of text" * (len(piles) > _PER_LINE)
        d.text(0, top, f"{len(piles)} columns{wrapped}; {shared}", colour, lead=f"A column for each {name}:")
        places = (
            (k % _PER_LINE, level - 2.4 * (k // _PER_LINE))
            for k, key in enumerate(sorted(piles))
            for level in range(piles[key])
        )
        _squares(d, 2, ground, places, f"{colour} solid")
        for line, start in enumerate(range(0, len(piles), _PER_LINE)):
            y = ground + 2 + 2.4 * _PITCH * line
            d.line(1, y, 1 + _PITCH * min(_PER_LINE, len(piles) - start), y, "quiet line")
    words = f"The {len(subsets)} subsets have {len(sums)} different sums, and {len(products)} different products."
    rows = [("different", len(sums), len(products)), ("largest", sum(primes), prod(primes))]
    alt = f"Subsets as squares, piled by sum above and by product below. {words}"
    return View(note(words), d.picture(alt), table((f"n = {n}", "sums", "products"), rows))
