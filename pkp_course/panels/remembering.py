"""Controls whose input is the student's own work, and is kept."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

from pkp_course import progress
from pkp_course.panels.controls import Control, Message, button, dropdown, row, set_visible, text_box

OWN = "Your own"  # The entry of a menu of presets for anything that is no preset.

Preset = TypeVar("Preset")


def including(start: Preset, presets: Mapping[str, Preset]) -> Mapping[str, Preset]:
    """The presets. If `start` is not among them, it comes first, under the name "As given"."""
    if start in presets.values():
        return presets
    return {"As given": start, **presets}


def preset_name(value: Preset, presets: Mapping[str, Preset]) -> str:
    """The name under which `value` is among the presets, or else `OWN`."""
    for name, preset in presets.items():
        if preset == value:
            return name
    return OWN


class Remembering(Control):
    """A control that keeps the student's own input from one day to the next, and says when it brings it back.

    A subclass calls `remember` when its input changes, and writes `recalled`.

    Args:
        label: What the student sees it called.
        fixed: Keep it at its first value in the reading edition.
        reset: Goes back to the chapter's own input. A button beside the notice calls it.
    """

    def __init__(self, label: str, fixed: bool, reset: Callable[[], None]) -> None:
        super().__init__(label, fixed)
        self._key = ""
        self._reset = reset
        self._notice = row()  # It is filled when there is first something to say.
        self.drawers.append(self._notice)

    def restore(self, key: str) -> None:
        saved = progress.recall(key)
        if isinstance(saved, dict):
            self.recalled(saved.get("own"), shown=bool(saved.get("shown")))
        self._key = key  # Only after that, so that bringing the input back does not save it again.

    def recalled(self, own: object, shown: bool) -> None:
        """Take up what `remember` was last given. `own` may be anything, as the file can be edited by hand."""
        raise NotImplementedError

    def remember(self, own: object, shown: bool) -> None:
        """Save the student's input.

        Args:
            own: The input, in a form that JSON can hold. None if the student has made none.
            shown: Whether it is in use. While the student looks at a preset, it is kept, but not shown.
        """
        if not self._key or own is None:
            return
        progress.keep(self._key, {"own": own, "shown": shown})
        set_visible(self._notice, False)
        problem = progress.problem()
        if problem:
            self._announce(problem, offer_reset=False)

    def announce_restored(self) -> None:
        """Tell the student that the panel does not show what the chapter's text speaks of."""
        self._announce("This is your own instance, restored from last time.", offer_reset=True)

    def _announce(self, text: str, offer_reset: bool) -> None:
        if not self._notice.children:
            self._notice.children = (Message(), button("Use the chapter's", self._reset))
        message, reset_button = self._notice.children
        message.say(text, "neutral")
        set_visible(self._notice, True)
        set_visible(reset_button, offer_reset)


class Field(Remembering):
    """A text box with a menu of presets. After a typo, the text stays, and so does the last good value.

    Args:
        label: Stands before the box.
        presets: For each entry of the menu, the text that it puts into the box.
        start: The text when the panel opens.
        parse: Makes the figure's value from the text, or raises `InstanceError`.
        fixed: Keep it at `start` in the reading edition.
    """

    def __init__(
        self, label: str, presets: Mapping[str, str], start: str, parse: Callable[[str], Any], fixed: bool = False
    ) -> None:
        super().__init__(label, fixed, reset=lambda: self._enter(start))
        self.value = parse(start)
        self._presets = including(start, presets)
        self._parse = parse
        self._start = start
        self._own = start  # The student's last good text that is no preset.

        self.box = text_box(label, start, "260px")
        self.message = Message()
        self.menu = dropdown("Preset", [*self._presets, OWN], self.setting())
        self.widget = row(self.menu, self.box, self.message)
        self.watch(self.menu, self._take_from_menu)
        self.watch(self.box, self._take_typed)

    def _enter(self, text: str) -> None:
        """Put text into the box, as if the student had typed it."""
        self.box.value = text

    def _take_from_menu(self, name: str) -> None:
        self._enter(self._presets.get(name, self._own))

    def _take_typed(self, text: str) -> None:
        with self.quietly():
            self.menu.value = self.setting()
        with self.message.reporting():
            value = self._parse(text)
            is_own = self.setting() == OWN
            if is_own:
                self._own = text
            if self._own != self._start:
                self.remember(self._own, shown=is_own)
            self.accept(value)

    def identity(self) -> str:
        return self._start

    def recalled(self, own: object, shown: bool) -> None:
        self._own = own if isinstance(own, str) else self._start
        if shown and self._own != self._start:
            self._enter(self._own)
            self.announce_restored()

    def setting(self) -> str:
        return preset_name(self.box.value, self._presets)

    def stops(self) -> Sequence[str]:
        return list(self._presets)

    def select(self, index: int) -> None:
        texts = list(self._presets.values())
        self._enter(texts[index])
