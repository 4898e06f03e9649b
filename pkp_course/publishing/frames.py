"""Inside the kernel: draw a panel at every setting, so that a page can move it with no Python."""

from math import prod
from typing import Any

from pkp_course.panels.controls import Control, Pointer
from pkp_course.panels.panel import Panel, extra_formats
from pkp_course.panels.remembering import Remembering
from pkp_course.tutor.predictions.quiz import Quiz

FRAMES = "application/vnd.pkp-teach.frames+json"
_MOST_FRAMES = 400


def all_frames(panel: Panel) -> dict[str, Any]:
    """`tree` has a level per movable control, since one control's stops can depend on those before it."""
    movable = {name: c for name, c in panel.controls.items() if not c.fixed and c.stops()}
    while len(movable) > 1 and prod(len(control.stops()) for control in movable.values()) > _MOST_FRAMES:
        del movable[next(iter(movable))]
    start = {name: control.setting() for name, control in movable.items()}
    values = {name: control.value for name, control in movable.items()}
    opening = str(panel.view.live())
    frames = {opening: 0}

    def choose(control: Control, label: str) -> None:
        control.select(list(control.stops()).index(label))
        panel.adapt()

    def grow(rest: list[Control]) -> object:
        if not rest:
            return frames.setdefault(str(panel.render().live()), len(frames))
        labels, landmarks, children = list(rest[0].stops()), list(rest[0].landmarks()), []
        for label in labels:
            choose(rest[0], label)
            children.append(grow(rest[1:]))
        return {"labels": labels, "landmarks": landmarks, "children": children}

    with panel.paused():
        # A value typed between two stops has no label, so the page opens on its frame, with the nearest stop chosen.
        nearest = {name: c.stops()[c.position()] for name, c in movable.items() if start[name] not in c.stops()}
        tree = grow(list(movable.values()))
        for name, control in movable.items():  # Later cells may read this panel.
            choose(control, (start | nearest)[name])
            control.value = values[name]
    needs_kernel = [
        "answering, and new questions" if isinstance(c, Quiz) else f"changing “{c.label}” (here {c.setting()})"
        for name, c in panel.controls.items()
        if name not in movable and c.label
    ]
    needs_kernel += ["numbers of your own" for c in movable.values() if isinstance(c, Remembering)]
    needs_kernel += ["pointing at the figure" for c in panel.controls.values() if isinstance(c, Pointer)]
    described = [
        {"name": name, "label": c.label, "kind": c.kind, "start": (start | nearest)[name], "shown": bool(c.widget)}
        | {"stride": c.stride}
        for name, c in movable.items()
    ]
    return {"title": panel.title, "controls": described, "fixed": needs_kernel, "tree": tree, "frames": list(frames)}


def switch_on() -> None:
    extra_formats[FRAMES] = all_frames
