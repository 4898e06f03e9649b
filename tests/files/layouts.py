"""Random instances, written in every layout with the variations that people's files have."""

import json
from typing import NamedTuple

from files.samples import workbook

import pkp_teach as pkp

PROFIT = ["profit", "Profits", "value", "VALUES", "p", "v", "p_j", "Value ($)", "price"]
WEIGHT = ["weight", "Weights", "w", "wt", "w_j", "Weight (kg)", "size"]
NAMES = ["tent", "gas stove", "Café", "A", "x2", "rope", "map", "B-52"]


class Written(NamedTuple):
    """`is_clear` is true if the content and the options leave nothing to guess."""

    content: str | bytes
    options: dict
    is_clear: bool = True


def random_instance(rng):
    n, top = rng.choice([1, 2, 2, 3, 3, 4, 5, 8, 30]), rng.choice([3, 9, 99, 999, 999, 10**6, 10**13])
    signs = [1, 1, rng.choice([1, -1])]
    weights = [rng.randint(1, top) for _ in range(n)]
    profits = [rng.choice(signs) * rng.randint(1, top) for _ in range(n)]
    return pkp.Instance(profits, weights, rng.randint(max(weights), sum(weights)))


def table(rng, inst):
    rows, has_total = rows_of_items(rng, inst)
    options = add_capacity(rng, rows, inst.capacity)
    if rng.random() < 0.2:
        rows[:0] = [["My things"], []]
    if rng.random() < 0.04:
        return Written(workbook(rows), options, not has_total)
    delimiter = rng.choice([",", ";", "\t", ", ", " | ", " "])
    if delimiter == " ":
        rows = [[f'"{x}"' if (x == "" or " " in str(x)) and len(row) > 1 else x for x in row] for row in rows]
    return Written("\n".join(delimiter.join(map(str, row)) for row in rows), options, not has_total)


def rows_of_items(rng, inst):
    """The rows of an upright or a sideways table, and whether it has a total."""
    columns = [[rng.choice(PROFIT), *inst.profits], [rng.choice(WEIGHT), *inst.weights]]
    rng.shuffle(columns)
    chosen = [rng.randint(0, 1) for _ in range(inst.n)] if rng.random() < 0.2 else None
    if chosen:
        columns.append(["take", *chosen])
    has_total = inst.n > 1 and rng.random() < 0.25
    for column in columns if has_total else ():
        column.append(
            "" if column[0] == "take" else sum(x * t for x, t in zip(column[1:], chosen or [1] * 99, strict=False))
        )
    first = rng.choice(["", "", "name", "item", "id"])
    if first or (has_total and chosen and sum(chosen) < 2):
        labels = [rng.choice(NAMES) if first == "name" else j + 1 for j in range(inst.n)]
        columns.insert(0, [first, *labels, *[rng.choice(["Total", "Sum", ""] if first else ["Total"])] * has_total])
    is_sideways = rng.random() < 0.3
    rows = columns if is_sideways else [list(row) for row in zip(*columns, strict=True)]
    if not is_sideways and not first and not has_total and rng.random() < 0.3:
        rows[1:] = [[j, *row] for j, row in enumerate(rows[1:], 1)]
    return rows, has_total


def add_capacity(rng, rows, capacity):
    """Put the capacity into the rows, or else into the options that are returned."""
    row = [rng.choice(["capacity", "Capacity:", "Max weight", "knapsack capacity"]), capacity]
    match rng.randrange(4):
        case 0:
            rows.insert(0, row)
        case 1:
            rows += [[], row]
        case 2:
            rows.insert(0, [f"# capacity: {capacity}"])
        case 3:
            return {"capacity": capacity}
    return {}


def benchmark(rng, inst):
    n, capacity, is_swapped = inst.n, inst.capacity, rng.random() < 0.4
    rows = [[w, p] if is_swapped else [p, w] for p, w in zip(inst.profits, inst.weights, strict=True)]
    match rng.randrange(5):
        case 0:
            rows = [[n], [capacity], [], *rows]
        case 1:
            rows = [[n, capacity], *rows, *[[rng.randint(0, 1) for _ in range(n)]] * rng.randint(0, 1)]
        case 2:
            rows = [[capacity, n], *rows]
        case 3:
            rows = [[n], *([j, *row] for j, row in enumerate(rows)), [capacity]]
        case 4:
            rows = [[n], *rows, [capacity]]
    gap = rng.choice([" ", " ", "\t", "   "])
    text = "\n".join(gap.join(map(str, row)) for row in rows)
    is_clear = rows[0] != [2, 3]  # The third row could be an item, or the solution for two.
    if is_swapped and rng.random() < 0.5:
        comment = rng.choice(["# weight value", "% n W, then w_i p_i", "// weights, profits"])
        return Written(f"{comment}\n{text}", {}, is_clear)
    return Written(text, {"columns": "weight,profit"} if is_swapped else {}, is_clear)


