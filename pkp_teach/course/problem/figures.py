"""Views for chapters 00 and 01: packing by hand, sum against product, preprocessing, logarithms."""

from collections.abc import Sequence
from fractions import Fraction

from ...algorithms import preprocessing
from ...model.digits import as_set, pretty
from ...model.instance import Instance, item_table, value_of
from ...model.markup import Cell, Marked, join, note, table
from ...model.trace import Step
from ...solvers import solve
from ..kit.parts import percent, pseudocode, sentence
from ..kit.plots import BOUND, RESULT, as_powers, canvas, picture
from ..kit.subsets import all_subsets
from ..kit.view import View


def ticks(items: Sequence[int], chosen: Sequence[int]) -> list[Cell]:
    return [Marked("✓", "good") if j in chosen else "" for j in items]


def sum_and_product(instance: Instance, capacity: int) -> View:
    instance = Instance(instance.profits, instance.weights, capacity, instance.names)
    items = range(1, instance.n + 1)

    def total(chosen: Sequence[int]) -> int:
        return sum(instance.profits[j - 1] for j in chosen)

    by_product = solve(instance).items
    fitting = [subset.items for subset in all_subsets(instance) if subset.weight <= capacity]
    by_sum = max([by_product, *fitting], key=total)
    rows = (("best sum", ticks(items, by_sum)), ("best product", ticks(items, by_product)))
    scores = [
        (label, as_set(S), total(S), value_of(instance, S))
        for label, S in (("best sum", by_sum), ("best product", by_product))
    ]
    agree = value_of(instance, by_sum) == value_of(instance, by_product)
    return View(
        join(
            item_table(instance, items, f"Capacity C = {pretty(capacity)}", *rows),
            table(("objective", "set", "its sum", "its product"), scores),
            note("Here one set is best for both." if agree else "Here the two objectives choose different sets."),
        )
    )


def preprocessing_step(instance: Instance, trace: Sequence[Step], index: int) -> View:
    items, step = range(1, instance.n + 1), trace[index]
    fates: dict[int, Cell] = dict.fromkeys(step.state.get("kept", ()), "kept")
    for earlier in trace[: index + 1]:
        if "item" in earlier.state:
            text, mark = ("✓ in", "good") if earlier.state["forced"] else ("✗ out", "bad")
            fates[earlier.state["item"]] = Marked(text, "current" if earlier is step else mark)
    goods = item_table(
        instance, items, f"Capacity C = {pretty(step.state['C'])}", ("fate", [fates.get(j, "") for j in items])
    )
    return View(join(pseudocode(preprocessing.PSEUDOCODE, step.line), sentence(step), goods))


def logarithm_loss(k: Fraction) -> View:
    """What is left of the product when 1/k of its logarithm is secured."""
    lost = 1 - 1 / k
    figure, (axes,) = canvas(("the optimum z*", "% of z* guaranteed"), height=2.9)
    exponents = [k / 5 for k in range(151)]
    axes.plot(
        exponents,
        [10 ** (2 - float(lost) * x) for x in exponents],
        color=RESULT,
        lw=2.5,
        label="within k of the logarithm",
    )
    axes.axhline(float(100 / k), color=BOUND, ls="--", label="within k of the product")
    axes.set_ylim(-3, 125)
    axes.set_yticks(range(0, 101, 25))
    axes.legend(loc="upper right", ncols=2, frameon=False, borderaxespad=0)
    as_powers(axes.xaxis)
    alt = f"With k = {float(k):g}, the guaranteed share of the product falls towards 0 as the optimum grows."
    sizes = (3, 12, 30)
    shares = [percent(Fraction(10 ** -float(lost * size)), 3) for size in sizes]
    numbers = table(("z*", "10³", "10¹²", "10³⁰"), [("share guaranteed", *shares)])
    return View(numbers, picture(figure, alt))
