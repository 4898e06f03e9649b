"""The known mistakes in lines 6 and 7 of the FPTAS. Exercises 4.6 and 4.7 both look for them."""

import operator

from pkp_course.chapters.fptas.shared.scheme_model import Cells
from pkp_course.tutor.checker import Mistake
from pkp_course.tutor.checker.lessons import READ_OFF
from pkp_course.tutor.checker.mistakes import Changes
from pkp_teach.algorithms.table import MINUS, PLUS


def however_it_reads(changes: Changes) -> list[Changes]:
    """A wrong traceback meets cells that are ∞. Code may read those as ∞, or raise a KeyError."""
    return [changes, {**changes, "current": operator.getitem}]


def _heaviest_cell(row: Cells, columns: list[int]) -> int:
    return max(columns, key=lambda column: row[column])


def _last_heaviest_cell(row: Cells, columns: list[int]) -> int:
    return max(columns, key=lambda column: (row[column], column))


def _before_first_too_heavy(row: Cells, columns: list[int]) -> int:
    """A wrong start for the traceback: the search stops at the first cell that is too heavy."""
    best = 0
    for column in row:
        if column not in columns:
            break
        best = column
    return best


STAYS_IN_COLUMN = Mistake(
    "the traceback does not move left",
    "Your traceback does not go to the right column after it packs item j. It should move p̃ⱼ columns to the left "
    "when it packs item j, and only then.",
    READ_OFF,
    *however_it_reads({"move": lambda j, scaled, weights: 0}),
    *however_it_reads({"move": lambda j, scaled, weights: weights[j - 1]}),
    *however_it_reads({"move": lambda j, scaled, weights: -scaled[j - 1]}),
    *however_it_reads({"move": lambda j, scaled, weights: 1}),
    *however_it_reads({"move_if_left_out": True}),
)

STAYS_IN_TABLE = Mistake(
    "the traceback does not change table",
    "Your traceback is in the wrong table after it packs a negative item. It should change to the other table each "
    "time: from plus to minus, and from minus to plus.",
    READ_OFF,
    *however_it_reads({"next_table": lambda sign, p: sign}),
    *however_it_reads({"next_table": lambda sign, p: MINUS if p < 0 else sign}),
    *however_it_reads({"next_table": lambda sign, p: MINUS if p < 0 else PLUS}),
)

CHANGES_TABLE_TOO_OFTEN = Mistake(
    "the traceback changes table too often",
    "Your traceback changes table at a positive item, or at an item that it leaves out. It should change table only "
    "when it packs a negative item.",
    READ_OFF,
    *however_it_reads({"next_table": lambda sign, p: -sign}),
    *however_it_reads({"next_table": lambda sign, p: -sign if p > 0 else sign}),
    *however_it_reads({"table_if_left_out": lambda sign, p: -sign if p < 0 else sign}),
)

WRONG_LAST_TABLE = Mistake(
    "the answer is read from the minus table",
    "Your code looks for the best column in the minus table, whose sets have a negative product. It should look "
    "only in the last row of the plus table.",
    READ_OFF,
    {"last_tables": (MINUS,)},
    {"last_tables": (PLUS, MINUS)},
)

TRACEBACK_MISTAKES = [
    STAYS_IN_COLUMN,
    STAYS_IN_TABLE,
    CHANGES_TABLE_TOO_OFTEN,
    WRONG_LAST_TABLE,
    Mistake(
        "an exact fit is refused",
        "Your code passes over an entry that is exactly C. It should accept it: a set of weight C fits.",
        READ_OFF,
        {"fits": operator.lt},
    ),
    Mistake(
        "the capacity is ignored",
        "Your code starts in the largest column, whatever its entry is. It should take the largest column whose "
        "entry is at most C.",
        READ_OFF,
        {"fits": lambda weight, capacity: True},
    ),
    Mistake(
        "the wrong column is chosen",
        "Your code starts from an entry that is at most C, but not from the best one. It should look at the whole "
        "last row, and take the largest such column. A larger column can have a smaller entry.",
        READ_OFF,
        {"choose": _heaviest_cell},
        {"choose": _last_heaviest_cell},
        {"choose": _before_first_too_heavy},
    ),
    Mistake(
        "the traceback misses a row",
        "Your traceback never looks at item 1, or never at item n. It should visit the rows n, n − 1, …, 1.",
        READ_OFF,
        {"rows": lambda n: range(n, 1, -1)},
        *however_it_reads({"rows": lambda n: range(n - 1, 0, -1)}),
    ),
    Mistake(
        "the traceback runs forwards",
        "Your traceback starts in row 1. It should start in row n, because the best cell is in that row.",
        READ_OFF,
        *however_it_reads({"rows": lambda n: range(1, n + 1)}),
    ),
    Mistake(
        "the test for packing is reversed",
        "Your traceback packs an item if the cell above has the same entry. It should pack it if the entries differ.",
        READ_OFF,
        *however_it_reads({"is_packed": operator.eq}),
    ),
]
