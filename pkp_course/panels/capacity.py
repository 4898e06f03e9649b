"""The control with which a figure lets the student drag the capacity of the instance in its editor."""

from collections.abc import Callable, Sequence

from pkp_course.panels.controls import Control, Values
from pkp_course.panels.editor import Editor
from pkp_teach.model.digits import pretty
from pkp_teach.model.instance import Instance


class CapacityDial(Control):
    """It has no capacity of its own: it shows the editor's, and moves that. The figure draws its `Drawing.slider`.

    Args:
        editor: Holds the instance. It must stand before this control in the panel.
        capacities: Gives the stops for an instance, in rising order. Its own capacity must be one of them.
    """

    kind = "slider"

    def __init__(self, editor: Editor, capacities: Callable[[Instance], Sequence[int]]) -> None:
        super().__init__("C")
        self._editor = editor
        self._capacities = capacities
        self.value = editor.value.capacity

    def adapt(self, earlier: Values) -> None:
        self.value = self._editor.value.capacity
        self.values = ()  # In case the next line refuses the instance.
        self.values = self._capacities(self._editor.before_dragging)  # So the stops hold still during a drag.

    def setting(self) -> str:
        return pretty(self.value)

    def stops(self) -> Sequence[str]:
        return [pretty(capacity) for capacity in self.values]

    def select(self, index: int) -> None:
        self.value = self.values[index]
        self._editor.drag_capacity(self.value)

    def advance(self, by: int) -> None:
        if self.values:
            super().advance(by)
