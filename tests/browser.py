"""A real JupyterLab on loopback, and the few gestures that the browser tests need."""

import contextlib
import json
import os
import shutil
import subprocess
import sys
import time
import urllib.request
from pathlib import Path

import pytest
from playwright.sync_api import Error, expect, sync_playwright

QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
expect.set_options(timeout=30_000)


@contextlib.contextmanager
def chromium():
    names = (os.environ.get("PKP_CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        try:
            browser = playwright.chromium.launch(
                executable_path=next(filter(None, map(shutil.which, names)), None), args=QUIET
            )
        except Error as error:
            missing(
                f"No Chromium ({error.message.splitlines()[0]}). Get one with: {sys.executable} -m playwright "
                "install chromium. Or install your system's chromium package, or set PKP_CHROMIUM to its path."
            )
        with contextlib.closing(browser):
            yield browser


def missing(advice):
    (pytest.fail if os.environ.get("PKP_REQUIRE_ALL") else pytest.skip)(advice)


class Lab:
    """`pkp-teach lab` on a folder, with settings of its own."""

    def __init__(self, home, *options):
        self.folder, runtime = Path(home) / "my course", Path(home) / "runtime"
        environment = os.environ | {
            "JUPYTER_RUNTIME_DIR": str(runtime),
            "JUPYTER_CONFIG_DIR": str(Path(home) / "config"),
            "JUPYTER_DATA_DIR": str(Path(home) / "data"),
        }
        offline = ["--LabApp.news_url=None", "--LabApp.extension_manager=readonly"]
        command = [sys.executable, "-m", "pkp_teach", "lab", str(self.folder), "--no-browser", "--allow-root"]
        log = Path(home) / "lab.log"
        with log.open("w") as output:
            self.process = subprocess.Popen(
                [*command, *offline, *options], env=environment, stdout=output, stderr=output
            )
        for _ in range(600):
            with contextlib.suppress(StopIteration, ValueError):
                self.info = json.loads(next(runtime.glob("jpserver-*.json")).read_text())
                return
            if self.process.poll() is not None:
                break
            time.sleep(0.1)
        self.close()
        pytest.fail(f"JupyterLab did not start:\n{log.read_text()}")

    def api(self, path, method="GET"):
        request = urllib.request.Request(f"{self.info['url']}api/{path}?token={self.info['token']}", method=method)
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as response:
            return json.loads(response.read() or "null")

    def open(self, browser, name, height=1000):
        page = browser.new_page(viewport={"width": 1280, "height": height})
        page.goto(f"{self.info['url']}lab/tree/{name}.ipynb?reset&token={self.info['token']}")
        wait_for_kernel(page)
        return page

    def stop_kernels(self):
        for session in self.api("sessions"):
            self.api(f"sessions/{session['id']}", "DELETE")

    def close(self):
        self.process.terminate()
        self.process.wait(30)


def show_every_cell(home):
    """JupyterLab otherwise draws only the cells in view."""
    settings = Path(home) / "config/lab/user-settings/@jupyterlab"
    for name, value in {
        "notebook-extension/tracker": {"windowingMode": "none"},
        "apputils-extension/notification": {"fetchNews": "false"},
    }.items():
        (settings / name).parent.mkdir(parents=True, exist_ok=True)
        (settings / f"{name}.jupyterlab-settings").write_text(json.dumps(value))


def wait_for_kernel(page):
    """JupyterLab drops a Run that comes while the kernel starts. Only the status bar tells when that is over."""
    expect(page.locator("#jp-main-statusbar")).to_contain_text("| Idle", timeout=90_000)


def run_all(page):
    page.locator(".lm-MenuBar-itemLabel", has_text="Run").click()
    page.locator('.lm-Menu-item[data-command="runmenu:run-all"]').click()
    expect(page.locator(".pkp-panel").first).to_be_attached(timeout=90_000)
    expect(page.locator(".jp-InputPrompt", has_text="*")).to_have_count(0, timeout=120_000)
    expect(page.locator(".pkp-static")).to_have_count(0)


def cell(page, source):
    """The outputs of the first cell that holds this code."""
    code = page.locator(".jp-CodeCell").filter(has=page.locator(".jp-InputArea", has_text=source))
    return code.first.locator(".jp-OutputArea")


def type_into(panel, label, text):
    box = panel.get_by_label(label, exact=True)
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
