"""The known mistakes in the exercise `next_rows`. The list is at the end, after the functions that it uses.

After its name, its message and its lesson, a mistake has signs, and any one of them shows it:
- A dictionary replaces parts of `next_rows`. The student's answers must equal those of the changed solution.
- A function is a rule. It looks at the evidence: what the student's function did on all inputs.
"""

from collections.abc import Callable, Mapping
from math import inf
from typing import Any, NamedTuple

from pkp_course.chapters.fptas.shared.next_rows_model import Cells, Contest, Item, finite_cells, lighter, next_rows
from pkp_course.tutor.checker import Mistake, always
from pkp_course.tutor.checker.lessons import TABLES
from pkp_course.tutor.checker.slips import raised
from pkp_teach.algorithms.table import MINUS, PLUS

_MOST_COPIES = 200  # How far to look for an item that was packed again and again.
_LOOKS_INFINITE = 10**3  # No set in the instances that are tried is so heavy.

# Wrong parts for `start`, `fills`, `moved` and `heavier`.


def _only_the_empty_set(same: Cells, other: Cells, item: Item) -> Cells:
    """A wrong start for the new row: the row above is not copied, except for the empty set."""
    return {0: 0} if same.get(0) == 0 else {}


def _skips(if_positive: tuple[int, ...] = (), if_negative: tuple[int, ...] = ()) -> Callable[[int, Item], bool]:
    """A `fills` that skips some tables for a positive item, and some for a negative item."""

    def fills(sign: int, item: Item) -> bool:
        """Whether this wrong model packs the item into the table of this sign."""
        skipped = if_positive if item.p > 0 else if_negative
        return sign not in skipped

    return fills


def _to_the_left(column: int, item: Item) -> int:
    """A wrong move: packing the item leads to a smaller column."""
    return column - item.scaled


def _to_the_left_if_negative(column: int, item: Item) -> int:
    return column + item.scaled if item.p > 0 else column - item.scaled


def _subtracts_if_negative(weight: int, item: Item) -> int:
    return weight + item.w if item.p > 0 else weight - item.w


def _adds_only_if_positive(weight: int, item: Item) -> int:
    return weight + item.w if item.p > 0 else weight


# Wrong parts for `keep`.


def _old_or_0(contest: Contest) -> int:
    """The cell keeps its entry, and an empty cell gets 0."""
    return 0 if contest.old is None else contest.old


def _first_to_arrive(contest: Contest) -> int:
    """The cell keeps the first weight that it gets, even if a lighter set comes."""
    return contest.new if contest.old is None else contest.old


def _heavier_unless_empty(contest: Contest) -> int | None:
    """The heavier set wins, and an empty cell stays empty."""
    return None if contest.old is None else max(contest.old, contest.new)


def _lighter_unless_empty(contest: Contest) -> int | None:
    """The lighter set wins, but an empty cell stays empty."""
    return None if contest.old is None else min(contest.old, contest.new)


def _overwrites_weight_0(contest: Contest) -> int:
    """An entry of 0 is taken for an empty cell, so any set replaces it."""
    return contest.new if contest.old == 0 else lighter(contest)


def _never_starts_from_weight_0(contest: Contest) -> int | None:
    """An entry of 0 is taken for an empty cell, so no item is added to it."""
    return None if contest.origin == 0 else lighter(contest)


def _packs_if_origin_is_lighter(contest: Contest) -> int:
    """Compares the cell with the set's weight before the item is added."""
    if contest.old is None or contest.origin < contest.old:
        return contest.new
    return contest.old


def _packs_if_origin_is_no_heavier(contest: Contest) -> int:
    """Compares the cell with the set's weight before the item is added, and packs in a tie."""
    if contest.old is None or contest.origin <= contest.old:
        return contest.new
    return contest.old


def _packs_if_lighter_than_rival(contest: Contest) -> int | None:
    """Compares the new weight with the same column of the table that the set comes from."""
    if contest.rival is None or contest.new < contest.rival:
        return contest.new
    return contest.old


