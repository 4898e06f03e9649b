"""The chapters' text: its links, its glossary, its algorithm boxes, and the examples that it works by hand."""

import re
from math import log2, prod

import nbformat
import pytest

import pkp_teach as pkp
from pkp_course.installed import installed_notebooks
from pkp_teach import steps
from pkp_teach.algorithms import dp_by_weights, fptas, greedy, preprocessing, reduction
from pkp_teach.algorithms.table import MINUS, PLUS

APPENDIX = "07_appendix.ipynb"
MARKDOWN = {
    path.name: [cell.source for cell in nbformat.read(path, as_version=4).cells if cell.cell_type == "markdown"]
    for path in installed_notebooks()
}
TEXT = {name: "\n\n".join(cells) for name, cells in MARKDOWN.items()}
CHAPTERS = [name for name in TEXT if name != APPENDIX]


def headings(text):
    without_code = re.sub(r"```.*?```", "", text, flags=re.DOTALL)
    return re.findall(r"^#+ (.+)", without_code, re.MULTILINE)


def anchor(heading):
    return heading.replace(" ", "-")


# Links and the glossary

GLOSSARY = TEXT[APPENDIX].split("\n## Glossary\n")[1].split("\n## ")[0]
TERMS = headings(GLOSSARY)

# A term is used as its heading has it, perhaps with a plural s. These terms have other forms too.
FORMS = {
    "Big-O notation": r"big-O(?: notation)?",
    "Efficiency": r"efficiency|efficiencies",
    "NP-hard": r"(?<!weakly )(?<!strongly )NP-hard",
    "Polynomial time": r"polynomial time",
    "Preprocessing": r"preprocessing|preprocessed",
    "Value": r"(?<!absolute )values?",
}
NOT_PROSE = [
    r"(?s:<details>.*?</details>)",
    r"(?s:```.*?```)",
    r"`[^`\n]+`",
    r"\$\$.+?\$\$",
    r"\$[^$\n]+\$",
    r"^#+ .+",
    r"^\*\*.+\?\*\*$",  # The question under a title.
    r"^> \*\*.+?\.\*\*",  # The title of a box.
    r"\[[^\]\n]+\]\([^)\n]+\)",
]


def first_unlinked_use(term, text):
    """The first use of the term in the open text, outside links, code, formulas and titles."""
    prose = re.sub("|".join(NOT_PROSE), lambda match: "\0" * len(match[0]), text, flags=re.MULTILINE)
    forms = FORMS.get(term, re.escape(term) + "s?")
    return re.search(rf"(?<![\w-])(?:{forms})(?![\w-])", prose, re.IGNORECASE)


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_the_first_use_of_each_term_links_to_the_glossary(chapter):
    unlinked = []
    for term in TERMS:
        before_the_link = TEXT[chapter].split(f"]({APPENDIX}#{anchor(term)})")[0]
        if before_the_link != TEXT[chapter]:
            before_the_link = before_the_link.rpartition("[")[0]
        if first_unlinked_use(term, before_the_link):
            unlinked.append(term)
    assert unlinked == []


@pytest.mark.parametrize("name", TEXT)
def test_every_link_to_a_section_arrives_at_exactly_one_heading(name):
    for file, section in re.findall(r"\]\(([\w.]*)#([^)]+)\)", TEXT[name]):
        anchors = [anchor(heading) for heading in headings(TEXT[file or name])]
        assert anchors.count(section) == 1, f"{file}#{section}"
        assert re.fullmatch(r"[A-Za-z0-9-]+", section)


def test_the_glossary_is_in_alphabetical_order_and_the_chapters_use_all_of_it():
    assert sorted(TERMS, key=str.lower) == TERMS
    chapters = "\n".join(TEXT[chapter] for chapter in CHAPTERS)
    assert [term for term in TERMS if f"({APPENDIX}#{anchor(term)})" not in chapters] == []


def test_the_map_gives_the_minutes_that_each_chapter_states():
    for chapter in CHAPTERS[1:]:
        minutes = re.search(r"\*\*Time:\*\* (\d+) minutes", TEXT[chapter])[1]
        assert re.search(rf"\({chapter}\) \|.+\| {minutes} \|", TEXT[CHAPTERS[0]])


@pytest.mark.parametrize("name", TEXT)
def test_no_picture_word_takes_the_place_of_a_term(name):
    unwanted = r"\b(?:offcut|storey|lane|allowance|rival|size|ruler|stroke|fallback|exactly if)s?\b"
    without_code = re.sub(r"(?s:```.*?```)|`[^`\n]+`", "", TEXT[name])
    assert re.findall(unwanted, without_code, re.IGNORECASE) == []


