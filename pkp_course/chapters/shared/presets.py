"""The small instances that the chapters start from, each chosen to make one point."""

from pkp_teach.model.instance import Instance

FIRST_PACKING = Instance([6, -5, 3, -4, 2, 9], [4, 3, 2, 3, 1, 7], 9)
AMPLIFIERS = Instance(
    [12, 3, 4, -5, -2],
    [8, 3, 3, 4, 2],
    10,
    ["power stage", "buffer", "preamp", "inverter", "inverter"],
)
EVERY_RULE = Instance([0, 2, 3, 9, -8, -2, -3, 5], [1, -2, 0, 11, 7, 3, 4, 5], 6)
FOUR_ITEMS = Instance([3, -2, -4, 5], [2, 1, 3, 4], 6)
