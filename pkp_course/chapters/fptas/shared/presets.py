"""The instances of chapter 04, each chosen to make one point."""

from pkp_teach.algorithms.examples import example1
from pkp_teach.model.instance import Instance

# With K = 1, every scaled profit has one digit.
ONE_DIGIT = Instance(profits=[3, -5, 14, -7], weights=[2, 3, 5, 2], capacity=7)

# With K = 1, the pair worth 32 gets a larger scaled profit than the pair worth 49.
COARSE_K_LOSES = Instance(profits=[7, 7, -8, -4], weights=[3, 3, 4, 2], capacity=6)

# In these two, each lighter item is worth a little less. It wins once it falls into the optimal set's column.
PAIR_AND_LIGHTER_ITEMS = Instance(profits=[10, 10, 85, 73], weights=[4, 11, 14, 13], capacity=15)
CLOSE_PROFITS = Instance(profits=[180, 177, 169], weights=[14, 13, 9], capacity=14)

# The editor's menu in the panels on the rounding, the tables and the proof.
TABLES = {
    "Example 1": example1(),
    "Four items": ONE_DIGIT,
    "Two negatives win": Instance(profits=[5, -3, -4], weights=[4, 2, 2], capacity=4),
    "Sets fall into one cell": Instance(profits=[2, -4, 8, -2, 4], weights=[3, 2, 5, 1, 4], capacity=8),
    "Rounding misleads": COARSE_K_LOSES,
}

# The editor's menu in the panel on the loss.
LOSSES = {
    "Example 1": example1(),
    "A pair and two lighter items": PAIR_AND_LIGHTER_ITEMS,
    "Close profits": CLOSE_PROFITS,
    "Rounding misleads": COARSE_K_LOSES,
}

# The editor's menu in the panel on the classical K. At ε = 1/2, that K fails on the first two.
CLASSICAL = {
    "Three items": Instance(profits=[4096, 2049, 1024], weights=[1, 2, 1], capacity=3),
    "One very large profit": Instance(profits=[2**40, 20, -9, -7], weights=[1, 1, 1, 1], capacity=4),
    "Four items": ONE_DIGIT,
}
