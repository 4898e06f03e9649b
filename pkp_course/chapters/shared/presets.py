"""The small instances that several chapters start from, each chosen to make one point."""

from pkp_teach.model.instance import Instance

# The first instance that a student packs by hand.
FIRST_PACKING = Instance(profits=[6, -5, 3, -4, 2, 9], weights=[4, 3, 2, 3, 1, 7], capacity=9)

# The gains of amplifiers in a row multiply, and an inverter flips the sign.
AMPLIFIERS = Instance(
    profits=[12, 3, 4, -5, -2],
    weights=[8, 3, 3, 4, 2],
    capacity=10,
    names=["power stage", "buffer", "preamp", "inverter", "inverter"],
)

# Each rule of preprocessing has an item to decide.
EVERY_RULE = Instance(profits=[0, 2, 3, 9, -8, -2, -3, 5], weights=[1, -2, 0, 11, 7, 3, 4, 5], capacity=6)

# Small enough to follow every step of an algorithm.
FOUR_ITEMS = Instance(profits=[3, -2, -4, 5], weights=[2, 1, 3, 4], capacity=6)
