"""`progress`: what the reader has done, and what comes next. Styles are inline, as a stored output has no others."""

from dataclasses import dataclass
from urllib.parse import quote

from pkp_course.progress.place import students_store
from pkp_course.progress.records import Record
from pkp_course.progress.store import FOLDER
from pkp_course.progress.syllabus import Chapter, Exercise, syllabus
from pkp_teach.model.markup import PALETTE, Content, Html, frame, join, note, tag, tint

_SIGNS = {True: "✓", False: "✗", None: "○"}
_KEY = "✓ passed, ✗ tried, ○ not tried. An exercise that asks for an argument has no check, and is not counted."
_SAVED = f"Run this cell again to bring it up to date. Your work is kept in the folder {FOLDER}, and sent nowhere."
_NOT_SAVED = "Nothing is recorded here. Run this cell in your own course folder, and it shows what you have done."

_CELL = "padding:4px 14px 4px 0;border:0;border-top:1px solid rgba(128,128,128,0.25);vertical-align:middle;"
_CHIP = "display:inline-block;white-space:nowrap;margin:3px 2px 3px 0;padding:3px 11px;border-radius:14px;"
_LOOKS = {
    True: f"{tint('good', 0.22)};border:1px solid {PALETTE['good']}",
    False: f"{tint('bad', 0.12)};border:1px dashed {PALETTE['bad']}",
    None: "border:1px solid rgba(128,128,128,0.5)",
}


@dataclass(frozen=True, repr=False)
class Overview:
    chapters: list[Chapter]
    record: Record
    saving: bool
    problem: str

    def _count(self, *chapters: Chapter) -> str:
        states = [self.record.passed(exercise.name) for chapter in chapters for exercise in chapter.exercises]
        return f"{states.count(True)} of {len(states)}"

    def _next(self) -> tuple[Chapter, Exercise] | None:
        return next(((c, x) for c in self.chapters for x in c.exercises if not self.record.passed(x.name)), None)

    def _label(self, exercise: Exercise) -> str:
        return f"{_SIGNS[self.record.passed(exercise.name)]} {exercise.number}"

    def _link(self, text: Content, chapter: Chapter, exercise: Exercise | None = None, style: str = "") -> Html:
        """Only a course folder is sure to have the notebooks beside this output."""
        if not self.saving:
            return tag("span", text, style=style)
        address = quote(chapter.file) + (f"#cell-id={quote(exercise.cell, errors='replace')}" if exercise else "")
        return Html(f'<a href="{address}" style="{style}">{join(text)}</a>')

    def _bar(self) -> Html:
        """One segment per exercise, with a gap between chapters."""
        fills = {True: tint("good", 1), False: tint("bad", 0.55), None: tint("neutral", 0.25)}
        width = 100 / max(1, sum(len(chapter.exercises) + 0.4 for chapter in self.chapters))
        segments = (
            tag(
                "span",
                style=f"display:inline-block;height:10px;border-radius:5px;width:{0.92 * width:.2f}%;"
                f"margin-right:{(0.47 if x is chapter.exercises[-1] else 0.07) * width:.2f}%;"
                + fills[self.record.passed(x.name)],
            )
            for chapter in self.chapters
            for x in chapter.exercises
        )
        return tag("div", *segments, style="white-space:nowrap;margin:2px 0 8px")

    def _advice(self) -> Html:
        if (upcoming := self._next()) is None:
            return note(tag("b", "You have passed them all."), " The lab has room for your own ideas.", meaning="good")
        chapter, exercise = upcoming
        result = self.record.exercises.get(exercise.name)
        slips = "; ".join(sorted(result.misconceptions)[:3]) if result else ""
        return note(
            tag("b", "Next: ", self._link(exercise.heading, chapter, exercise)),
            f", in {chapter.title}.",
            f" What went wrong before: {slips.rstrip('.')}." if slips else "",
            meaning="positive",
        )

    def _row(self, chapter: Chapter) -> Html:
        chips: list[Content] = []
        for exercise in chapter.exercises:
            look = _LOOKS[self.record.passed(exercise.name)]
            if (chapter, exercise) == self._next():
                look += f";border:2px solid {PALETTE['positive']};padding:2px 10px"
            # A long row has room for numbers only.
            kind = exercise.kind.partition(" · ")[0] if len(chapter.exercises) <= 10 else ""
            text = join(tag("b", self._label(exercise)), f" {kind}".rstrip())
            chips += [self._link(text, chapter, exercise, f"{_CHIP}{look};color:inherit;text-decoration:none"), " "]
        title = self._link(chapter.title, chapter, style="color:inherit")
        return tag(
            "tr",
            Html(f'<th scope="row" style="{_CELL}text-align:left;white-space:nowrap">{title}</th>'),
            tag("td", *chips, style=f"{_CELL}text-align:left;width:100%;max-width:none"),
            tag("td", self._count(chapter), style=f"{_CELL}text-align:right;white-space:nowrap"),
            "\n",
            style="background:none",
        )

    def _repr_html_(self) -> str:
        rows = tag("tbody", *map(self._row, self.chapters))
        board = tag(
            "div",
            tag("div", tag("b", self._count(*self.chapters), style="font-size:26px"), " exercises passed"),
            self._bar(),
            self._advice(),
            note(self.problem, meaning="bad") if self.problem else "",
            tag("table", rows, style="width:100%;table-layout:auto;margin:8px 0;font-size:14px"),
            tag("div", _KEY, Html("<br>"), _SAVED if self.saving else _NOT_SAVED, style="font-size:13px"),
            style="max-width:900px;font-size:14px;line-height:1.45",
        )
        return frame(board)

    def __repr__(self) -> str:
        upcoming = self._next()
        lines = [
            f"{self._count(*self.chapters)} exercises passed",
            *(f"{chapter.title}: {', '.join(map(self._label, chapter.exercises))}" for chapter in self.chapters),
            f"Next: {upcoming[1].heading}" if upcoming else "You have passed them all.",
            self.problem if self.saving else _NOT_SAVED,
        ]
        return "\n".join(lines).strip()


def progress() -> Overview:
    """Which exercises you have passed, chapter by chapter, and which comes next."""
    store = students_store()
    if store is None:
        return Overview(syllabus(), Record(), False, "")
    problem = store.problem() or ("" if store.writable() else "This folder is read-only, so new work is not saved.")
    return Overview(syllabus(store.course), store.read(), True, problem)
