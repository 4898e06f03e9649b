"""How many columns a table needs as items are added: few for sums, and one per subset for products."""

from collections import Counter
from math import prod

from pkp_course.drawing import Box, Drawing, tile
from pkp_course.drawing.subsets import all_subsets
from pkp_course.drawing.view import View
from pkp_course.drawing.words import counted
from pkp_teach.model.instance import Instance
from pkp_teach.model.markup import note, table

PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23)

# The row of profits at the top.
_PROFITS_Y = 25
_FIRST_PROFIT_X = 100
_PROFIT_WIDTH = 36
_PROFIT_GAP = 22
_PROFIT_PITCH = _PROFIT_WIDTH + _PROFIT_GAP

# The piles of squares.
_SQUARE = 6
_SQUARE_PITCH = 8
_PILES_PER_LINE = 104  # So many fill the width of the drawing.
_LINE_PITCH = 2.4 * _SQUARE_PITCH


def sums_and_products(n: int) -> View:
    """Each subset of the first n primes as a square, piled on the others that have its sum, or its product."""
    primes = PRIMES[:n]
    subsets = all_subsets(Instance(primes, primes, 0))  # So the weight of a set is the sum of its profits.
    sums = Counter(subset.weight for subset in subsets)
    products = Counter(subset.product for subset in subsets)

    drawing = Drawing(336)
    _draw_profits(drawing, n)
    _draw_slider(drawing, n)
    drawing.text(644, _PROFITS_Y, "one square each", lead=f"{len(subsets)} subsets:")
    drawing.text(0, 76, _about(sums), "good", lead="A column for each sum:")
    _draw_piles(drawing, 188, sums, "good")
    drawing.text(0, 222, _about(products), "bad", lead="A column for each product:")
    _draw_piles(drawing, 248, products, "bad")

    words = f"The {len(subsets)} subsets have {len(sums)} different sums, and {len(products)} different products."
    rows = [("different", len(sums), len(products)), ("largest", sum(primes), prod(primes))]
    alt = f"Subsets as squares, piled by sum above and by product below. {words}"
    return View(note(words), drawing.picture(alt), table((f"n = {n}", "sums", "products"), rows))


def _draw_profits(drawing: Drawing, n: int) -> None:
    drawing.text(0, _PROFITS_Y, "The profits", "bold")
    for place, p in enumerate(PRIMES):
        box = Box(_FIRST_PROFIT_X + _PROFIT_PITCH * place, 10, _PROFIT_WIDTH, 30)
        if place < n:
            tile(drawing, box, "plus")
            drawing.text(*box.centre, str(p), "bold", anchor="middle")
        else:
            drawing.rect(box, "quiet line dotted", 3)
            drawing.text(*box.centre, str(p), "quiet", anchor="middle")


def _draw_slider(drawing: Drawing, n: int) -> None:
    """A line in the gap behind the last profit that is used."""
    places = [_FIRST_PROFIT_X + _PROFIT_PITCH * count - _PROFIT_GAP / 2 for count in range(1, len(PRIMES) + 1)]
    x = places[n - 1]
    with drawing.slider("n", places, x, "How many profits", str(n)):
        drawing.line(x, 2, x, 48, "line thick")
        drawing.grip(x, _PROFITS_Y)


def _about(piles: Counter[int]) -> str:
    """A caption: how many columns there are, and how many sets share one."""
    columns = counted(len(piles), "column")
    if len(piles) > _PILES_PER_LINE:
        columns += ", in several rows"
    tallest = max(piles.values())
    if tallest > 1:
        return f"{columns}; up to {tallest} sets fall into one"
    return f"{columns}; no two sets fall into one"


def _draw_piles(drawing: Drawing, ground: float, piles: Counter[int], colour: str) -> None:
    """`piles` counts the sets of each sum, or of each product. The first line of piles stands on the `ground`."""
    squares = []
    for place, number in enumerate(sorted(piles)):
        line, column = divmod(place, _PILES_PER_LINE)
        left = 2 + _SQUARE_PITCH * column
        right = left + _SQUARE
        for level in range(piles[number]):
            bottom = ground + _LINE_PITCH * line - _SQUARE_PITCH * level
            top = bottom - _SQUARE
            squares.append([(left, bottom), (right, bottom), (right, top), (left, top)])
    drawing.paths(squares, f"{colour} solid", closed=True)

    for line, first_pile in enumerate(range(0, len(piles), _PILES_PER_LINE)):
        y = ground + 2 + _LINE_PITCH * line
        count = min(_PILES_PER_LINE, len(piles) - first_pile)
        drawing.line(1, y, 1 + _SQUARE_PITCH * count, y, "quiet line")