# Boxes and proofs


def without_links(text):
    return re.sub(r"\[([^\]\n]+)\]\([^)\n]+\)", r"\1", text)


def boxes(text):
    """Each blockquote, without the marks at the start of its lines."""
    quotes = re.findall(r"(?:^>.*\n?)+", without_links(text), re.MULTILINE)
    return [re.sub(r"^> ?", "", quote, flags=re.MULTILINE) for quote in quotes]


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_boxes_and_proofs_have_their_regular_forms(chapter):
    kinds = "Algorithm|Assumption|Definition|Example|Lemma|Proposition|Theorem|Reading critically"
    for box in boxes(TEXT[chapter]):
        assert re.match(rf"\*\*(?:{kinds})(?: \d)?(?: \([^)]+\))?\.\*\*", box), box
    for cell in MARKDOWN[chapter]:
        starts_and_ends = re.findall(r"^\*Proof(?=(?: of Theorem \d)?\.\*)|∎", cell, re.MULTILINE)
        assert starts_and_ends == ["*Proof", "∎"] * cell.count("∎")


ALGORITHMS = {
    re.match(r"\*\*Algorithm \((.+?)\)", box)[1]: box
    for chapter in CHAPTERS
    for box in boxes(TEXT[chapter])
    if box.startswith("**Algorithm")
}

# For each line: words of the package's listing, and words of the box that say the same.
SAME_LINES = {
    "Preprocessing": (
        preprocessing,
        [("(b)", "(b)"), ("(d)", "(d)"), ("(e)", "(e)"), ("(a)", "(a)"), ("(c)", "(c)"), ("return", "Return")],
    ),
    "The table over weights": (
        dp_by_weights,
        [
            ("V₀⁺(0) ← 1", r"V_0^+(0) \leftarrow 1"),
            ("for each item", "For each item"),
            ("pⱼ > 0", r"p_j \gt 0"),
            ("pⱼ < 0", r"p_j \lt 0"),
            ("find the largest", "Find the largest"),
            ("walk back", "Walk back"),
            ("return", "Return"),
        ],
    ),
    "The reduction": (
        reduction,
        [
            ("aⱼ = 1", "every number 1"),
            ("T ←", r"T \leftarrow"),
            ("M ← (n + 2)(T + 1)", r"M \leftarrow (n + 2)(T + 1)"),
            ("wⱼ ←", r"w_j \leftarrow"),
            ("C ←", r"C \leftarrow"),
            ("answer yes", "Answer yes"),
        ],
    ),
    "The FPTAS": (
        fptas,
        [
            ("p̃ⱼ ←", r"\tilde p_j \leftarrow"),
            ("W₀⁺(0) ← 0", r"W_0^+(0) \leftarrow 0"),
            ("for each item", "For each item"),
            ("pⱼ > 0", r"p_j \gt 0"),
            ("pⱼ < 0", r"p_j \lt 0"),
            ("find the largest", "Find the largest"),
            ("walk back", "Walk back"),
            ("return", "Return"),
        ],
    ),
    "Product Greedy": (
        greedy,
        [
            ("order the items", "Order the items"),
            ("in that order", "in that order"),
            ("odd number", "odd number"),
            ("j⁻ ←", "Let $j^-$"),
            ("S ← S̄ without", r"S \leftarrow \bar S$ without"),
            ("else", "Else"),
            ("S ← S̄", r"S \leftarrow \bar S$."),
            ("end if", "End if"),
            ("{j₁, j₂} ←", r"j_1, j_2\rbrace$ be"),
            ("j⁺ ←", "let $j^+$"),
            ("return the best", "Return the best"),
        ],
    ),
}


def numbered_lines(name):
    found = re.findall(r"^(\d+)\. (.+)", ALGORITHMS[name], re.MULTILINE)
    assert [int(number) for number, _ in found] == list(range(1, len(found) + 1))
    return [text for _, text in found]


def test_there_are_five_algorithm_boxes_each_with_its_input_and_output():
    assert list(ALGORITHMS) == list(SAME_LINES)
    for box in ALGORITHMS.values():
        assert "**Input.**" in box
        assert "**Output.**" in box


