"""The moves of the repaired greedy, and their picture. Keyword arguments turn a move into the project's wrong ones."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from math import log2

from pkp_course.drawing import WIDTH, Box, Drawing, Gauge, bits, block, doubling_scale, packed_bar, rounded, tower
from pkp_course.drawing.view import View
from pkp_course.drawing.words import sentence
from pkp_teach.model.digits import as_set
from pkp_teach.model.instance import Instance, item_table, value_of, weight_of
from pkp_teach.model.trace import Step
from pkp_teach.solvers import product_greedy, solve

Items = frozenset[int]
Numbers = Sequence[int]

EXAMPLE = Instance([4, -16, 32, -8, -2, 8], [6, 2, 4, 5, 2, 3], 8)


def starting_set(p: Numbers, k: int) -> Items:
    negative = sorted((j for j in range(1, len(p) + 1) if p[j - 1] < 0), key=lambda j: p[j - 1])
    return frozenset([*negative[:k], *(j for j in range(1, len(p) + 1) if p[j - 1] > 0)])


def moves_of(
    p: Numbers,
    w: Numbers,
    S: Items,
    bits: Callable[[int], float] = lambda p: log2(abs(p)),
    cost: Callable[[float, int], float] = lambda lost, freed: lost / freed,
    drops: Callable[[int], bool] = lambda p: p > 0,
    swaps: Callable[[int, int], bool] = lambda out, into: out < 0 and into < 0,
    frees: Callable[[int], bool] = lambda freed: freed > 0,
    lost: Callable[[int, int], float] | None = None,
    counted: Callable[[int, int], int] = lambda out, into: out - into,
    spare: Callable[..., Iterable[int]] = lambda lighter, S, **_: sorted({*lighter} - S),
) -> Iterator[tuple[float, Items]]:
    """Each move with its cost and the set that it leaves."""
    for i in sorted(S):
        if drops(p[i - 1]):
            yield cost(bits(p[i - 1]), w[i - 1]), S - {i}
        lighter = [j for j in range(1, len(p) + 1) if swaps(p[i - 1], p[j - 1]) and frees(w[i - 1] - w[j - 1])]
        for j in spare(lighter, S, p=p, w=w):
            loss = lost(-p[i - 1], -p[j - 1]) if lost else bits(p[i - 1]) - bits(p[j - 1])
            yield cost(loss, counted(w[i - 1], w[j - 1])), S - {i} | {j}


def slimming(instance: Instance, k: int) -> list[Step]:
    """For an instance on which some set with k negative items fits."""
    S, C = starting_set(instance.profits, k), instance.capacity
    steps = [Step(1, "Start with all positive items, and the {k} negative ones of largest size.", {"S": S, "k": k})]
    while (weight := weight_of(instance, S)) > C:
        moves = sorted(moves_of(instance.profits, instance.weights, S), key=lambda move: move[0])
        state = {"S": S, "moves": moves, "weight": weight, "C": C}
        steps.append(Step(2, "The set weighs {weight}, more than {C}. Each move has its cost.", state))
        S, move = moves[0][1], _named(S, moves[0][1])
        end = " Now the set fits." * (weight_of(instance, S) <= C)
        steps.append(Step(3, "Make the cheapest move: {move}." + end, {"S": S, "move": move}))
    return steps


def _named(before: Items, after: Items) -> str:
    (out,), into = before - after, after - before
    return f"swap item {out} for item {min(into)}" if into else f"drop item {out}"


def slimming_step(instance: Instance, trace: Sequence[Step], index: int) -> View:
    d, step, items = Drawing(290), trace[index], range(1, instance.n + 1)
    S, gauge = sorted(step.state["S"]), Gauge(instance, 640)
    d.text(0, 10, "Left out", "bold")
    for j, box in gauge.row(items, 4, 22).items():
        d.rect(box, "quiet line dotted", 4)
        d.text(box.centre[0], box.bottom + 11, f"w = {instance.weights[j - 1]}", "quiet", 12, "middle")
        if j not in S:
            block(d, box, instance, j, key=f"item{j}")
    d.text(0, 98, f"The set weighs {weight_of(instance, S)}", "bold")
    packed_bar(d, gauge, S, 6, 114, "item")
    for k, (cost, after) in enumerate(step.state.get("moves", ())):
        y, freed = 194 + 21 * k, weight_of(instance, S) - weight_of(instance, after)
        d.text(170, y, _named(step.state["S"], after), "bold" * (k == 0), anchor="end")
        d.rect(bar := Box(180, y - 8, 120 * cost, 16), "lost tile")
        d.text(bar.right + 8, y, f"bits lost ÷ weight freed = {rounded(cost * freed)} ÷ {freed}", "", 13)
    tallest = bits(value_of(instance, trace[0].state["S"]))
    doubling_scale(d, WIDTH - 120, 250, tallest, 236 / tallest)
    tower(d, WIDTH - 104, 250, 96, {j: instance.profits[j - 1] for j in S}, 236 / tallest, "storey")
    d.text(WIDTH - 56, 268, f"product {value_of(instance, S)}", "bold", anchor="middle")
    if step is trace[-1]:
        rivals = f"Product Greedy gets {product_greedy(instance).value}, and the optimum is {solve(instance).value}."
        d.text(6, 210, f"The repair gets {value_of(instance, S)}. {rivals}", "bold")
    alt = f"The set {as_set(S)} in the knapsack, with the product {value_of(instance, S)}. {step.text}"
    marks = ("in the set", ["✓" * (j in S) for j in items])
    return View(sentence(step), d.picture(alt), item_table(instance, items, f"C = {instance.capacity}", marks))
