"""The instances of chapter 05, each chosen to make one point."""

from pkp_teach.algorithms.examples import example2
from pkp_teach.model.instance import Instance

WHOLE_BITS = Instance([4, -8, 16, -4, 8, 2], [1, 3, 3, 4, 4, 3], 10)

RUNS = {
    "Example 2, M = 10": example2(10),
    "Powers of 2": WHOLE_BITS,
    "Stop or skip": Instance([8, 8, 2], [4, 6, 3], 9),
}

CASES = {
    "Case 1a: even, s positive": Instance([2, 1000], [1, 100], 100),
    "Case 1b: even, s negative": Instance([8, -900, -2], [3, 10, 2], 12),
    "Case 2a: odd, s positive": example2(10),
    "Case 2b: odd, s negative": Instance([2, -1000, -900], [1, 50, 50], 100),
}
