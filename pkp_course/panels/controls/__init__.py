"""Controls: each holds one valid value, and tells its panel when that changes. Start with control.py."""

from pkp_course.panels.controls.choices import Choice, Pointer, Reveal, Switch
from pkp_course.panels.controls.control import Control, Values
from pkp_course.panels.controls.dial import Dial
from pkp_course.panels.controls.widgets import WHOLE_LABEL, Message, button, dropdown, row, set_visible, text_box

__all__ = [
    "WHOLE_LABEL",
    "Choice",
    "Control",
    "Dial",
    "Message",
    "Pointer",
    "Reveal",
    "Switch",
    "Values",
    "button",
    "dropdown",
    "row",
    "set_visible",
    "text_box",
]
