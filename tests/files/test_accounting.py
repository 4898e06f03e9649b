"""Every number is accounted for: what is guessed or unused gives a warning, and what cannot be read a refusal."""

import re
from fractions import Fraction

import pytest
from files.samples import CSV, SMALL, brief, edited, numbers, read, workbook

import pkp_teach as pkp


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        ("p,w,copies\n6,4,1\n5,3,2\ncapacity,9", "not used: column 'copies'"),
        ("p\tw\n6\t4\n5\t3\t77\ncapacity\t9", "not used: column 3"),
        ("capacity,9\noptimum,30\np,w\n6,4\n5,3", r"not used: 'optimum,30' \(Line 2\)"),
        ("capacity,9,,spare,7\np,w\n6,4\n5,3", "not used: '7'"),
        ("capacity,9\np,w\n6,4\n5,3\n\nBest,30", "not used: 'Best,30'"),
        ("p,6,5\nw,4,3\nvolume,7,8\nC,9", "not used: column 'volume'"),
        ("tent 7 8\n2 9\n6 4\n5 3", "not used: 'tent 7 8'"),
        ("2\n9\n6 4\n5 3\n11", "not used: '11'"),
        ("p = [6, 5]\nw = [4, 3]\nC = 9\nw.append(8)", r"not used: 'w.append\(8\)' \(Line 4\)"),
        ("p = [6, 5]\nw = [4, 3]\nC = 9\nw[0] = 8", r"not used: '8' \(Line 4\)"),
        ("p = [6, 5]; w = [4, 3]; C = 9; copies = [1, 2];", "not used: column 'copies'"),
        ('{"profits": [6, 5], "weights": [4, 3], "capacity": 9, "values": [1, 2]}', "not used.*'values'"),
        ('{"capacity": 9, "items": [{"p": 6, "w": 4, "stock": 3}, {"p": 5, "w": 3}]}', "not used: column 'stock'"),
        (workbook([["p", "w"], [6, 4], [5, 3], ["C", 9]], [["spare", 7]]), "not the numbers in 'Week 2'"),
        ("n = 3\ncapacity = 9\np,w\n6,4\n5,3", "count '3' disagrees with the 2 items"),
        ("9\np,w\n6,4\n5,3", "'9' was taken for the capacity"),
        ("cost,weight\n6,4\n5,3\nC,9", "'cost' was taken for the profit"),
        ("value,cost\n6,4\n5,3\nbudget,9", "'cost' was taken for the weight"),
        ("name,p,w\na,6,4\nb,5,3\nC,9", "either the capacity or an item C"),
        ("profit\tweight\n3\t6\t4\n7\t5\t3\n# C=9", 'row label.*columns="profit,weight,-"'),
        ("2\n6 4\n5 3\n9", 'profit was read first.*"weight,profit"'),
        ("2\n8 6 4\n1 5 3\n9", "profit was read first"),
        ("2,9\n6,4\n5,3", "could be an item, or the count and the capacity"),
        ("# the weight comes first, and then its value\n2 9\n4 6\n3 5", "mentions the weight first"),
        ("p,w\n$6,4 kg\n$5,3 kg\ncapacity,9 kg", "has a unit"),
        ("Weight (g),Value\n4,6\n3,5\nCapacity (kg),9", "units g and kg"),
        ('{"values": [6, 5], "weights_lb": [4, 3], "capacity_kg": 9}', "units kg and lb"),
        ("p = [6, 5]\nw = [4, 3]\nC = 9\nw.reverse()\np = sorted(p)", "Line 5 and Line 4 may change"),
        ("param: p w := a 6 4 b 5 3;\nparam W := 9;\nparam spare := 7;", "not used: '7'"),
        ("p,w\n6.00E+00,4\n5,3\nC,9", "scientific format"),
    ],
    ids=brief,
)
def test_what_is_unused_or_guessed_is_reported(content, warning):
    loaded = read(content)
    assert numbers(loaded.instance) == numbers(SMALL)
    assert re.search(warning, " ".join(loaded.notes))


