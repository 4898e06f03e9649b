"""What a checker tells the reader."""

from dataclasses import dataclass, field
from typing import Self

from pkp_course.drawing import Picture
from pkp_course.drawing.view import image
from pkp_teach.model import markup


@dataclass(frozen=True, repr=False)
class Verdict:
    """`passed` is None for an exercise that was not attempted. `details` are (label, text) pairs.

    `misconception` is a short, stable phrase for the mistake, such as "one set per weight", or None if none is known.
    """

    passed: bool | None
    message: str
    details: tuple[tuple[str, str], ...] = ()
    misconception: str | None = None
    picture: Picture | None = field(default=None, compare=False)

    @classmethod
    def not_attempted(cls) -> Self:
        return cls(None, "This exercise is not attempted yet.")

    @property
    def headline(self) -> str:
        return {True: "✓ Correct. ", False: "✗ Not yet. ", None: "○ "}[self.passed] + self.message

    def html(self) -> markup.Html:
        meaning = {True: "good", False: "bad", None: "neutral"}[self.passed]
        rows = [(label, markup.Marked(markup.tag("code", text), "words")) for label, text in self.details]
        first, *more = self.headline.split("\n")
        lines = (markup.tag("div", line, style="margin-top:4px") for line in more)
        note, figure = markup.note(first, *lines, meaning=meaning), image(self.picture) if self.picture else ""
        return markup.join(note, figure, markup.table((), rows) if rows else "")

    def __repr__(self) -> str:
        return "\n".join([self.headline, *(f"  {label}: {text}" for label, text in self.details)])

    def _repr_html_(self) -> str:
        return markup.frame(self.html())
