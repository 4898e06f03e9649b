"""The instances of chapter 04, each chosen to make one point."""

from pkp_teach.algorithms.examples import example1
from pkp_teach.model.instance import Instance

ONE_DIGIT = Instance([3, -5, 14, -7], [2, 3, 5, 2], 7)
COARSE_K_LOSES = Instance([7, 7, -8, -4], [3, 3, 4, 2], 6)
# In these two, each lighter rival is worth a little less, and wins as soon as it shares a column with the best.
PAIR_AND_RIVALS = Instance([10, 10, 85, 73], [4, 11, 14, 13], 15)
CLOSE_RIVALS = Instance([180, 177, 169], [14, 13, 9], 14)

TABLES = {
    "Example 1": example1(),
    "Four items": ONE_DIGIT,
    "Two negatives win": Instance([5, -3, -4], [4, 2, 2], 4),
    "Sets share cells": Instance([2, -4, 8, -2, 4], [3, 2, 5, 1, 4], 8),
    "Rounding misleads": COARSE_K_LOSES,
}

LOSSES = {
    "Example 1": example1(),
    "A pair and two rivals": PAIR_AND_RIVALS,
    "Close rivals": CLOSE_RIVALS,
    "Rounding misleads": COARSE_K_LOSES,
}
