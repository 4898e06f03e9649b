"""Pictures for verdicts. Each shows the student's wrong answer beside the right one.

sets.py     two sets of items, each in the knapsack and as a tower
lists.py    two lists of items
lengths.py  two lists of numbers, as bars
cells.py    rows of the FPTAS's two tables
shelves.py  a row of items, which the first two have in common
"""

from pkp_course.tutor.checker.pictures.cells import cells_compared
from pkp_course.tutor.checker.pictures.lengths import lengths_compared
from pkp_course.tutor.checker.pictures.lists import lists_compared
from pkp_course.tutor.checker.pictures.sets import sets_compared

__all__ = ["cells_compared", "lengths_compared", "lists_compared", "sets_compared"]
