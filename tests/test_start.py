"""start.py, with a real environment and a real pip, on a tiny project whose index is a folder."""

import ast
import importlib.util
import os
import shutil
import socket
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest

SCRIPT = Path(__file__).parents[1] / "start.py"
ECHO = "import sys\nprint(sys.argv[1:])\nsys.exit(7)\n"
BUILDER = """
import glob, zipfile

def write_wheel(folder, name, version, files, needs="", tag="py3-none-any"):
    info = f"{name}-{version}.dist-info/"
    files = files | {
        info + "METADATA": f"Metadata-Version: 2.1\\nName: {name}\\nVersion: {version}\\n{needs}",
        info + "WHEEL": f"Wheel-Version: 1.0\\nRoot-Is-Purelib: true\\nTag: {tag}\\n",
        info + "RECORD": "",
    }
    with zipfile.ZipFile(f"{folder}/{name}-{version}-{tag}.whl", "w") as wheel:
        for path, text in files.items():
            wheel.writestr(path, text)
    return f"{name}-{version}-{tag}.whl"

def build_wheel(folder, *_, **__):
    files = {path: open(path).read() for path in glob.glob("pkp_teach/*.py")}
    needs = "Provides-Extra: test\\nRequires-Dist: plots\\nRequires-Dist: pytest; extra == 'test'\\n"
    return write_wheel(folder, "pkp_teach", "1", files, needs)
"""


def load(path):
    spec = importlib.util.spec_from_file_location(path.stem, path)
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    return module


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("start") / "Zoë's course"
    (folder / "pkp_teach").mkdir(parents=True)
    shutil.copy(SCRIPT, folder)
    (folder / "pyproject.toml").write_text('[build-system]\nrequires = []\nbuild-backend = "hatchling"\n')
    (folder / "constraints.txt").write_text("plots==1\n")
    (folder / "pkp_teach/__init__.py").write_text("EDITION = 1\n")
    (folder / "pkp_teach/__main__.py").write_text(ECHO)

    index = tmp_path_factory.mktemp("index")
    (index / "builder.py").write_text(BUILDER)
    write_wheel = load(index / "builder.py").write_wheel
    write_wheel(index, "hatchling", "1", {"hatchling.py": BUILDER})
    write_wheel(index, "pytest", "1", {"pytest.py": ECHO})
    write_wheel(index, "foreign", "1", {}, tag="py3-none-solaris")
    write_wheel(index, "deep", "1", {"x" * 300: ""})
    zipfile.ZipFile(index / "foreign-1.zip", "w").close()  # Its source, which must not be built.
    for version in "12":
        write_wheel(index, "plots", version, {"plots.py": f"VERSION = {version}"})
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith("PIP_") or name == "PYTHONPATH"]:
            patch.delenv(name)
        for name, value in {"CONFIG_FILE": os.devnull, "NO_INDEX": "1", "FIND_LINKS": str(index)}.items():
            patch.setenv(f"PIP_{name}", value)
        yield folder


@pytest.fixture
def start(project):
    return load(project / "start.py")


@pytest.fixture
def commands(start, monkeypatch, tmp_path):
    """What start.py would install, in an environment that has its builder."""
    commands = []
    monkeypatch.setattr(start, "STAMP", str(tmp_path / "stamp"))
    monkeypatch.setattr(start, "ask_venv", lambda code: str(sys.version_info.minor))
    monkeypatch.setattr(start, "make_venv", lambda: commands.append("a new environment"))
    monkeypatch.setattr(start, "pip_install", commands.append)
    return commands


def test_it_installs_what_is_needed_when_it_is_needed(project, start, tmp_path):
    def run(*arguments):
        command = [sys.executable, project / "start.py", *arguments]
        ran = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
        assert ran.returncode == 7, ran.stdout + ran.stderr
        return ran.stdout

    lab = f"{['lab', str(project / 'my_course'), '--update', '--port', '9000']}\n"
    assert "Installing the course's packages" in run()
    assert start.ask_venv("import pkp_teach, plots; print(pkp_teach.EDITION, plots.VERSION)") == "1 1"
    assert not start.can_import("pytest") and not list(project.glob(".venv/**/*pkp*.pth"))
    assert run("--update", "--port", "9000") == lab

    (project / "pkp_teach/__init__.py").write_text("EDITION = 22\n")
    assert run("test", "-k", "a b").endswith("['-n', '2', '-k', 'a b']\n")
    assert start.ask_venv("import pkp_teach; print(pkp_teach.EDITION)") == "22"
    assert run("--update", "--port", "9000") == lab


