"""A verdict points only to what its chapter has."""

import re

import nbformat
import pytest

from pkp_course.installed import installed_notebooks
from pkp_course.tutor.checker import lessons

CELLS = {int(path.name[:2]): nbformat.read(path, as_version=4).cells for path in installed_notebooks()}
LESSONS = {name: value for name, value in vars(lessons).items() if isinstance(value, lessons.Lesson)}


@pytest.mark.parametrize("lesson", LESSONS.values(), ids=LESSONS)
def test_the_chapter_has_the_heading_and_the_figure(lesson):
    text, code = (
        "\n".join(cell.source for cell in CELLS[lesson.chapter] if cell.cell_type == kind)
        for kind in ("markdown", "code")
    )
    assert lesson.heading in re.findall(r"^#+ (.+)", text, re.MULTILINE)
    assert f"course.{lesson.figure}(" in code