@pytest.mark.parametrize("name", SAME_LINES)
def test_a_box_has_the_line_numbers_of_the_listing(name):
    module, same_words = SAME_LINES[name]
    for listed, written, words in zip(module.PSEUDOCODE, numbered_lines(name), same_words, strict=True):
        listed_words, written_words = words
        assert listed_words in listed
        assert written_words in written


@pytest.mark.parametrize("name", SAME_LINES)
def test_the_details_of_a_line_are_lettered_in_order(name):
    for number, details in re.findall(r"^(\d+)\. .+((?:\n +- .+)*)", ALGORITHMS[name], re.MULTILINE):
        labels = re.findall(r"- \*\*(\w+)\.\*\*", details)
        assert labels == [number + letter for letter in "abcd"[: details.count("\n")]]


EASY_ITEMS = pkp.Instance([0, 2, 3, 9, -8, -2, -3, 5], [1, -2, 0, 11, 7, 3, 4, 5], 6)
FOUR_BY_WEIGHTS = pkp.Instance([-4, 5, 2, -3], [2, 2, 1, 3], 6)
FOUR_BY_PROFITS = pkp.Instance([3, -5, 14, -7], [2, 3, 5, 2], 7)
SIX = pkp.Instance([4, -8, 16, -4, 8, 2], [1, 3, 3, 4, 4, 3], 10)


def trace_of(name):
    """The run that the text works by hand."""
    if name == "Preprocessing":
        return pkp.preprocess(EASY_ITEMS).trace
    if name == "The table over weights":
        return pkp.dp_by_weights(FOUR_BY_WEIGHTS, trace=True).trace
    if name == "The reduction":
        return pkp.reduce_product_partition([2, 3, 4, 6]).trace
    if name == "The FPTAS":
        return pkp.fptas(FOUR_BY_PROFITS, K=1, trace=True).trace
    return pkp.product_greedy(SIX, trace=True).trace


@pytest.mark.parametrize(
    ("name", "kind", "words"),
    [
        ("Preprocessing", steps.ZeroProfitDropped, "$p_j = 0$"),
        ("Preprocessing", steps.NegativeWeightPacked, r"$w_j \lt 0$"),
        ("Preprocessing", steps.ZeroWeightPacked, "$w_j = 0$"),
        ("Preprocessing", steps.TooHeavyDropped, "cannot fit"),
        ("Preprocessing", steps.NoPartnerDropped, "no partner"),
        ("Preprocessing", steps.ItemsKept, "Return"),
        ("The table over weights", steps.FirstRowWritten, "row 0"),
        ("The table over weights", steps.CellFilled, "packing reads"),
        ("The table over weights", steps.WeightChosen, "Find the largest"),
        ("The table over weights", steps.WalkedBack, "Walk back"),
        ("The table over weights", steps.TablesReturned, "Return"),
        ("The reduction", steps.OnesSetAside, "every number 1"),
        ("The reduction", steps.TargetFound, r"T \leftarrow"),
        ("The reduction", steps.MultiplierChosen, r"M \leftarrow"),
        ("The reduction", steps.ItemBuilt, "make an item"),
        ("The reduction", steps.CapacityBuilt, r"C \leftarrow"),
        ("The reduction", steps.QuestionAsked, "Answer yes"),
        ("The FPTAS", steps.ProfitsScaled, r"\tilde p_j \leftarrow"),
        ("The FPTAS", steps.FirstRowWritten, "row 0"),
        ("The FPTAS", steps.CellFilled, "packing reads"),
        ("The FPTAS", steps.ScaledProfitChosen, "Find the largest"),
        ("The FPTAS", steps.WalkedBack, "Walk back"),
        ("The FPTAS", steps.TablesReturned, "Return"),
        ("Product Greedy", steps.ItemsOrdered, "Order the items"),
        ("Product Greedy", steps.ItemTried, "Pack the items"),
        ("Product Greedy", steps.SignChecked, "odd number"),
        ("Product Greedy", steps.ItemGivenUp, "Let $j^-$"),
        ("Product Greedy", steps.GreedyReturned, "Return the best"),
    ],
)
def test_a_step_of_a_trace_names_the_line_of_the_box_that_describes_it(name, kind, words):
    line_numbers = {step.line for step in trace_of(name) if isinstance(step, kind)}
    assert line_numbers
    for number in line_numbers:
        assert words in numbered_lines(name)[number - 1]


# The examples that are worked by hand


