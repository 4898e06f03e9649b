"""Exercises that ask for a good set of items: the best one, or one that is worth a share of the best.

Many sets may be right, and the student may use any algorithm. So wrong models are of little use
here. Most mistakes are recognised by a rule that asks: which other problem does this function
solve?

exercise.py        such an exercise, and helpers to test its method
other_problems.py  rules that recognise a function that solves another problem
orders.py          rules that recognise a function that sorts the items
known_mistakes.py  the ways to misread the problem, each with its rules
"""

from pkp_course.tutor.checker.good_sets.exercise import called, good_set_exercise, has_no_ties, overweight, trial_on
from pkp_course.tutor.checker.good_sets.known_mistakes import misreadings
from pkp_course.tutor.checker.good_sets.orders import is_greedy
from pkp_course.tutor.checker.good_sets.other_problems import Packed, best_among, never_negative

__all__ = [
    "Packed",
    "best_among",
    "called",
    "good_set_exercise",
    "has_no_ties",
    "is_greedy",
    "misreadings",
    "never_negative",
    "overweight",
    "trial_on",
]
