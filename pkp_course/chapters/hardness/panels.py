"""The panels of chapter 03."""

from collections.abc import Iterable

from pkp_course.chapters.hardness.figures.encoding_sizes import binary_and_unary
from pkp_course.chapters.hardness.figures.hardness_proof import proof_with_bars
from pkp_course.chapters.hardness.figures.lemma1 import one_increase
from pkp_course.chapters.hardness.figures.reduction_steps import reduction_step, there_and_back
from pkp_course.chapters.hardness.figures.rounding_band import gap_and_errors
from pkp_course.chapters.hardness.figures.shrink_m import forbidden_region
from pkp_course.chapters.hardness.figures.two_towers import movable_towers
from pkp_course.chapters.hardness.shared.controls import (
    ShrinkingDial,
    SideSwitch,
    evenly_spaced_m,
    numbers_field,
    parse_m,
    too_small_m,
    up_to_the_papers_m,
)
from pkp_course.chapters.hardness.shared.reductions import reduction_of
from pkp_course.chapters.shared.arguments import whole_argument
from pkp_course.drawing.view import View
from pkp_course.panels.controls import Dial, Reveal
from pkp_course.panels.panel import Panel
from pkp_course.panels.stepper import Stepper
from pkp_teach.model.digits import to_text
from pkp_teach.model.limits import MAX_DRAWN_ITEMS


def two_towers(a: Iterable[int] = (2, 3, 4, 6), knapsack: bool = False) -> Panel:
    """Product Partition by hand: move numbers between two towers until their products are equal.

    Args:
        a: The positive integers to split.
        knapsack: If true, the left tower is also packed into the knapsack that the reduction builds.

    >>> from pkp_teach import course
    >>> course.two_towers([2, 3, 6])
    Two towers (Numbers: As given; Item 1: left; Item 2: left; Item 3: left)
    """

    def draw(a: tuple[int, ...], **is_right: bool) -> View:
        right = [int(name) for name in is_right if is_right[name]]
        return movable_towers(reduction_of(a), right, knapsack)

    title = "Two towers and a knapsack" if knapsack else "Two towers"
    switches = {str(j): SideSwitch(j) for j in range(1, MAX_DRAWN_ITEMS + 1)}
    return Panel(title, draw, a=numbers_field(a, fixed=False, tell_answers=False), **switches)


def reduction_steps(a: Iterable[int] = (2, 3, 4, 6)) -> Panel:
    """Step through the reduction: the numbers become a knapsack, and its optimum becomes a partition.

    Args:
        a: The positive integers to split.

    >>> from pkp_teach import course
    >>> course.reduction_steps()
    The reduction (Numbers: Yes: 2, 3, 4, 6; Step: 1 of 10)
    """
    return Panel(
        "The reduction",
        lambda a, step: reduction_step(reduction_of(a), step.trace, step.position),
        a=numbers_field(a, fixed=False),
        step=Stepper(lambda a: there_and_back(reduction_of(a))),
    )


def shrink_m(a: Iterable[int] = (5, 9, 9, 20), M: int | None = 15) -> Panel:
    """Every subset against the capacity and the target. If M is too small, a set above the target fits.

    Args:
        a: The positive integers to split.
        M: The number by which the logarithms are multiplied, at the start. None stands for the paper's M.

    >>> from pkp_teach import course
    >>> course.shrink_m()
    Shrinking M (Numbers: No: 5, 9, 9, 20; M: 15)
    """
    return Panel(
        "Shrinking M",
        lambda a, M: forbidden_region(reduction_of(a, M)),
        a=numbers_field(a, fixed=True),
        M=ShrinkingDial("M", up_to_the_papers_m, _starting_m(M), to_text, parse_m),
    )


def rounding_band(a: Iterable[int] = (5, 9, 9, 20)) -> Panel:
    """The gap from M log T to M log(T + 1), against what rounding can take. Drag the end of the gap to change M.

    Args:
        a: The positive integers to split. They decide n and the target T.

    >>> from pkp_teach import course
    >>> course.rounding_band()
    The gap and the band (Numbers: No: 5, 9, 9, 20; M: 109)
    """
    dial = Dial("M", evenly_spaced_m, None, to_text, parse_m, slider=False, restart=too_small_m)
    return Panel(
        "The gap and the band",
        lambda a, M: gap_and_errors(reduction_of(a), M, dial.values),
        a=numbers_field(a, fixed=True),
        M=dial,
    )


def hardness_proof(a: Iterable[int] = (5, 9, 9, 20), M: int | None = None) -> Panel:
    """The proof of Theorem 2, as bars and as inequalities with numbers in them.

    Args:
        a: The positive integers to split.
        M: The number by which the logarithms are multiplied, at the start. None stands for the paper's M.

    >>> from pkp_teach import course
    >>> course.hardness_proof()
    Theorem 2 (Numbers: No: 5, 9, 9, 20; M: 546)
    """
    return Panel(
        "Theorem 2",
        lambda a, M: proof_with_bars(reduction_of(a, M)),
        a=numbers_field(a, fixed=False),
        M=Dial("M", up_to_the_papers_m, _starting_m(M), to_text, parse_m),
    )


def lemma1() -> Panel:
    """Lemma 1: from x to x + 1, the logarithm increases by at least 1/(x + 1).

    >>> from pkp_teach import course
    >>> course.lemma1()
    Lemma 1 (x: 2)
    """
    stops = range(1, 12)
    return Panel("Lemma 1", lambda x: one_increase(x, stops), x=Dial("x", stops, 2, slider=False))


def encoding_sizes() -> Panel:
    """How long the reduction's knapsack is to write down, in binary and in unary.

    >>> from pkp_teach import course
    >>> course.encoding_sizes()
    Binary and unary (Each number: 10; Show the answer: no)
    """
    number = Dial("Each number", (2, 3, 5, 10, 20), 10)
    return Panel("Binary and unary", binary_and_unary, number=number, shown=Reveal())


def _starting_m(M: int | None) -> int | None:
    return None if M is None else whole_argument(M, "M", least=1)
