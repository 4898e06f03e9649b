"""The instance editor: a menu of presets, drawers to edit or load an instance, and the student's own, kept."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import astuple

import ipywidgets as ui

from pkp_course.panels.controls import button, dropdown, row, set_visible
from pkp_course.panels.file_drawer import FileDrawer
from pkp_course.panels.item_sheet import ItemSheet
from pkp_course.panels.remembering import OWN, Remembering, including, preset_name
from pkp_teach.model.instance import Instance, require_instance

_CLOSED_ICON = "caret-right"
_OPEN_ICON = "caret-down"


class Editor(Remembering):
    """The control for an instance. Its value is the last valid one. In a panel, give it the name `instance`.

    Args:
        presets: The instances of the menu, by name.
        start: The instance when the panel opens. By default, the first preset.
        fixed: Keep it at that instance in the reading edition.
    """

    widget: ui.HBox

    def __init__(self, presets: Mapping[str, Instance], start: Instance | None = None, fixed: bool = True) -> None:
        if start is None:
            start = next(iter(presets.values()))
        require_instance(start)
        super().__init__("Instance", fixed, reset=self._load_start)
        self.value = start
        self._start = start
        self._own = start  # The student's last instance that is no preset.
        self._presets = including(start, presets)
        self._sheet: ItemSheet | None = None  # Until its drawer is first opened.
        self._toggles: list[ui.ToggleButton] = []  # One for each drawer.

        self.menu = dropdown("Instance", [*self._presets, OWN], self.setting())
        self.watch(self.menu, self._take_from_menu)
        reset_button = button("Reset", self._load_start, tooltip="Back to the first instance")
        self.widget = row(self.menu, reset_button)
        self.add_drawer("Edit items", self._build_sheet)
        self.add_drawer("Files", self._build_file_drawer)

    # Changing the instance.

    def load(self, instance: Instance) -> None:
        """Make this the editor's instance, in place of whatever its boxes say."""
        if self._sheet is not None:
            self._sheet.show(instance)
        self._adopt(instance)

    def _load_start(self) -> None:
        self.load(self._start)

    def _take_from_menu(self, name: str) -> None:
        self.load(self._presets.get(name, self._own))

    def _adopt(self, instance: Instance) -> None:
        """Take this value: name it in the menu, save it if it is the student's own, and tell the panel."""
        self.value = instance
        name = self.setting()
        is_own = name == OWN
        if is_own:
            self._own = instance
        with self.quietly():
            self.menu.value = name
        if self._own is not self._start:
            self.remember(astuple(self._own), shown=is_own)
        self.changed()

    # Drawers.

    def add_drawer(self, label: str, build: Callable[[], ui.Widget]) -> None:
        """Add a section that a button opens. Only one is open at a time.

        Args:
            label: Stands on the button.
            build: Makes the content. It is called when the drawer is first opened, which keeps Run All quick.
        """
        toggle = ui.ToggleButton(description=label, tooltip=label, icon=_CLOSED_ICON, layout={"width": "auto"})
        drawer = ui.VBox(layout={"display": "none"})
        drawer.add_class("pkp-drawer")

        def open_or_close(opened: bool) -> None:
            if opened:
                self._close_drawers_except(toggle)
            if not drawer.children:
                drawer.children = [build()]
            set_visible(drawer, opened)
            toggle.icon = _OPEN_ICON if opened else _CLOSED_ICON

        self.watch(toggle, open_or_close)
        self._toggles.append(toggle)
        self.widget.children += (toggle,)
        self.drawers.append(drawer)

    def _close_drawers_except(self, kept: ui.ToggleButton) -> None:
        for toggle in self._toggles:
            if toggle is not kept:
                toggle.value = False

    def _build_sheet(self) -> ui.Widget:
        self._sheet = ItemSheet(self, self._adopt)
        self._sheet.show(self.value)
        return self._sheet.widget

    def _build_file_drawer(self) -> ui.Widget:
        return FileDrawer(current=lambda: self.value, adopt=self.load).widget

    # What `Control` and `Remembering` ask for.

    def identity(self) -> str:
        return repr(self._start)

    def recalled(self, own: object, shown: bool) -> None:
        with suppress(TypeError, ValueError):  # What is no instance is passed over.
            self._own = Instance(*own)  # type: ignore[misc]
            if shown:
                self.load(self._own)
                self.announce_restored()

    def setting(self) -> str:
        return preset_name(self.value, self._presets)

    def stops(self) -> Sequence[str]:
        return list(self._presets)

    def select(self, index: int) -> None:
        instances = list(self._presets.values())
        self.load(instances[index])