@pytest.mark.parametrize(
    ("package", "advice", "half_written"),
    [("foreign", rf"no wheel .* for Python 3\.{sys.version_info.minor} on \w", False), ("deep", "too long", True)],
)
def test_pips_failure_is_explained(start, package, advice, half_written):
    start.set_up("")
    stamp = start.read_stamp()
    with pytest.raises(SystemExit, match=advice):
        start.pip_install([package])
    assert start.read_stamp() == (start.UNFINISHED if half_written else stamp)
    start.write_stamp(stamp)


def test_a_missing_network_is_not_blamed_on_a_wheel(start, monkeypatch):
    start.set_up("")
    monkeypatch.delenv("PIP_NO_INDEX")
    with socket.socket() as deaf, pytest.raises(SystemExit, match="could not reach the package index"):
        deaf.bind(("127.0.0.1", 0))
        start.pip_install(["foreign", "--retries", "1", "--index-url", f"http://127.0.0.1:{deaf.getsockname()[1]}"])


@pytest.mark.parametrize(
    ("said", "advice"),
    [
        ("ERROR: Could not install packages due to an OSError: [Errno 28] No space left on device", "disk is full"),
        ("OSError: [WinError 112] Espace insuffisant sur le disque", "disk is full"),
        ("[Errno 2] No such file or directory\nHINT: see https://pip.pypa.io/warnings/enable-long-paths", "too long"),
        ("Retry(total=0) after SSLError(CERTIFICATE_VERIFY_FAILED)\nNo matching distribution found", "certificate"),
        ("Something unheard of", "unknown"),
    ],
)
def test_causes_that_cannot_be_staged(start, said, advice):
    assert advice in start.advice_for(said, "unknown")


def test_any_change_is_installed_and_a_half_written_environment_is_made_anew(project, start, commands):
    (project / "notebooks").mkdir()
    for count, name in enumerate(("constraints.txt", "pyproject.toml", "notebooks/01.ipynb"), 1):
        with (project / name).open("a") as file:
            file.write("\n")
        start.set_up("")
        start.set_up("")
        assert len(commands) == count
    start.write_stamp(start.UNFINISHED)
    start.set_up("")
    assert commands[3:] == ["a new environment", commands[0]]


@pytest.mark.parametrize("package", ["pkp_teach", "pkp_course"])
def test_the_fingerprint_sees_a_change_in_either_package_but_not_in_a_cache(start, package, tmp_path, monkeypatch):
    monkeypatch.setattr(start, "ROOT", str(tmp_path))
    for name in start.INSTALLED_FILES:
        (tmp_path / name).touch()
    folder = tmp_path / package / "inner"
    (folder / "__pycache__").mkdir(parents=True)
    (folder / "page.js").write_text("one")
    before = start.fingerprint()

    (folder / "__pycache__/module.pyc").write_text("bytecode")
    (folder / ".DS_Store").write_text("hidden")
    assert start.fingerprint() == before

    (folder / "page.js").write_text("two")
    assert start.fingerprint() != before


def test_the_fingerprint_covers_all_that_the_wheel_holds(start):
    settings = tomllib.loads(SCRIPT.with_name("pyproject.toml").read_text(encoding="utf-8"))
    wheel = settings["tool"]["hatch"]["build"]["targets"]["wheel"]
    assert set(start.INSTALLED_FOLDERS) == set(wheel["only-include"])


def test_a_newer_python_gets_the_ranges_and_is_told(start, commands, monkeypatch, capsys):
    monkeypatch.setattr(start, "NEWEST_PINNED", (3, sys.version_info.minor - 1))
    start.set_up("")
    assert "constraints.txt" not in commands[0] and "newer than the pinned" in capsys.readouterr().out


def test_a_python_without_venv_gets_advice(start, monkeypatch, capsys):
    failed = subprocess.CompletedProcess([], 1, "", "No module named venv")
    monkeypatch.setattr(start.subprocess, "run", lambda *_, **__: failed)
    with pytest.raises(SystemExit, match="python3-venv"):
        start.main([])
    assert "No module named venv" in capsys.readouterr().out


def test_an_old_python_gets_advice_and_no_environment(start, commands, monkeypatch):
    monkeypatch.setattr(start, "OLDEST", (sys.version_info.major, sys.version_info.minor + 1))
    with pytest.raises(SystemExit, match=r"needs Python 3\.11 or newer"):
        start.main([])
    assert not commands


def test_it_needs_only_the_standard_library_and_old_syntax():
    nodes = list(ast.walk(ast.parse(SCRIPT.read_text(encoding="ascii"))))
    assert {name.name for node in nodes if isinstance(node, ast.Import) for name in node.names} <= set(
        sys.stdlib_module_names
    )
    assert not [node for node in nodes if isinstance(node, ast.ImportFrom | ast.JoinedStr | ast.Starred)]
