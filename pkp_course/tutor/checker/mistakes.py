"""A known mistake, and the part of the course that teaches the cure."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations
from typing import TYPE_CHECKING, Any

from pkp_course.drawing import Picture
from pkp_course.tutor.checker.lessons import Lesson
from pkp_course.tutor.verdict import Verdict

if TYPE_CHECKING:
    from pkp_course.tutor.checker.evidence import Evidence

# Keyword arguments that turn an exercise's model solution into a wrong one.
Changes = Mapping[str, Any]
# Is the mistake there? A string says yes, and adds what was seen.
Rule = Callable[["Evidence"], bool | str]


class Mistake:
    """`name` is short and never changes, as progress files keep it. Any one of the `signs` shows the mistake."""

    def __init__(self, name: str, message: str, lesson: Lesson | None = None, *signs: Changes | Rule) -> None:
        self.name, self.message, self.lesson = name, message, lesson
        self.models = [sign for sign in signs if isinstance(sign, Mapping)]
        self.rules = [sign for sign in signs if not isinstance(sign, Mapping)]

    def verdict(self, seen: str = "", picture: Picture | None = None) -> Verdict:
        return naming([self], Verdict(False, seen, picture=picture))


def naming(mistakes: Sequence[Mistake], verdict: Verdict, joint: str = "and") -> Verdict:
    """The verdict, led by the mistakes and followed by their lessons."""
    if not mistakes:
        return verdict
    lessons = dict.fromkeys(str(mistake.lesson) for mistake in mistakes if mistake.lesson)
    lead = {"and": "Also: ", "or": "Or: "}[joint]
    lines = [mistakes[0].message, *(lead + other.message for other in mistakes[1:]), verdict.message, " ".join(lessons)]
    name = f" {joint} ".join(mistake.name for mistake in mistakes)
    return replace(verdict, message="\n".join(filter(None, lines)), misconception=name)


def wrong_models(mistakes: Sequence[Mistake], at_once: int) -> Iterator[tuple[list[Mistake], Changes]]:
    """Every way to make so many different mistakes at once, in different parts of the solution."""
    for chosen in combinations([(mistake, model) for mistake in mistakes for model in mistake.models], at_once):
        changes = {part: change for _, model in chosen for part, change in model.items()}
        made = list(dict.fromkeys(mistake for mistake, _ in chosen))
        if len(made) == at_once and len(changes) == sum(len(model) for _, model in chosen):
            yield made, changes
