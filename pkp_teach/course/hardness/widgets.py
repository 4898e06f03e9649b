"""The panels of chapter 03."""

from collections.abc import Iterable
from functools import lru_cache

from ...model.checks import whole_numbers
from ...model.digits import to_text
from ...solvers import Reduction, reduce_product_partition
from ..kit.controls import Dial, Values
from ..kit.panel import Panel
from ..kit.presets import PARTITIONS
from ..kit.proofs import proof_view
from ..kit.remembering import Field
from ..kit.stepper import Stepper, last_step
from ..kit.subsets import require_drawable
from ..kit.typed import integer, positive_integers
from . import figures as views
from . import proofs as proof

_SMALL_M = (1, 2, 3, 5, 8, 10, 12, 13, 14, 15, 16, 20, 30, 50)


@lru_cache(maxsize=8)
def _reduction(a: tuple[int, ...]) -> Reduction:
    require_drawable(len(a))
    return reduce_product_partition(a)


def _numbers(a: Iterable[int], fixed: bool) -> Field:
    presets = {name: ", ".join(map(str, numbers)) for name, numbers in PARTITIONS.items()}
    return Field("Numbers", presets, ", ".join(map(to_text, whole_numbers(a, "number"))), positive_integers, fixed)


def _m_dial(start: int | None) -> Dial:
    def up_to_the_papers(values: Values) -> list[int]:
        safe = _reduction(values["a"]).M or 1
        halvings = (safe >> (k * max(1, safe.bit_length() // 10)) for k in range(8))
        return sorted({*(M for M in _SMALL_M if safe > M), *(M for M in halvings if _SMALL_M[-1] < M), safe})

    return Dial("M", up_to_the_papers, start, to_text, lambda text: integer(text, "M", least=1))


def reduction_steps(a: Iterable[int] = (2, 3, 4, 6)) -> Panel:
    """Numbers into a knapsack, and its optimum back into a partition."""
    return Panel(
        "The reduction",
        lambda a, step: views.reduction_step(_reduction(a), step.position),
        a=_numbers(a, fixed=False),
        step=Stepper(lambda a: _reduction(a).trace, last_step),
    )


def shrink_m(a: Iterable[int] = (5, 9, 9, 20), M: int | None = 15) -> Panel:
    """Every subset against C and the target, as M shrinks."""
    return Panel("Shrinking M", views.subsets_against_capacity, a=_numbers(a, fixed=True), M=_m_dial(M))


def hardness_proof(a: Iterable[int] = (5, 9, 9, 20), M: int | None = None) -> Panel:
    """The proof of Theorem 2 with numbers in it."""
    return Panel("Theorem 2", lambda a, M: proof_view(proof.hardness_proof(a, M)), a=_numbers(a, False), M=_m_dial(M))


def lemma1() -> Panel:
    """One step of the logarithm against 1/(x + 1)."""
    return Panel("Lemma 1", views.lemma_1, x=Dial("x", (1, 2, 3, 5, 12, 30, 90), 2))


def encoding_sizes() -> Panel:
    """The knapsack's size in binary and in unary."""
    return Panel("Binary and unary", views.encoding_sizes, largest=Dial("Each number", (2, 3, 10, 30, 100), 10))
