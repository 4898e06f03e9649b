"""The instance editor: presets, a column of boxes per item, the capacity, and the reader's own instance, kept."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import astuple

import ipywidgets as ui

from pkp_course.panels.controls import Message, button, dropdown, row, text_box
from pkp_course.panels.file_drawer import FileDrawer
from pkp_course.panels.remembering import OWN, Remembering
from pkp_course.panels.typed import integer
from pkp_teach.model.digits import subscript, to_text
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.instance import Instance, require_instance

MAX_COLUMNS = 30


class ItemColumn:
    def __init__(self, editor: "Editor", j: int) -> None:
        self.j = j
        labels = (f"profit p{subscript(j)}", f"weight w{subscript(j)}", f"name {j}")
        self.boxes = [text_box(label, "", "auto") for label in labels]
        remove = button(f"{j}  ✕", lambda: editor.remove(j), f"Remove item {j}")
        self.widget = ui.VBox([remove, *self.boxes])
        for box in self.boxes:
            editor.watch(box, lambda _: editor.read())

    def item(self) -> tuple[int, int, str]:
        profit, weight, name = self.boxes
        return self._number(profit, "profit"), self._number(weight, "weight"), name.value

    def _number(self, box: ui.Text, what: str) -> int:
        try:
            return integer(box.value, f"The {what} of item {self.j}")
        except (InstanceError, TooLargeError):
            box.add_class("pkp-wrong")
            raise


class Editor(Remembering):
    """Its value is the last valid instance. Boxes keep what was typed, right or wrong."""

    def __init__(self, presets: Mapping[str, Instance], start: Instance | None = None, fixed: bool = True) -> None:
        self.value = self._start = next(iter(presets.values())) if start is None else start
        require_instance(self.value)
        super().__init__("Instance", fixed, lambda: self.load(self._start))
        if self._start not in presets.values():
            presets = {"As given": self._start, **presets}
        self._presets, self._own = presets, self._start
        self._columns: list[ItemColumn] = []  # Columns are reused, so only the first `_count` are shown.
        self._count = 0
        self._sheet: ui.HBox | None = None
        self.menu, self.message = dropdown("Instance", [*presets, OWN], self.setting()), Message()
        self.widget = row(self.menu, button("Reset", lambda: self.load(self._start), "Back to the first instance"))
        self._toggles: list[ui.ToggleButton] = []
        self.add_drawer("Edit items", self._build_sheet)
        self.add_drawer("Files", lambda: FileDrawer(lambda: self.value, self.load).widget)
        self.watch(self.menu, lambda name: self.load(presets.get(name, self._own)))

    def add_drawer(self, label: str, build: Callable[[], ui.Widget]) -> None:
        """A section that a button opens, one at a time. It is built when first opened, which keeps Run All quick."""
        toggle = ui.ToggleButton(description=label, tooltip=label, icon="caret-right", layout={"width": "auto"})
        drawer = ui.VBox(layout={"display": "none"})
        drawer.add_class("pkp-drawer")

        def show(opened: bool) -> None:
            for other in self._toggles:
                if opened and other is not toggle:
                    other.value = False
            if not drawer.children:
                drawer.children = [build()]
            drawer.layout.display = None if opened else "none"
            toggle.icon = "caret-down" if opened else "caret-right"

        self.watch(toggle, show)
        self._toggles.append(toggle)
        self.widget.children += (toggle,)  # type: ignore[union-attr]
        self.drawers.append(drawer)

    def _build_sheet(self) -> ui.Widget:
        self._sheet = ui.HBox([ui.VBox([ui.Label(text) for text in ("item", "profit", "weight", "name")])])
        self._sheet.add_class("pkp-sheet")
        self.capacity, self._add = text_box("capacity C", "", "190px"), button("Add item", self.add)
        self.watch(self.capacity, lambda _: self.read())
        self._fill()
        return ui.VBox([self._sheet, row(self.capacity, self._add, self.message)])

    def identity(self) -> str:
        return repr(self._start)

    def recalled(self, own: object, shown: bool) -> None:
        with suppress(TypeError, ValueError):
            self._own = Instance(*own)  # type: ignore[misc]
            if shown:
                self.load(self._own)
                self.announce_restored()

    def load(self, instance: Instance) -> None:
        self.value = instance
        self._fill()
        self._publish(instance)

    def _fill(self) -> None:
        if self._sheet is None:
            return
        instance: Instance = self.value
        listed = instance.n <= MAX_COLUMNS
        items = zip(instance.profits, instance.weights, instance.names or [""] * instance.n, strict=True)
        self._write([(to_text(p), to_text(w), name) for p, w, name in items] if listed else [])
        with self.quietly():
            self.capacity.value = to_text(instance.capacity)
        self.message.say("" if listed else f"{instance.n} items are too many to list here.", "neutral")
        self._add.disabled = instance.n >= MAX_COLUMNS

    def _texts(self) -> list[tuple[str, ...]]:
        return [tuple(box.value for box in column.boxes) for column in self._columns[: self._count]]

    def _write(self, texts: Sequence[Sequence[str]]) -> None:
        assert self._sheet
        self._count = len(texts)
        self._columns += [ItemColumn(self, j) for j in range(len(self._columns) + 1, self._count + 1)]
        with self.quietly():
            for column, entries in zip(self._columns, texts, strict=False):
                for box, text in zip(column.boxes, entries, strict=True):
                    box.value = text
        for column in self._columns:
            column.widget.layout.display = None if column.j <= self._count else "none"
        self._unmark()
        self._sheet.children = [self._sheet.children[0], *(column.widget for column in self._columns)]
        self._add.disabled = self._count >= MAX_COLUMNS

    def _unmark(self) -> None:
        for column in self._columns:
            for box in column.boxes:
                box.remove_class("pkp-wrong")

    def add(self) -> None:
        if not self._add.disabled:
            self._write([*self._texts(), ("2", "1", "")])
            self.read()

    def remove(self, j: int) -> None:
        self._write([texts for k, texts in enumerate(self._texts(), 1) if k != j])
        self.read()

    def read(self) -> None:
        """Take what the boxes say, if all of it is valid."""
        self._unmark()
        with self.message.reporting():
            items = [column.item() for column in self._columns[: self._count]]
            capacity = integer(self.capacity.value, "The capacity", least=0)
            if self.value.n > MAX_COLUMNS:
                self._publish(Instance(self.value.profits, self.value.weights, capacity, self.value.names))
            else:
                profits, weights, names = ([item[k] for item in items] for k in range(3))
                self._publish(Instance(profits, weights, capacity, names))  # type: ignore[arg-type]

    def _publish(self, instance: Instance) -> None:
        self.value = instance
        if own := self.setting() == OWN:
            self._own = instance
        with self.quietly():
            self.menu.value = self.setting()
        self.remember(None if self._own is self._start else astuple(self._own), own)
        self.changed()

    def setting(self) -> str:
        return next((name for name, preset in self._presets.items() if preset == self.value), OWN)

    def stops(self) -> Sequence[str]:
        return list(self._presets)

    def select(self, index: int) -> None:
        self.load(list(self._presets.values())[index])
