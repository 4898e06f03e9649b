"""The few gestures that the browser tests need."""

import contextlib
import os
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from pkp_course.benchmark.jupyterlab import Lab, launch_chromium, run_all, show_every_cell, wait_for_kernel
from pkp_teach import InstanceError

__all__ = [
    "FIREFOX",
    "Lab",
    "cell",
    "drag",
    "from_npm",
    "launched",
    "misfits",
    "missing",
    "press",
    "run_all",
    "show_every_cell",
    "type_into",
    "wait_for_kernel",
]

FIREFOX = os.environ.get("PKP_FIREFOX")
FROM_NPM = "axe-core@4 pyodide@314.0"
LAPTOP_ROOM = 640  # Of a screen of 768 pixels, JupyterLab leaves so many to a notebook.
EXPECT_MILLISECONDS = 30_000
expect.set_options(timeout=EXPECT_MILLISECONDS)


@contextlib.contextmanager
def launched():
    """Chromium, or the ordinary Firefox that PKP_FIREFOX names. Playwright drives that by WebDriver BiDi."""
    with sync_playwright() as playwright:
        try:
            if FIREFOX:
                browser = playwright.firefox.launch(channel="moz-firefox", executable_path=shutil.which(FIREFOX))
            else:
                browser = launch_chromium(playwright)
        except InstanceError as error:
            missing(str(error))
        with contextlib.closing(browser):
            yield browser


def missing(advice):
    (pytest.fail if os.environ.get("PKP_REQUIRE_ALL") else pytest.skip)(advice)


def from_npm(package):
    folder = Path(__file__).parents[1] / "node_modules" / package
    if not folder.exists():
        missing(f"No {package}. In the project's folder, run: npm install --no-save --prefix . {FROM_NPM}")
    return folder


def cell(page, source):
    """The outputs of the first cell that holds this code."""
    code = page.locator(".jp-CodeCell").filter(has=page.locator(".jp-InputArea", has_text=source))
    return code.first.locator(".jp-OutputArea")


def type_into(panel, label, text):
    box = panel.get_by_label(label, exact=True)
    if FIREFOX:  # There `fill` sets the value by script, which makes no change event.
        box.clear()
        box.press_sequentially(text)
    else:
        box.fill(text)
    box.press("Enter")


def press(panel, label):
    panel.get_by_role("button", name=label).first.click()


def drag(handle, right, down):
    handle.scroll_into_view_if_needed()
    box, mouse = handle.bounding_box(), handle.page.mouse
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    mouse.move(x, y)
    mouse.down()
    mouse.move(x + right, y + down, steps=8)
    mouse.up()


def misfits(page, tallest=LAPTOP_ROOM):
    """The panels that open taller than `tallest`, or that shrink or cut off a part, closed or while being edited."""
    measure = Path(__file__).with_name("panel_faults.js").read_text(encoding="utf-8")
    found = []
    for k, panel in enumerate(page.locator(".pkp-panel").all()):
        expect(panel.locator(".pkp-view > *")).to_be_attached()
        height = panel.bounding_box()["height"]
        if height > tallest:
            found.append(f"panel {k}: {height} pixels high")
        found += [f"panel {k}: {fault}" for fault in panel.evaluate(measure)]
        edit = panel.get_by_role("button", name="Edit items")
        if edit.count():
            edit.dispatch_event("click")
            expect(panel.get_by_label("capacity C", exact=True).and_(panel.locator("input"))).to_be_visible()
            found += [f"panel {k}, editing: {fault}" for fault in panel.evaluate(measure)]
            edit.dispatch_event("click")
            expect(panel.locator(".pkp-sheet")).to_be_hidden()
    return found
