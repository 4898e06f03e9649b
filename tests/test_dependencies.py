"""The pins, the ranges and the files for other installers agree."""

import re
import tomllib
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[1]
PYPROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
PROJECT = PYPROJECT["project"]


def entries(name):
    lines = (line.partition("#")[0].strip() for line in (ROOT / name).read_text(encoding="utf-8").splitlines())
    return [line for line in lines if line]


def test_everything_that_start_installs_is_pinned_within_its_range():
    pins = [re.fullmatch(r"([\w-]+)==([\w.]+)( ; .+)?", line).group(1, 2) for line in entries("constraints.txt")]
    extras = PROJECT["optional-dependencies"]
    wanted = [*PROJECT["dependencies"], *extras["test"], *extras["live"], *extras["print"]]
    wanted += PYPROJECT["build-system"]["requires"]
    for requirement in map(Requirement, wanted):
        versions = [version for name, version in pins if name == canonicalize_name(requirement.name)]
        assert versions or requirement.name == PROJECT["name"], f"{requirement} needs a pin: .ci/pins --renew"
        assert all(version in requirement.specifier for version in versions), requirement


def test_conda_and_binder_get_one_python_and_the_pins():
    lines = entries("environment.yml")
    assert lines[lines.index("dependencies:") + 1 :] == ["- python=3.13", "- pip", "- pip:", "- -r requirements.txt"]
    assert entries("requirements.txt") == ["--constraint constraints.txt", "."]


def test_a_student_installs_no_tool_of_the_tests_or_the_benchmark():
    extras = {Requirement(line).name for extra in PROJECT["optional-dependencies"].values() for line in extra}
    assert not extras & {Requirement(line).name for line in PROJECT["dependencies"]}
