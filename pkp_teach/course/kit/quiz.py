"""The control of a prediction exercise."""

from collections.abc import Callable

from ...trials.generators import Dice
from .controls import Control, button, row, text_box
from .question import Question


class Quiz(Control):
    """Its value is the question and the answer typed. Each new question takes the next seed."""

    def __init__(self, make: Callable[[Dice], Question], seed: int) -> None:
        super().__init__("Question", fixed=True)
        self._make, self._seed = make, seed
        self.value = (make(Dice(seed)), "")
        self.box = text_box("Your answer", "", "240px")
        # Leaving the box commits it, so Check only has to be somewhere to click.
        check = button("Check", lambda: self.accept((self.value[0], self.box.value)))
        self.widget = row(self.box, check, button("New question", self._next))
        self.watch(self.box, lambda typed: self.accept((self.value[0], typed)))

    def _next(self) -> None:
        self._seed += 1
        with self.quietly():
            self.box.value = ""
        self.accept((self._make(Dice(self._seed)), ""))

    def setting(self) -> str:
        return f"seed {self._seed}"
