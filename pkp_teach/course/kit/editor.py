"""The instance editor: presets, a row of boxes per item, and the capacity."""

from collections.abc import Callable, Mapping, Sequence

import ipywidgets as ui

from ...model.digits import subscript, to_text
from ...model.instance import Instance, require_instance
from .controls import OWN, Control, Message, button, dropdown, row, text_box
from .file_drawer import FileDrawer
from .typed import integer

MAX_ROWS = 30


class ItemRow:
    def __init__(self, editor: "Editor", j: int) -> None:
        self.j = j
        self.profit = text_box(f"profit p{subscript(j)}", "", "160px")
        self.weight = text_box(f"weight w{subscript(j)}", "", "160px")
        self.name = text_box(f"name {j}", "", "190px")
        self.message = Message()
        self.remove = button(f"Remove {j}", lambda: editor.remove(j))
        self.widget = row(self.profit, self.weight, self.name, self.remove, self.message)
        self.boxes = (self.profit, self.weight, self.name)
        for box in self.boxes:
            editor.watch(box, lambda _: editor.read())

    def item(self) -> tuple[int, int, str] | None:
        with self.message.reporting():
            return integer(self.profit.value, "The profit"), integer(self.weight.value, "The weight"), self.name.value
        return None


class Editor(Control):
    """Its value is the last valid instance. Boxes keep what was typed, right or wrong."""

    def __init__(self, presets: Mapping[str, Instance], start: Instance | None = None, fixed: bool = True) -> None:
        super().__init__("Instance", fixed)
        self.value = self._start = next(iter(presets.values())) if start is None else start
        require_instance(self.value)
        self._presets = presets
        self._rows: list[ItemRow] = []  # Rows are reused, so only the first `_count` are shown.
        self._count = 0
        self.menu = dropdown("Instance", [*presets, OWN], self.setting())
        self.capacity, self.message = text_box("capacity C", "", "200px"), Message()
        self._items, self._too_many = ui.VBox(), Message()
        self._add = button("Add item", self.add)
        self._sheet = ui.VBox([self._items, self._too_many, row(self.capacity, self._add, self.message)])
        self._bar = row(self.menu, button("Reset", lambda: self.load(self._start), "Back to the first instance"))
        self.widget = ui.VBox([self._bar], layout={"width": "100%"})
        self.add_drawer("Edit items", lambda: self._sheet)
        self.add_drawer("Files", lambda: FileDrawer(lambda: self.value, self.load).widget)
        self.watch(self.menu, lambda name: None if name == OWN else self.load(presets[name]))
        self.watch(self.capacity, lambda _: self.read())
        self._fill()

    def add_drawer(self, label: str, build: Callable[[], ui.Widget]) -> None:
        """A section that a button opens. It is built when first opened, which keeps Run All quick."""
        toggle = ui.ToggleButton(description=label, tooltip=label, icon="caret-right", layout={"width": "auto"})
        drawer = ui.VBox()

        def show(opened: bool) -> None:
            if not drawer.children:
                drawer.children = [build()]
            drawer.layout.display = None if opened else "none"
            toggle.icon = "caret-down" if opened else "caret-right"

        self.watch(toggle, show)
        self._bar.children += (toggle,)
        self.widget.children += (drawer,)

    def load(self, instance: Instance) -> None:
        self.value = instance
        self._fill()
        self._publish(instance)

    def _fill(self) -> None:
        instance: Instance = self.value
        listed = instance.n <= MAX_ROWS
        items = zip(instance.profits, instance.weights, instance.names or [""] * instance.n, strict=True)
        self._write([(to_text(p), to_text(w), name) for p, w, name in items] if listed else [])
        with self.quietly():
            self.capacity.value = to_text(instance.capacity)
        self.message.say()
        self._too_many.say("" if listed else f"{instance.n} items are too many to list here.", "neutral")
        self._add.disabled = instance.n >= MAX_ROWS

    def _texts(self) -> list[tuple[str, ...]]:
        return [tuple(box.value for box in item.boxes) for item in self._rows[: self._count]]

    def _write(self, texts: Sequence[Sequence[str]]) -> None:
        self._count = len(texts)
        self._rows += [ItemRow(self, j) for j in range(len(self._rows) + 1, self._count + 1)]
        with self.quietly():
            for item, entries in zip(self._rows, texts, strict=False):
                item.message.say()
                for box, text in zip(item.boxes, entries, strict=True):
                    box.value = text
        self._items.children = [item.widget for item in self._rows[: self._count]]
        self._add.disabled = self._count >= MAX_ROWS

    def add(self) -> None:
        if not self._add.disabled:
            self._write([*self._texts(), ("2", "1", "")])
            self.read()

    def remove(self, j: int) -> None:
        self._write([texts for k, texts in enumerate(self._texts(), 1) if k != j])
        self.read()

    def read(self) -> None:
        """Take what the boxes say, if all of it is valid."""
        items = [item.item() for item in self._rows[: self._count]]
        with self.message.reporting():
            capacity = integer(self.capacity.value, "The capacity", least=0)
            if self.value.n > MAX_ROWS:
                self._publish(Instance(self.value.profits, self.value.weights, capacity, self.value.names))
            elif None not in items:
                profits, weights, names = ([item[k] for item in items if item] for k in range(3))
                self._publish(Instance(profits, weights, capacity, names))  # type: ignore[arg-type]

    def _publish(self, instance: Instance) -> None:
        self.value = instance
        with self.quietly():
            self.menu.value = self.setting()
        self.changed()

    def setting(self) -> str:
        return next((name for name, preset in self._presets.items() if preset == self.value), OWN)

    def stops(self) -> Sequence[str]:
        return list(self._presets)

    def select(self, index: int) -> None:
        self.load(list(self._presets.values())[index])
