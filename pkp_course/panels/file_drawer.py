"""The editor's drawer for files: upload, paste, save and open, with a look at what was read before it is used."""

from collections.abc import Callable
from typing import Any

import ipywidgets as ui

from pkp_course.files.instances import contents, first_lines, parse, save
from pkp_course.files.options import checked
from pkp_course.files.rules.roles import swapped
from pkp_course.files.rules.settle import Loaded
from pkp_course.files.wording import counted, for_boxes
from pkp_course.panels.controls import LABEL, Message, button, row, text_box
from pkp_teach.model import markup
from pkp_teach.model.digits import pretty
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.instance import Instance, item_table

_WIDTHS = {"capacity": "170px", "columns": "320px", "sheet": "170px", "instance": "170px", "decimal": "130px"}


def _show(widget: ui.Widget, shown: bool) -> None:
    widget.layout.display = None if shown else "none"


class Preview:
    """What a file would give, read again whenever an option changes. `done` gets the instance, or None."""

    def __init__(self, done: Callable[[Instance | None], None]) -> None:
        self._data: bytes | None = None
        self._loaded: Loaded | None = None
        self._boxes = {name: text_box(name.capitalize(), "", width) for name, width in _WIDTHS.items()}
        for box in self._boxes.values():
            box.placeholder = "as in the file"
            box.observe(lambda _: self._read(), "value")
        self._boxes["decimal"].placeholder = ". or ,"
        self._view = ui.HTML(layout={"flex": "none", "overflow": "auto"})
        self._message = Message()
        self._use = button("Use this instance", lambda: done(self._loaded and self._loaded.instance))
        self._use.button_style = "primary"
        self._swap = button("Swap profit and weight", self._swap_columns)
        self._orders = [
            button("Profit comes first", lambda: self._name(["profit", "weight"])),
            button("Weight comes first", lambda: self._name(["weight", "profit"])),
        ]
        capacity, columns, *others = self._boxes.values()
        actions = row(self._use, self._swap, *self._orders, button("Cancel", lambda: done(None)))
        found = ui.VBox([self._view, self._message], layout={"max_height": "310px", "overflow": "auto"})
        self._message.layout.flex = "none"
        self.widget = ui.VBox([actions, row(capacity, columns), row(*others), found])

    def open(self, data: bytes) -> None:
        """Options that suited the last file may spoil this one, so they are cleared."""
        self._data = None
        for box in self._boxes.values():
            box.value = ""
        self._data = data
        self._read()

    def _name(self, roles: list[str]) -> None:
        self._boxes["columns"].value = ",".join(roles)

    def _swap_columns(self) -> None:
        if self._loaded:
            self._name(swapped(self._loaded.columns))

    def _read(self) -> None:
        if self._data is None:
            return
        self._loaded, problem = None, ""
        try:
            self._loaded = parse(
                self._data, checked(**{k: box.value.strip() or None for k, box in self._boxes.items()})
            )
        except (InstanceError, TooLargeError) as error:
            problem = str(error)
            self._view.value = markup.frame(markup.tag("pre", first_lines(self._data), style="margin:6px 0"))
            self._message.say(for_boxes(problem))
        else:
            self._view.value = _table(self._loaded)
            self._message.say(for_boxes(" ".join(self._loaded.notes)), "neutral")
        self._use.disabled = self._loaded is None
        _show(self._swap, self._loaded is not None)
        for order in self._orders:
            _show(order, "columns=" in problem)


def _table(loaded: Loaded) -> markup.Html:
    instance = loaded.instance
    roles = ", ".join("unused" if role == "-" else role for role in loaded.columns[:8])
    columns = f"columns {'assumed to be' if loaded.assumed else 'read as'} {roles}"
    caption = f"n = {instance.n}, capacity C = {pretty(instance.capacity)}, {columns}"
    table = item_table(instance, range(1, instance.n + 1), caption)
    return markup.frame(markup.tag("div", table, style="white-space:nowrap"))


class FileDrawer:
    """`current` gives the editor's instance, and `adopt` replaces it, once the reader has seen the new one."""

    def __init__(self, current: Callable[[], Instance], adopt: Callable[[Instance], None]) -> None:
        self._current, self._adopt = current, adopt
        self._name = text_box("File name", "my_instance.json", "280px")
        self._paste = ui.Textarea(
            description="Paste a table", placeholder="profit, weight\n6, 4\n-5, 3\ncapacity, 9",
            rows=4, style=LABEL, layout={"width": "420px"},
        )  # fmt: skip
        self._upload = ui.FileUpload(description="Upload a file", layout={"width": "auto"})
        self._upload.observe(self._uploaded, "value")
        self._message, self._asked_about = Message(), ""
        self._question = row(
            button("Replace it", lambda: self._save(self._asked_about, True)), button("Keep it", self._reset)
        )
        paste = button("Load table", lambda: self._look_at(lambda: self._paste.value.encode(errors="replace")))
        saving = button("Save", lambda: self._save(self._name.value.strip(), False))
        opening = button("Open", lambda: self._look_at(lambda: contents(self._name.value.strip())))
        rows = (row(self._upload), row(self._paste, paste), row(self._name, saving, opening))
        self._sources, self._preview = ui.VBox([*rows, self._message, self._question]), Preview(self._decided)
        size = {"max_width": "760px", "max_height": "430px", "overflow": "auto", "margin": "0 0 8px"}
        self.widget = ui.VBox([self._sources, self._preview.widget], layout=size)
        self._reset()

    def _reset(self) -> None:
        _show(self._sources, True)
        _show(self._preview.widget, False)
        _show(self._question, False)
        self._message.say()

    def _uploaded(self, change: Any) -> None:
        if change["new"]:
            data = bytes(change["new"][0]["content"])
            self._upload.value = ()  # So that the same file can be chosen again.
            self._look_at(lambda: data)

    def _look_at(self, source: Callable[[], bytes]) -> None:
        self._reset()
        with self._message.reporting():
            self._preview.open(source())
            _show(self._sources, False)
            _show(self._preview.widget, True)

    def _decided(self, instance: Instance | None) -> None:
        self._reset()
        if instance is not None:
            self._adopt(instance)
            self._message.say(f"Loaded {counted(instance.n, 'item')}.", "good")

    def _save(self, name: str, replace: bool) -> None:
        self._reset()
        with self._message.reporting():
            try:
                save(self._current(), name, replace)
            except FileExistsError:
                self._asked_about = name
                _show(self._question, True)
                self._message.say(f"{name} exists already.", "neutral")
            else:
                self._message.say(f"Saved {name}. Press Open in any chapter's editor to use it there.", "good")
