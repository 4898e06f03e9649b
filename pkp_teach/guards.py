"""What stands between a caller and the paper's algorithms: checks of arguments and size, and progress reports.

The algorithms know nothing of this. A guard listens to the steps that they record, traced or not.
"""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from fractions import Fraction
from itertools import count
from math import prod
from typing import Any

from pkp_teach.algorithms.table import width
from pkp_teach.model import work
from pkp_teach.model.checks import Epsilon, _typed_fraction, quoted, whole_number, whole_numbers
from pkp_teach.model.digits import approximate, pretty
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.limits import (
    BITS_PER_CELL,
    MAX_BRUTE_FORCE_ITEMS,
    MAX_REDUCTION_DIGITS,
    MAX_REDUCTION_NUMBERS,
    MAX_TABLE_CELLS,
    MIN_K,
)
from pkp_teach.model.preprocessed import Preprocessed
from pkp_teach.model.status import Status
from pkp_teach.model.trace import Recorder, Step
from pkp_teach.steps import RowFilled


@contextmanager
def subsets(ready: Preprocessed, record: Recorder) -> Iterator[None]:
    """Refuse a brute force that would take too long, and report on any other."""
    n = len(ready.kept)
    length = sum(p.bit_length() for p in ready.p.values()) // BITS_PER_CELL
    # Multiplying is quadratic in the length, so long numbers lower the limit.
    most = max(8, MAX_BRUTE_FORCE_ITEMS - (length**2 // 8).bit_length())
    if n > most:
        raise TooLargeError(
            f"Brute force would try 2^{n} subsets of {n} items; with numbers of this length "
            f"its limit is {most} items. Use solve instead."
        )
    record.expect(2**n + 1)
    tried, total = count(), 2**n - 1
    work.count("subsets", total)
    with Status("Subsets tried") as report:
        record.listener = lambda kind, state: report(min(next(tried), total), total)
        yield


@contextmanager
def table(n: int, numbers: Iterable[int], record: Recorder, advice: str) -> Iterator[None]:
    """Stop a table of n rows as soon as it is sure to have too many cells, and report on it until then.

    A cell counts by its length, and by that of the longest of `numbers`, which a row may add to it.
    """
    filled, growth = 1, max((x.bit_length() for x in numbers), default=0)

    def after_row(kind: type[Step], state: Mapping[str, Any]) -> None:
        nonlocal filled
        if kind is not RowFilled:
            return
        row, rows_left = state["cells"], n - state["row"]
        filled += width(row)
        work.count("cells", width(row))
        cells = filled + width(row) * rows_left  # Rows never shrink.
        record.expect(cells)
        bits = growth + max(max(half.values(), default=0) for half in row.values()).bit_length()
        allowed = MAX_TABLE_CELLS // (1 + bits // BITS_PER_CELL)
        if rows_left and cells > allowed:
            raise TooLargeError(
                f"The table needs at least {cells} cells; with numbers of this length its limit is {allowed}. {advice}"
            )
        report(state["row"], n)

    with Status("Rows filled") as report:
        record.listener = after_row
        yield


def read_k(K: Epsilon) -> Fraction:
    """K as an exact fraction, read as ε is."""
    try:
        value = K if isinstance(K, Fraction) else _typed_fraction(K)
    except InstanceError:
        value = Fraction(0)
    if value <= 0 or isinstance(K, bool):
        raise InstanceError(f"K is {quoted(K)}. Give a number above 0, written like 0.001, 1/1000 or 2.")
    if value < MIN_K or max(value.numerator, value.denominator) >= 10**120:
        raise TooLargeError(
            f"K {quoted(K)} is out of range: the smallest is {approximate(MIN_K)}, written with "
            "under 120 digits. For the exact optimum use solve."
        )
    return value


def partition_numbers(a: Iterable[int], M: int | None) -> tuple[tuple[int, ...], int | None]:
    """The arguments of a reduction, as Python integers."""
    numbers = whole_numbers(a, "number")
    for j, a_j in enumerate(numbers, 1):
        if a_j < 1:
            raise InstanceError(f"Number {j} is {pretty(a_j)}. Product Partition takes integers from 1 up.")
    if M is not None and (M := whole_number(M, "M")) < 1:
        raise InstanceError(f"M is {pretty(M)}. Give an integer from 1 up, or None for the paper's value.")
    if len(numbers) > MAX_REDUCTION_NUMBERS:
        raise TooLargeError(
            f"There are {len(numbers)} numbers, and a reduction takes {MAX_REDUCTION_NUMBERS}. Use fewer."
        )
    too_long = 10**MAX_REDUCTION_DIGITS
    surely = sum(a_j.bit_length() - 1 for a_j in numbers) > too_long.bit_length()
    if surely or max(prod(numbers), M or 0) >= too_long:
        raise TooLargeError(
            f"The product of the numbers, or M, has more than {MAX_REDUCTION_DIGITS} digits, "
            "the limit for a reduction. Use fewer or smaller numbers."
        )
    return numbers, M
