"""The two examples of the paper."""

from pkp_teach.model.checks import whole_number
from pkp_teach.model.digits import pretty
from pkp_teach.model.errors import InstanceError
from pkp_teach.model.instance import Instance


def example1() -> Instance:
    """Example 1, on which the paper runs the FPTAS with ε = 0.025."""
    return Instance([1, 2**10 - 1, -(2**10 + 1), 2**10, -1], [1, 5, 5, 5, 4], 9)


def example2(M: int) -> Instance:
    """Example 2, on which Product Greedy gets 2(M + 2) of a possible (M + 2)M², for M ≥ 2."""
    M = whole_number(M, "M")
    if M < 1:
        raise InstanceError(f"M is {pretty(M)}. Example 2 needs a positive integer, such as 1000.")
    return Instance([2, M + 2, -(M + 1), M, M, -1], [1, M, M, M, M, M], 3 * M)
