"""Inside the kernel: choose the frames of a panel that tell the most on paper, and draw them as SVG files."""

from typing import Any

from pkp_course.drawing.view import View
from pkp_course.panels import saving
from pkp_course.panels.panel import Panel, extra_formats
from pkp_course.panels.stepper import Moment, Stepper
from pkp_course.printing import pages
from pkp_teach.model.errors import InstanceError, TooLargeError
from pkp_teach.model.markup import note

TELLING_FRAMES = "application/vnd.pkp-teach.telling-frames+json"  # The MIME type of these frames in an output.
_FRAMES_IN_A_STRIP = 3  # So many fit on a page.
_PROOF = "pkp-proof"  # The class of the list that has the lines of a proof.


def switch_on() -> None:
    """From here on, each panel adds its telling frames to its output."""
    extra_formats[TELLING_FRAMES] = telling_frames


def telling_frames(panel: Panel) -> dict[str, Any]:
    """The fields of `printable.Figure`. The panel is left as it was.

    The last frame is the one that a notebook stores. For a stepper, some earlier steps lead up to it.
    """
    try:
        present_view = panel.present_view()
        if present_view.picture is None:  # A table, or an instance that is too large to draw and has no steps.
            return {"title": panel.title, "settings": "", "frames": [_frame(present_view)]}
        values = {name: control.still() for name, control in panel.controls.items()}
        frames = _frames(panel, values)
    except (InstanceError, TooLargeError) as error:
        problem = View(note(str(error), meaning="bad"))
        return {"title": panel.title, "settings": "", "frames": [_frame(problem)]}
    return {"title": panel.title, "settings": _settings(panel, values), "frames": frames}


def _frames(panel: Panel, values: dict[str, Any]) -> list[dict[str, Any]]:
    last_view = panel.render(values)
    stepper = saving.stepper_of(panel)
    # The last step of a proof shows all its lines.
    if stepper is None or last_view.picture is None or _PROOF in last_view.html:
        return [_frame(last_view)]

    name = next(name for name, control in panel.controls.items() if control is stepper)
    trace, last_position = values[name]
    frames = []
    for position in _strip(stepper, last_position):
        view = panel.render(values | {name: Moment(trace, position)})
        steps_so_far = sum(stop <= position for stop in stepper.values)
        frames.append(_frame(view, step=f"Step {steps_so_far} of {len(stepper.values)}"))
    return frames


def _strip(stepper: Stepper, last_position: int) -> list[int]:
    """Evenly spread positions in the trace, up to the last one. They end a stride, if there are enough such."""
    earlier = [position for position in stepper.landmarks() if 0 < position < last_position]
    if len(earlier) < _FRAMES_IN_A_STRIP - 1:
        earlier = [position for position in stepper.values if position < last_position]
    if not earlier:
        return [last_position]
    chosen = {earlier[len(earlier) * part // _FRAMES_IN_A_STRIP] for part in range(1, _FRAMES_IN_A_STRIP)}
    return [*sorted(chosen), last_position]


def _frame(view: View, step: str = "") -> dict[str, Any]:
    """The fields of `printable.Frame`."""
    if view.picture is None:
        return {"svg": "", "alt": "", "step": step, "words": str(view.html), "numbers": str(view.numbers)}
    svg = pages.svg(pages.page_of(view, words=False)).decode()
    return {"svg": svg, "alt": view.picture.alt, "step": step, "words": str(view.html), "numbers": str(view.numbers)}


def _settings(panel: Panel, values: dict[str, Any]) -> str:
    """What the dials and menus are set to in these frames. The picture itself shows the other controls."""
    settings = []
    for name, control in panel.controls.items():
        is_seen_in_the_picture = control.widget is None or control.kind in ("switch", "stepper")
        if is_seen_in_the_picture or not control.label or not control.stops() or name == "instance":
            continue
        # A control can put only its own value into words, so it gets the frame's value for a moment.
        own_value = control.value
        control.value = values[name]
        settings.append(f"{control.label}: {control.setting()}")
        control.value = own_value
    return "; ".join(settings)