def test_other_guesses():
    assert "Line 2" in read('p,w\n"1,025",4', 9).notes[0]
    assert "Windows-1252" in read(CSV.encode("cp1252")).notes[0]
    prose = read("tent weight 4 value 6\nstove weight 3 value 5", 9, columns="weight,profit")
    assert "the heading '4' and the heading '6'" in prose.notes[0]
    assert "named like a total" in read("name,p,w\na,6,4\nb,8,2\nMean,7,3", 9).notes[0]
    assert "named like the capacity" in read("name,p,w\na,6,4\nMax weight,0,9", 9).notes[0]
    assert "taken for a solution" in read("2 3\n4 1\n3 2\n1 1").notes[0]
    assert "scientific" in read("p,w\n1.23457e+06,4", 9).notes[0]
    one = read("profit: 60,100,120\nweight: 100,200,300", 10**9)
    assert one.instance.profits == (60100120,) and "read as one number" in one.notes[0]


@pytest.mark.parametrize(
    ("content", "sign"),
    [
        ("3 9\n2 20\n5 70\n4 40", "no item fits"),
        ("3 30\n2 20\n5 70\n4 40", "most items do not fit"),
        ("2 9\n4 6\n3 -5", "some weights are negative"),
        ("5 99\n40 1\n50 2\n60 3\n70 4\n80 5", "all items fit together"),
    ],
)
def test_columns_that_look_swapped(content, sign):
    [note] = read(content).notes
    assert sign in note and "“profit,weight”" in note and "--columns weight,profit" in note
    assert read(content, columns="weight,profit").notes == []


@pytest.mark.parametrize(
    "content",
    [
        "item,value,weight,take\na,1,4,1\nb,5,3,1\nc,3,6,0\nTotal,6,7,",
        "item,value,weight,take\na,1,4,1\nb,5,3,1\nc,3,6,0\n,6,7,",
        "value,weight,take\n1,4,x\n5,3,x\n3,6,\nTotal,7,",
        "item,value,weight\na,1,4\nb,5,3\nc,3,6\nTotal packed,6,7",
        "item,value,weight\na,1,4\nb,5,3\nc,3,6\n,9,13",
        "item,value,weight\na,1,4\nb,5,3\nc,3,6\n,15,13",
        "item,value,weight\na,1,4\nb,5,3\nc,3,6\n,,13",
        "item,value,weight\nTotal,9,13\na,1,4\nb,5,3\nc,3,6",
        "item,value,weight\na,1,4\nb,5,3\nc,3,6\nSum,9,13\nRoom left,,2",
        "item,value,weight\na,1,4\nb,5,3\nSubtotal,6,7\nc,3,6\nTotal,9,13",
        '[{"v": 1, "w": 4}, {"v": 5, "w": 3}, {"v": 3, "w": 6}, {"name": "Total", "v": 9, "w": 13}]',
        "item,a,b,c,Total\nvalue,1,5,3,9\nweight,4,3,6,13",
        ",a,b,c,Total\nvalue,1,5,3,6\nweight,4,3,6,7",
        "item,a,b,c,\nvalue,1,5,3,9\nweight,4,3,6,13",
        "item: a b c Total\nvalue: 1 5 3 9\nweight: 4 3 6 13",
        workbook([["p", "w"], [1, 4], [5, 3], [3, 6], ["=SUM(A2:A4)", "=SUM(B2:B4)"]]),
        edited(
            workbook([["p", "w"], [1, 4], [5, 3], [3, 6], ["=SUM(A2:A3)", "=SUM(B2:B3)"]]),
            lambda xml: xml.replace(b"<v />", b"<v>7</v>").replace(b"<v></v>", b"<v>7</v>"),
        ),
    ],
    ids=brief,
)
def test_a_total_is_left_out(content):
    loaded = read(content, 8)
    assert numbers(loaded.instance) == ((1, 5, 3), (4, 3, 6), 8) and "holds totals" in " ".join(loaded.notes)


@pytest.mark.parametrize(
    "content",
    [
        "p,w\n1,4\n5,3\n6,7",
        "p,1,5,6\nw,4,3,7",
        "name,p,w\na,1,4\nb,5,3\nSum,6,9",
        "name,p,w\na,1,4\nb,5,3\nall,6,7",
        "name,p,w\na,1,4\nb,5,3\nc,3,8\nPacked,6,7",
        "name,p,w\n,6,7\na,1,4\nb,5,3",
        "name,p,w\na,1,4\nb,5,3\nc,3,8\nTotal,9,15\nBest,5,3",
    ],
    ids=brief,
)
def test_what_may_be_a_total_is_kept_with_a_warning(content):
    loaded = read(content, 8)
    assert {5, 6} & {loaded.instance.profits[-1], loaded.instance.profits[0]} and loaded.instance.n > 2
    assert "total" in loaded.notes[0] and "read as an item" in loaded.notes[0]


