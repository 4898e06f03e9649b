"""A real JupyterLab on loopback, in Chromium. The benchmark and the browser tests both drive it."""

import contextlib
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

_QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
_QUIET += ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"]  # The network is off.


def launch_chromium(playwright: Playwright) -> Browser:
    names = (os.environ.get("PKP_CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    try:
        return playwright.chromium.launch(
            executable_path=next(filter(None, map(shutil.which, names)), None), args=_QUIET
        )
    except Error as error:
        raise InstanceError(
            f"No Chromium ({error.message.splitlines()[0]}). Get one with: {sys.executable} -m playwright "
            "install chromium. Or install your system's chromium package, or set PKP_CHROMIUM to its path."
        ) from error


class Lab:
    """`pkp-teach lab` on a folder, with settings of its own."""

    def __init__(self, home: Path, *options: str) -> None:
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
        raise RuntimeError(f"JupyterLab did not start:\n{log.read_text()}")

    def api(self, path: str, method: str = "GET") -> Any:
        request = urllib.request.Request(f"{self.info['url']}api/{path}?token={self.info['token']}", method=method)
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as response:
            return json.loads(response.read() or "null")

    def write(self, name: str, *sources: str) -> None:
        cells = [nbformat.v4.new_code_cell(source) for source in sources]  # type: ignore[no-untyped-call]
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        notebook = nbformat.v4.new_notebook(cells=cells, metadata=kernel)  # type: ignore[no-untyped-call]
        nbformat.write(notebook, self.folder / f"{name}.ipynb")  # type: ignore[no-untyped-call]

    def open(self, browser: Browser, name: str, height: int = 768, touch: bool = False) -> Page:
        page = browser.new_page(viewport={"width": 1366, "height": height}, has_touch=touch)
        page.goto(f"{self.info['url']}lab/tree/{name}.ipynb?reset&token={self.info['token']}")
        wait_for_kernel(page)
        return page

    def stop_kernels(self) -> None:
        for session in self.api("sessions"):
            self.api(f"sessions/{session['id']}", "DELETE")

    def close(self) -> None:
        self.process.terminate()
        self.process.wait(30)


def show_every_cell(home: Path) -> None:
    """JupyterLab otherwise draws only the cells in view."""
    settings = Path(home) / "config/lab/user-settings/@jupyterlab"
    for name, value in {
        "notebook-extension/tracker": {"windowingMode": "none"},
        "apputils-extension/notification": {"fetchNews": "false"},
    }.items():
        (settings / name).parent.mkdir(parents=True, exist_ok=True)
        (settings / f"{name}.jupyterlab-settings").write_text(json.dumps(value))


def wait_for_kernel(page: Page) -> None:
    """JupyterLab drops a Run that comes while the kernel starts. Only the status bar tells when that is over."""
    expect(page.locator("#jp-main-statusbar")).to_contain_text("| Idle", timeout=90_000)


def run_all(page: Page) -> None:
    page.locator(".lm-MenuBar-itemLabel", has_text="Run").click()
    page.locator('.lm-Menu-item[data-command="runmenu:run-all"]').click()
    expect(page.locator(".pkp-panel").first).to_be_attached(timeout=90_000)
    expect(page.locator(".jp-InputPrompt", has_text="*")).to_have_count(0, timeout=120_000)
    expect(page.locator(".pkp-static")).to_have_count(0, timeout=60_000)
