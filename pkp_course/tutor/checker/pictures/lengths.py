"""The student's numbers beside the right ones, as bars."""

from collections.abc import Sequence

from pkp_course.drawing import WIDTH, Box, Drawing, Picture, brief, tile
from pkp_teach.model.digits import listed

_ROW_HEIGHT = 46  # A row holds a label and two bars.
_BOTTOM_MARGIN = 4
_GAP = 8  # Between a bar and the text on either side of it.
_BARS_LEFT = 170
_ROOM_FOR_VALUE = 150
_LONGEST_BAR = WIDTH - _BARS_LEFT - _ROOM_FOR_VALUE
_BAR_HEIGHT = 17
_VALUE_SIZE = 13

# Measured from the top of a row.
_LABEL_Y = 23
_YOUR_BAR_TOP = 4
_RIGHT_BAR_TOP = 24
# Measured from the top of a bar.
_VALUE_Y = 9


def lengths_compared(labels: Sequence[str], yours: Sequence[int], right: Sequence[int]) -> Picture:
    """Two bars for each number that was asked for: the student's, and the right one."""
    drawing = Drawing(_ROW_HEIGHT * len(labels) + _BOTTOM_MARGIN)
    largest = max(1, *yours, *right)
    for row, (label, given, wanted) in enumerate(zip(labels, yours, right, strict=True)):
        top = _ROW_HEIGHT * row
        your_text = f"yours: {brief(given)}"
        right_text = f"right: {brief(wanted)}"
        if given == wanted:
            your_colour = "quiet"
            right_colour = "quiet"
        else:
            your_colour = "bad"
            right_colour = "good"
            your_text = f"✗ {your_text}"
        drawing.text(0, top + _LABEL_Y, label, room=_BARS_LEFT - _GAP)
        _draw_bar(drawing, top + _YOUR_BAR_TOP, max(0, given) / largest, your_text, your_colour)
        _draw_bar(drawing, top + _RIGHT_BAR_TOP, max(0, wanted) / largest, right_text, right_colour)
    return drawing.picture(f"Bars for your numbers, {listed(yours)}, beside those for the right ones, {listed(right)}.")


def _draw_bar(drawing: Drawing, top: float, share: float, text: str, colour: str) -> None:
    """A bar of this share of the longest, with its text. Even a share of 0 shows as a thin line."""
    length = max(1, _LONGEST_BAR * share)
    tile(drawing, Box(_BARS_LEFT, top, length, _BAR_HEIGHT), colour)
    drawing.text(_BARS_LEFT + length + _GAP, top + _VALUE_Y, text, colour, _VALUE_SIZE)
