"""The control of a prediction: a text box for the answer, and the buttons beside it."""

import zlib

from pkp_course import progress
from pkp_course.panels.controls import Control, Message, button, row, text_box
from pkp_course.tutor.predictions.question import Asker, Question
from pkp_teach.model.digits import to_text
from pkp_teach.model.random_instances import Dice

_BOX_WIDTH = "240px"


class Quiz(Control):
    """Its value is a pair: the question, and the answer typed.

    Each new question takes the next seed.
    """

    def __init__(self, exercise: str, make: Asker, seed: int) -> None:
        super().__init__("Question", fixed=True)
        self._exercise = exercise
        self._make = make
        self._first_seed = seed
        self._seed = seed
        self._progress_key = f"prediction/{exercise}/{to_text(seed)}"
        self.value = (make(Dice(seed)), "")
        self._resume_saved_work()

        self.box = text_box("Your answer", self._typed, _BOX_WIDTH)
        self.message = Message()
        # Leaving the box already hands in the answer, so Check only has to be somewhere to click.
        check = button("Check", lambda: self._hand_in(self.box.value))
        new_question = button("New question", lambda: self._ask(self._seed + 1))
        self._start_again = button("Start again", lambda: self._ask(seed), "Back to the first question, unanswered")
        self.widget = row(self.box, check, new_question, self._start_again, self.message)
        self.watch(self.box, self._hand_in)
        self._refresh(resumed=self._has_begun())

    def setting(self) -> str:
        return f"seed {self._seed}"

    @property
    def _question(self) -> Question:
        question: Question = self.value[0]
        return question

    @property
    def _typed(self) -> str:
        typed: str = self.value[1]
        return typed

    def _has_begun(self) -> bool:
        """Whether the student has typed something, or has gone on to another question."""
        return self._seed != self._first_seed or bool(self._typed)

    def _ask(self, seed: int) -> None:
        """Show the question of this seed, with an empty box."""
        self.value = (self._make(Dice(seed)), "")
        self._seed = seed
        with self.quietly():
            self.box.value = ""
        self._hand_in("")

    def _hand_in(self, typed: str) -> None:
        """Take the student's answer, judge it and save it."""
        self.accept((self._question, typed))
        verdict = self._question.judge(typed)
        if verdict.passed is not None:
            progress.record(self._exercise, verdict.passed, verdict.misconception)
        self._save_work(typed)
        self._refresh()

    def _save_work(self, typed: str) -> None:
        if not self._has_begun():
            progress.keep(self._progress_key, None)
            return
        work = {
            "skipped": self._seed - self._first_seed,
            "checksum": _checksum(self._question),
            "answer": typed,
        }
        progress.keep(self._progress_key, work)

    def _resume_saved_work(self) -> None:
        """Go to the question and the answer that `_save_work` saved.

        Anything of another shape is ignored.
        """
        match progress.recall(self._progress_key):
            case {"skipped": int(skipped), "checksum": checksum, "answer": str(typed)} if skipped >= 0:
                self._seed += skipped
                question = self._make(Dice(self._seed))
                is_same_question = checksum == _checksum(question)
                self.value = (question, typed if is_same_question else "")

    def _refresh(self, resumed: bool = False) -> None:
        """Bring the message up to date, and show Start again only where it would do something."""
        sentences = []
        if resumed:
            sentences.append("This is where you left off.")
        if progress.has_passed(self._exercise) and not self._question.judge(self._typed).passed:
            sentences.append("You passed this exercise earlier.")
        problem = progress.problem()
        if problem:
            sentences.append(problem)
        self.message.say(" ".join(sentences), "neutral")
        self._start_again.layout.display = None if self._has_begun() else "none"


def _checksum(question: Question) -> int:
    """A number that identifies the question. Progress files keep it, so the formula must not change.

    Another release may ask something else at the same seed, and a saved answer is not meant for
    that.
    """
    instance = question.instance
    text = repr((question.prompt, instance.profits, instance.weights, instance.capacity))
    return zlib.crc32(text.encode())
