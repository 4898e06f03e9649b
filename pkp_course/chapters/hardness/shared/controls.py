"""The controls of chapter 03: the numbers to split, the tower of each, and M."""

from collections.abc import Iterable

from pkp_course.chapters.hardness.shared.reductions import reduction_of
from pkp_course.panels.controls import Dial, Switch, Values
from pkp_course.panels.remembering import Field
from pkp_course.panels.typed import integer, positive_integers
from pkp_teach.model.checks import whole_numbers
from pkp_teach.model.digits import to_text

_PRESETS = {
    "Yes: 2, 3, 4, 6": "2, 3, 4, 6",
    "Yes, with a 1: 2, 1, 3, 6": "2, 1, 3, 6",
    "No: 6, 10, 15": "6, 10, 15",
    "No: 5, 9, 9, 20": "5, 9, 9, 20",
    "No square: 2, 3, 5": "2, 3, 5",
}

# They lie close together around 15, at which the reduction gives a wrong answer for 5, 9, 9, 20.
_SMALL_M = (1, 2, 3, 5, 8, 10, 12, 13, 14, 15, 16, 20, 30, 50)
_MOST_LARGE_M = 8

_STEPS_TO_PAPERS_M = 20
_STEPS_BEYOND = 2


def numbers_field(a: Iterable[int], fixed: bool, tell_answers: bool = True) -> Field:
    """The box for the numbers, which starts with `a`. Unless it may `tell_answers`, a preset's name is its numbers."""
    presets = _PRESETS
    if not tell_answers:
        presets = {text: text for text in _PRESETS.values()}
    start = ", ".join(map(to_text, whole_numbers(a, "number")))
    return Field("Numbers", presets, start, positive_integers, fixed)


class SideSwitch(Switch):
    """The tower that item j stands in. New numbers all start on the left, and a list without item j hides this."""

    def __init__(self, j: int) -> None:
        super().__init__("", False, ("left", "right"))
        self._j = j
        self._a: tuple[int, ...] = ()

    def adapt(self, earlier: Values) -> None:
        if earlier["a"] == self._a:
            return
        self._a = earlier["a"]
        self.value = False
        item_count = len([number for number in self._a if number > 1])  # A 1 is set aside.
        self.label = f"Item {self._j}" if self._j <= item_count else ""

    def stops(self) -> tuple[str, ...]:
        return tuple(super().stops()) if self.label else ()


def parse_m(text: str) -> int:
    return integer(text, "M", least=1)


def _papers_m(earlier: Values) -> int:
    """For the numbers in the box. It is 1 if they need no knapsack, so that a dial still has a stop."""
    M = reduction_of(earlier["a"]).M
    return 1 if M is None else M


def up_to_the_papers_m(earlier: Values) -> list[int]:
    """Stops for M: some small ones, and then larger ones that lead up to the paper's M in equal ratios."""
    papers_m = _papers_m(earlier)
    stops = {M for M in _SMALL_M if papers_m > M}
    stops.add(papers_m)
    halvings_per_stop = max(1, papers_m.bit_length() // 10)  # So the stops span a huge M too.
    for k in range(1, _MOST_LARGE_M):
        M = papers_m // 2 ** (k * halvings_per_stop)
        if max(_SMALL_M) < M:
            stops.add(M)
    return sorted(stops)


def evenly_spaced_m(earlier: Values) -> list[int]:
    """Stops for M in equal steps, to a little beyond the paper's M."""
    papers_m = _papers_m(earlier)
    last_step = _STEPS_TO_PAPERS_M + _STEPS_BEYOND
    stops = {max(1, papers_m * k // _STEPS_TO_PAPERS_M) for k in range(1, last_step + 1)}
    return sorted(stops)


def too_small_m(earlier: Values) -> int:
    """The fourth of the evenly spaced stops, or the last if there are fewer. It is too small for the proof."""
    first_four = evenly_spaced_m(earlier)[:4]
    return first_four[-1]


class ShrinkingDial(Dial):
    """Where it opens on the paper's M, the still frame moves on to the first M that lets a set slip in."""

    def adapt(self, earlier: Values) -> None:
        super().adapt(earlier)
        self._a = earlier["a"]

    def still(self) -> int:
        if self.value == self.values[-1]:
            for M in reversed(self.values):
                if self._set_above_target_fits(M):
                    return int(M)
        return int(self.value)

    def _set_above_target_fits(self, M: int) -> bool:
        """Whether, with this M, a set with a product above T fits."""
        reduction = reduction_of(self._a, M)
        if reduction.solution is None or reduction.target is None:
            return False
        return reduction.solution.value > reduction.target
