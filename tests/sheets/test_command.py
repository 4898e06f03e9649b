"""`pkp-teach sheets`, from the list of names to the files."""

import csv

import pytest

from pkp_course.sheets import sheet
from pkp_course.sheets.class_list import Student
from pkp_teach.cli import main

NAMES = ["Lee, Ann", "=1+1 #x_y", "../up", "Zoë Łoś", '"); #panic("x', "CON", "李明"]


@pytest.fixture
def write(print_extra, tmp_path):
    def write(names, *options, folder="out"):
        (tmp_path / "class.txt").write_text("\n".join(names), encoding="utf-8")
        main(["sheets", str(tmp_path / folder), "--students", str(tmp_path / "class.txt"), "--seed", "5", *options])
        return {path.relative_to(tmp_path / folder).as_posix(): path for path in (tmp_path / folder).rglob("*.*")}

    return write


def answers(files):
    with files["keys/answers.csv"].open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_names_stay_text_and_keys_stay_apart(write, program, tmp_path, capsys):
    files = write(NAMES)
    rows = answers(files)
    assert [row["name"] for row in rows] == [NAMES[0], "'" + NAMES[1], *NAMES[2:]]
    assert {path.name for path in tmp_path.iterdir()} == {"class.txt", "out"}
    assert "The font lacks 李 明" in capsys.readouterr().err

    for name, row in zip(NAMES[:-1], rows, strict=False):
        task = program("pdftotext", "-layout", files["sheets/" + row["file"]], "-")
        key = program("pdftotext", "-layout", files["keys/" + row["file"].replace(".pdf", "-key.pdf")], "-")
        assert all(name in text and row["sheet"] in text for text in (task, key))
        result = "optimal set: " + row["weights: optimal set"]
        assert result in key and result not in task

    pages = program("pdftotext", files["all_sheets.pdf"], "-").split("\f")
    first_pages = [number for number, page in enumerate(pages, 1) if "The Product Knapsack Problem" in page]
    assert len(first_pages) == len(NAMES) and all(number % 2 == 1 for number in first_pages)


def test_a_late_student_changes_no_other_sheet(write):
    before = {name: path.read_bytes() for name, path in write(["Ann", "Cy"]).items() if name.startswith("sheets/")}
    after = write(["Cy", "Bo", "Ann"])
    assert len(before) == 2 and all(after[name].read_bytes() == content for name, content in before.items())
    assert len({row["sheet"] for row in answers(after)}) == 3


def test_the_seed_changes_the_numbers_and_the_choice_of_problems_does_not(write):
    (whole,) = answers(write(["Ann"]))
    (part,) = answers(write(["Ann"], "--problems", "greedy", folder="part"))
    (other,) = answers(write(["Ann"], "--seed", "6", folder="other"))
    assert whole["greedy: given"] == part["greedy: given"] != other["greedy: given"]
    assert "fptas: given" not in part


@pytest.mark.parametrize("name", ["all_sheets.pdf", "keys/answers.csv", "keys/.written.json"])
def test_no_other_file_is_replaced(name, write, capsys):
    files = write(["Ann"])
    files[name].write_text("My own notes")
    with pytest.raises(SystemExit):
        write(["Ann", "Bo"])
    assert files[name].read_text() == "My own notes" and "Move it away" in capsys.readouterr().err
    assert len(list(files["all_sheets.pdf"].parent.glob("sheets/*"))) == 1


def test_a_link_does_not_lead_out_of_the_folder(write, tmp_path):
    for name in ("out", "elsewhere"):
        (tmp_path / name).mkdir()
    (tmp_path / "out/keys").symlink_to(tmp_path / "elsewhere")
    with pytest.raises(SystemExit):
        write(["Ann"])
    assert not list((tmp_path / "elsewhere").iterdir())


def test_no_two_students_get_the_same_sheet_even_of_the_kind_with_fewest_instances():
    dealer = sheet.Dealer(seed=1, kinds=["reduction"])
    sheets = [dealer.deal(Student(f"Name {number}")) for number in range(1200)]
    assert len({dealt.given for dealt in sheets}) == 1200
    assert 0 < len(dealer.warnings) < 30
