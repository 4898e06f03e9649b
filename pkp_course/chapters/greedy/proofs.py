"""Theorem 8: the two guarantees of Product Greedy."""

from functools import lru_cache
from typing import NamedTuple

from pkp_course.tutor.live_proofs import Proof, at_most, under_assumption_1
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance, product
from pkp_teach.model.logs import LogSum, log
from pkp_teach.model.solution import Solution
from pkp_teach.solvers import product_greedy, solve


class Run(NamedTuple):
    """What the proof reads from greedy's trace. `s` and `j_minus` are 0 where there is no such item."""

    instance: Instance
    order: tuple[int, ...]
    packed: tuple[int, ...]
    s: int
    j_minus: int
    candidates: dict[int, tuple[int, ...]]  # By the line that makes each.
    best: Solution

    @property
    def S(self) -> tuple[int, ...]:
        return self.candidates[8]

    def size(self, *items: int) -> int:
        return abs(product([self.instance.profits[j - 1] for j in items if j]))

    def value(self, without_line: int | None) -> int:
        return max(self.size(*items) for line, items in self.candidates.items() if line != without_line)


@lru_cache(maxsize=64)
def run_of(instance: Instance) -> Run:
    """For an instance under Assumption 1."""
    end = product_greedy(instance, trace=True).trace[-1].state
    s, candidates = 0 if end["fits"] else end["j"], {8: end["S"], 9: end["pair"], 10: end["single"]}
    return Run(instance, end["order"], tuple(end["packed"]), s, end.get("j_minus", 0), candidates, solve(instance))


def greedy_proof(instance: Instance, without_line: int | None = None) -> Proof:
    """The case that applies to this instance. `without_line` takes line 9 or 10 out of the algorithm."""
    instance, setting = under_assumption_1(instance)
    p, run = (1, *instance.profits), run_of(instance)
    s, j_minus, candidates = run.s, run.j_minus, run.candidates
    z_H, z_best = run.value(without_line), run.best.value
    log_H, log_best, log_max = log(z_H), log(z_best), log(max(map(abs, p)))
    log_S, log_pair, log_single = (log(run.size(*items)) for items in candidates.values())
    log_minus, log_split = log(abs(p[j_minus])), log(abs(p[s]))

    pieces = " + log |p(j⁻)|" * bool(j_minus) + " + log |p(s)|" * bool(s)
    bound = "The fractional bound, with all of s." if s else "S̄ holds every item."
    lines = [
        at_most(f"log z* ≤ log p(S){pieces}", bound, log_best, log_S + log_minus + log_split),
        at_most("log p(S) ≤ log zᴴ", "S is a candidate.", log_S, log_H),
    ]
    for j, name, log_j in ((j_minus, "j⁻", log_minus), (s, "s", log_split)):
        if p[j] < 0:
            reason = f"{name} is in some pair that fits."
            lines.append(at_most(f"log |p({name})| ≤ log p({{j₁, j₂}})", reason, log_j, log_pair))
    if j_minus or p[s] < 0:
        pair = at_most("log p({j₁, j₂}) ≤ log zᴴ", "The best pair is a candidate.", log_pair, log_H)
        lines.append(pair.unproven("the pair is gone") if without_line == 9 else pair)
    if s and p[s] > 0:
        single = at_most("log p(j⁺) ≤ log zᴴ", "The best single item is a candidate.", log_single, log_H)
        lines += [
            at_most("log p(s) ≤ log p(j⁺)", "j⁺ has the largest positive profit.", log_split, log_single),
            single.unproven("j⁺ is gone") if without_line == 10 else single,
        ]
    lost: LogSum = log_minus + log_split
    if pieces:
        lines.append(at_most(f"{pieces[3:]} ≤ 2 log pmax", "No profit is larger than pmax in size.", lost, 2 * log_max))
    bound_a = at_most("log z* ≤ 3 log zᴴ", "Bound (a): no piece is above zᴴ.", log_best, 3 * log_H)
    lines += [
        bound_a if all(line.proven for line in lines) else bound_a.unproven("a candidate is gone"),
        at_most(
            "log z* ≤ log zᴴ + 2 log pmax",
            "Bound (b): only S is set against zᴴ.",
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
        f"{case}: S̄ = {as_set(run.packed)} has {parity}, and {split}. zᴴ = {pretty(z_H)} and z* = {pretty(z_best)}."
    )
    if not any(items for line, items in candidates.items() if line != without_line):
        setting += " No candidate is left; zᴴ is counted as 1 so that it has a logarithm."
    return Proof(setting, tuple(lines))
