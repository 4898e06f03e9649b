"""Files that are read as they are, with no option and no warning."""

import pytest
from files.samples import CSV, JSON, NAMED, PISINGER, PLAIN, SMALL, brief, numbers, read, workbook

import pkp_teach as pkp

ORIGINAL = "small_1\nn 2\nc 9\nz 11\ntime 0.00\n1,6,4,1\n2,5,3,1\n-----\n\n"


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings_and_line_ends(encoding, end):
    texts = {CSV: NAMED, JSON: NAMED, PISINGER: PLAIN, ORIGINAL: SMALL, "C = 9\np = [6,\n5]\nw = [4, 3] # kg\n": SMALL}
    for text, expected in texts.items():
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
        "profit,weight,capacity\n5,4,\n-1025,1200,\n12,3,\n,,1207\n",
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
    ids=brief,
)  # fmt: skip
def test_spellings(content):
    assert read(content).instance == PLAIN


TABLES = [
    "w,v\n4,6\n3,5\nW,9",
    "Weights,Profits,Max. Capacity\n4,6,9\n3,5,9",
    "Item,Price ($),Weight_kg\n1,6,4\n2,5,3\nMax weight,,9",
    "Gegenstand;Gewicht;Wert\nZelt;4;6\nKocher;3;5\nKapazität;9",
    "id,size,benefit\n17,4,6\n4,3,5\nbudget,9",
    "# capacity: 9\nprofit\tweight\n1\t6\t4\n2\t5\t3",
    '"profit" "weight"\n"1" 6 4\n"2" 5 3\n# capacity: 9',
    ",profit,weight,capacity\n0,6,4,9\n1,5,3,9",
    "capacity 9\n   profit  weight\n0       6       4\n1       5       3",
    "capacity,9\nprofit,weight\ntent,6,4\nstove,5,3",
    "capacity\t9\nprofit\tweight\n6\t4\tnew\n5\t3\told",
    "Capacity: 9\nItem Weight (kg) Value ($)\ntent 4 6\ngas stove 3 5",
    "n,2\ncapacity,9\nvalue,weight\n6,4\n5,3\n\nSource: a catalogue",
    "2 9\nweight value\n4 6\n3 5",
    "n W\n2 9\nweight value\n4 6\n3 5",
    "Made on 2024-05-01 at 10:30\ncapacity,9\np,w\n6,4\n5,3",
    "item j 1 2\np_j 6 5\nw_j 4 3\nC 9",
    "item,v,w\nprofit,6,5\nweight,4,3\ncapacity,9",
    ",a,b,,capacity\nvalue,6,5\nweight,4,3,,9",
    "capacity,9\nprofit,weight\n6,4\n5,3\nEOF",
]
BENCHMARKS = [
    ORIGINAL,
    "small_1;;;\nn 2;;;\nc 9;;;\nz 11;;;\ntime 0.00;;;\n1;6;4;1\n2;5;3;1\n-----;;;\n;;;\n",
    "2\n9\n\n6 4\n5 3\n",
    "2\t9\n6\t4\n5\t3\n1 1\n",
    "9 2\n6 4\n5 3",
    "9\n2\n6 4\n5 3",
    "2\n1 6 4\n2 5 3\n9",
    "# n W, then weight value\n2 9\n4 6\n3 5",
    "% w_i v_i\n2 9\n4 6\n3 5",
    "2 9 # n W\n4 6 # weight, value\n3 5",
    "// weight limit 9, best value 30\n2 9\n6 4\n5 3",
    "CAPACITY OF KNAPSACK: 9\n# weight value\n4 6\n3 5",
    "# id weight value\n2 9\n1 4 6\n2 3 5",
    "# capacity: 9\n# profit weight\n6.000000000000000000e+00 4.000000000000000000e+00\n"
    "5.000000000000000000e+00 3.000000000000000000e+00\n",
    "# w,p\n4.000000000000000000e+00,6.000000000000000000e+00\n3.0e+00,5.0e+00\n# capacity = 9",
]
ASSIGNMENTS = [
    "capacity = 9;\nprofits = [6, 5];\nweights = [4, 3];",
    "% data\nn = 2; capacity = 9; profit = [| 6, 5 |]; size = array1d(1..2, [4, 3]); % done",
    "int: capacity = 9;\narray[1..2] of int: value = [6, 5];\narray[1..2] of int: weight = [4, 3];",
    "val = [6, 5]\nwt = [4, 3]\nW = 9\nn = len(val)\nprint(knapsack(W, wt, val, n))",
    "import numpy\nvalues = np.array([\n 6, # tent\n 5,\n], dtype=int)\nweights: list[int] = (4, 3)\ncapacity = 9",
    "values = [6, 5]\nweights = [[4, 3]]\ncapacities = [9]",
    'data["weights"] = [4, 3]\ndata["values"] = [6, 5]\ndata["bin_capacity"] = 9',
    "inst = pkp.Instance(profits=[6, 5], weights=[4, 3], capacity=9)",
    "{'values': [6, 5], 'weights': [4, 3], 'capacity': 9}",
    "items = [{'weight': 4, 'value': 6}, {'weight': 3, 'value': 5}]\nmax_weight = 9",
    "# (weight, value)\nitems = [(4, 6), (3, 5)]\ncapacity = 9",
    "items = [Item(value=6, weight=4), Item(value=5, weight=3)]\ncapacity = 9",
    "values = {'a': 6, 'b': 5}\nweights = {'b': 3, 'a': 4}\ncapacity = 9",
    "p <- c(6, 5)\nw <- c(4, 3)\nW <- 9",
    "int val[2] = {6, 5};\nint[] wt = new int[] {4, 3};\nint W = 9; // the limit",
    "Capacity = 9;\nValue = [6 5];\nWeight = [4 3];",
    "param W := 9;\nparam w :=\n1 4\n2 3;\nparam v := 2 5 1 6;",
    "param n := 2;\nparam: ITEMS: weight value := # kg\n a\t4 6\n b 3\t5;\nparam: BAGS: limit := K 9;\nend;",
    "n, W = 2, 9\nweights, values = [4, 3], [6, 5]  # two, as yet",
    "weights:4,3\nvalues:6,5\ncapacity:9",
    "Profits: 6 5\nWeights: 4 3\nKnapsack capacity: 9",
    "names: tent, stove\nprofits: 6, 5\nweights: 4, 3\ncapacity: 9",
    "# weights\n4 3\n# values\n6 5\n# capacity\n9",
    "capacity: 9\nweights:\n  - 4\n  - 3\nvalues:\n  - 6\n  - 5",
    "capacity: 9\nitems:\n  - name: tent\n    weight: 4\n    value: 6\n  - name: stove\n    weight: 3\n    value: 5",
]
DOCUMENTS = [
    '{"values": [6, 5], "weights": [4, 3], "capacity": 9}',
    '{"capacity": 9, "items": [{"weight": 4, "value": 6}, {"weight": 3, "value": 5}]}',
    '{"MaxWeight": 9, "N": 2, "Items": [{"ID": 7, "Weight": 4, "VALUE": 6}, {"ID": 8, "weight": 3, "Value": 5}]}',
    '{"knapsack": {"capacity": 9, "items": {"tent": {"w": 4, "p": 6}, "stove": {"w": 3, "p": 5}}}}',
    '[{"weight": 4, "profit": 6, "capacity": 9}, {"weight": 3, "profit": 5, "capacity": 9}]',
    '{"profit": {"0": 6, "1": 5}, "weight": {"0": 4, "1": 3}, "capacity": 9}',
    '[{"values": [6, 5], "weights": [4, 3], "capacity": 9}]',
]


