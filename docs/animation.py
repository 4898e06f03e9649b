"""Remake the animation that opens the README: `.venv/bin/python docs/animation.py`, after `python start.py test`."""

import io
from collections.abc import Iterator
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from pkp_course.benchmark.jupyterlab import launch_chromium
from pkp_course.chapters.fptas.shared.presets import ONE_DIGIT
from pkp_course.drawing.picture import figure_styles
from pkp_course.panels.surface import asset
from pkp_teach import course, steps
from pkp_teach.model.trace import Step

TARGET = Path(__file__).with_name("fptas.gif")

# How long a frame stays, in milliseconds.
PACKED_MS = 1300
COPIED_MS = 250
TRACEBACK_MS = 1100
LAST_MS = 4000

COLOURS = 255  # A GIF has 256, and one is kept for the pixels that do not change.


def duration_of(step: Step) -> int | None:
    """How long a step is shown, or None if it is left out. A cell that only copies the one above passes quickly."""
    if isinstance(step, steps.CellFilled):
        copied = step.state["value"] == step.state["leave"]
        return COPIED_MS if copied else PACKED_MS
    if isinstance(step, steps.CellChosen | steps.WalkedBack):
        return TRACEBACK_MS
    if isinstance(step, steps.Returned):
        return LAST_MS
    return None


def views() -> Iterator[tuple[str, int]]:
    """The markup of each step of the FPTAS that is shown, and how long it stays."""
    panel = course.fptas_steps(ONE_DIGIT, K=1)
    stepper = panel.controls["step"]
    trace, _ = stepper.value
    for index, step in enumerate(trace):
        duration = duration_of(step)
        if duration is not None:
            stepper.select(index)
            yield panel.view.live(), duration


def screenshots(pages: tuple[str, ...]) -> list[Image.Image]:
    """Each piece of markup as a browser draws it."""
    own_styles = Path(__file__).with_suffix(".css").read_text(encoding="utf-8")
    styles = asset("view.css") + figure_styles() + own_styles
    frames = []
    with sync_playwright() as playwright:
        page = launch_chromium(playwright).new_page()
        for markup in pages:
            page.set_content(f"<style>{styles}</style>{markup}")
            png = page.locator("body").screenshot()
            frames.append(Image.open(io.BytesIO(png)).convert("RGB"))
    return frames


def with_one_palette(frames: list[Image.Image]) -> list[Image.Image]:
    """The frames in the same colours, which lets a GIF store only what changes from one to the next."""
    # A frame of the filling and the last frame have all the colours between them.
    width, height = frames[0].size
    sample = Image.new("RGB", (width, 2 * height))
    sample.paste(frames[len(frames) // 2])
    sample.paste(frames[-1], (0, height))
    palette = sample.quantize(COLOURS, Image.Quantize.MAXCOVERAGE)
    return [frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames]


def main() -> None:
    pages, durations = zip(*views(), strict=True)
    frames = with_one_palette(screenshots(pages))
    frames[0].save(TARGET, save_all=True, append_images=frames[1:], duration=durations, loop=0)
    print(f"{TARGET.name}: {len(frames)} frames, {TARGET.stat().st_size // 1000} kB")


if __name__ == "__main__":
    main()
