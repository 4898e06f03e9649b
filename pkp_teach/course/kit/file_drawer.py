"""The editor's drawer for files: upload, paste, save and open."""

from collections.abc import Callable
from typing import Any

import ipywidgets as ui

from ...files.instances import Loaded, load, parse, save
from ...model.instance import Instance
from .controls import LABEL, Message, button, row, text_box


class FileDrawer:
    """`current` gives the editor's instance, and `adopt` replaces it. A failed load never calls `adopt`."""

    def __init__(self, current: Callable[[], Instance], adopt: Callable[[Instance], None]) -> None:
        self._current, self._adopt = current, adopt
        self._name, self._capacity = (
            text_box("File name", "my_instance.json", "280px"),
            text_box("Capacity, if not in the file", "", "280px"),
        )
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
        self._reset()
        paste = button("Load table", lambda: self._load(lambda C: parse(self._paste.value.encode(errors="replace"), C)))
        saving = button("Save", lambda: self._save(self._name.value.strip(), False))
        opening = button("Open", lambda: self._load(lambda C: load(self._name.value.strip(), C)))
        rows = (row(self._upload, self._capacity), row(self._paste, paste), row(self._name, saving, opening))
        self.widget = ui.VBox([*rows, self._message, self._question])

    def _reset(self) -> None:
        self._question.layout.display = "none"
        self._message.say()

    def _uploaded(self, change: Any) -> None:
        if change["new"]:
            data = bytes(change["new"][0]["content"])
            self._upload.value = ()  # So that the same file can be chosen again.
            self._load(lambda C: parse(data, C))

    def _load(self, read: Callable[[str | None], Loaded]) -> None:
        self._reset()
        with self._message.reporting():
            capacity = self._capacity.value.strip() or None
            instance, notes = read(capacity)
            self._adopt(instance)
            typed = ["The capacity is the one typed above."] if capacity else []
            self._message.say(" ".join([f"Loaded {instance.n} items.", *typed, *notes]), "neutral" if notes else "good")

    def _save(self, name: str, replace: bool) -> None:
        self._reset()
        with self._message.reporting():
            try:
                save(self._current(), name, replace)
            except FileExistsError:
                self._asked_about, self._question.layout.display = name, None
                self._message.say(f"{name} exists already.", "neutral")
            else:
                self._message.say(f"Saved {name}. Press Open in any chapter's editor to use it there.", "good")
