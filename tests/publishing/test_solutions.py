"""Taking the solutions out of a chapter."""

import copy

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell

from pkp_course.installed import installed_notebooks
from pkp_course.publishing.solutions import without_solutions

TAGGED = {"tags": ["solution"]}


def fold(title, text):
    return f"<details><summary>{title}</summary>\n\n{text}\n\n</details>"


HINT = fold("Hint", "Think.")


@pytest.mark.parametrize("chapter", installed_notebooks(), ids=lambda path: path.stem)
def test_a_chapter_loses_its_solutions_and_keeps_its_hints_and_all_else(chapter):
    notebook = nbformat.read(chapter, 4)
    before = copy.deepcopy(notebook.cells)
    cells = without_solutions(notebook.cells)
    assert notebook.cells == before

    text = "".join(cell.source for cell in cells)
    assert "<summary>Solution" not in text
    assert text.count("<summary>Hint") == "".join(cell.source for cell in before).count("<summary>Hint")
    assert all(cell in cells for cell in before if "solution" not in cell.metadata.get("tags", []))
    notebook.cells = cells
    nbformat.validate(notebook)


@pytest.mark.parametrize(
    ("cell", "rest"),
    [
        (new_markdown_cell(f"{HINT}\n\n{fold('Solution', '42')}", metadata=TAGGED), [HINT]),
        (new_markdown_cell(f"It is 42.\n\n{HINT}", metadata=TAGGED), [HINT]),
        (new_markdown_cell(fold("What that showed", "42"), metadata=TAGGED), []),
        (new_code_cell("answer = 42", metadata=TAGGED), []),
        (new_markdown_cell("Task\n\n" + fold("<b>SOLUTION</b> of 1.2", fold("More", "4") + "2")), ["Task"]),
        (new_markdown_cell("Task\n\n<details open><summary>Solution</summary>42"), ["Task"]),
        (new_markdown_cell(fold("Hint", "Think." + fold("Solution", "42"))), [HINT]),
        (new_markdown_cell(fold("An optimal solution", "Stays.")), [fold("An optimal solution", "Stays.")]),
    ],
)
def test_what_counts_as_a_solution(cell, rest):
    assert [cell.source for cell in without_solutions([cell])] == rest


def test_the_image_of_a_solution_goes_with_it():
    text = fold("Hint", "![](attachment:my%20hint.png)") + fold("Solution", "![](attachment:answer.png)")
    images = {"my hint.png": {"image/png": "AA=="}, "answer.png": {"image/png": "AQ=="}}
    (cell,) = without_solutions([new_markdown_cell(text, attachments=images)])
    assert list(cell.attachments) == ["my hint.png"]