@pytest.mark.parametrize("capacities", [("9", "9", "18"), ("", "", "9")])
def test_a_total_may_have_a_cell_in_the_column_of_the_capacity(capacities):
    loaded = read("name,p,w,capacity\na,6,4,{}\nb,5,3,{}\nTotal,11,7,{}".format(*capacities))
    assert numbers(loaded.instance) == numbers(SMALL)


def test_a_count_that_agrees_says_that_there_is_no_total():
    assert read("n,3\np,w\n1,4\n5,3\n6,7", 8)[:2] == (pkp.Instance([1, 5, 6], [4, 3, 7], 8), [])


FORMULAS = workbook([["capacity", 9], ["profit", "weight"], [6, 4], ["=A3*2", "=B3-1"], [3, 2]])


def with_stored(value):
    return edited(FORMULAS, lambda xml: xml.replace(b"<v />", b"<v></v>").replace(b"<v></v>", b"<v>%d</v>" % value))


def test_formulas_need_their_stored_values():
    for book in (FORMULAS, with_stored(0)):
        with pytest.raises(pkp.InstanceError, match=r"A4.*B4.*Open it in a spreadsheet and save it"):
            read(book)
    assert read(with_stored(3))[:2] == (pkp.Instance([6, 3, 3], [4, 3, 2], 9), [])
    unneeded = read(workbook([["p", "w", "ratio"], [6, 4, "=A2/B2"], [5, 3, "=A3/B3"]]), 9)
    assert unneeded.instance == SMALL and "C2 and C3" in unneeded.notes[0]


@pytest.mark.parametrize(
    ("content", "cells"),
    [
        (workbook([["capacity", 2], ["profit", "weight"], *[[5, 2 / 3]] * 3]), ("B3", "B4", "B5")),
        ("capacity,2\nprofit,weight\n" + "5,0.666666667\n" * 3, ("Line 3", "Line 5")),
        ("# capacity: 2\n# profit weight\n" + f"{5:.18e} {2 / 3:.18e}\n" * 3, ("Line 3", "Line 5")),
    ],
    ids=brief,
)
def test_rounded_fractions_are_restored_and_named(content, cells):
    instance, notes, *_ = read(content)
    assert pkp.solve(instance).value == 125
    assert all(cell in notes[0] for cell in cells) and "same sets" not in " ".join(notes)


def test_a_rounded_number_that_is_no_simple_fraction_is_named_too():
    notes = read(workbook([["p", "w"], [5, 2**0.5], [3, 1]]), 9).notes
    assert "B2" in notes[0] and "same sets" not in " ".join(notes)


