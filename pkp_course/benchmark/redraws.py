"""From a drag or a step to the repaint, in JupyterLab, against the round trip of a bare anywidget."""

from __future__ import annotations

import inspect
import tempfile
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from pathlib import Path
from statistics import median
from typing import TYPE_CHECKING

from pkp_course.benchmark.timing import print_header, print_row
from pkp_teach import course
from pkp_teach.model.errors import InstanceError

if TYPE_CHECKING:
    from playwright.sync_api import Locator

_MOVES, _TARGET = 15, 2
_STOPWATCH = Path(__file__).with_name("stopwatch.js").read_text(encoding="utf-8")
_SETUP = """import pkp_teach as pkp
from pkp_teach import course
from pkp_course.benchmark.bare import Bare
twelve = pkp.random_instance("uncorrelated", 12)
Bare()"""

Move = tuple[str, Callable[[], object]]  # The event that starts the clock, and what causes it.


def _calls() -> Iterator[str]:
    for name in sorted({*course.__all__} - {"check", "predict", "progress", "source"}):
        yield f"{name}()"
        if "instance" in inspect.signature(getattr(course, name)).parameters:
            yield f"{name}(twelve)"


def _steps(panel: Locator) -> Iterator[Move]:
    forward, back = (panel.get_by_role("button", name=name).first for name in ("Next ▸", "◂ Back"))
    panel.get_by_role("button", name="Start").first.click()
    last = int(float(panel.locator(".noUi-handle").last.get_attribute("aria-valuemax") or 1))
    panel.page.wait_for_timeout(300)
    for k in range(_MOVES * (last > 1)):
        yield "click", (back if k // (last - 1) % 2 else forward).click


def _drags(panel: Locator) -> Iterator[Move]:
    handle, mouse = panel.locator("[data-stops]:has(.grip)").first, panel.page.mouse
    data, box = handle.evaluate("node => ({...node.dataset})"), handle.locator(".grip").first.bounding_box()
    assert box
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    offsets = [float(stop) - float(data["at"]) for stop in data["stops"].split()]
    there_and_back = offsets + offsets[-2:0:-1]
    now = offsets.index(min(offsets, key=abs))
    mouse.move(x, y)
    mouse.down()
    for k in range(1, _MOVES + 1):
        by = there_and_back[(now + k) % len(there_and_back)]
        yield "pointermove", partial(mouse.move, *((x + by, y) if data["axis"] == "x" else (x, y + by)))
    mouse.up()


def _clicks(panel: Locator) -> Iterator[Move]:
    blocks = panel.locator("[data-drop]")
    for k in range(_MOVES):
        yield "pointerup", blocks.nth(k % blocks.count()).click


_GESTURES = {"step": ("text=Next ▸", _steps), "drag": ("[data-stops] .grip", _drags), "carry": ("[data-drop]", _clicks)}


def _milliseconds(view: Locator, moves: Iterator[Move]) -> list[float]:
    view.scroll_into_view_if_needed()
    times = []
    for event, make in moves:
        view.page.wait_for_timeout(250)  # Blocks glide, and the kernel has more to say after the picture.
        view.evaluate(_STOPWATCH, event)
        make()
        times.append(view.page.evaluate("window.repainted"))
    return [time for time in times if time is not None]


def redraws() -> bool:
    """The other parts of the benchmark need no browser, so the lack of one is no failure."""
    try:
        _measure()
    except ModuleNotFoundError as error:
        print(f'Not measured, as {error.name} is missing. In a clone of the project, run: pip install ".[benchmark]"')
    except InstanceError as error:
        print(f"Not measured. {error}")
    return True


def _measure() -> None:
    from playwright.sync_api import sync_playwright

    from pkp_course.benchmark.jupyterlab import Lab, launch_chromium, run_all, show_every_cell

    print_header("panel", "gesture", "ms", "bare, ms", "ratio", f"within {_TARGET}")
    all_own, all_bare = [], []
    with tempfile.TemporaryDirectory() as home, sync_playwright() as playwright:
        show_every_cell(Path(home))
        with closing(launch_chromium(playwright)) as browser, closing(Lab(Path(home))) as lab:
            for k, call in enumerate(_calls()):
                lab.write(f"repaint{k}", _SETUP, f"course.{call}")
                with lab.open(browser, f"repaint{k}", 1000) as page:
                    run_all(page)
                    panel, bare = page.locator(".pkp-panel"), page.locator(".bare")
                    panel.locator(".pkp-view").wait_for(state="attached")
                    for gesture, (selector, moves) in _GESTURES.items():
                        if panel.locator(selector).count() and (
                            own := _milliseconds(panel.locator(".pkp-view"), moves(panel))
                        ):
                            yardstick = _milliseconds(bare, iter([("click", bare.click)] * _MOVES))
                            _report(call, gesture, own, yardstick)
                            all_own += own
                            all_bare += yardstick
                lab.stop_kernels()
    _report("all", "all", all_own, all_bare)


def _report(call: str, gesture: str, own: list[float], bare: list[float]) -> None:
    ratio = median(own) / median(bare)
    verdict = "met" if ratio <= _TARGET else "MISSED"
    print_row([call, gesture, f"{median(own):.0f}", f"{median(bare):.0f}", f"{ratio:.2f}", verdict])