@pytest.mark.parametrize("content", [*TABLES, *BENCHMARKS, *ASSIGNMENTS, *DOCUMENTS], ids=brief)
def test_layouts(content):
    loaded = read(content)
    assert (numbers(loaded.instance), loaded.notes) == (numbers(SMALL), [])


@pytest.mark.parametrize(
    "content",
    [
        "capacity,9\nprofit,weight\ntent,6,4\nstove,5,3",
        "names = ['tent', 'stove']\nprofits = [6, 5]\nweights = [4, 3]\nC = 9",
        "names: tent, stove\nprofits: 6, 5\nweights: 4, 3\ncapacity: 9",
        '{"capacity": 9, "items": [{"name": "tent", "w": 4, "v": 6}, {"name": "stove", "w": 3, "v": 5}]}',
        '{"capacity": 9, "items": {"tent": {"w": 4, "p": 6}, "stove": {"w": 3, "p": 5}}}',
        "# name weight value\ntent 4 6\nstove 3 5\ncapacity 9",
    ],
    ids=brief,
)
def test_names(content):
    assert read(content).instance == pkp.Instance([6, 5], [4, 3], 9, ["tent", "stove"])


def test_a_name_may_hold_a_hash():
    loaded = read("box #A,6,4\nbox #2,5,3 # spare", 9, columns="name,p,w")
    assert loaded[:2] == (pkp.Instance([6, 5], [4, 3], 9, ["box #A", "box #2"]), [])


