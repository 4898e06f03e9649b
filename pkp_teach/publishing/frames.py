"""Inside the kernel: draw a panel at every setting, so that a page can move it with no Python."""

import base64
from typing import Any

from ..course.kit.controls import Control, Field
from ..course.kit.editor import Editor
from ..course.kit.panel import Panel, extra_formats
from ..course.kit.quiz import Quiz
from ..model.markup import frame
from .stored import FRAMES


def all_frames(panel: Panel) -> dict[str, Any]:
    """`tree` has a level per movable control, since one control's stops can depend on those before it."""
    controls = list(panel.controls.values())
    movable = [control for control in controls if not control.fixed and control.setting() in control.stops()]
    start = [control.setting() for control in movable]
    frames: list[dict[str, str]] = []

    def choose(control: Control, label: str) -> None:
        control.select(list(control.stops()).index(label))
        panel.settle()

    def grow(rest: list[Control]) -> object:
        if not rest:
            view = panel.render()
            png, alt = (view.picture.png, view.picture.alt) if view.picture else (b"", "")
            frames.append({"html": str(frame(view.html)), "png": base64.b64encode(png).decode(), "alt": alt})
            return len(frames) - 1
        labels, landmarks, children = list(rest[0].stops()), list(rest[0].landmarks()), []
        for label in labels:
            choose(rest[0], label)
            children.append(grow(rest[1:]))
        return {"labels": labels, "landmarks": landmarks, "children": children}

    panel.paused = True
    tree = grow(movable)
    for control, label in zip(movable, start, strict=True):  # Later cells may read this panel.
        choose(control, label)
    panel.paused = False
    needs_kernel = [
        "answering, and new questions" if isinstance(c, Quiz) else f"changing “{c.label}” (here {c.setting()})"
        for c in controls
        if c not in movable
    ]
    needs_kernel += ["numbers of your own" for c in movable if isinstance(c, Editor | Field)]
    described = [{"label": c.label, "kind": c.kind, "start": label} for c, label in zip(movable, start, strict=True)]
    return {"title": panel.title, "controls": described, "fixed": needs_kernel, "tree": tree, "frames": frames}


def switch_on() -> None:
    extra_formats[FRAMES] = all_frames
