"""Theorem 8: the two guarantees of Product Greedy."""

from ...model.digits import as_set, pretty
from ...model.instance import Instance, product
from ...model.logs import LogSum, log
from ...solvers import product_greedy, solve
from ..kit.proofs import Proof, at_most, under_assumption_1


def greedy_proof(instance: Instance, without_line: int | None = None) -> Proof:
    """The case that applies to this instance. `without_line` takes line 9 or 10 out of the algorithm."""
    instance, setting = under_assumption_1(instance)
    p = (1, *instance.profits)
    run = product_greedy(instance, trace=True).trace[-1].state
    candidates = {8: run["S"], 9: run["pair"], 10: run["single"]}

    def size(items: tuple[int, ...]) -> int:
        return abs(product([p[j] for j in items]))

    z_H = max(size(items) for line, items in candidates.items() if line != without_line)
    z_best = solve(instance).value
    s, j_minus = 0 if run["fits"] else run["j"], run.get("j_minus", 0)
    log_H, log_best, log_max = log(z_H), log(z_best), log(max(map(abs, p)))
    log_S, log_pair, log_single = (log(size(items)) for items in candidates.values())
    log_minus, log_split = log(abs(p[j_minus])), log(abs(p[s]))

    pieces = " + log |p(j⁻)|" * bool(j_minus) + " + log |p(s)|" * bool(s)
    bound = "No set that fits beats S̄ plus the split item." if s else "S̄ holds every item."
    lines = [
        at_most(f"log z* ≤ log p(S){pieces}", bound, log_best, log_S + log_minus + log_split),
        at_most("log p(S) ≤ log zᴴ", "S is a candidate.", log_S, log_H),
    ]
    for j, name, log_j in ((j_minus, "j⁻", log_minus), (s, "s", log_split)):
        if p[j] < 0:
            reason = f"{name} fits with another negative item, and no pair beats the best."
            lines.append(at_most(f"log |p({name})| ≤ log p({{j₁, j₂}})", reason, log_j, log_pair))
    if j_minus or p[s] < 0:
        lines.append(at_most("log p({j₁, j₂}) ≤ log zᴴ", "Greedy's line 9 makes it a candidate.", log_pair, log_H))
    if s and p[s] > 0:
        lines += [
            at_most("log p(s) ≤ log p(j⁺)", "j⁺ has the largest positive profit.", log_split, log_single),
            at_most("log p(j⁺) ≤ log zᴴ", "Greedy's line 10 makes it a candidate.", log_single, log_H),
        ]
    lost: LogSum = log_minus + log_split
    if pieces:
        lines.append(at_most(f"{pieces[3:]} ≤ 2 log pmax", "No profit is larger than pmax in size.", lost, 2 * log_max))
    lines += [
        at_most("log z* ≤ 3 log zᴴ", "Bound (a): each piece of line 1 is at most log zᴴ.", log_best, 3 * log_H),
        at_most(
            "log z* ≤ log zᴴ + 2 log pmax",
            "Bound (b): only S is charged to zᴴ.",
            log_best,
            log_H + 2 * log_max,
        ),
    ]

    parity = (
        f"an odd number of negative items, so j⁻ = {j_minus} goes" if j_minus else "an even number of negative items"
    )
    if s:
        sign = "negative" if p[s] < 0 else "positive"
        case = f"Case {2 if j_minus else 1}{'b' if p[s] < 0 else 'a'}"
        split = f"the split item s = {s} is {sign}"
    else:
        case, split = "Everything fits", "there is no split item"
    setting += (
        f"{case}: S̄ = {as_set(run['packed'])} has {parity}, and {split}. zᴴ = {pretty(z_H)} and z* = {pretty(z_best)}."
    )
    if not any(items for line, items in candidates.items() if line != without_line):
        setting += " No candidate is left; zᴴ is counted as 1 so that it has a logarithm."
    return Proof(setting, tuple(lines))
