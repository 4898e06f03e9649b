"""What the student has done, and what comes next. Styles are inline, as a stored output has no others."""

from dataclasses import dataclass
from typing import NamedTuple
from urllib.parse import quote

from pkp_course.progress.records import Record
from pkp_course.progress.store import FOLDER
from pkp_course.progress.syllabus import Chapter, Exercise
from pkp_teach.model.markup import PALETTE, Content, Html, frame, join, note, tag, tint

_KEY = "✓ passed, ✗ tried, ○ not tried. An exercise that asks for an argument has no check, and is not counted."
_SAVED = f"Run this cell again to bring it up to date. Your work is kept in the folder {FOLDER}, and sent nowhere."
_NOT_SAVED = "Nothing is recorded here. Run this cell in your own course folder, and it shows what you have done."
_ALL_PASSED = "You have passed them all."

_MOST_MISTAKES_NAMED = 3
_MOST_WIDE_CHIPS = 10  # A longer row has room for numbers only.

# The bar has a slot for each exercise. These are lengths in slots.
_SEGMENT = 0.92
_GAP = 0.07  # A hundredth of the slot stays free, so that rounding cannot make the bar too long.
_CHAPTER_GAP = 0.4

_CELL_STYLE = "padding:4px 14px 4px 0;border:0;border-top:1px solid rgba(128,128,128,0.25);vertical-align:middle;"
_CHIP_STYLE = "display:inline-block;white-space:nowrap;margin:3px 2px 3px 0;padding:3px 11px;border-radius:14px;"


class _Look(NamedTuple):
    """How an exercise is shown: its sign, the style of its chip in the table, and that of its segment in the bar."""

    sign: str
    chip: str
    segment: str


_PASSED = _Look("✓", f"{tint('good', 0.22)};border:1px solid {PALETTE['good']}", tint("good", 1))
_TRIED = _Look("✗", f"{tint('bad', 0.12)};border:1px dashed {PALETTE['bad']}", tint("bad", 0.55))
_NOT_TRIED = _Look("○", "border:1px solid rgba(128,128,128,0.5)", tint("neutral", 0.25))


