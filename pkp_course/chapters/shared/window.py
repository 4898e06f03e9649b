"""Which columns of a table to show, when the table is wider than the figure."""

from bisect import bisect_left
from collections.abc import Collection, Sequence


def window_on(reached: Sequence[int], wanted: Collection[int], most: int) -> list[int | None]:
    """At most `most` columns around the wanted ones, with None for each gap.

    `reached` has the columns that some set reaches, in order. The columns between them are shown only if all fit.
    A wanted column that is reached is always shown, even where that makes more than `most`.
    """
    first = reached[0]
    last = reached[-1]
    if last - first < most:
        return list(range(first, last + 1))
    if len(reached) <= most:
        return list(reached)

    return around(reached, wanted, most - 1)  # The gaps get the room of one column.


def around(reached: Sequence[int], wanted: Collection[int], count: int) -> list[int | None]:
    """The wanted columns and their nearest neighbours, `count` in all, with None for each gap."""
    anchors = _indices_of(wanted, reached)
    if not anchors:
        anchors = {0}
    nearest = _nearest_first(anchors, count + 1, len(reached))
    return _with_gaps(reached, sorted(nearest[: max(count, len(anchors))]))


def page_of(reached: Sequence[int], page: int, per_page: int) -> list[int | None]:
    """The columns of one page, with None for each gap. Pages count from 0."""
    first = page * per_page
    return _with_gaps(reached, range(first, min(len(reached), first + per_page)))


def _indices_of(wanted: Collection[int], reached: Sequence[int]) -> set[int]:
    """Where the wanted columns stand in `reached`. One that is not there is passed over."""
    indices = set()
    for column in wanted:
        index = bisect_left(reached, column)
        if index < len(reached) and reached[index] == column:
            indices.add(index)
    return indices


def _nearest_first(anchors: set[int], reach: int, length: int) -> list[int]:
    """The indices below `length` that lie within `reach` of an anchor, sorted by their distance from one."""

    def distance(index: int) -> int:
        return min(abs(index - anchor) for anchor in anchors)

    near: set[int] = set()
    for anchor in anchors:
        near.update(range(max(0, anchor - reach), min(length, anchor + reach)))
    return sorted(near, key=lambda index: (distance(index), index))


def _with_gaps(reached: Sequence[int], indices: Sequence[int]) -> list[int | None]:
    """The columns at these indices, and None wherever some are left out."""
    window: list[int | None] = []
    next_index = 0
    for index in indices:
        if index > next_index:
            window.append(None)
        window.append(reached[index])
        next_index = index + 1
    if next_index < len(reached):
        window.append(None)
    return window
