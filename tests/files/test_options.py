"""The options that decide what a file leaves open, in Python and on the command line."""

import json
import re

import pytest
from files.samples import CSV, SMALL, brief, numbers, read, workbook

import pkp_teach as pkp
from pkp_course.cli import main

OTHER = pkp.Instance([7, 8, 9], [1, 2, 4], 5)


def test_the_argument_wins_even_over_a_broken_capacity():
    assert read(CSV, 7).instance.capacity == read(CSV.replace("1207", "ten"), "7").instance.capacity == 7
    assert read(CSV, 0)[1] == [] and read(CSV, 0).instance.capacity == 0


@pytest.mark.parametrize(
    ("content", "columns"),
    [
        ("6,4\n5,3", "profit,weight"),
        ("4 6\n3 5", "weight,profit"),
        ("2 9\n1 4 6\n2 3 5", "id,weight,profit"),
        ("big tent,4,6\nstove,3,5", "name,weight,profit"),
        ("2 9\nbig tent 4 6\nstove 3 5", "name,weight,profit"),
        ("Thing;Heft;Joy\ntent;4;6\nstove;3;5", "name,weight,profit"),
        ("item,weight,importance\ntent,4,6\nstove,3,5", "name,weight,profit"),
        ("a = [4, 3];\nb = [6, 5];", "weight,profit"),
        ('{"items": [[4, 6], [3, 5]]}', "weight,profit"),
        ('{"items": {"tent": [4, 6], "stove": [3, 5]}}', "name,weight,profit"),
        (workbook([[4, 6], [3, 5]]), "weight,profit"),
    ],
    ids=brief,
)
def test_a_refusal_shows_the_columns_that_read_the_file(content, columns):
    with pytest.raises(pkp.InstanceError, match="--columns") as refusal:
        read(content, 9)
    assert f'"{columns}"' in str(refusal.value)
    assert not re.search("Correct|[Dd]elete", str(refusal.value))
    assert numbers(read(content, 9, columns=columns).instance) == numbers(SMALL)


@pytest.mark.parametrize(
    ("content", "columns"),
    [
        ("2 9\n4 6\n3 5", ["w", "v"]),
        ("2 9\n1 4 6\n2 3 5", "Weight, Value"),
        ("capacity,9\nprofit,weight\n4,6\n3,5", "weight profit"),
        ("capacity,9\nprofit,value,weight\n1,6,4\n9,5,3", "-,profit,weight"),
        ("capacity,9\np,w,take\n6,4,1\n5,3,0", "p,w,take"),
        ("6,4,9\n5,3,9", "profit,weight,capacity"),
        ("capacity,9\np,4,3\nw,6,5", "weight,profit"),
        ('{"profits": [4, 3], "weights": [6, 5], "capacity": 9}', "weight,profit"),
    ],
    ids=brief,
)
def test_named_columns_win(content, columns):
    assert read(content, columns=columns)[:2] == (SMALL, [])


@pytest.mark.parametrize("content", ["3 5\n1 2 4\n7 8 9", "3\n1,2,4\n7,8,9\n5", "5\n3\n1 2 4\n7 8 9"])
def test_rows_with_no_labels_can_be_named_too(content):
    assert read(content, columns="weight,profit")[:2] == (OTHER, [])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"columns": "profit,wieght"}, "must name the weight once"),
        ({"columns": "p,p,w"}, "must name the profit once"),
        ({"columns": 3}, "must be a list"),
        ({"columns": "id,name,-,profit,weight"}, "5 columns were named, but the file has 3"),
        ({"sheet": 1}, "Only a workbook has sheets"),
        ({"instance": 2}, "no instance 2. Give a number from 1 to 1"),
        ({"instance": 0}, "no instance 0"),
        ({"decimal": ";"}, "decimal mark"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(pkp.InstanceError, match=message):
        read(CSV, **options)


@pytest.mark.parametrize(
    ("content", "second"),
    [
        ("a_1\nn 2\nc 9\nz 11\ntime 0.00\n1,6,4,1\n2,5,3,1\n-----\n\n"
         "a_2\nn 3\nc 5\nz 16\ntime 0.01\n1,7,1,1\n2,8,2,0\n3,9,4,1\n-----\n", "A_2"),
        ("2 9\n6 4\n5 3\n\n3 5\n7 1\n8 2\n9 4\n", "2"),
        ("capacity,9\np,w\n6,4\n5,3\ncapacity,5\np,w\n7,1\n8,2\n9,4", 2),
        ("p,w\n6,4\n5,3\ncapacity,9\np,w\n7,1\n8,2\n9,4\ncapacity,5", 2),
        ("C = 9\np = [6, 5]\nw = [4, 3]\nC = 5\np = [7, 8, 9]\nw = [1, 2, 4]", 2),
        ('[{"p": [6, 5], "w": [4, 3], "C": 9}, {"name": "b", "p": [7, 8, 9], "w": [1, 2, 4], "C": 5}]', "b"),
        ('{"tests": {"a": {"p": [6, 5], "w": [4, 3], "C": 9}, "b": {"p": [7, 8, 9], "w": [1, 2, 4], "C": 5}}}', "b"),
    ],
    ids=brief,
)  # fmt: skip
def test_one_instance_of_many(content, second):
    instance, [note], *_ = read(content)
    assert instance == SMALL and "holds 2 instances" in note and "--instance 2" in note
    assert read(content, instance=1)[:2] == (SMALL, [])
    assert read(content, instance=second)[:2] == (OTHER, [])


def test_one_sheet_of_many():
    book = workbook([["p", "w"], [6, 4], [5, 3], ["C", 9]], [["p", 7, 8, 9], ["w", 1, 2, 4], ["C", 5]])
    with pytest.raises(pkp.InstanceError, match=r"'Week 1' and 'Week 2'.*--sheet .Week 1"):
        read(book)
    assert read(book, sheet="week 2")[:2] == read(book, sheet=2)[:2] == (OTHER, [])
    with pytest.raises(pkp.InstanceError, match=r"no sheet 'May'.*'Week 1' and 'Week 2'"):
        read(book, sheet="May")


def test_the_decimal_mark():
    text = "p;w\n2;1,500\n3;2\nC;4"
    assert read(text, decimal=".")[:2] == (pkp.Instance([2, 3], [1500, 2], 4), [])
    assert read(text, decimal=",").instance == pkp.Instance([2, 3], [3, 4], 8)


def test_read_instance_takes_the_options(tmp_path):
    (tmp_path / "a.xlsx").write_bytes(workbook([[1, 1]], [["4,000", 6], [3, 5]]))
    assert pkp.read_instance(tmp_path / "a.xlsx", 9, columns="w,p", sheet=2, instance=1, decimal=",") == SMALL


def test_the_command_shows_the_order_that_it_took(tmp_path, capsys):
    (path := tmp_path / "a.txt").write_text("3 9\n2 20\n5 70\n4 40\n\n2 9\n6 4\n5 3")

    def run(options):
        assert main(["solve", str(path), *options.split()]) == 0
        return capsys.readouterr()

    out, err = run("--instance 1")
    assert "value: 0" in out and "columns: profit,weight" in out and "--columns weight,profit" in err
    out, err = run("--instance 1 --columns weight,profit")
    assert "value: 2800" in out and "columns" not in out and err == ""
    out, err = run("--instance 2 --json")
    assert (json.loads(out)["columns"], err) == (["profit", "weight"], "")
