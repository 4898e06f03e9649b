"""The scaled profits of the FPTAS: p̃ⱼ = ⌊log |pⱼ| / K⌋."""

from collections.abc import Iterable
from fractions import Fraction

from ..model.checks import Epsilon, one_of, read_eps
from ..model.errors import InstanceError
from ..model.instance import Instance, require_instance
from ..model.logs import floor_logs

SCALINGS = {"paper": 2, "tight": 1}  # The power of n in K.


def scaling_factor(n: int, eps: Epsilon, scaling: str = "paper") -> Fraction:
    """K = ε/n² as in the paper, or K = ε/n, which is enough."""
    divisor: int = max(n, 1) ** SCALINGS[one_of(scaling, SCALINGS, "scaling")]
    return read_eps(eps) / divisor


def scale(profits: Iterable[int], K: Fraction) -> tuple[int, ...]:
    return floor_logs(map(abs, profits), 1 / K)


def scaled_profits(instance: Instance, eps: Epsilon, scaling: str = "paper") -> tuple[int, ...]:
    """p̃₁ to p̃ₙ of the instance as given, each rounded exactly."""
    require_instance(instance)
    if 0 in instance.profits:
        raise InstanceError(
            f"Item {instance.profits.index(0) + 1} has profit 0, which has no logarithm. "
            "Remove it, or use preprocess(instance).instance."
        )
    return scale(instance.profits, scaling_factor(instance.n, eps, scaling))