def plain_rows(rng, inst):
    columns = [("profit", inst.profits), ("weight", inst.weights)]
    columns += rng.choice([[], [("id", range(inst.n))], [("name", rng.choices(NAMES, k=inst.n))]])
    rng.shuffle(columns)
    gap = rng.choice(",;\t ")
    text = "\n".join(gap.join(map(str, row)) for row in zip(*(cells for _, cells in columns), strict=True))
    return Written(text, {"capacity": inst.capacity, "columns": [label for label, _ in columns]}, False)


def savetxt(rng, inst):
    gap = rng.choice(" ,\t")
    rows = (f"{w:.18e}{gap}{p:.18e}" for p, w in zip(inst.profits, inst.weights, strict=True))
    return Written("\n".join([f"# weight{gap}profit", *rows]), {"capacity": inst.capacity})


def pisinger(rng, inst):
    def block(k, inst):
        rows = (f"{j},{p},{w},{j % 2}" for j, (p, w) in enumerate(zip(inst.profits, inst.weights, strict=True), 1))
        return "\n".join([f"set_{k}", f"n {inst.n}", f"c {inst.capacity}", "z 1", "time 0.00", *rows, "-----", "", ""])

    k = rng.randint(1, 3)
    return Written("".join(block(j, inst if j == k else random_instance(rng)) for j in (1, 2, 3)), {"instance": k})


def assignments(rng, inst):
    sign, opening, comma, closing, end = rng.choice(
        [(" = ", "[", ", ", "]", ";"), ("=", "[", ",", "]", ""), (" = ", "np.array([", ",\n  ", "])", "  # data"),
         (" <- ", "c(", ", ", ")", ""), (" = ", "{", ", ", "}", ";"), (" = ", "[", " ", "]", ";"),
         (": ", "", ",", "", ""), (": ", "", ", ", "", ""), (": ", "", " ", "", ""), (":\n", "", " ", "", "")]
    )  # fmt: skip
    labels = rng.choice([("profits", "weights"), ("values", "sizes"), ("val", "wt"), ("p", "w"), ("Value", "Weight")])
    lines = [
        f"{label}{sign}{opening}{comma.join(map(str, values))}{closing}{end}"
        for label, values in zip(labels, (inst.profits, inst.weights), strict=True)
    ]
    lines += [f"{rng.choice(['capacity', 'C', 'max_weight'])}{sign}{inst.capacity}{end}"]
    lines += [f"n{sign}{inst.n}{end}"] * rng.randint(0, 1)
    rng.shuffle(lines)
    return Written("\n".join(lines), {}, bool(opening))


def ampl(rng, inst):
    rows = [(rng.choice("jk") + str(j), *item) for j, item in enumerate(zip(inst.profits, inst.weights, strict=True))]
    table = "param: ITEMS: value weight :=" + "".join(f"\n {j}\t{p} {w}" for j, p, w in rows)
    lists = "param w :=" + "".join(f" {j} {w}" for j, _, w in rows)
    lists += ";\nparam p :=" + "".join(f"\n[{j}] {p}" for j, p, _ in reversed(rows))
    return Written(f"data;\nparam capacity := {inst.capacity}; # kg\n{rng.choice([table, lists])};\nend;", {})


def document(rng, inst):
    case = rng.choice([str, str.upper, str.title])
    p, w = map(case, rng.choice([("profit", "weight"), ("value", "weight"), ("v", "w")]))
    body = rng.choice(
        [
            {case(rng.choice(["profits", "values"])): inst.profits, case("weights"): inst.weights},
            {case("items"): [{w: y, p: x} for x, y in zip(inst.profits, inst.weights, strict=True)]},
            {case("items"): {f"k{j}": {p: inst.profits[j], w: inst.weights[j]} for j in range(inst.n)}},
        ]
    ) | {case("capacity"): inst.capacity}
    return Written(rng.choice([json.dumps(body), json.dumps({"problem": body}, indent=2), repr(body)]), {})


LAYOUTS = [*[table] * 3, *[benchmark, assignments] * 2, plain_rows, savetxt, pisinger, ampl, document]


def saved(rng, content):
    """A text as some editor would save it."""
    if isinstance(content, bytes):
        return content
    text = (content + "\n" * rng.randint(0, 2)).replace("\n", rng.choice(["\n", "\n", "\r\n", "\r"]))
    return text.encode(rng.choice(["utf-8", "utf-8", "utf-8-sig", "utf-16", "cp1252"]))
