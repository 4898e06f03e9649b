"""Reading and writing instances, in the forms that people really save."""

import csv
import io
import json
import os
import warnings
import zipfile
from fractions import Fraction

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import pkp_teach as pkp
from pkp_teach.files.instances import parse
from pkp_teach.model import limits

PLAIN = pkp.Instance([5, -1025, 12], [4, 1200, 3], 1207)
NAMED = pkp.Instance(PLAIN.profits, PLAIN.weights, PLAIN.capacity, ["Café", "C", "#3"])
CSV = "capacity,1207\nname,profit,weight\nCafé,5,4\nC,-1025,1200\n#3,12,3\n"
JSON = '{"profits": [5, -1025, 12],\n"weights": [4, 1200, 3],\n"capacity": 1207, "names": ["Café", "C", "#3"]}'
PISINGER = "3 1207\n5 4\n-1025 1200\n12 3\n"


def read(content, capacity=None):
    return parse(content.encode() if isinstance(content, str) else content, capacity)


def workbook(*sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize(
    ("text", "expected"), [(CSV, NAMED), (JSON, NAMED), (PISINGER, PLAIN)], ids=["csv", "json", "kp"]
)
def test_encodings_and_line_ends(text, expected, encoding, end):
    assert read(text.replace("\n", end).encode(encoding)).instance == expected


@pytest.mark.parametrize(
    "content",
    [
        "Weight;Colour;VALUE\n4;red;5,0\n1 200;blue;−1025\n3;;12\n\nCapacity;1207;\n",
        "sep=;\nOn profit and weight\n;;\n p_j ; w_j ;capacity\n 5.0 ; 4 ;1207\n;;\n–1'025;1200;\n+12;3;\n",
        "p\tw\tC\n5\t4\t1207\n-1025\t1200\t1207\n12\t3\t1207",
        "# Capacity = 1207\n# profit and weight\nprofit weight\n5   4\n-1025 1200\n# a remark\n12 3\n",
        "Example (capacity 1207)\nitem,Profit (€),weight [kg]\n1,5,4\n2,-1.025E+03,12e2\n3,12,3\n",
        "profit,weight,,capacity,1207\n5,4\n-1025,1200\n12,3\n",
        "profit,weight\n5,4,,capacity,1207\n-1025,1200\n12,3\n",
        "capacity\n1207\n\nprofit,weight\n5,4\n-1025,1200\n12,3\n",
        "```\n| p | w |\n|--:|--:|\n| 5 | 4 |\n| -1025 | 1200 |\n| 12 | 3 |\n\nC = 1207\n```",
        "item,profit,weight\n1,5,4\n2,-1025,1200\n3,12,3\nTotal,-1008,1207\n# capacity: 1207,,\n",
        "p;w\n5,0;4\n-1.025;1.200\n12;3\nC;1.207",
        'p,w\n5,4\n"-1,025","1,200"\n12,3\ncapacity,"1,207"',
        "item j,1,2,3\n$p_j$,5,-1025,12\n$w_j$,4,1200,3\nC,1207\n",
        "item j 1 2 3\npⱼ 5 −1025 12\nwⱼ 4 1200 3\ncapacity 1207\n",
        "\n3\n1207\n\n5 4\n-1025 1200\n12 3\n",
        "A title\n3 1207\r\n5 4\r\n-1025 1200\r\n12 3\r\n0 1 1 \r\n",
        "3\n0 5 4\n1 -1025 1200\n2 12 3\n1207\n",
        '{" Profits": [5.0, −1025, "12"], "WEIGHTS": [4, 1.2e3, 3], "capacity": 1207.000, "note": {}}',
        workbook([["Notes only"]], [["Title"], [], ["w", "p"], [4, 5.0], ["1200", -1025], [3, 12], ["C:", 1207]]),
        workbook([["profit", 5, -1025, 12], ["weight", 4, 1200, 3], ["capacity", 1207]]),
    ],
    ids=lambda content: "xlsx" if isinstance(content, bytes) else ascii(content[:24]),
)  # fmt: skip
def test_layouts_and_spellings(content):
    assert read(content).instance == PLAIN


def test_a_stray_nul_does_not_make_a_file_utf_16():
    assert read(b"name,p,w,capacity\ntent\0,6,4,9\n").instance == pkp.Instance([6], [4], 9, ["tent\0"])


def test_a_clean_file_needs_no_note_and_a_choice_gets_one():
    assert read(CSV).notes == read(JSON).notes == read(PISINGER).notes == []
    assert "Line 2" in read('p,w\n"1,025",4', 9).notes[0]
    assert "Windows-1252" in read(CSV.encode("cp1252")).notes[0]
    assert "totals" in read("name,p,w\na,2,3\nb,4,5\nSum,6,8", 9).notes[0]
    assert read("name,p,w\na,2,3\nSum,6,8", 9).instance.n == 2


def test_the_argument_wins_even_over_a_broken_capacity():
    assert read(CSV, 7).instance.capacity == read(CSV.replace("1207", "ten"), "7").instance.capacity == 7
    assert read(CSV, 0).instance.capacity == 0


@pytest.mark.parametrize("capacity", [None, 0.3, "0,3", Fraction(3, 10)])
def test_fractional_weights_are_scaled_exactly_with_a_warning(tmp_path, capacity):
    (tmp_path / "a.csv").write_text("p,w\n2,0.1\n3,0.2\n5,0.25\ncapacity,0.3")
    with pytest.warns(UserWarning, match="multiplied by 20"):
        assert pkp.read_instance(tmp_path / "a.csv", capacity) == pkp.Instance([2, 3, 5], [2, 4, 5], 6)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("p,w\n1,2\n1.5,3\nC,4", "Line 3: the profit '1.5' is fractional.*larger sets"),
        ("2 9\n0.125126 56.35\n19.33 80.87", "Line 2.*fractional"),
        ("p,w\n\n1,\nC,4", "Line 3: the weight is missing"),
        ("p,w\n#N/A,2\nC,4", "Line 2: the profit '#N/A' is not a number"),
        ("name,p,w\n#1,,2\ncapacity,4", "Line 2: the profit is missing"),
        ("p,w\n1,2", "capacity is missing"),
        ("p,w\n1.23457E+18,2\nC,4", "Line 2.*rounded by a spreadsheet"),
        (workbook([["p", "w"], [1234567890123456789, 2], ["C", 4]]), "Row 2.*rounded by a spreadsheet"),
        ('{"profits": [1.2345678901234568e+18], "weights": [1], "capacity": 1}', "Item 1.*rounded"),
        ("p;w\n2;1,234\nC;4", "Line 2.*could mean 1234 or 1.234"),
        ("p,w\n1,023,5\nC,4", "Line 2 has 3 cells"),
        ("p,w\n1,2\ncapacity,1,000", "Line 3.*disagrees"),
        ("p,w,capacity\n1,2,9\n3,4,8", "Line 3.*disagrees"),
        ("# capacity: 10k\np,w\n1,2", "Line 1.*'10k' is not a number"),
        ("p,w\n1,2\nC,-4", "Line 3.*negative"),
        ("profit,value,weight\n1,2,3\nC,4", "Line 1.*second label"),
        ("name,p,w\nC,3,\ncapacity,9", "Line 2 is either the capacity or an item"),
        ("7,8\np,w\n1,2\nC,4", "Line 1 looks like an item"),
        ('p,w,note\n1,2,"oops\n3,4,\nC,4', "Line 2 or the next opens a quote"),
        ("p,1,2,3\nw,1,2\nC,4", "Line 2, item 3: the weight is missing"),
        ("3 9\n1 2\n3 4", "Line 1 declares n = 3, but 2 items"),
        ("1\n9\n1 2\n3 4", "declares n = 1, but 2 items"),
        ("2\n0 1 2\n9", "declares n = 2, but 1 items"),
        ("3,4\n5,6", "Head two columns"),
        ("", "empty"),
        (b"PK\x03\x04broken", "not a readable .xlsx"),
        (workbook([["p", "w"], [1, 2]], [["p", "w"], [3, 4]]), "both hold items"),
        ('{"profits": [1],\n"weights": [2,], "capacity": 1}', "Line 2 is not valid JSON"),
        ('{"profits": [true], "weights": [2], "capacity": 1}', "Item 1: the profit is true"),
        ('{"profits": [1], "Profits": [2], "weights": [2], "capacity": 1}', "twice"),
        ('{"version": 2, "profits": [], "weights": [], "capacity": 1}', "format version '2'"),
    ],
    ids=lambda content: "bytes" if isinstance(content, bytes) else ascii(content[:24]),
)
def test_refusals_name_the_place_and_the_cause(content, message):
    with pytest.raises(pkp.InstanceError, match=message):
        read(content)


