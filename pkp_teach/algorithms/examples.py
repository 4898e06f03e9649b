"""The two examples of the paper."""

from pkp_teach.model.checks import whole_number
from pkp_teach.model.digits import pretty
from pkp_teach.model.errors import InstanceError
from pkp_teach.model.instance import Instance


def example1() -> Instance:
    """Example 1 of the paper, on which it runs the FPTAS with ε = 0.025.

    >>> import pkp_teach as pkp
    >>> pkp.example1()
    Instance(profits=[1, 1023, -1025, 1024, -1], weights=[1, 5, 5, 5, 4], capacity=9)
    """
    return Instance(profits=[1, 2**10 - 1, -(2**10 + 1), 2**10, -1], weights=[1, 5, 5, 5, 4], capacity=9)


def example2(M: int) -> Instance:
    """Example 2 of the paper. For M ≥ 2, Product Greedy gets 2(M + 2) on it, and the optimum is (M + 2)M².

    Args:
        M: A positive integer. The larger it is, the worse Product Greedy does.

    >>> import pkp_teach as pkp
    >>> pkp.example2(10)
    Instance(profits=[2, 12, -11, 10, 10, -1], weights=[1, 10, 10, 10, 10, 10], capacity=30)
    """
    M = whole_number(M, "M")
    if M < 1:
        raise InstanceError(f"M is {pretty(M)}. Example 2 needs a positive integer, such as 1000.")
    return Instance(profits=[2, M + 2, -(M + 1), M, M, -1], weights=[1, M, M, M, M, M], capacity=3 * M)
