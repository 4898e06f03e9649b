"""`course.latex`: its numbers, and what a real LaTeX makes of it."""

import re

import pytest
from drawings import AWKWARD

import pkp_teach as pkp
from pkp_teach import course

SMALL = pkp.Instance([6, -5, 3, -4, 0, -2, 2], [4, 3, 2, 3, 1, 1, 0], 9)
NAMES = [
    "50% & more",
    r"\input{x} $y$ #1",
    "a--b <c> |d|",
    "[1] *",
    "Zoë Łoś",
    "Wałęsa Þór",
    "李明",
    "Жанна",
    "α",
    "😀",
]


def named(names):
    return pkp.Instance([2] * len(names), [1] * len(names), 3, names)


def results_of(instance):
    yield instance
    yield pkp.solve(instance)
    yield pkp.product_greedy(instance, trace=True)
    if instance.n <= 7:
        yield pkp.brute_force(instance, trace=True)
        yield pkp.dp_by_weights(instance, trace=True)
        yield pkp.fptas(instance, 0.5, trace=True)


@pytest.fixture
def compiled(program, tmp_path):
    """Compiles with no package, on lines as narrow as Beamer's. Returns the text, if nothing sticks out or is lost."""

    def run(things):
        body = "\n\n".join(map(course.latex, things))
        source = rf"\documentclass[11pt]{{article}}\textwidth=307pt\begin{{document}}{body}\end{{document}}"
        (tmp_path / "f.tex").write_text(source, encoding="utf-8")
        program("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "f.tex", folder=tmp_path)
        log = (tmp_path / "f.log").read_text(encoding="latin-1")
        assert not re.findall("Overfull.*|Missing character.*", log)
        return program("pdftotext", "-layout", "f.pdf", "-", folder=tmp_path)

    return run


def cells_of(source, letter):
    """The entries of all tables, by (row, sign, column), and the places of the bold ones."""
    cells = {}
    bold = set()
    for table in source.split(r"\begin{tabular}")[1:]:
        header, _, *lines = table.splitlines()[1:]
        for line in lines:
            if row := re.match(rf"  \${letter}_{{(\d+)}}\^{{(.)}}", line):
                for column, entry in zip(header.split("&")[1:], line.split("&")[1:], strict=True):
                    place = (int(row[1]), row[2], int(column.split("$")[1]))
                    cells[place] = float(entry.split("$")[1].replace(r"\infty", "inf"))
                    if "boldmath" in entry:
                        bold.add(place)
    return cells, bold


def test_the_fptas_tables_have_every_finite_cell():
    tables = pkp.fptas_tables(pkp.example1(), 0.025)
    cells, _ = cells_of(course.latex(tables), "W")
    read = {"+": tables.plus, "-": tables.minus}
    assert cells == {(j, sign, p): read[sign](j, p) for j in range(6) for sign in "+-" for p in tables.columns(5)}
    assert cells[5, "+", 10001] == 9


def test_the_table_over_weights_has_the_items_own_numbers_and_the_traceback():
    solution = pkp.dp_by_weights(pkp.Instance([-2, 0, -3, 5], [1, 1, 2, 3], 3), trace=True)
    cells, bold = cells_of(course.latex(solution), "V")
    assert [cells[4, "+", d] for d in range(4)] == [1, 0, 0, 6]
    assert [cells[4, "-", d] for d in range(4)] == [0, 2, 3, 0]
    assert bold == {(4, "+", 3), (3, "+", 3), (1, "-", 1), (0, "+", 0)}


def test_a_reduction_shows_its_steps_and_its_knapsack():
    source = course.latex(pkp.reduce_product_partition([2, 3, 1, 6]))
    assert r"$\lfloor$35 $\cdot$ log 6$\rfloor$ = 90" in source
    assert "$w_{j}$ & $35$ & $55$ & $90$" in source


def test_every_kind_of_result_compiles_and_fits_on_awkward_instances(compiled):
    things = [result for instance in (SMALL, *AWKWARD.values()) for result in results_of(instance)]
    things += [pkp.fptas_tables(pkp.example1(), 0.025), pkp.random_instance("uncorrelated", 60)]
    things.append(pkp.Instance([-(10**40) + 1, 10**40], [10**39, 1], 10**39))
    things += map(pkp.reduce_product_partition, ([1, 1], [2, 3], [2, 3, 1, 6], [10**30, 10**30]))
    text = compiled(things)
    assert "(6001 digits)" in text
    assert "9" * 40 in text


def test_names_stay_text(compiled):
    text = compiled([named(NAMES)])
    for shown in ("50% & more", r"\input{x}", "a--b <c> |d|", "[1] *", "[U+674E][U+660E]", "[U+1F600]"):
        assert shown in text


def test_no_letter_stops_latex(compiled):
    letters = "".join(map(chr, [*range(0x500), *range(0x1E00, 0x1F00), *range(0x2000, 0x2200)]))
    names = [letters[start : start + 20] for start in range(0, len(letters), 20)]
    assert "ABCDE" in compiled([named([*names, "W" * 10_000, "\n\n", " " * 99])])


def test_what_has_no_latex_or_too_much_is_refused():
    with pytest.raises(pkp.InstanceError, match="no LaTeX for 'a'"):
        course.latex("a")
    with pytest.raises(pkp.TooLargeError, match="limit is 20000"):
        course.latex(pkp.random_instance("uncorrelated", 10_000))
    with pytest.raises(pkp.TooLargeError, match="limit is 20000"):
        course.latex(pkp.fptas_tables(AWKWARD["fourteen"], 0.1))


def test_the_papers_example_has_one_table_for_the_items_and_one_for_each_sign():
    assert course.latex(pkp.fptas_tables(pkp.example1(), 0.025)).count(r"\begin{tabular}") == 3