@pytest.mark.parametrize("capacity", [None, 0.3, "0,3", Fraction(3, 10)])
def test_fractional_weights_are_scaled_exactly_with_a_warning(tmp_path, capacity):
    (tmp_path / "a.csv").write_text("p,w\n2,0.1\n3,0.2\n5,0.25\ncapacity,0.3")
    with pytest.warns(UserWarning, match="multiplied by 20.*same sets fit"):
        assert pkp.read_instance(tmp_path / "a.csv", capacity) == pkp.Instance([2, 3, 5], [2, 4, 5], 6)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("p,w\n1,2\n1.5,3\nC,4", "Line 3: the profit '1.5' is fractional.*larger sets"),
        ("2 9\n0.125126 56\n19.33 80", "Line 2.*fractional.*--columns weight,profit"),
        ("p,w\n\n1,\nC,4", "Line 3: the weight is missing"),
        ("p,w\n#N/A,2\nC,4", "Line 2: the profit '#N/A' is not a number"),
        ("name,p,w\n#1,,2\ncapacity,4", "Line 2: the profit is missing"),
        ("p,w\n1,2", "capacity is missing.*--capacity"),
        ("p,w\n1.23457E+18,2\nC,4", "Line 2.*rounded by a spreadsheet"),
        (workbook([["p", "w"], [1234567890123456789, 2], ["C", 4]]), "Row 2.*A2.*rounded by a spreadsheet"),
        ('{"profits": [1.2345678901234568e+18], "weights": [1], "capacity": 1}', "Item 1.*rounded"),
        ("p;w\n2;1,234\n3;4\nC;4", "Line 2.*could mean 1234 or 1.234.*--decimal"),
        ("p,w\n1,023,5\nC,4", "Line 2 has 3 cells"),
        ("p,w\n1,2\ncapacity,1,000", "Line 3.*disagrees"),
        ("p,w,capacity\n1,2,9\n3,4,8", "Line 3.*disagrees.*--capacity"),
        ("# capacity: 10k\np,w\n1,2", "Line 1.*'10k' is not a number"),
        ("p,w\n1,400 g\ncapacity,2 kg", "another unit"),
        ("p,w\n1,2\nC,-4", "Line 3.*negative"),
        ("profit,value,weight\n7,2,3\nC,4", "'profit' and 'value' could each be the profit.*--columns profit,-,weight"),
        ("name,p,w\nC,3,\ncapacity,9", "Line 2 is either the capacity or an item"),
        ("7,8\np,w\n1,2\nC,4", "Line 1 looks like an item"),
        ('p,w,note\n1,2,"oops\n3,4,\nC,4', "Line 2 or the next opens a quote"),
        ("p,1,2,3\nw,1,2\nC,4", "Line 2, item 3: the weight is missing"),
        ("3 9\n1 2\n3 4", "Line 1 declares n = 3, but 2 items.*--columns"),
        ("1\n9\n1 2\n3 4", "declares n = 1, but 2 items"),
        ("2\n0 1 2\n9", "declares n = 2, but 1 item "),
        ("x_1\nn 2\nc 9\nz 6\ntime 0.00\n1,6,4,1\n", "declares n = 2, but has 1 row"),
        ("3 9\n1 2\n3 4 5\n6 7", "Line 3 is '3 4 5', but most items have 2 cells"),
        ("capacity,9\nA list of 3 things\nprofit,weight", "No items were found"),
        ("profits [6, 5];weights [4, 3];capacity 9", "No profits and weights|does not say"),
        ("p = [6, 5] * 2\nw = [4, 3] * 2\nC = 9", "No profits and weights|does not say|not a number"),
        ("p = [2**70, 5]\nw = [4, 3]\nC = 9", r"'2\*\*70' is not a number"),
        ("p = [6, 5]\nw = [4, 3]\ncapacity = 18 // 2", "'18 // 2' is not a number.*--capacity"),
        ("p = [6, 5]\nw = [4, 3", "Line 2 opens a bracket that never closes"),
        ("p = [6, 5, 1]\nw = [4, 3]\nC = 9", "3 profits but 2 weights"),
        ("15\n8 6 1 5\n13 5 4 7", "hold 4 items.*--columns profit,weight.,"),
        ("# weight,profit\n;", "No profits and weights"),
        ("profit,weight,sizes are [4 3]\ncapacity,9", "No profits and weights|No items"),
        ('{"capacity": 9, "items": [4, 3]}', "Each item needs two numbers"),
        ("param: p w := a 6 4 b 5;", "needs an index and 2 numbers"),
        ('{"profits": [1], "weights": [2], "capacity": null}', "capacity is missing.*--capacity"),
        ("", "empty"),
        ("Dear reader", "No profits and weights were found"),
        (b"PK\x03\x04broken", "not a readable .xlsx"),
        ('{"profits": [1],\n"weights": [2,], "capacity": 1}', "Line 2 is not valid JSON"),
        ('{"profits": [true], "weights": [2], "capacity": 1}', "Item 1: the profit 'true' is not a number"),
        ('{"profits": [1], "Profits": [2], "weights": [2], "capacity": 1}', "twice"),
        ('{"items": [{"p": 1, "w": 2}, {"p": 3}], "capacity": 1}', "Item 2: the weight is missing"),
        ('{"version": 2, "profits": [], "weights": [], "capacity": 1}', "format version '2'"),
    ],
    ids=brief,
)
def test_refusals_name_the_place_and_the_cause(content, message):
    with pytest.raises(pkp.InstanceError, match=message):
        read(content)
