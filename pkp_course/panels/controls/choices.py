"""Controls that pick one of a few things: from a menu, on or off, or by pointing."""

from collections.abc import Mapping, Sequence
from typing import Any

import ipywidgets as ui

from pkp_course.panels.controls.control import Control, Values
from pkp_course.panels.controls.widgets import dropdown


class Choice(Control):
    """A menu.

    Args:
        label: Stands before the menu.
        options: For each entry of the menu, the value that the figure gets.
        start: The entry that is chosen when the panel opens. By default, the first.
        fixed: Keep it at that entry in the reading edition.
    """

    def __init__(self, label: str, options: Mapping[str, Any], start: str | None = None, fixed: bool = False) -> None:
        super().__init__(label, fixed)
        names = list(options)
        if not start:
            start = names[0]
        self._menu = dropdown(label, names, start)
        self.widget = self._menu
        self.options = options
        self.values = list(options.values())
        self.value = options[start]
        self.watch(self._menu, lambda name: self.accept(options[name]))

    def setting(self) -> str:
        return str(self._menu.value)

    def stops(self) -> Sequence[str]:
        return list(self.options)

    def select(self, index: int) -> None:
        self._menu.index = index


class Switch(Control):
    """True or False, such as whether an item is in the bar. The figure draws a `Drawing.button` to move it.

    Args:
        label: What it is called in the reading edition, and in the panel's plain text.
        on: The value when the panel opens.
        words: The names of stop 0 (False) and stop 1 (True).
    """

    kind = "switch"
    values = (False, True)

    def __init__(self, label: str, on: bool, words: tuple[str, str] = ("out", "in")) -> None:
        super().__init__(label)
        self.value = on
        self._words = words

    def setting(self) -> str:
        off_word, on_word = self._words
        return on_word if self.value else off_word

    def stops(self) -> Sequence[str]:
        return self._words

    def select(self, index: int) -> None:
        self.accept(index != 0)


class Reveal(Switch):
    """A button with this `label`, which shows the answer to the question above the panel.

    Its value is True while the button is down. A still frame shows the answer at once.
    """

    def __init__(self, label: str = "Show the answer") -> None:
        super().__init__(label, on=False, words=("no", "yes"))
        self._button = ui.ToggleButton(description=label, icon="eye", layout={"width": "auto"})
        self.widget = self._button
        self.watch(self._button, self.accept)

    def still(self) -> bool:
        return True

    def select(self, index: int) -> None:
        self._button.value = index != 0


class Pointer(Control):
    """The number of the `Drawing.target` at which the student points, or None.

    It does not know how many targets there are. The arrow keys can take it past either end, so the
    figure takes the number modulo its count of targets. When an earlier control changes, it is None again.
    """

    nowhere: object = None  # The value while the student points at nothing.

    def __init__(self) -> None:
        super().__init__("", fixed=True)
        self.value = self.nowhere
        self._earlier: Values = {}

    def adapt(self, earlier: Values) -> None:
        if earlier != self._earlier:
            self.value = self.nowhere
            self._earlier = dict(earlier)

    def release(self) -> None:
        self._earlier = {}

    def has_stop(self, index: int) -> bool:
        return True

    def select(self, index: int) -> None:
        """The browser sends −1 when the student points at nothing."""
        self.accept(None if index < 0 else index)

    def advance(self, by: int) -> None:
        if self.value is None:
            self.accept(min(0, by))  # Forward begins at the first target, and back at −1, the last.
        else:
            self.accept(self.value + by)
