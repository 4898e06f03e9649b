"""The control of a prediction exercise."""

from collections.abc import Callable

from pkp_course import progress
from pkp_course.panels.controls import Control, Message, button, row, text_box
from pkp_course.tutor.predictions.question import Question
from pkp_course.tutor.recording import checksum
from pkp_teach.model.digits import to_text
from pkp_teach.model.random_instances import Dice


class Quiz(Control):
    """Its value is the question and the answer typed. Each new question takes the next seed."""

    def __init__(self, exercise: str, make: Callable[[Dice], Question], seed: int) -> None:
        super().__init__("Question", fixed=True)
        self._exercise, self._make, self._first, self._seed = exercise, make, seed, seed
        self._key = f"prediction/{exercise}/{to_text(seed)}"
        self.value = (make(Dice(seed)), "")
        match progress.recall(self._key):
            case {"skipped": int(skipped), "checksum": stored, "answer": str(typed)} if skipped >= 0:
                self._seed += skipped
                question = make(Dice(self._seed))
                self.value = (question, typed if stored == checksum(question) else "")
        self.box, self.message = text_box("Your answer", self.value[1], "240px"), Message()
        # Leaving the box commits it, so Check only has to be somewhere to click.
        check = button("Check", lambda: self._answer(self.box.value))
        new = button("New question", lambda: self._ask(self._seed + 1))
        self._again = button("Start again", lambda: self._ask(seed), "Back to the first question, unanswered")
        self.widget = row(self.box, check, new, self._again, self.message)
        self.watch(self.box, self._answer)
        self._tell("This is where you left off." * self._begun())

    def _begun(self) -> bool:
        return self._seed != self._first or bool(self.value[1])

    def _ask(self, seed: int) -> None:
        self._seed, self.value = seed, (self._make(Dice(seed)), "")
        with self.quietly():
            self.box.value = ""
        self._answer("")

    def _answer(self, typed: str) -> None:
        question = self.value[0]
        self.accept((question, typed))
        if (verdict := question.judge(typed)).passed is not None:
            progress.record(self._exercise, verdict.passed, verdict.misconception)
        place = {"skipped": self._seed - self._first, "checksum": checksum(question), "answer": typed}
        progress.keep(self._key, place if self._begun() else None)
        self._tell()

    def _tell(self, news: str = "") -> None:
        earlier = progress.has_passed(self._exercise) and not self.value[0].judge(self.value[1]).passed
        lines = (news, "You passed this exercise earlier." * earlier, progress.problem())
        self.message.say(" ".join(filter(None, lines)), "neutral")
        self._again.layout.display = None if self._begun() else "none"

    def setting(self) -> str:
        return f"seed {self._seed}"