def tables(chapter, corner):
    """The rows of each table of a chapter whose heading starts with `corner`, as lists of texts."""
    text = without_links(TEXT[CHAPTERS[chapter]]).replace("−", "-")
    found = []
    for table in re.findall(r"(?:^(?:> )?\|.+\n)+", text, re.MULTILINE):
        lines = [line.removeprefix("> ").strip("| ") for line in table.splitlines()]
        if lines[0].startswith(corner):
            found.append([line.split(" | ") for line in lines[2:]])
    return found


def numbers(text):
    return [int(number) for number in re.findall(r"-?\d+", text)]


def row_numbers(row):
    """The numbers of a row, without its label."""
    return tuple(float(entry) for entry in row[1:])


def instance_in(table, capacity):
    profits, weights = ([int(entry) for entry in row[1:]] for row in table[:2])
    return pkp.Instance(profits, weights, capacity)


def test_the_text_gives_the_instances_that_are_worked():
    assert instance_in(tables(1, "Item $j$")[0], 6) == EASY_ITEMS
    assert instance_in(tables(2, "Item $j$")[0], 6) == FOUR_BY_WEIGHTS
    assert instance_in(tables(4, "Item $j$")[0], 7) == FOUR_BY_PROFITS
    assert instance_in(tables(4, "Item $j$")[2], 9) == pkp.example1()
    assert instance_in(tables(5, "Item $j$")[0], 10) == SIX


def test_preprocessing_by_hand():
    (table,) = tables(1, "Rule")
    decisions = [step.state for step in trace_of("Preprocessing") if isinstance(step, steps.ItemDecided)]
    for row, state in zip(table, decisions, strict=True):
        _, item, _, decision, capacity = row
        assert int(item) == state["item"]
        assert (decision == "pack") == state["forced"]
        assert int(capacity) == state["C"]


BOTH_TABLE_ALGORITHMS = pytest.mark.parametrize(
    ("chapter", "name", "no_set"), [(2, "The table over weights", "0"), (4, "The FPTAS", "∞")]
)
SIGNS = {"+": PLUS, "-": MINUS}


@BOTH_TABLE_ALGORITHMS
def test_the_tables_by_hand_with_the_traceback_in_bold(chapter, name, no_set):
    trace = trace_of(name)
    rows = trace[-1].state["rows"]
    path = {step.state["cell"] for step in trace if isinstance(step, steps.WalkedBack)}
    path.add((0, PLUS, 0))
    for sign, corner in [(PLUS, "Plus table"), (MINUS, "Minus table")]:
        (table,) = tables(chapter, corner)
        assert len(table) == len(rows)
        for j, row in enumerate(table):
            entries = row[1:]
            assert set(rows[j][sign]) <= set(range(len(entries)))
            for column, entry in enumerate(entries):
                assert entry.strip("*") == str(rows[j][sign].get(column, no_set))
                assert entry.startswith("**") == ((j, sign, column) in path)


def cell_named(text):
    j, sign, column = re.match(r"\$[VW]_(\d)\^(.)\((\d+)\)", text).groups()
    return int(j), SIGNS[sign], int(column)


@BOTH_TABLE_ALGORITHMS
def test_the_traceback_by_hand(chapter, name, no_set):
    (table,) = tables(chapter, "Row")
    trace = trace_of(name)
    rows = trace[-1].state["rows"]
    walk = [step.state for step in trace if isinstance(step, steps.WalkedBack)]
    for row, state in zip(table, walk, strict=True):
        _, current, above, decision, next_cell = row
        j, sign, column = state["cell"]
        assert cell_named(current) == (j, sign, column)
        assert current.endswith(f"= {state['value']}$")
        assert cell_named(above) == (j - 1, sign, column)
        assert above.replace(r"\infty", "∞").endswith(f"= {rows[j - 1][sign].get(column, no_set)}$")
        assert decision.startswith("Pack") == (j in state["chosen"])
        assert (cell_named(next_cell),) == state["reads"]


def test_the_reduction_by_hand():
    ((profits, unrounded, weights),) = tables(3, "Item $j$")
    built = pkp.reduce_product_partition([2, 3, 4, 6])
    assert row_numbers(profits) == built.instance.profits
    assert row_numbers(unrounded) == tuple(round(built.M * log2(a), 2) for a in built.instance.profits)
    assert row_numbers(weights) == built.instance.weights
    assert f"the capacity is $C = {built.instance.capacity}$" in TEXT[CHAPTERS[3]]


