"""Remake the animation that opens the README: `.venv/bin/python docs/animation.py`, after `python start.py test`."""

import io
from collections.abc import Iterator
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from pkp_course.benchmark.jupyterlab import launch_chromium
from pkp_course.chapters.fptas.presets import ONE_DIGIT
from pkp_course.drawing.svg import figure_styles
from pkp_course.panels.surface import asset
from pkp_teach import course

TARGET = Path(__file__).with_name("fptas.gif")
PACKED_MS, COPIED_MS, TRACEBACK_MS, LAST_MS = 1300, 250, 1100, 4000


def views() -> Iterator[tuple[str, int]]:
    """Each step of the FPTAS and how long it stays. A cell that only copies the one above passes quickly."""
    panel = course.fptas_steps(ONE_DIGIT, K=1)
    stepper = panel.controls["step"]
    trace, _ = stepper.value
    for index, step in enumerate(trace):
        stepper.select(index)
        if "leave" in step.state:
            yield panel.view.live(), COPIED_MS if step.state["leave"] == step.state["value"] else PACKED_MS
        elif step.line > 5:
            yield panel.view.live(), LAST_MS if step is trace[-1] else TRACEBACK_MS


def main() -> None:
    markup, durations = zip(*views(), strict=True)
    styles = asset("view.css") + figure_styles() + Path(__file__).with_suffix(".css").read_text(encoding="utf-8")
    with sync_playwright() as playwright:
        page = launch_chromium(playwright).new_page()
        frames = []
        for view in markup:
            page.set_content(f"<style>{styles}</style>{view}")
            frames.append(Image.open(io.BytesIO(page.locator("body").screenshot())).convert("RGB"))
    # One palette for all frames lets each store only what changed.
    sample = Image.new("RGB", (frames[0].width, 2 * frames[0].height))
    sample.paste(frames[len(frames) // 2])
    sample.paste(frames[-1], (0, frames[0].height))
    palette = sample.quantize(255, Image.Quantize.MAXCOVERAGE)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    first.save(TARGET, save_all=True, append_images=rest, duration=durations, loop=0)
    print(f"{TARGET.name}: {len(frames)} frames, {TARGET.stat().st_size // 1000} kB")


if __name__ == "__main__":
    main()
