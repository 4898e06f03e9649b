"""What stands between a caller and the paper's algorithms: limits on size, and reports on long work.

The algorithms know nothing of this. A guard listens to the steps that they record, traced or not.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import count
from math import prod
from typing import Any

from pkp_teach.algorithms.table import Row, width
from pkp_teach.model import work
from pkp_teach.model.checks import whole_number, whole_numbers
from pkp_teach.model.deadline import check_time
from pkp_teach.model.digits import pretty
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.instance import Instance, require_instance
from pkp_teach.model.limits import (
    BITS_PER_CELL,
    MAX_BRUTE_FORCE_ITEMS,
    MAX_REDUCTION_DIGITS,
    MAX_REDUCTION_NUMBERS,
    MAX_TABLE_CELLS,
)
from pkp_teach.model.preprocessed import Preprocessed
from pkp_teach.model.status import Status
from pkp_teach.model.trace import Recorder, Step
from pkp_teach.steps import RowFilled

_ALWAYS_ALLOWED_ITEMS = 8  # Brute force can try their 256 subsets however long the numbers are.
_PRODUCTS_PER_SUBSET = 8  # The other work on a subset takes about as long as so many short multiplications.
_FEW_ITEMS = 1_000  # So many are preprocessed and sorted at once.
_SECONDS_PER_ITEM = 15e-6  # Preprocessing and sorting more takes about so long, and cannot be stopped halfway.


def require_time_for(instance: Instance) -> None:
    """Under a time limit, do not begin on an instance that could not even be sorted in the time that is left."""
    require_instance(instance)
    if instance.n > _FEW_ITEMS:
        check_time(reserve=instance.n * _SECONDS_PER_ITEM)


@contextmanager
def subsets(ready: Preprocessed, record: Recorder) -> Iterator[None]:
    """Refuse a brute force that would take too long, and report on any other."""
    n = len(ready.kept)
    most = _most_items_for_brute_force(ready)
    if n > most:
        raise TooLargeError(
            f"Brute force would try 2^{n} subsets of {n} items; with numbers of this length "
            f"its limit is {most} items. Use solve instead."
        )
    total = 2**n - 1
    record.expect(total + 2)  # With the first step and the last.
    work.count("subsets", total)
    steps_heard = count()

    with Status("Subsets tried") as report:

        def after_step(kind: type[Step], state: Mapping[str, Any]) -> None:
            report(min(next(steps_heard), total), total)

        record.listener = after_step
        yield


def _most_items_for_brute_force(ready: Preprocessed) -> int:
    """Multiplying is quadratic in the length of the numbers. Each doubling of that time costs one item."""
    length = sum(p.bit_length() for p in ready.p.values()) // BITS_PER_CELL
    slowdown = length**2 // _PRODUCTS_PER_SUBSET
    doublings = slowdown.bit_length()
    return max(_ALWAYS_ALLOWED_ITEMS, MAX_BRUTE_FORCE_ITEMS - doublings)


def count_cells(kind: type[Step], state: Mapping[str, Any]) -> None:
    """A listener that counts the cells of each finished row as work."""
    if kind is RowFilled:
        work.count("cells", width(state["cells"]))


@contextmanager
def table(n: int, numbers: Iterable[int], record: Recorder, advice: str) -> Iterator[None]:
    """Stop a table of n rows as soon as it is sure to have too many cells, and report on it until then.

    A long entry counts as several cells. The next row may lengthen it by the longest of `numbers`.
    """
    filled = 1  # The cell of row 0.
    growth = max((number.bit_length() for number in numbers), default=0)

    def after_step(kind: type[Step], state: Mapping[str, Any]) -> None:
        nonlocal filled
        if kind is not RowFilled:
            return
        count_cells(kind, state)
        row: Row = state["cells"]
        rows_left = n - state["row"]
        filled += width(row)
        needed = filled + width(row) * rows_left  # No later row is narrower than this one.
        record.expect(needed)

        bits = _largest_entry(row).bit_length() + growth
        allowed = MAX_TABLE_CELLS // (1 + bits // BITS_PER_CELL)
        if rows_left > 0 and needed > allowed:
            raise TooLargeError(
                f"The table needs at least {needed} cells; with numbers of this length its limit is {allowed}. {advice}"
            )
        report(state["row"], n)

    with Status("Rows filled") as report:
        record.listener = after_step
        yield


def _largest_entry(row: Row) -> int:
    return max(max(cells.values(), default=0) for cells in row.values())


def partition_numbers(a: Iterable[int], M: int | None) -> tuple[tuple[int, ...], int | None]:
    """The arguments of a reduction, as Python integers within the limits."""
    numbers = whole_numbers(a, "number")
    for j, a_j in enumerate(numbers, 1):
        if a_j < 1:
            raise InstanceError(f"Number {j} is {pretty(a_j)}. Product Partition takes integers from 1 up.")
    if M is not None:
        M = whole_number(M, "M")
        if M < 1:
            raise InstanceError(f"M is {pretty(M)}. Give an integer from 1 up, or None for the paper's value.")
    if len(numbers) > MAX_REDUCTION_NUMBERS:
        raise TooLargeError(
            f"There are {len(numbers)} numbers, and a reduction takes {MAX_REDUCTION_NUMBERS}. Use fewer."
        )
    if _product_is_too_long(numbers) or _product_is_too_long([M or 1]):
        raise TooLargeError(
            f"The product of the numbers, or M, has more than {MAX_REDUCTION_DIGITS} digits, "
            "the limit for a reduction. Use fewer or smaller numbers."
        )
    return numbers, M


def _product_is_too_long(numbers: Sequence[int]) -> bool:
    """Whether the product has more digits than the reduction allows."""
    too_long: int = 10**MAX_REDUCTION_DIGITS
    least_bits = sum(number.bit_length() - 1 for number in numbers)
    if least_bits > too_long.bit_length():  # This spares a multiplication that could take minutes.
        return True
    return prod(numbers) >= too_long
