"""The drawer "Generate" of the panel `compare`, which puts a random instance into the editor."""

import ipywidgets

from pkp_course.panels.controls import Message, button, dropdown, row, text_box
from pkp_course.panels.editor import Editor
from pkp_course.panels.typed import integer
from pkp_teach.model.random_instances import FLAT, KINDS, random_instance


def generator(editor: Editor) -> ipywidgets.Widget:
    """A row of widgets for the class, the number of items and the seed, and a button."""
    kind_menu = dropdown("Class", (*KINDS, FLAT), KINDS[0])
    message = Message()
    n_box = text_box("n", "12", "100px")
    seed_box = text_box("seed", "0", "110px")

    def generate() -> None:
        with message.reporting():
            n = integer(n_box.value, "n")
            seed = integer(seed_box.value, "The seed")
            editor.load(random_instance(kind_menu.value, n, seed))

    return row(kind_menu, n_box, seed_box, button("Make instance", generate), message)
