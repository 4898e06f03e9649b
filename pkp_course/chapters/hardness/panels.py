"""The panels of chapter 03."""

from collections.abc import Iterable
from functools import lru_cache

from pkp_course.chapters.hardness import gaps, partition, proofs, quarter, sizes
from pkp_course.drawing.subsets import require_drawable
from pkp_course.drawing.view import View
from pkp_course.panels.controls import Dial, Reveal, Switch, Values
from pkp_course.panels.panel import Panel
from pkp_course.panels.remembering import Field
from pkp_course.panels.stepper import Stepper
from pkp_course.panels.typed import integer, positive_integers
from pkp_course.tutor.live_proofs import proof_view
from pkp_teach.model.checks import whole_numbers
from pkp_teach.model.digits import to_text
from pkp_teach.model.limits import MAX_DRAWN_ITEMS
from pkp_teach.model.markup import note
from pkp_teach.solvers import Reduction, reduce_product_partition

PARTITIONS = {
    "Yes: 2, 3, 4, 6": (2, 3, 4, 6),
    "Yes, with a 1: 2, 1, 3, 6": (2, 1, 3, 6),
    "No: 6, 10, 15": (6, 10, 15),
    "No: 5, 9, 9, 20": (5, 9, 9, 20),
    "No square: 2, 3, 5": (2, 3, 5),
}
_SMALL_M = (1, 2, 3, 5, 8, 10, 12, 13, 14, 15, 16, 20, 30, 50)


@lru_cache(maxsize=8)
def _reduction(a: tuple[int, ...], M: int | None = None) -> Reduction:
    require_drawable(len(a))
    return reduce_product_partition(a, M)


def _numbers(a: Iterable[int], fixed: bool, told: bool = True) -> Field:
    """Unless the answer is to be `told`, a preset's name is just its numbers."""
    texts = {name: ", ".join(map(str, numbers)) for name, numbers in PARTITIONS.items()}
    presets = texts if told else {text: text for text in texts.values()}
    return Field("Numbers", presets, ", ".join(map(to_text, whole_numbers(a, "number"))), positive_integers, fixed)


def _read_m(text: str) -> int:
    return integer(text, "M", least=1)


class _Side(Switch):
    """The tower that item j stands in. New numbers all start on the left, and a list without item j hides this."""

    def __init__(self, j: int) -> None:
        super().__init__("", False, ("left", "right"))
        self._j, self._a = j, ()

    def adapt(self, earlier: Values) -> None:
        if earlier["a"] != self._a:
            self._a, self.value = earlier["a"], False
            self.label = f"Item {self._j}" * (self._j <= sum(x > 1 for x in self._a))

    def stops(self) -> tuple[str, ...]:
        return tuple(super().stops()) if self.label else ()


def two_towers(a: Iterable[int] = (2, 3, 4, 6), knapsack: bool = False) -> Panel:
    """Product Partition by hand. With `knapsack`, the left tower is also packed into what the reduction builds."""

    def draw(a: tuple[int, ...], **sides: bool) -> View:
        return partition.two_towers(_reduction(a), [int(j) for j, right in sides.items() if right], knapsack)

    title = "Two towers and a knapsack" if knapsack else "Two towers"
    sides = {str(j): _Side(j) for j in range(1, MAX_DRAWN_ITEMS + 1)}
    return Panel(title, draw, a=_numbers(a, fixed=True, told=False), **sides)


def reduction_steps(a: Iterable[int] = (2, 3, 4, 6)) -> Panel:
    """Numbers into a knapsack, and its optimum back into a partition."""
    return Panel(
        "The reduction",
        lambda a, step: partition.reduction_step(_reduction(a), *step),
        a=_numbers(a, fixed=False),
        step=Stepper(lambda a: partition.there_and_back(_reduction(a))),
    )


def _up_to_the_papers(values: Values) -> list[int]:
    safe = _reduction(values["a"]).M or 1
    halvings = (safe >> (k * max(1, safe.bit_length() // 10)) for k in range(8))
    return sorted({*(M for M in _SMALL_M if safe > M), *(M for M in halvings if _SMALL_M[-1] < M), safe})


class _Shrinking(Dial):
    """Where it opens on the paper's M, the still frame moves on to the first M that lets a set slip in."""

    def adapt(self, earlier: Values) -> None:
        super().adapt(earlier)
        self._a = earlier["a"]

    def still(self) -> int:
        if self.value != self.values[-1]:
            return int(self.value)
        reductions = ((M, _reduction(self._a, M)) for M in reversed(self.values))
        return int(next((M for M, r in reductions if r.solution and r.solution.value > (r.target or 0)), self.value))


def shrink_m(a: Iterable[int] = (5, 9, 9, 20), M: int | None = 15) -> Panel:
    """Every subset against C and the target, as M shrinks. None stands for the paper's M."""
    return Panel(
        "Shrinking M",
        lambda a, M: quarter.forbidden_quarter(_reduction(a, M)),
        a=_numbers(a, fixed=True),
        M=_Shrinking("M", _up_to_the_papers, M, to_text, _read_m),
    )


def rounding_band(a: Iterable[int] = (5, 9, 9, 20)) -> Panel:
    """The gap from M log T to M log(T + 1), against what rounding can take. The reader drags its end."""

    def stops(values: Values) -> list[int]:
        safe = _reduction(values["a"]).M or 1
        return sorted({max(1, safe * k // 20) for k in range(1, 23)})

    def draw(a: tuple[int, ...], M: int) -> View:
        honest = _reduction(a)
        if honest.M is None or honest.target is None:
            return View(note(honest.trace[-1].text + " No knapsack is needed."))
        return gaps.band(len(honest.positions), honest.target, M, honest.M, dial.values)

    dial = Dial("M", stops, None, to_text, _read_m, slider=False, restart=lambda values: stops(values)[:4][-1])
    return Panel("The gap and the band", draw, a=_numbers(a, fixed=True), M=dial)


def hardness_proof(a: Iterable[int] = (5, 9, 9, 20), M: int | None = None) -> Panel:
    """The proof of Theorem 2, as bars and as lines with numbers in them."""

    def draw(a: tuple[int, ...], M: int) -> View:
        picture = gaps.right_ends(_reduction(a, M))
        return proof_view(proofs.hardness_proof(a, M), picture)

    return Panel("Theorem 2", draw, a=_numbers(a, fixed=False), M=Dial("M", _up_to_the_papers, M, to_text, _read_m))


def lemma1() -> Panel:
    """One step of the logarithm against 1/(x + 1)."""
    stops = range(1, 12)
    return Panel("Lemma 1", lambda x: gaps.lemma_1(x, stops), x=Dial("x", stops, 2, slider=False))


def encoding_sizes() -> Panel:
    """The knapsack's size in binary and in unary."""
    number = Dial("Each number", (2, 3, 5, 10, 20), 10)
    return Panel("Binary and unary", sizes.encoding_sizes, number=number, shown=Reveal())
