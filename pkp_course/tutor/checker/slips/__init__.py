"""Slips: mistakes that are not about the algorithm, and that any exercise can meet.

clear.py         slips whose signs leave no doubt, so they are looked for first
last.py          slips that are named only if no mistake of the exercise fits
item_numbers.py  ways to return something else than a list of item numbers
caret.py         ^ in place of **
"""

from pkp_course.tutor.checker.answers import numbers_in
from pkp_course.tutor.checker.evidence import raised
from pkp_course.tutor.checker.slips.clear import CLEAR_SLIPS
from pkp_course.tutor.checker.slips.item_numbers import ITEM_NUMBERS
from pkp_course.tutor.checker.slips.last import CHANGED_INPUT, DEPENDS_ON_CHANCE, LAST_SLIPS

__all__ = ["CHANGED_INPUT", "CLEAR_SLIPS", "DEPENDS_ON_CHANCE", "ITEM_NUMBERS", "LAST_SLIPS", "numbers_in", "raised"]
