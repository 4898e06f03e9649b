"""The prediction of one cell, for the table over weights and for the FPTAS's."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from pkp_course.tutor.checker import Lesson, Mistake
from pkp_course.tutor.predictions.question import Answer, Question, believed, telling
from pkp_teach.algorithms.table import Row
from pkp_teach.model.digits import subscript
from pkp_teach.model.instance import Instance
from pkp_teach.model.random_instances import Dice
from pkp_teach.model.trace import Step

_COPIED = (
    "That is the cell above, which leaves the item out, but packing it does better. Did you try it, from the right "
    "table and column, and keep the better of the two?"
)
_EMPTY = (
    "That is for a cell that no set reaches, but two do, whether or not they fit. Did you read the right table and "
    "column, and remember that the item may be left out?"
)


class Item(NamedTuple):
    """Packing it moves a set `shift` columns and brings `gain`."""

    p: int
    w: int
    shift: int
    gain: int


@dataclass(frozen=True)
class Table:
    """One of the two recurrences. `slips` are its own wrong ways to `pack`, or to find the `origin` column.

    `first` draws the instance of the printed question. `later` draws the others, with entries so varied that two
    mistakes seldom lead to one number.
    """

    letter: str
    first: Callable[[Dice], Instance]
    later: Callable[[Dice], Instance]
    run: Callable[[Instance], tuple[Step, ...]]
    empty: float
    pack: Callable[[float, Item], float]
    better: Callable[[float, float], float]
    how: str
    lesson: Lesson
    slips: Sequence[Mistake]

    def question(self) -> Callable[[Dice], Question]:
        def needs_the_right_table(question: Question) -> bool:
            return "reads the wrong table" not in [mistake.name for mistake in question.beliefs(question.answer)]

        first, later = (partial(self._question, draw) for draw in (self.first, self.later))
        return telling(first, needs_the_right_table, later)

    def _question(self, draw: Callable[[Dice], Instance], dice: Dice) -> Question:
        """A cell at which both choices exist and differ, so that the reader has to compare them."""
        contested: list[int] = []
        while not contested:
            instance = draw(dice)
            trace = self.run(instance)
            contested = [
                k for k, (_, _, state) in enumerate(trace)
                if state.get("leave", self.empty) != self.empty and state["origin"] != self.empty
                and state["leave"] != self.pack(state["origin"], Item(0, 0, state["shift"], state["gain"]))
            ]  # fmt: skip
        index = dice.pick(contested)
        state = trace[index].state
        cell, above, origin = (
            f"{self.letter}{subscript(i)}{'⁺' if sign > 0 else '⁻'}({column})"
            for i, sign, column in (state["cell"], *state["reads"])
        )
        j = state["j"]
        item = Item(instance.profits[j - 1], instance.weights[j - 1], state["shift"], state["gain"])
        side = "the same table, as it is positive" if item.p > 0 else "the other table, as it is negative"
        advice = (
            f"Read the two dashed cells. {above} leaves item {j} out. {origin} is where packing it "
            f"starts, in {side}. {self.how.format(gain=item.gain)}"
        )

        def beliefs(given: Answer) -> list[Mistake]:
            def leads_there(**changes: Callable[..., float]) -> bool:
                return given == {self._value(trace[-1].state["rows"], state["cell"], item, **changes)}

            # Any slip that spoils the packing ends at one of these two, so a list of them all would tell nothing.
            if given != answer and given == {state["leave"]}:
                return [Mistake("copies the cell above", _COPIED, self.lesson)]
            if len(given) == 1 and given <= {self.empty, 0}:
                return [Mistake("takes the cell for empty", _EMPTY, self.lesson)]
            return believed(leads_there, self._mistakes())

        prompt = f"What goes into {cell}, the cell with the question mark?"
        answer = frozenset([state["value"]])
        return Question(prompt, instance, trace, index, answer, lambda _: advice, trace[index].text, beliefs)

    def _value(self, rows: list[Row], cell: tuple[int, int, int], item: Item, **changes: Callable[..., float]) -> float:
        def part(name: str, right: float, *arguments: object) -> float:
            return changes[name](*arguments) if name in changes else right

        def read(row: float, table: float, at: float) -> float:
            own, other = (rows[int(row)][int(side)].get(int(at), self.empty) for side in (table, -table))
            return part("entry", own, own, other)

        i, sign, column = cell
        source = sign if item.p > 0 else -sign
        leave = read(i - 1, part("above", sign, sign), column)
        start = read(
            part("row", i - 1, i), part("source", source, source), part("origin", column - item.shift, column, item)
        )
        packed = part("pack", self.pack(start, item), start, item)
        return part("written", part("choose", self.better(leave, packed), leave, packed, sign), sign, column)

    def _mistakes(self) -> list[Mistake]:
        def mistake(name: str, how: str, *changes: dict[str, Callable[..., float]]) -> Mistake:
            return Mistake(name, f"You can get that by {how}.", self.lesson, *changes)

        def worse(leave: float, packed: float, _: int) -> float:
            return packed if self.better(leave, packed) == leave else leave

        def with_pack(pack: Callable[[float, Item], float]) -> dict[str, Callable[..., float]]:
            return {"pack": pack, "choose": lambda leave, packed, _: packed}

        return [
            mistake(
                "keeps the worse choice",
                "taking the worse of the two choices, or by forgetting that the item may be left out",
                {"choose": worse},
            ),
            mistake(
                "reads the wrong table",
                "starting in the wrong table: a negative item flips the parity, and a positive one keeps it",
                {"source": lambda source: -source},
            ),
            *self.slips,
            mistake(
                "mixes up the tables",
                "reading a cell of the other sign, or both signs: only packing a negative item flips the parity",
                {"source": lambda source: -source, "choose": lambda leave, packed, _: packed},
                {"above": lambda sign: -sign},
                {"above": lambda sign: -sign, "choose": lambda leave, packed, _: leave},
                {"above": lambda sign: -sign, "source": lambda source: -source},
                {"entry": self.better},
            ),
            mistake(
                "copies the cell that packing starts from",
                "copying the cell where packing starts, without the item itself",
                {"pack": lambda start, item: start},
                with_pack(lambda start, item: start),
            ),
            mistake(
                "the item alone",
                "counting the item alone, without the set that it joins",
                with_pack(lambda start, item: item.gain),
            ),
            mistake(
                "packs from the cell above",
                "packing the item onto the cell straight above, though packing moves a set to the right",
                {"origin": lambda column, item: column, "choose": lambda leave, packed, _: packed},
                {"origin": lambda column, item: column, "source": lambda source: -source,
                 "choose": lambda leave, packed, _: packed},
            ),
            mistake(
                "packs the item twice",
                "reading the item's own row, which packs it twice; both cells to read are in the row above",
                {"row": lambda i: i},
            ),
            mistake(
                "combines both choices",
                "combining the two choices; a set makes only one of them",
                {"choose": lambda leave, packed, _: leave + packed},
                {"choose": lambda leave, packed, _: leave * packed},
            ),
            mistake(
                "a sign in the table",
                "giving the entry a sign; the sign only says which of the two tables a set is in",
                {"choose": lambda leave, packed, _: -leave},
                {"choose": lambda leave, packed, _: -packed},
                {"source": lambda source: -source, "choose": lambda leave, packed, _: -packed},
            ),
            mistake(
                "starts from the wrong column",
                "starting from the wrong column of the row above",
                *(
                    {"origin": origin} | choice
                    for origin in (
                        lambda column, item: column - 1,
                        lambda column, item: column + item.shift,
                        lambda column, item: column - item.gain,
                        lambda column, item: column - abs(item.p),
                        lambda column, item: column - item.shift - 1,
                        lambda column, item: column - item.shift + 1,
                    )
                    for choice in ({}, {"choose": lambda leave, packed, _: packed})
                ),
            ),
        ]  # fmt: skip
