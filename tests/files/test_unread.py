"""A layout that is not read is refused for its true cause, with no advice that leads to a wrong answer."""

import pytest
from files.samples import SMALL, brief, numbers, read, workbook

import pkp_teach as pkp

INSTANCE_PER_LINE = "701 3 9 3 5 4 6 5 2\n702 3 8 2 7 6 3 4 4\n703 3 7 1 2 5 8 3 3\n"


def refusal(content, **options):
    with pytest.raises(pkp.InstanceError) as error:
        read(content, **options)
    return str(error.value)


@pytest.mark.parametrize("capacity", [None, 9])
@pytest.mark.parametrize(
    "content",
    [
        INSTANCE_PER_LINE,
        INSTANCE_PER_LINE.replace(" ", ","),
        INSTANCE_PER_LINE.replace("70", "case"),
        "3\n" + INSTANCE_PER_LINE,
        "# id n capacity w p w p w p\n" + INSTANCE_PER_LINE,
        "701 3 9 3 5 4 6 5 2",
        "701 3 9 3 5 4 6 5 2\n702 3 8 2 7 6 3 4 4",
        "701 2 9 3 5 4 6\n702 3 8 2 7 6 3 4 4\n703 1 7 1 2",
        "3 9 3 5 4 6 5 2\n3 8 2 7 6 3 4 4",
        "9 3 3 5 4 6 5 2\n8 3 2 7 6 3 4 4",
        "-1 3 9 30 3 5 4 6 5 2\n-2 3 8 28 2 7 6 3 4 4",
        workbook([[701, 3, 9, 3, 5, 4, 6, 5, 2], [702, 3, 8, 2, 7, 6, 3, 4, 4]]),
    ],
    ids=brief,
)
def test_an_instance_on_each_line(content, capacity):
    message = refusal(content, capacity=capacity)
    assert "Each line seems to hold a whole instance" in message and "3 pairs" in message
    assert "columns" not in message


def test_named_columns_are_still_read_from_such_lines_but_with_a_warning():
    loaded = read(INSTANCE_PER_LINE, 9, columns="profit,weight,-,-,-,-,-,-,-")
    assert loaded.instance.profits == (701, 702, 703)
    assert "whole instance" in loaded.notes[0]


def test_a_wide_table_is_not_taken_for_an_instance_on_each_line():
    table = "701 3 9 3 5 4 6 5 2\n702 4 8 2 7 6 3 4 4\n703 3 7 1 2 5 8 3 3"
    assert "--columns" in refusal(table)
    assert read("1 6 4 7\n1 5 3 7", 9, columns="-,profit,weight,-")[:2] == (SMALL, [])


@pytest.mark.parametrize("options", [{}, {"capacity": 9, "columns": "id,weight,profit"}])
@pytest.mark.parametrize(
    ("content", "line"),
    [
        ("data;\nparam c := 9;\n# index, size, profit\nset I :=\n  1 3 5\n  2 4 6\n  3 5 2;\nend;\n", 4),
        ("param c := 9;\rset I dimen 3 := 1 3 5 2 4 6;", 2),
        ("param c := 9;\nset I := (tent,3,5), (stove,4,6);", 2),
        ("set I := (1,3,5) (2,4,6) (3,5,2);", 1),
        ("C = 9;\nitems = {<1,3,5>, <2,4,6>, <3,5,2>};", 2),
    ],
    ids=brief,
)
def test_a_set_of_tuples(content, line, options):
    message = refusal(content, **options)
    assert message.startswith(f"Line {line} begins a set") and "not read from sets of tuples" in message
    assert "columns" not in message


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("set I := 1 2;\nparam c := 9;\nparam: profit weight := 1 6 4  2 5 3;", {}),
        ("set E := (1,2);\nparam c := 9;\nparam: a b := 1 6 4  2 5 3;", {"columns": "id,profit,weight"}),
        ("set I :=\n1 4 6\n2 3 5;", {"capacity": 9, "columns": "id,weight,profit"}),
    ],
    ids=brief,
)
def test_a_set_does_not_refuse_items_that_can_be_read(content, options):
    assert numbers(read(content, **options).instance) == numbers(SMALL)


@pytest.mark.parametrize("options", [{}, {"capacity": 9}, {"capacity": 9, "columns": "profit,weight"}])
@pytest.mark.parametrize("count", [2, 3, 4, 5, 6, 10])
def test_one_column_is_counted_whole(count, options):
    column = [12, 7, 30, 8, 15, 9, 21, 4, 11, 6][:count]
    text = "\n".join(map(str, column))
    for content in (text, "weights\n" + text, str(column), workbook([[number] for number in column])):
        assert refusal(content, **options).startswith(f"The file has one column of {count} numbers.")


def test_a_file_with_wider_lines_is_not_said_to_have_one_column():
    assert "one column" not in refusal("stove;3;5\nrope;5;2\n2\n9")


def test_one_row_is_not_called_one_item():
    assert refusal("12 7 30 8 15 9").startswith("The file has one row of 6 numbers.")


@pytest.mark.parametrize("options", [{}, {"columns": "profit,weight"}])
@pytest.mark.parametrize("content", ["param c := 9;", '{"capacity": 9}', '{"names": ["tent", "stove"]}', "9"])
def test_a_file_with_no_column_of_numbers_is_not_said_to_hold_items(content, options):
    assert refusal(content, **options).startswith("No profits and weights were found.")