def inflated():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(limits.MAX_UNPACKED_BYTES + 1))
    return file.getvalue()


OVERSIZED = {
    "bytes": lambda: b" " * (limits.MAX_FILE_BYTES + 1),
    "unpacked": inflated,
    "nesting": lambda: '{"profits": ' + "[" * 100_000,
    "rows": lambda: "p,w\n" + "1,1\n" * (limits.MAX_ITEMS + 1),
    "columns": lambda: "p" + ",1" * (limits.MAX_ITEMS + 1) + "\nw,1",
    "json items": lambda: json.dumps({"profits": [1] * (limits.MAX_ITEMS + 1)}),
    "declared items": lambda: "999999999 5\n1 1",
    "lines": lambda: "p,w" + "\n" * 5_000_000,
    "digits": lambda: "p,w\n1," + "9" * (limits.MAX_DIGITS + 1),
    "exponent": lambda: "p,w\n1,1e999999999",
}


@pytest.mark.parametrize("kind", OVERSIZED)
def test_limits(kind):
    with pytest.raises(pkp.TooLargeError, match="limit"):
        read(OVERSIZED[kind](), 5)


def test_a_hundred_thousand_items_load():
    assert read("p,w\n" + "2,1\n" * 100_000, 5).instance.n == 100_000


AWKWARD = [
    "=1+1",
    "'=1",
    "''",
    " a ",
    "#",
    "# x",
    "capacity",
    "C",
    "Total",
    "profit",
    "w",
    'a"b',
    "a\r\nb",
    "\0",
    "7",
    "",
    "x\n```",
]
NAMES = st.sampled_from(AWKWARD) | st.text(max_size=8)
INTEGERS = st.integers(-9, 9) | st.integers() | st.sampled_from([1, -1]).map(lambda sign: sign * 7**12000)