def _lighter_of_new_and_rival(contest: Contest) -> int:
    """Leaving the item out reads the table that the set comes from, not the cell's own."""
    if contest.rival is None:
        return contest.new
    return min(contest.rival, contest.new)


def _adds_the_weight_after_comparing(contest: Contest) -> int:
    if contest.old is None:
        return contest.new
    w = contest.new - contest.origin
    return min(contest.old, contest.origin) + w


# Tests of one answer, for `always`. The answer is whatever the student's function returned.


class _WrongCell(NamedTuple):
    column: int
    given: float
    right: float


def _wrong_cells(answer: Any, arguments: Mapping[str, Any]) -> list[_WrongCell]:
    """Each cell in which the answer differs from the right rows."""
    wrong = []
    for given, right in zip(finite_cells(answer), next_rows(**arguments), strict=True):
        for column in {*given, *right}:
            cell = _WrongCell(column, given.get(column, inf), right.get(column, inf))
            if cell.given != cell.right:
                wrong.append(cell)
    return wrong


def _reads_empty_cells_as_0(answer: Any, plus: Cells, minus: Cells, p: int, w: int, scaled: int) -> bool:
    if not any(answer):  # Two empty tables show nothing.
        return False
    for cells, same, other in zip(answer, (plus, minus), (minus, plus), strict=True):
        source = same if p > 0 else other
        for column, entry in cells.items():
            leave = same.get(column, 0)
            pack = source.get(column - scaled, 0) + w
            if entry != min(leave, pack):
                return False
    return True


def _moves_left_and_stops_at_0(answer: Any, **arguments: Any) -> bool:
    """The answer is what moving to the left gives, without the negative columns."""
    expected = []
    for cells in next_rows(**arguments, moved=_to_the_left):
        expected.append({column: weight for column, weight in cells.items() if column >= 0})
    return finite_cells(answer) == expected


def _no_pair_of_dictionaries(answer: Any, **arguments: Any) -> bool:
    if not isinstance(answer, tuple | list) or len(answer) != 2:
        return True
    return not all(isinstance(cells, Mapping) for cells in answer)


def _both_tables_are_equal(answer: Any, **arguments: Any) -> bool:
    return bool(answer[0] == answer[1])


def _packs_several_copies(answer: Any, **arguments: Any) -> bool:
    """Each wrong cell is too light, and comes from a cell of the row above by packing the item twice or more."""
    above = {*arguments["plus"].items(), *arguments["minus"].items()}

    def comes_from_above(cell: _WrongCell, copies: int) -> bool:
        """Whether the cell is one of the row above, with so many copies of the item added."""
        column = cell.column - copies * arguments["scaled"]
        weight = cell.given - copies * arguments["w"]
        return (column, weight) in above

    for cell in _wrong_cells(answer, arguments):
        if cell.given > cell.right:
            return False
        if not any(comes_from_above(cell, copies) for copies in range(2, _MOST_COPIES)):
            return False
    return True


def _only_misses_cells(answer: Any, **arguments: Any) -> bool:
    """Every wrong cell of the answer is an empty one."""
    return all(cell.given == inf for cell in _wrong_cells(answer, arguments))


def _has_a_number_for_infinity(answer: Any, **arguments: Any) -> bool:
    """Each wrong cell should be empty, and holds a number that is no weight: 0, a negative one or a huge one."""
    for cell in _wrong_cells(answer, arguments):
        is_no_weight = cell.given >= _LOOKS_INFINITE or cell.given <= 0
        if cell.right != inf or not is_no_weight:
            return False
    return True


