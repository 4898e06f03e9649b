"""The manual's examples run, and its lists agree with the code."""

import doctest
import re
from fractions import Fraction
from pathlib import Path

import pytest

import pkp_teach as pkp
from pkp_course.cli import main
from pkp_teach import course
from pkp_teach.model import limits
from pkp_teach.model.random_instances import KINDS

ROOT = Path(__file__).parents[1]
PAGES = {path.stem: path for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))}
TEXT = {name: path.read_text(encoding="utf-8") for name, path in PAGES.items()}


def blocks(name, language):
    return re.findall(rf"^```(?:{language})\n(.*?)^```", TEXT[name], re.DOTALL | re.MULTILINE)


@pytest.mark.parametrize("name", [name for name in PAGES if blocks(name, "pycon")])
def test_examples(name, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(name, "pycon")), {}, name, None, 0)
    failed, attempted = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS).run(examples)
    assert attempted and not failed
    for command, output in re.findall(r"\$ pkp-teach (.*)\n([^$]*)", "".join(blocks(name, "console"))):
        assert main(command.split()) == 0
        printed = capsys.readouterr().out
        assert doctest.OutputChecker().check_output(output, printed, doctest.ELLIPSIS), printed


def test_the_example_files_hold_one_instance(tmp_path):
    found = []
    for text in blocks("files", "csv|json|text"):
        (tmp_path / "example").write_text(text, encoding="utf-8")
        inst = pkp.read_instance(tmp_path / "example")
        found.append((inst.profits, inst.weights, inst.capacity))
    assert found == [((6, -5), (4, 3), 9)] * 6


def test_the_table_of_limits_is_the_codes():
    rows = re.findall(r"\| ([\d,/]+) \| `(\w+)` \|", TEXT["limits"])
    stated = {name: Fraction(value.replace(",", "")) for value, name in rows}
    assert stated == {name: value for name, value in vars(limits).items() if name.isupper()}


def test_every_public_name_is_documented():
    assert not [name for name in (*pkp.__all__, *course.__all__, *KINDS) if f"`{name}" not in TEXT["reference"]]
    figures = set(course.__all__) - {"check", "latex", "predict", "source"}
    assert figures <= set(re.findall(r"^\| \d+ \| `(\w+)` \|", TEXT["teaching"], re.MULTILINE))


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_somewhere(name):
    for address in re.findall(r"\]\((?!https://)(.+?)\)", TEXT[name]):
        file, _, anchor = address.partition("#")
        target = PAGES[name].parent / file if file else PAGES[name]
        assert target.exists(), address
        if anchor:
            headings = re.findall(r"^#+ (.+)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings], address
