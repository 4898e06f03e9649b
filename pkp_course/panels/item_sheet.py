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
_COLUMNS_IN_A_BAND = 7  # The grid in controls.css has as many.
_WRONG = "pkp-wrong"  # The CSS class of a box with a typo.


class ItemTexts(NamedTuple):
    """What stands in the three boxes of an item, right or wrong."""

    profit: str
    weight: str
    name: str


class SheetTexts(NamedTuple):
    """What stands in all boxes."""

    items: tuple[ItemTexts, ...]
    capacity: str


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
        profit = _number_in(self._profit, f"The profit of item {self.j}")
        weight = _number_in(self._weight, f"The weight of item {self.j}")
        return profit, weight, self._name.value


def _number_in(box: ui.Text, what: str, least: int | None = None) -> int:
    """The integer in this box. A box with anything else is marked as wrong."""
    try:
        return integer(box.value, what, least)
    except (InstanceError, TooLargeError):
        box.add_class(_WRONG)
        raise


class ItemSheet:
    """The boxes of an instance, in bands of seven items. They keep what was typed, right or wrong.

    Args:
        editor: The control whose value is the instance.
        edited: Is called after each edit by the student.
    """

    def __init__(self, editor: Control, edited: Callable[[], None]) -> None:
        self._editor = editor
        self._edited = edited
        self._columns: list[ItemColumn] = []  # A column that is not needed is hidden, and used again later.
        self._headings: list[ui.VBox] = []  # One for each band.
        self._shown_count = 0

        self._table = ui.Box()
        self._table.add_class("pkp-sheet")
        self._capacity = text_box("capacity C", "", "190px")
        self._watch(self._capacity)
        self._add_button = button("Add item", self._add_item)
        self._message = Message()
        self.widget = ui.VBox([self._table, row(self._capacity, self._add_button, self._message)])

    def show(self, instance: Instance) -> None:
        """Fill all boxes from this instance."""
        capacity = to_text(instance.capacity)
        if instance.n <= MAX_COLUMNS:
            self.write(SheetTexts(_texts_of(instance), capacity))
            self._message.say()
        else:
            self.write(SheetTexts((), capacity))
            self._message.say(f"{instance.n} items are too many to list here.", "neutral")

    def texts(self) -> SheetTexts:
        items = tuple(column.texts() for column in self._shown_columns())
        return SheetTexts(items, self._capacity.value)

    def write(self, texts: SheetTexts) -> None:
        """Fill all boxes with these texts. That does not count as an edit."""
        with self._editor.quietly():
            self._capacity.value = texts.capacity
        self._write_items(texts.items)

    def read(self, current: Instance) -> Instance:
        """The instance in the boxes. If the `current` one is too large to list, the items are taken from it.

        At a typo, this marks the box and raises the error.
        """
        self._unmark()
        items = [column.read() for column in self._shown_columns()]
        capacity = _number_in(self._capacity, "The capacity", least=0)
        if current.n > MAX_COLUMNS:
            return Instance(current.profits, current.weights, capacity, current.names)
        profits = [profit for profit, _, _ in items]
        weights = [weight for _, weight, _ in items]
        names = [name for _, _, name in items]
        return Instance(profits, weights, capacity, names)

    # What the student does.

    def _watch(self, box: ui.Text) -> None:
        self._editor.watch(box, lambda _: self._edited())

    def _add_item(self) -> None:
        if not self._add_button.disabled:
            self._write_items([*self.texts().items, _NEW_ITEM])
            self._edited()

    def _remove_item(self, j: int) -> None:
        self._write_items([column.texts() for column in self._shown_columns() if column.j != j])
        self._edited()

    # The columns.

    def _shown_columns(self) -> list[ItemColumn]:
        return self._columns[: self._shown_count]

    def _write_items(self, items: Sequence[ItemTexts]) -> None:
        """Show one column for each of these items, and no other."""
        if len(items) != self._shown_count:
            self._show_columns(len(items))
        with self._editor.quietly():
            for column, texts in zip(self._shown_columns(), items, strict=True):
                column.write(texts)
        self._unmark()
        is_too_large_to_list = self._editor.value.n > MAX_COLUMNS
        self._add_button.disabled = is_too_large_to_list or len(items) >= MAX_COLUMNS

    def _show_columns(self, count: int) -> None:
        self._shown_count = count
        while len(self._columns) < count:
            self._add_column()

        cells = []
        for index, column in enumerate(self._columns):
            band, place_in_band = divmod(index, _COLUMNS_IN_A_BAND)
            if place_in_band == 0:
                set_visible(self._headings[band], index < count)
                cells.append(self._headings[band])
            set_visible(column.widget, index < count)
            cells.append(column.widget)
        self._table.children = cells

    def _add_column(self) -> None:
        if len(self._columns) % _COLUMNS_IN_A_BAND == 0:
            labels = [ui.Label(text) for text in ("item", "profit", "weight", "name")]
            self._headings.append(ui.VBox(labels))
        column = ItemColumn(len(self._columns) + 1, self._remove_item)
        for box in column.boxes:
            self._watch(box)
        self._columns.append(column)

    def _unmark(self) -> None:
        """Take the mark of a wrong entry off every box."""
        self._capacity.remove_class(_WRONG)
        for column in self._columns:
            for box in column.boxes:
                box.remove_class(_WRONG)


def _texts_of(instance: Instance) -> tuple[ItemTexts, ...]:
    names = instance.names if instance.names else [""] * instance.n
    items = zip(instance.profits, instance.weights, names, strict=True)
    return tuple(ItemTexts(to_text(p), to_text(w), name) for p, w, name in items)
