"""What differs on Windows, as far as it can be staged elsewhere."""

import io
import subprocess
import sys

import nbformat
import pytest

import pkp_teach as pkp
from pkp_course.cli import main


@pytest.fixture
def on_console(tmp_path, monkeypatch):
    def on_console(instance, encoding, *options):
        pkp.write_instance(instance, tmp_path / "one.json")
        monkeypatch.setattr(sys, "stdout", console := io.TextIOWrapper(io.BytesIO(), encoding))
        assert main(["solve", str(tmp_path / "one.json"), *options]) == 0
        return console.buffer.getvalue().decode(encoding)

    return on_console


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii"])
@pytest.mark.parametrize("algorithm", ["brute", "dp", "fptas", "greedy"])
def test_a_trace_has_no_escapes(on_console, encoding, algorithm):
    for instance in (pkp.example1(), pkp.Instance([10**90, -(10**70), -3, 0, 5], [2, 1, 1, 1, 9], 4)):
        printed = on_console(instance, encoding, "--trace", "--algorithm", algorithm)
        assert "line " in printed and "\\" not in printed


def test_symbols_are_spelled_and_names_lose_nothing(on_console):
    instance = pkp.Instance([2, 3, 5], [1, 1, 1], 3, ["W₁₂⁻(p̃ⱼ) ≤ ⌊∞ − ε⌋", "café", "茶"])
    assert "names: W_12^-(p~_j) <= floor(inf - eps), café, \\u8336" in on_console(instance, "cp1252")


AS_ON_WINDOWS = """
import asyncio, sys, types, warnings
import jupyter_core.utils, zmq.asyncio
from pkp_teach.cli import main

asyncio.new_event_loop = asyncio.ProactorEventLoop = type("Proactor", (asyncio.SelectorEventLoop,), {})
asyncio.WindowsSelectorEventLoopPolicy = lambda: types.SimpleNamespace(new_event_loop=asyncio.SelectorEventLoop)
jupyter_core.utils.sys = types.SimpleNamespace(platform="win32", version_info=sys.version_info)
zmq.asyncio._get_selector = zmq.asyncio._get_selector_windows
main(["refresh", sys.argv[1]])
"""


def test_zmq_is_given_a_loop_that_it_can_use(tmp_path):
    nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("1")]), tmp_path / "one.ipynb")
    ran = subprocess.run([sys.executable, "-c", AS_ON_WINDOWS, tmp_path], capture_output=True, text=True)
    assert "one.ipynb changed" in ran.stdout and "Proactor" not in ran.stderr