@pytest.mark.parametrize(("a", "M"), [([6, 10, 15], None), ([5, 9, 9, 20], 15)])
def test_the_other_reductions_of_the_text(a, M):
    instance = pkp.reduce_product_partition(a, M=M).instance
    *others, last = map(str, instance.weights)
    assert f"weights are {', '.join(others)} and {last}, and $C = {instance.capacity}$" in TEXT[CHAPTERS[3]]


def test_the_scaled_profits_by_hand():
    _, (logs, scaled, errors), _, (_, scaled_in_example), _ = tables(4, "Item $j$")
    exact_logs = [log2(abs(p)) for p in FOUR_BY_PROFITS.profits]
    assert row_numbers(logs) == tuple(round(x, 2) for x in exact_logs)
    assert row_numbers(scaled) == pkp.scaled_profits(FOUR_BY_PROFITS, K=1)
    assert row_numbers(errors) == tuple(round(x % 1, 2) for x in exact_logs)
    assert row_numbers(scaled_in_example) == pkp.scaled_profits(pkp.example1(), 0.025)


def test_the_three_runs_on_example_1():
    (table,) = tables(4, r"$\varepsilon$")
    for eps, third, fourth, value in table:
        assert pkp.scaled_profits(pkp.example1(), eps)[2:4] == (int(third), int(fourth))
        assert pkp.fptas(pkp.example1(), eps).value == int(value)


def test_the_classical_scaling_factor_fails_as_the_text_says():
    items = tables(4, "Item $j$")[-1]
    instance = instance_in(items, 3)
    classical = pkp.scaled_profits(instance, K=2)
    ours = pkp.scaled_profits(instance, 0.5, "tight")
    assert row_numbers(items[3]) == classical
    assert row_numbers(items[4]) == ours

    (pairs,) = tables(4, "Set")
    for row in pairs:
        i, j = (number - 1 for number in numbers(row[0]))
        weight = instance.weights[i] + instance.weights[j]
        product = instance.profits[i] * instance.profits[j]
        assert row_numbers(row) == (weight, classical[i] + classical[j], ours[i] + ours[j], product)

    assert pkp.fptas(instance, K=2).items == (1, 3)
    assert 2 * pkp.fptas(instance, K=2).value < pkp.solve(instance).value
    assert pkp.fptas(instance, 0.5, "tight").items == (1, 2)


def test_product_greedy_by_hand():
    (table,) = tables(5, "Line")
    results = {line: result for line, _, result in table}
    last_step = trace_of("Product Greedy")[-1].state
    assert numbers(results["1"]) == list(last_step["order"])
    assert numbers(results["2"]) == [*sorted(last_step["packed"]), last_step["j"]]
    assert numbers(results["3, 4"]) == [last_step["j_minus"]]
    for line, candidate in [("5", "S"), ("9", "pair"), ("10", "single")]:
        items = sorted(last_step[candidate])
        value = prod(SIX.profits[j - 1] for j in items)
        assert numbers(results[line].split("=")[1]) == [*items, value]
    assert numbers(results["11"]) == [last_step["value"]]


def test_each_case_of_theorem_8_has_an_instance_of_that_case():
    (table,) = tables(5, "Case")
    assert [row[0] for row in table] == ["1a", "1b", "2a", "2b"]
    for case, profits, weights, capacity, packed, split_item, value, optimum in table:
        instance = pkp.Instance(numbers(profits), numbers(weights), int(capacity))
        last_step = pkp.product_greedy(instance, trace=True).trace[-1].state
        assert numbers(packed) == sorted(last_step["packed"])
        assert int(split_item) == last_step["j"]
        assert int(value) == last_step["value"]
        assert int(optimum) == pkp.solve(instance).value
        assert case.startswith("2") == (len(last_step["negative"]) % 2 == 1)
        assert case.endswith("b") == (instance.profits[int(split_item) - 1] < 0)


def test_the_moves_of_the_repair_are_those_of_the_printed_solution():
    solution = re.search(r"```python\n(from math import log2\n.+?)course\.check", TEXT[CHAPTERS[6]], re.DOTALL)[1]
    names = {}
    exec(solution, names)
    instance = instance_in(tables(6, "Item $j$")[0], 8)
    chosen = [1, 2, 3, 4, 6]
    (moves,) = tables(6, "Move")
    for _, _, new_set, weight in moves:
        chosen = names["cheapest_move"](instance.profits, instance.weights, chosen)
        assert numbers(new_set) == sorted(chosen)
        assert int(weight) == sum(instance.weights[j - 1] for j in chosen)
    assert tuple(sorted(chosen)) == pkp.solve(instance).items
