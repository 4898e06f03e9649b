"""Lists of names, as people type them and as learning platforms export them."""

import openpyxl
import pytest

import pkp_teach as pkp
from pkp_course.sheets.class_list import Student, read_class_list

ANN = Student("Ann Lee", "007")
CANVAS = """Student,ID,SIS User ID,SIS Login ID,Section,Quiz 1 (875)
,,,,,Manual Posting
    Points Possible,,,,,10.00
"Lee, Ann",51,007,alee,A,9
"Poe, Bo",52,,,A,
"""


def read(tmp_path, name, content):
    (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return read_class_list(tmp_path / name)


@pytest.mark.parametrize(
    "content",
    [
        '\ufeff"First name","Last name","ID number","Email address",Groups\r\nAnn,Lee,007,a@example.org,A\r\n',
        '"First name";Surname;"ID number"\nAnn;Lee;007\n',
        '"Last Name"\t"First Name"\t"Username"\t"Student ID"\n"Lee"\t"Ann"\t"alee"\t"007"\n'.encode("utf-16"),
        "OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator\n#007,#alee,Lee,Ann,#\n",
        "Algorithms, winter term\n\nID, Full name\n007, Ann  Lee \n,\n,Total\n",
        "sep=;\nMatrikelnummer;Name;Vorname\n007;Lee;Ann\n",
    ],
    ids=["Moodle", "older Moodle", "Blackboard", "Brightspace", "a title", "German"],
)
def test_exports(content, tmp_path):
    assert read(tmp_path, "class.csv", content) == ([ANN], [])


def test_canvas_has_rows_that_are_no_students(tmp_path):
    students, warnings = read(tmp_path, "class.csv", CANVAS)
    assert students == [Student("Lee, Ann", "007"), Student("Poe, Bo", "52")]
    assert warnings == ["These lines have no name, and get no sheet: 2."]


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in (["First name", "Last name", "ID number"], ["Ann", "Lee", "007"], ["=1+1 #x_y", None, 12345678]):
        book.active.append(row)
    book.save(tmp_path / "class.xlsx")
    assert read_class_list(tmp_path / "class.xlsx").students == [ANN, Student("=1+1 #x_y", "12345678")]


def test_a_line_is_a_name_whatever_it_contains(tmp_path):
    students, _ = read(tmp_path, "class.txt", 'Lee, Ann\r\n\r\n "Bo"; Poe\rZoe\u0308\n')
    assert [student.name for student in students] == ["Lee, Ann", '"Bo"; Poe', "Zoë"]


def test_one_column_keeps_its_commas_and_a_numbered_name_is_no_header(tmp_path):
    assert read(tmp_path, "class.csv", "Name\nLee, Ann\n").students == [Student("Lee, Ann")]
    assert read(tmp_path, "class.txt", "Student 1\n").students == [Student("Student 1")]


def test_doubled_names_are_reported_and_each_is_a_student(tmp_path):
    students, (warning,) = read(tmp_path, "class.txt", "Ann Lee\nBo\nann lee\nAnn Lee\n")
    assert len(set(students)) == 4 and "lines 1, 3, 4" in warning


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("class.csv", "Ann Lee\nBo Poe\n", "no column called Name"),
        ("class.csv", "Name,ID\nLee, Ann,7\n", "Line 2 has more cells"),
        ("class.csv", 'Name\n"Ann\n' + "Bo\n" * 3, "quote not closed"),
        ("class.txt", "First name,Last name,ID\nAnn,Lee,7\n", "ends in .csv"),
        ("class.txt", " \n", "holds no name"),
        ("class.txt", "x" * 201, "over 200 characters"),
        ("class.txt", "Ann\n" * 2001, "the limit is 2000"),
        ("class.xlsx", b"PK\x03\x04 cut off", "not a readable .xlsx"),
        ("class.xls", b"\xd0\xcf\x11\xe0", "Save it as .xlsx"),
    ],
)
def test_a_refusal_names_its_cause(name, content, cause, tmp_path):
    with pytest.raises((pkp.InstanceError, pkp.TooLargeError), match=cause):
        read(tmp_path, name, content)