@pytest.mark.parametrize("suffix", [".json", ".csv"])
@given(
    items=st.lists(st.tuples(INTEGERS, INTEGERS, NAMES), max_size=5), capacity=INTEGERS.map(abs), named=st.booleans()
)
def test_round_trip(tmp_path_factory, suffix, items, capacity, named):
    profits, weights, names = ([item[k] for item in items] for k in range(3))
    inst, path = (
        pkp.Instance(profits, weights, capacity, names if named else None),
        tmp_path_factory.getbasetemp() / f"a{suffix}",
    )
    pkp.write_instance(inst, path)
    with warnings.catch_warnings(action="error"):
        assert pkp.read_instance(path) == inst


def test_files_of_format_version_1_keep_opening():
    stored_json = (
        '{"format": "pkp-teach", "version": 1, "profits": [2], "weights": [3], "capacity": 4, "names": ["=a"]}'
    )
    stored_csv = '\ufeffcapacity,4\r\nname,profit,weight\r\n"\'=a",2,3\r\n'
    assert read(stored_json).instance == read(stored_csv).instance == pkp.Instance([2], [3], 4, ["=a"])


def test_no_name_is_a_formula_in_a_written_csv(tmp_path):
    names = ["=1+1", "+A1", "-A1", "@SUM(A1)", "\t=1", " =1"]
    pkp.write_instance(pkp.Instance([2] * 6, [1] * 6, 3, names), tmp_path / "a.csv")
    with open(tmp_path / "a.csv", newline="", encoding="utf-8-sig") as file:
        assert [row[0] for row in list(csv.reader(file))[2:]] == ["'" + name for name in names]


def test_a_failed_write_leaves_the_old_file_and_no_other(tmp_path, monkeypatch):
    def full_disk(descriptor):
        raise OSError(28, "No space left on device")

    pkp.write_instance(PLAIN, tmp_path / "a.json")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(pkp.InstanceError, match="No space left"):
        pkp.write_instance(NAMED, tmp_path / "a.json")
    assert [pkp.read_instance(path) for path in tmp_path.iterdir()] == [PLAIN]


PIECES = [
    *',;\t |\n\r"#=:-.e{}[]',
    "p",
    "w",
    "C",
    "capacity",
    "name",
    "item",
    "total",
    "1",
    "0",
    "2",
    "1,000",
    "٣",
    "²",
    "\0",
    "\x1a",
]


@st.composite
def damaged(draw):
    data = draw(st.sampled_from([CSV.encode(), JSON.encode(), PISINGER.encode(), b"p,1,2\nw,3,4\nC,5", BOOK]))
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(data)))
        data = (
            data[:at]
            + draw(st.binary(max_size=2) | st.sampled_from(PIECES).map(str.encode))
            + data[at + draw(st.integers(0, 4)) :]
        )
    return data


BOOK = workbook([["p", "w"], [1, 2], ["C", 4]])


@settings(max_examples=3000)
@given(st.binary() | st.text() | st.lists(st.sampled_from(PIECES), max_size=30).map("".join) | damaged())
def test_any_input_gives_an_instance_or_one_of_our_errors(content):
    try:
        assert isinstance(read(content).instance, pkp.Instance)
    except (pkp.InstanceError, pkp.TooLargeError) as error:
        assert len(str(error)) < 600
