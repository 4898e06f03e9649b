"""The editor's drawer for items: a column of boxes for each item, and a box for the capacity."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import ipywidgets as ui

from pkp_course.panels.controls import Control, Message, button, row, set_visible, text_box
from pkp_course.panels.typed import integer
from pkp_teach.model.digits import subscript, to_text
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.instance import Instance

MAX_COLUMNS = 30  # Of an instance with more items, only the capacity can be edited.
_WRONG = "pkp-wrong"  # The CSS class of a box with a typo.


class ItemTexts(NamedTuple):
    """What stands in the three boxes of an item, right or wrong."""

    profit: str
    weight: str
    name: str


_NEW_ITEM = ItemTexts(profit="2", weight="1", name="")


class ItemColumn:
    """The boxes of item j, beneath a button that calls `remove` with j."""

    def __init__(self, j: int, remove: Callable[[int], None]) -> None:
        self.j = j
        self._profit = text_box(f"profit p{subscript(j)}", "", "auto")
        self._weight = text_box(f"weight w{subscript(j)}", "", "auto")
        self._name = text_box(f"name {j}", "", "auto")
        self.boxes = (self._profit, self._weight, self._name)
        remove_button = button(f"{j}  ✕", lambda: remove(j), tooltip=f"Remove item {j}")
        self.widget = ui.VBox([remove_button, *self.boxes])

    def texts(self) -> ItemTexts:
        return ItemTexts(self._profit.value, self._weight.value, self._name.value)

    def write(self, texts: ItemTexts) -> None:
        self._profit.value = texts.profit
        self._weight.value = texts.weight
        self._name.value = texts.name

    def read(self) -> tuple[int, int, str]:
        """The profit, the weight and the name. At a typo, this marks the box and raises the error."""
        profit = self._number(self._profit, "profit")
        weight = self._number(self._weight, "weight")
        return profit, weight, self._name.value

    def _number(self, box: ui.Text, what: str) -> int:
        try:
            return integer(box.value, f"The {what} of item {self.j}")
        except (InstanceError, TooLargeError):
            box.add_class(_WRONG)
            raise


class ItemSheet:
    """The boxes of an instance. They keep what was typed, right or wrong.

    Args:
        editor: The control whose value is the instance.
        adopt: Gets the new instance after each edit that leaves all boxes valid.
    """

    def __init__(self, editor: Control, adopt: Callable[[Instance], None]) -> None:
        self._editor = editor
        self._adopt = adopt
        self._columns: list[ItemColumn] = []  # A column that is not needed is hidden, and used again later.
        self._shown_count = 0

        self._headings = ui.VBox([ui.Label(text) for text in ("item", "profit", "weight", "name")])
        self._table = ui.HBox([self._headings])
        self._table.add_class("pkp-sheet")
        self._capacity = text_box("capacity C", "", "190px")
        self._watch(self._capacity)
        self._add_button = button("Add item", self._add_item)
        self._message = Message()
        self.widget = ui.VBox([self._table, row(self._capacity, self._add_button, self._message)])

    def show(self, instance: Instance) -> None:
        """Fill all boxes from this instance."""
        with self._editor.quietly():
            self._capacity.value = to_text(instance.capacity)
        if instance.n <= MAX_COLUMNS:
            self._write(_texts_of(instance))
            self._message.say()
        else:
            self._write([])
            self._message.say(f"{instance.n} items are too many to list here.", "neutral")
            self._add_button.disabled = True

    # What the student does.

    def _watch(self, box: ui.Text) -> None:
        self._editor.watch(box, lambda _: self._take_edit())

    def _add_item(self) -> None:
        if not self._add_button.disabled:
            texts = [column.texts() for column in self._shown_columns()]
            self._write([*texts, _NEW_ITEM])
            self._take_edit()

    def _remove_item(self, j: int) -> None:
        self._write([column.texts() for column in self._shown_columns() if column.j != j])
        self._take_edit()

    def _take_edit(self) -> None:
        """Hand the editor what the boxes say if all of it is valid. Otherwise show the first error."""
        self._unmark()
        with self._message.reporting():
            self._adopt(self._read())

    # Reading and writing the boxes.

    def _shown_columns(self) -> list[ItemColumn]:
        return self._columns[: self._shown_count]

    def _read(self) -> Instance:
        items = [column.read() for column in self._shown_columns()]
        capacity = integer(self._capacity.value, "The capacity", least=0)

        current: Instance = self._editor.value
        if current.n > MAX_COLUMNS:  # Its items have no boxes.
            return Instance(current.profits, current.weights, capacity, current.names)
        profits = [profit for profit, _, _ in items]
        weights = [weight for _, weight, _ in items]
        names = [name for _, _, name in items]
        return Instance(profits, weights, capacity, names)

    def _write(self, items: Sequence[ItemTexts]) -> None:
        """Show one column for each of these items, and no other."""
        self._shown_count = len(items)
        while len(self._columns) < self._shown_count:
            self._add_column()
        with self._editor.quietly():
            for column, texts in zip(self._shown_columns(), items, strict=True):
                column.write(texts)
        for column in self._columns:
            set_visible(column.widget, column.j <= self._shown_count)
        self._unmark()

        column_widgets = [column.widget for column in self._columns]
        self._table.children = [self._headings, *column_widgets]
        self._add_button.disabled = self._shown_count >= MAX_COLUMNS

    def _add_column(self) -> None:
        column = ItemColumn(len(self._columns) + 1, self._remove_item)
        for box in column.boxes:
            self._watch(box)
        self._columns.append(column)

    def _unmark(self) -> None:
        for column in self._columns:
            for box in column.boxes:
                box.remove_class(_WRONG)


def _texts_of(instance: Instance) -> list[ItemTexts]:
    names = instance.names if instance.names else [""] * instance.n
    items = zip(instance.profits, instance.weights, names, strict=True)
    return [ItemTexts(to_text(p), to_text(w), name) for p, w, name in items]