@pytest.mark.parametrize("gap", [" ; ", "; ", ";", " , ", ", ", ",", " | ", "\t", " \t "])
@pytest.mark.parametrize(
    "names",
    [
        ("stove", "tent for 2 people", "rope"),
        ("2 pots", "tent for 2 or 3", "rope 10"),
        ("room 1", "room 2", "room 3"),
    ],
)
@pytest.mark.parametrize("heading", ["", "3 9\n"])
def test_a_number_in_a_name_does_not_make_the_space_the_delimiter(heading, names, gap):
    rows = [gap.join(cells) for cells in zip(names, "345", "562", strict=True)]
    loaded = read(heading + "\n".join(rows), 9, columns="name,weight,profit")
    assert loaded[:2] == (pkp.Instance([5, 6, 2], [3, 4, 5], 9, names), [])
    assert pkp.solve(loaded.instance).value == 30


@pytest.mark.parametrize(
    ("content", "columns", "profits", "weights"),
    [
        ("bolts 2,4,6,8,10 mm;4;6\nnuts 2,4,6,8 mm;3;5", "name,weight,profit", (6, 5), (4, 3)),
        ("4 | 6 | tent for 2\n3 | 5 | stove", "weight,profit,name", (6, 5), (4, 3)),
        ("tent 6 1,200,300\nstove 5 2,100,500", "name,profit,weight", (6, 5), (1200300, 2100500)),
        ("tent 17\t4\t6\ngas stove 12\t3\t5", "name,id,weight,profit", (6, 5), (4, 3)),
    ],
    ids=brief,
)
def test_the_delimiter_is_told_from_a_mark_inside_a_cell(content, columns, profits, weights):
    assert numbers(read(content, 9, columns=columns).instance) == (profits, weights, 9)


def test_only_one_reading_of_the_first_line_agrees_with_the_rows():
    assert pkp.solve(read("20 3\n9 4\n7 10\n5 12\n").instance).value == 63


@pytest.mark.parametrize(
    "content",
    [
        "profits: 60,100,120\nweights: 100,200,300\ncapacity: 500",
        "profit: 60,100,120\nweight: 100,200,300\ncapacity: 500",
        "profits;60,100,120\nweights;100,200,300\ncapacity;500",
        '{"profits": "60,100,120", "weights": "100,200,300", "capacity": 500}',
        workbook([["values", "60,100,120"], ["weights", "100,200,300"], ["capacity", 500]]),
    ],
    ids=brief,
)
def test_lists_with_commas_are_lists_where_the_file_says_so(content):
    assert read(content).instance == pkp.Instance([60, 100, 120], [100, 200, 300], 500)


def test_a_snippet_is_never_run(tmp_path):
    trap = tmp_path / "trap"
    text = f"open({str(trap)!r}, 'w')\nprofits = [6, 5]\nweights = [4, 3]\ncapacity = 9"
    assert read(text).instance == SMALL and not trap.exists()


def test_a_stray_nul_does_not_make_a_file_utf_16():
    assert read(b"name,p,w,capacity\ntent\0,6,4,9\n").instance == pkp.Instance([6], [4], 9, ["tent\0"])


@pytest.mark.parametrize(
    "content", ["capacity,9\nprofit,weight\n", "0 9", '{"profits": [], "weights": [], "capacity": 9}']
)
def test_a_file_may_say_that_there_are_no_items(content):
    assert read(content).instance == pkp.Instance([], [], 9)
