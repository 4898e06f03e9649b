"""`pkp-teach refresh` says which words and labels of an output went and came."""

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from pkp_course.drawing import Drawing
from pkp_course.drawing.view import image
from pkp_course.publishing.changed_words import changed_words
from pkp_teach.cli import main


def drawn(label, x=10, alt="A label."):
    """A notebook whose second cell shows a picture with this label."""
    drawing = Drawing(40)
    drawing.text(x, 20, label)
    output = new_output("display_data", {"text/html": str(image(drawing.picture(alt)))})
    return new_notebook(cells=[new_markdown_cell("Text"), new_code_cell("x = 1\nfigure()", outputs=[output])])


def printed(text):
    return new_notebook(cells=[new_code_cell("run()", outputs=[new_output("stream", text=text)])])


def test_a_label_inside_a_stored_picture_is_shown():
    assert changed_words(drawn("all sets with w < C fit"), drawn("all sets with w ≤ C fit")) == [
        "  cell 2: figure()",
        "    went: with w < C fit",
        "    came: with w ≤ C fit",
    ]


def test_a_changed_description_is_shown():
    assert "    came: Another. C" in changed_words(drawn("C"), drawn("C", alt="Another."))


def test_a_label_that_only_moves_is_reported_and_an_equal_output_is_not():
    assert changed_words(drawn("C"), drawn("C", x=11))[1:] == ["    The words are the same. Look at the picture."]
    assert changed_words(drawn("C"), drawn("C")) == []


def test_many_changes_are_counted():
    old, new = (" ".join(f"{word} a{i} b{i} c{i} d{i} e{i}" for i in range(10)) for word in ("old", "new"))
    lines = changed_words(printed(old), printed(new))
    assert len(lines) == 1 + 2 * 6 + 1 and lines[-1] == "    and 4 more"


def test_the_command_prints_the_change_once(tmp_path, capsys):
    path = tmp_path / "one.ipynb"
    nbformat.write(new_notebook(cells=[new_code_cell("print(6 * 7)", outputs=printed("41").cells[0].outputs)]), path)
    assert main(["refresh", str(path), str(path)]) == 0
    assert capsys.readouterr().out.splitlines() == [
        "one.ipynb changed",
        "  cell 1: print(6 * 7)",
        "    went: 41",
        "    came: 42",
        "one.ipynb unchanged",
    ]
