"""A real JupyterLab on loopback, in Chromium. The benchmark and the browser tests both drive it."""

import json
import os
import shutil
import subprocess
import sys
import time
import urllib.request
from pathlib import Path
from typing import Any

import nbformat
from playwright.sync_api import Browser, Error, Page, Playwright, expect

from pkp_teach.model.errors import InstanceError

# This list replaces Playwright's own, so it repeats the entries that a test depends on.
_FEATURES_OFF = [
    "AvoidUnnecessaryBeforeUnloadCheckSync",
    "DestroyProfileOnBrowserClose",
    "HttpsUpgrades",
    "PaintHolding",
    # These draw Chromium's own toolbar, which nobody sees. That takes a second for each new window.
    "InitialWebUI",
    "PreloadTopChromeWebUI",
    "WebUIOmniboxAimPopup",
    "WebUIOmniboxPopup",
    "WebUIReloadButton",
]
_CHROMIUM_OPTIONS = [
    "--disable-features=" + ",".join(_FEATURES_OFF),
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",  # The network is off.
]
_LAB_OPTIONS = [
    "--no-browser",
    "--allow-root",
    # These two keep JupyterLab from using the network.
    "--LabApp.news_url=None",
    "--LabApp.extension_manager=readonly",
]
_LAPTOP_WIDTH = 1366  # A small laptop's screen, in pixels.
_LAPTOP_HEIGHT = 768

# How long to wait. The times are generous, because the machine may be busy.
_START_SECONDS = 60
_STOP_SECONDS = 30
_LOOKS_PER_SECOND = 10
_KERNEL_MILLISECONDS = 90_000
_ALL_CELLS_MILLISECONDS = 120_000
_PANELS_MILLISECONDS = 60_000


def launch_chromium(playwright: Playwright) -> Browser:
    """Start the system's Chromium, or else Playwright's own."""
    try:
        return playwright.chromium.launch(executable_path=_system_chromium(), args=_CHROMIUM_OPTIONS)
    except Error as error:
        reason = error.message.splitlines()[0]
        raise InstanceError(
            f"No Chromium ({reason}). Get one with: {sys.executable} -m playwright "
            "install chromium. Or install your system's chromium package, or set PKP_CHROMIUM to its path."
        ) from error


def _system_chromium() -> str | None:
    for name in (os.environ.get("PKP_CHROMIUM", "chromium"), "chromium-browser", "google-chrome"):
        path = shutil.which(name)
        if path:
            return path
    return None


class Lab:
    """A running `pkp-teach lab`. Its course and its settings are in the folder `home`.

    `info` is what the server says about itself, such as its "url" and its "token".
    """

    def __init__(self, home: Path, *options: str) -> None:
        home = Path(home)
        self.folder = home / "my course"
        runtime_folder = home / "runtime"
        environment = os.environ | {
            "JUPYTER_RUNTIME_DIR": str(runtime_folder),
            "JUPYTER_CONFIG_DIR": str(home / "config"),
            "JUPYTER_DATA_DIR": str(home / "data"),
        }
        command = [sys.executable, "-m", "pkp_teach", "lab", str(self.folder), *_LAB_OPTIONS, *options]
        log = home / "lab.log"
        with log.open("w") as output:
            self.process = subprocess.Popen(command, env=environment, stdout=output, stderr=output)
        self.info = self._wait_for_server(runtime_folder, log)

    def _wait_for_server(self, runtime_folder: Path, log: Path) -> Any:
        for _ in range(_START_SECONDS * _LOOKS_PER_SECOND):
            info = _server_info(runtime_folder)
            if info is not None:
                return info
            has_ended = self.process.poll() is not None
            if has_ended:
                break
            time.sleep(1 / _LOOKS_PER_SECOND)
        self.close()
        raise RuntimeError(f"JupyterLab did not start:\n{log.read_text()}")

    def api(self, path: str, method: str = "GET") -> Any:
        """Send a request to Jupyter's REST API. Return its answer, or None if it has none."""
        address = f"{self.info['url']}api/{path}?token={self.info['token']}"
        request = urllib.request.Request(address, method=method)
        without_proxy = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with without_proxy.open(request) as response:
            body = response.read()
        return json.loads(body) if body else None

    def write(self, name: str, *sources: str) -> None:
        """Write a notebook with a code cell for each source."""
        cells = [nbformat.v4.new_code_cell(source) for source in sources]  # type: ignore[no-untyped-call]
        metadata = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        notebook = nbformat.v4.new_notebook(cells=cells, metadata=metadata)  # type: ignore[no-untyped-call]
        nbformat.write(notebook, self.folder / f"{name}.ipynb")  # type: ignore[no-untyped-call]

    def open(self, browser: Browser, name: str, height: int = _LAPTOP_HEIGHT, touch: bool = False) -> Page:
        """Open a notebook on a new page, and wait until its kernel is ready."""
        page = browser.new_page(viewport={"width": _LAPTOP_WIDTH, "height": height}, has_touch=touch)
        page.goto(f"{self.info['url']}lab/tree/{name}.ipynb?reset&token={self.info['token']}")
        wait_for_kernel(page)
        return page

    def stop_kernels(self) -> None:
        for session in self.api("sessions"):
            self.api(f"sessions/{session['id']}", "DELETE")

    def close(self) -> None:
        self.process.terminate()
        self.process.wait(_STOP_SECONDS)


def _server_info(runtime_folder: Path) -> Any:
    """What the server writes about itself once it runs, or None if that is not there yet."""
    path = next(runtime_folder.glob("jpserver-*.json"), None)
    if path is None:
        return None
    try:
        return json.loads(path.read_text())
    except ValueError:  # The file is only half written.
        return None


def show_every_cell(home: Path) -> None:
    """Write the settings for a `Lab` in this folder. JupyterLab otherwise draws only the cells in view."""
    folder = Path(home) / "config/lab/user-settings/@jupyterlab"
    settings_by_plugin = {
        "notebook-extension/tracker": {"windowingMode": "none"},
        "apputils-extension/notification": {"fetchNews": "false"},
    }
    for plugin, settings in settings_by_plugin.items():
        path = folder / f"{plugin}.jupyterlab-settings"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(settings))


def wait_for_kernel(page: Page) -> None:
    """JupyterLab drops a Run that comes while the kernel starts. Only the status bar tells when that is over."""
    status_bar = page.locator("#jp-main-statusbar")
    expect(status_bar).to_contain_text("| Idle", timeout=_KERNEL_MILLISECONDS)


def run_all(page: Page) -> None:
    """Choose Run All Cells, and wait until a live panel has replaced each still frame."""
    page.locator(".lm-MenuBar-itemLabel", has_text="Run").click()
    page.locator('.lm-Menu-item[data-command="runmenu:run-all"]').click()

    first_panel = page.locator(".pkp-panel").first
    running_cells = page.locator(".jp-InputPrompt", has_text="*")
    still_frames = page.locator(".pkp-static")
    expect(first_panel).to_be_attached(timeout=_KERNEL_MILLISECONDS)
    expect(running_cells).to_have_count(0, timeout=_ALL_CELLS_MILLISECONDS)
    expect(still_frames).to_have_count(0, timeout=_PANELS_MILLISECONDS)
