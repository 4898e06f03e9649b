"""Controls whose input is the reader's own work, and is kept."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from pkp_course import progress
from pkp_course.panels.controls import Control, Message, button, dropdown, row, text_box

OWN = "Your own"


class Remembering(Control):
    """A control that keeps the reader's own input from one day to the next, and says when it has brought it back."""

    def __init__(self, label: str, fixed: bool, reset: Callable[[], None]) -> None:
        super().__init__(label, fixed)
        self._key, self._reset = "", reset
        self._notice = row()
        self.drawers.append(self._notice)

    def restore(self, key: str) -> None:
        saved = progress.recall(key)
        if isinstance(saved, dict):
            self.recalled(saved.get("own"), bool(saved.get("shown")))
        self._key = key

    def recalled(self, own: object, shown: bool) -> None:
        """`own` is what was last remembered, unless the file was edited by hand."""
        raise NotImplementedError

    def remember(self, own: object, shown: bool) -> None:
        """A look at a preset does not forget the reader's own input: it is kept, as not shown."""
        if self._key and own is not None:
            progress.keep(self._key, {"own": own, "shown": shown})
            self._notice.layout.display = "none"
            if problem := progress.problem():
                self._announce(problem, offer=False)

    def announce_restored(self) -> None:
        self._announce("This is your own instance, restored from last time.", offer=True)

    def _announce(self, text: str, offer: bool) -> None:
        if not self._notice.children:
            self._notice.children = (Message(), button("Use the chapter's", self._reset))
        message, reset = self._notice.children
        message.say(text, "neutral")
        self._notice.layout.display, reset.layout.display = None, None if offer else "none"


class Field(Remembering):
    """A text box with presets. A typo keeps the text, and the last good value."""

    def __init__(
        self, label: str, presets: Mapping[str, str], start: str, parse: Callable[[str], Any], fixed: bool = False
    ) -> None:
        super().__init__(label, fixed, lambda: setattr(self.box, "value", start))
        presets = presets if start in presets.values() else {"As given": start, **presets}
        self._presets, self._parse, self.value = presets, parse, parse(start)
        self._start = self._own = start
        self.box, self.message = text_box(label, start, "260px"), Message()
        self.menu = dropdown("Preset", [*presets, OWN], self.setting())
        self.widget = row(self.menu, self.box, self.message)
        self.watch(self.menu, lambda name: setattr(self.box, "value", presets.get(name, self._own)))
        self.watch(self.box, self._typed)

    def identity(self) -> str:
        return self._start

    def recalled(self, own: object, shown: bool) -> None:
        self._own = own if isinstance(own, str) else self._start
        if shown and self._own != self._start:
            self.box.value = self._own
            self.announce_restored()

    def _typed(self, text: str) -> None:
        with self.quietly():
            self.menu.value = self.setting()
        with self.message.reporting():
            value, own = self._parse(text), self.setting() == OWN
            self._own = text if own else self._own
            self.remember(None if self._own == self._start else self._own, own)
            self.accept(value)

    def setting(self) -> str:
        return next((name for name, text in self._presets.items() if text == self.box.value), OWN)

    def stops(self) -> Sequence[str]:
        return list(self._presets)

    def select(self, index: int) -> None:
        self.box.value = list(self._presets.values())[index]