MISTAKES = [
    Mistake(
        "a negative item stays in its table",
        "Your code keeps a set in the same table when it packs a negative item. It should move the set to the other "
        "table, because the parity changes. Read the sign from p: a scaled profit is never negative.",
        TABLES,
        {"flips": lambda item: False},
    ),
    Mistake(
        "a positive item changes tables",
        "Your code moves a set to the other table when it packs a positive item. Only a negative item should do that.",
        TABLES,
        {"flips": lambda item: True},
        {"flips": lambda item: item.p > 0},
        {"flips": lambda item: item.p <= 1},
    ),
    Mistake(
        "only one table is filled",
        "Your code packs the item into only one of the two tables. It should add the item to the sets of both "
        "tables, whatever its sign.",
        TABLES,
        {"fills": _skips(if_negative=(PLUS,))},
        {"fills": _skips(if_negative=(MINUS,))},
        {"fills": _skips(if_positive=(MINUS,))},
        {"fills": _skips(if_positive=(PLUS,))},
        {"fills": _skips(if_positive=(MINUS,), if_negative=(MINUS,))},
        {"fills": _skips(if_positive=(PLUS,), if_negative=(PLUS,))},
        {"fills": _skips(if_positive=(MINUS,), if_negative=(PLUS,))},
    ),
    Mistake(
        "the item is never packed",
        "Your code only copies the row above, for one sign of p or for both. It should also try to pack the item.",
        TABLES,
        {"fills": lambda sign, item: item.p > 0},
        {"fills": lambda sign, item: item.p < 0},
        {"fills": lambda sign, item: False},
    ),
    Mistake(
        "a scaled profit of 0 is skipped",
        "Your code skips an item whose scaled profit is 0, or ignores its sign. It should pack that item like any "
        "other, because it can change the parity.",
        TABLES,
        {"fills": lambda sign, item: item.scaled > 0},
        {"flips": lambda item: item.p < 0 and item.scaled > 0},
    ),
    Mistake(
        "takes the sign from the scaled profit",
        "Your code reads the sign from the scaled profit, which is never negative. It should read the sign from p.",
        TABLES,
        {"flips": lambda item: item.scaled <= 0},
    ),
    Mistake(
        "the item is never left out",
        "Your code loses the entries of the row above. A set that leaves the item out should keep its cell.",
        TABLES,
        {"start": lambda same, other, item: {}},
        {"start": lambda same, other, item: same if item.p > 0 else {}},
        {"start": _only_the_empty_set},
    ),
    Mistake(
        "leaving out changes tables",
        "Your code moves the sets that leave the item out to the other table. They should stay in their table.",
        TABLES,
        {"start": lambda same, other, item: same if item.p > 0 else other},
        {"start": lambda same, other, item: other},
    ),
    Mistake(
        "overwrites without comparing",
        "Your code overwrites a cell when it packs the item, even if the old set is lighter. It should keep the "
        "smaller weight.",
        TABLES,
        {"keep": lambda contest: contest.new},
    ),
    Mistake(
        "never improves a cell",
        "Your code never changes a cell that is already finite. It should keep the smaller of the two weights.",
        TABLES,
        {"keep": _first_to_arrive},
    ),
    Mistake(
        "keeps the heavier set",
        "Your code keeps the larger entry, as in the table over weights. It should keep the smaller one, because "
        "these cells contain weights.",
        TABLES,
        {"keep": lambda contest: max(_old_or_0(contest), contest.new)},
        {"keep": _heavier_unless_empty},
    ),
    Mistake(
        "adds both choices",
        "Your code adds the entries of the two choices. It should keep the smaller one, because a set either packs "
        "the item or leaves it out.",
        TABLES,
        {"keep": lambda contest: _old_or_0(contest) + contest.new},
    ),
    Mistake(
        "an empty cell counts as 0",
        "Your code skips a cell that no set has reached yet, or reads it as 0. It should read that cell as ∞, so "
        "that any set improves it.",
        TABLES,
        {"keep": lambda contest: min(_old_or_0(contest), contest.new)},
        {"keep": _lighter_unless_empty},
        always(_reads_empty_cells_as_0),
    ),
    Mistake(
        "the weight 0 counts as empty",
        "Your code treats the weight 0 of the empty set as a missing cell, as the test “if weight” does. It should "
        "treat 0 as a real entry.",
        TABLES,
        {"keep": _overwrites_weight_0},
        {"keep": _never_starts_from_weight_0},
    ),
    Mistake(
        "compares the wrong cells",
        "Your code compares the wrong numbers. It should first add the item's weight, and then compare the sum with "
        "the cell above, in the table that the new set enters.",
        TABLES,
        {"keep": _packs_if_origin_is_lighter},
        {"keep": _packs_if_origin_is_no_heavier},
        {"keep": _packs_if_lighter_than_rival},
        {"keep": _lighter_of_new_and_rival},
        {"keep": _adds_the_weight_after_comparing},
    ),
    Mistake(
        "columns and weights are swapped",
        "Your code adds the weight to the column, and the scaled profit to the entry. It should do the opposite: "
        "columns are scaled profits, and entries are weights.",
        TABLES,
        {"moved": lambda column, item: column + item.w, "heavier": lambda weight, item: weight + item.scaled},
    ),
    Mistake(
        "moves the wrong way",
        "Your code moves a set to the left when it packs the item. The set should move to the right, whatever the "
        "sign. The recurrence has a minus because it looks back from the new cell.",
        TABLES,
        {"moved": _to_the_left},
        {"moved": _to_the_left_if_negative},
        always(_moves_left_and_stops_at_0),
    ),
    Mistake(
        "moves by the wrong amount",
        "Your code moves a set to the wrong column when it packs the item. The column should increase by the item's "
        "scaled profit.",
        TABLES,
        {"moved": lambda column, item: column + item.p},
        {"moved": lambda column, item: column + abs(item.p)},
        {"moved": lambda column, item: column + item.w},
        {"moved": lambda column, item: column * item.scaled},
        {"moved": lambda column, item: column},
        {"moved": lambda column, item: item.scaled},
        {"moved": lambda column, item: column + 1},
        {"moved": lambda column, item: column + item.scaled + 1},
        {"moved": lambda column, item: column + item.scaled - 1},
        {"moved": lambda column, item: column * item.p},
        {"moved": lambda column, item: column * abs(item.p)},
        {"moved": lambda column, item: column + item.p.bit_length() - 1},
    ),
    Mistake(
        "the weight is not added",
        "Your code gives the new set a wrong weight. It should add the item's weight to the weight of the old set, "
        "whatever the sign.",
        TABLES,
        {"heavier": lambda weight, item: weight},
        {"heavier": lambda weight, item: item.w},
        {"heavier": lambda weight, item: weight * item.w},
        {"heavier": lambda weight, item: weight + item.scaled},
        {"heavier": lambda weight, item: weight + item.p},
        {"heavier": lambda weight, item: weight + abs(item.p)},
        {"heavier": lambda weight, item: weight - item.w},
        {"heavier": lambda weight, item: weight + 1},
        {"heavier": _subtracts_if_negative},
        {"heavier": _adds_only_if_positive},
    ),
    Mistake(
        "the pair is the wrong way round",
        "Your code returns the minus table first. It should return the plus table first.",
        None,
        {"result": lambda plus, minus: (minus, plus)},
    ),
    Mistake(
        "not a pair of dictionaries",
        "Your code does not return a pair of dictionaries. It should return one for each table, from columns to "
        "weights.",
        TABLES,
        always(_no_pair_of_dictionaries),
    ),
    Mistake(
        "one dictionary for both tables",
        "Your code returns two equal tables. Each table should have its own dictionary. Do two names stand for one "
        "dictionary, or is one returned twice?",
        TABLES,
        always(_both_tables_are_equal),
    ),
    Mistake(
        "packs the item twice",
        "Your code reads a row while it changes that row, so it can pack the item twice. It should read only the row "
        "above. Note that new = old makes no copy.",
        TABLES,
        always(_packs_several_copies),
        raised(RuntimeError, "dictionary .*changed"),
    ),
    Mistake(
        "loses cells",
        "Your code returns right entries, but some finite ones are missing. Every column that a set reaches should "
        "have its entry. Does a loop miss some columns, or are entries thrown away?",
        TABLES,
        always(_only_misses_cells),
    ),
    Mistake(
        "a stand-in for ∞",
        "Your code stores a number in columns that no set reaches. Those entries should be ∞, or be left out of the "
        "dictionary.",
        TABLES,
        always(_has_a_number_for_infinity),
    ),
    Mistake(
        "reads an empty cell",
        "Your code reads a column that is not in the dictionary. It should treat such an entry as ∞.",
        TABLES,
        raised(KeyError),
    ),
]