@dataclass(frozen=True, repr=False)
class Overview:
    """A student's progress, as HTML in a notebook and as plain text elsewhere.

    `saving` is true in a student's own course folder. `problem` says what is wrong with that folder, or is empty.
    """

    chapters: list[Chapter]
    record: Record
    saving: bool
    problem: str

    def __repr__(self) -> str:
        lines = [f"{self._count(*self.chapters)} exercises passed"]
        for chapter in self.chapters:
            labels = ", ".join(self._label(exercise) for exercise in chapter.exercises)
            lines.append(f"{chapter.title}: {labels}")

        upcoming = self._next()
        if upcoming is None:
            lines.append(_ALL_PASSED)
        else:
            _, exercise = upcoming
            lines.append(f"Next: {exercise.heading}")
        lines.append(self.problem if self.saving else _NOT_SAVED)
        return "\n".join(lines).strip()

    def _repr_html_(self) -> str:
        count = tag("b", self._count(*self.chapters), style="font-size:26px")
        warning = note(self.problem, meaning="bad") if self.problem else ""
        rows = tag("tbody", *(self._row(chapter) for chapter in self.chapters))
        about_saving = _SAVED if self.saving else _NOT_SAVED
        board = tag(
            "div",
            tag("div", count, " exercises passed"),
            self._bar(),
            self._advice(),
            warning,
            tag("table", rows, style="width:100%;table-layout:auto;margin:8px 0;font-size:14px"),
            tag("div", _KEY, Html("<br>"), about_saving, style="font-size:13px"),
            style="max-width:900px;font-size:14px;line-height:1.45",
        )
        return frame(board)

    def _look(self, exercise: Exercise) -> _Look:
        """How to show the exercise: as passed, tried or not tried."""
        passed = self.record.passed(exercise.name)
        if passed is None:
            return _NOT_TRIED
        return _PASSED if passed else _TRIED

    def _label(self, exercise: Exercise) -> str:
        return f"{self._look(exercise).sign} {exercise.number}"

    def _count(self, *chapters: Chapter) -> str:
        """How many exercises of these chapters are passed, such as "2 of 3"."""
        looks = [self._look(exercise) for chapter in chapters for exercise in chapter.exercises]
        return f"{looks.count(_PASSED)} of {len(looks)}"

    def _next(self) -> tuple[Chapter, Exercise] | None:
        """The first exercise that is not passed."""
        for chapter in self.chapters:
            for exercise in chapter.exercises:
                if not self.record.passed(exercise.name):
                    return chapter, exercise
        return None

    def _link(self, text: Content, chapter: Chapter, exercise: Exercise | None = None, style: str = "") -> Html:
        """Only a course folder is sure to have the notebooks beside this output. Elsewhere there is no link."""
        if not self.saving:
            return tag("span", text, style=style)
        address = quote(chapter.file)
        if exercise:
            address += "#cell-id=" + quote(exercise.cell, errors="replace")
        return Html(f'<a href="{address}" style="{style}">{join(text)}</a>')

    def _bar(self) -> Html:
        """One segment per exercise, with a gap between chapters."""
        slots = sum(len(chapter.exercises) + _CHAPTER_GAP for chapter in self.chapters)
        slot_percent = 100 / max(1, slots)
        segments = []
        for chapter in self.chapters:
            for exercise in chapter.exercises:
                gap = _GAP
                if exercise is chapter.exercises[-1]:
                    gap += _CHAPTER_GAP
                size = f"width:{_SEGMENT * slot_percent:.2f}%;margin-right:{gap * slot_percent:.2f}%"
                style = f"display:inline-block;height:10px;border-radius:5px;{size};{self._look(exercise).segment}"
                segments.append(tag("span", style=style))
        return tag("div", *segments, style="white-space:nowrap;margin:2px 0 8px")

    def _advice(self) -> Html:
        """Which exercise comes next, and what went wrong in it before."""
        upcoming = self._next()
        if upcoming is None:
            return note(tag("b", _ALL_PASSED), " The lab has room for your own ideas.", meaning="good")
        chapter, exercise = upcoming
        heading = tag("b", "Next: ", self._link(exercise.heading, chapter, exercise))
        return note(heading, f", in {chapter.title}.", self._earlier_mistakes(exercise), meaning="positive")

    def _earlier_mistakes(self, exercise: Exercise) -> str:
        result = self.record.exercises.get(exercise.name)
        if result is None:
            return ""
        names = "; ".join(sorted(result.misconceptions)[:_MOST_MISTAKES_NAMED])
        if not names:
            return ""
        return f" What went wrong before: {names.rstrip('.')}."

    def _row(self, chapter: Chapter) -> Html:
        title = self._link(chapter.title, chapter, style="color:inherit")
        chips: list[Content] = []
        for exercise in chapter.exercises:
            chips += [self._chip(chapter, exercise), " "]
        return tag(
            "tr",
            Html(f'<th scope="row" style="{_CELL_STYLE}text-align:left;white-space:nowrap">{title}</th>'),
            tag("td", *chips, style=f"{_CELL_STYLE}text-align:left;width:100%;max-width:none"),
            tag("td", self._count(chapter), style=f"{_CELL_STYLE}text-align:right;white-space:nowrap"),
            "\n",
            style="background:none",
        )

    def _chip(self, chapter: Chapter, exercise: Exercise) -> Html:
        """A small rounded link to one exercise. The next exercise has a thick border."""
        style = _CHIP_STYLE + self._look(exercise).chip
        if (chapter, exercise) == self._next():
            style += f";border:2px solid {PALETTE['positive']};padding:2px 10px"
        text = tag("b", self._label(exercise))
        if len(chapter.exercises) <= _MOST_WIDE_CHIPS:
            kind = exercise.kind.partition(" · ")[0]
            text = join(text, f" {kind}".rstrip())
        return self._link(text, chapter, exercise, f"{style};color:inherit;text-decoration:none")
