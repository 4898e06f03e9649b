"""start.py, in a copy with a space in its path. The environment is real, and its requirements are empty."""

import ast
import importlib.util
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

SCRIPT = Path(__file__).parents[1] / "start.py"


@pytest.fixture
def project(tmp_path):
    folder = tmp_path / "my project"
    (folder / "pkp_teach").mkdir(parents=True)
    shutil.copy(SCRIPT, folder)
    for name in ("requirements.txt", "pyproject.toml"):
        (folder / name).write_text("# Nothing to install.\n")
    for name in ("pytest.py", "pkp_teach/__main__.py"):
        (folder / name).write_text("import sys\nprint(sys.prefix, sys.argv[1:])\nsys.exit(7)\n")
    return folder


@pytest.fixture
def start(project):
    spec = importlib.util.spec_from_file_location("start", project / "start.py")
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    return module


def test_it_installs_once_from_any_folder_and_passes_arguments_on(project, tmp_path):
    def run(*arguments):
        command = [sys.executable, project / "start.py", *arguments]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    first, second = run("test", "-k", "a b"), run("--port", "9000")
    assert "Installing" in first.stdout
    assert first.stdout.endswith(f"{project / '.venv'} ['-n', '2', '-k', 'a b']\n")
    assert second.stdout == f"{project / '.venv'} {['lab', str(project / 'my_course'), '--port', '9000']}\n"
    assert first.returncode == second.returncode == 7
    (project / "requirements.txt").write_text("# Changed.\n")
    assert "Installing" in run().stdout


def test_an_interrupted_or_failed_install_is_done_again(start, monkeypatch):
    outcomes, commands = [KeyboardInterrupt, 1, 0], []

    def pip(command, cwd):
        commands.append(command)
        if (outcome := outcomes.pop(0)) is KeyboardInterrupt:
            raise outcome
        return outcome

    monkeypatch.setattr(start.subprocess, "call", pip)
    for message in ("interrupted. Run this again", "installation failed"):
        with pytest.raises(SystemExit, match=message):
            start.main([])
    assert start.main([]) == start.main([]) == 7
    assert ["--ignore-installed" in command for command in commands] == [False, True, True]


def test_a_python_without_venv_gets_advice(start, monkeypatch):
    failed = subprocess.CompletedProcess([], 1, "", "No module named venv")
    monkeypatch.setattr(start.subprocess, "run", lambda *_, **__: failed)
    with pytest.raises(SystemExit, match=r"(?s)python3-venv.*No module named venv"):
        start.main([])


def test_an_old_python_gets_advice_and_no_environment(start, project, monkeypatch):
    monkeypatch.setattr(start, "OLDEST", (sys.version_info.major, sys.version_info.minor + 1))
    with pytest.raises(SystemExit, match=r"needs Python 3\.11 or newer"):
        start.main([])
    assert not (project / ".venv").exists()


def test_it_needs_only_the_standard_library_and_old_syntax():
    nodes = list(ast.walk(ast.parse(SCRIPT.read_text(encoding="ascii"))))
    assert {name.name for node in nodes if isinstance(node, ast.Import) for name in node.names} <= set(
        sys.stdlib_module_names
    )
    assert not [node for node in nodes if isinstance(node, ast.ImportFrom | ast.JoinedStr | ast.Starred)]
