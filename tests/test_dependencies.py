"""The three lists of dependencies agree."""

import tomllib
from pathlib import Path

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def entries(name):
    lines = (line.strip() for line in (ROOT / name).read_text(encoding="utf-8").splitlines())
    return [line for line in lines if line and not line.startswith("#")]


def test_requirements_are_the_projects_dependencies_and_its_test_extra():
    wanted = [*PROJECT["dependencies"], *PROJECT["optional-dependencies"]["test"], "-e ."]
    assert sorted(entries("requirements.txt")) == sorted(wanted)


def test_the_conda_environment_takes_its_packages_from_the_requirements():
    lines = entries("environment.yml")
    packages = lines[lines.index("dependencies:") + 1 :]
    assert packages == [f"- python{PROJECT['requires-python']}", "- pip", "- pip:", "- -r requirements.txt"]


def test_the_benchmarks_peers_are_no_dependency_of_the_course():
    assert not [line for line in entries("requirements.txt") if line.startswith(("scipy", "ortools"))]
