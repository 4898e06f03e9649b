"""Pictures for Lemmas 3 and 4, and for the proof of the guarantee."""

from collections.abc import Sequence
from fractions import Fraction
from math import log2

from pkp_course.chapters.fptas.proofs import Comparison
from pkp_course.drawing import (
    WIDTH,
    Axis,
    Box,
    Drawing,
    Gauge,
    Picture,
    arrow,
    axis_break,
    bits,
    brief,
    doubling_scale,
    packed_bar,
    rounded,
    spread,
    tower,
    x_axis,
    y_axis,
)
from pkp_course.drawing.notation import typeset
from pkp_course.drawing.subsets import require_drawable
from pkp_course.drawing.view import View
from pkp_course.drawing.words import decimal, facts
from pkp_course.panels.typed import eps_text
from pkp_course.tutor.live_proofs import under_assumption_1
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance, value_of, weight_of
from pkp_teach.model.logs import LogSum, log
from pkp_teach.model.markup import note
from pkp_teach.solvers import solve


def lemma_3(eps: Fraction, stops: Sequence[Fraction]) -> View:
    d, allowed = Drawing(290), log(1 / (1 - eps))
    across, up = Axis(0, 1, 50, 640), Axis(0, 3.5, 236, 30)
    y_axis(d, up, 50, {k: str(k) for k in range(4)}, "loss in the logarithm, in bits", grid=590)
    x_axis(d, across, 236, {k / 5: f"{k / 5:g}" for k in range(6)})
    curve = [(across(k / 100), up(-log2(1 - k / 100))) for k in range(92)]
    d.path([*curve, (across(0.91), up(0.91))], "good wash", closed=True)
    d.path(curve, "good line thick")
    d.line(across(0), up(0), across(1), up(1), "lost line thick dashed")
    d.text(across(0.93), up(3.4), "−log(1 − ε): what we may lose", "good bold")
    d.text(across(1) + 8, up(1), "ε: what we plan to lose", "lost bold")
    x, top = across(eps), up(allowed.estimate())
    with d.slider("eps", [across(stop) for stop in stops], x, "ε", eps_text(eps)):
        d.line(x, up(0), x, up(eps), "quiet line dotted")
        d.line(x, up(eps), x, top, "line thick")
        d.circle(x, top, 4.5, "good solid")
        d.circle(x, up(eps), 4.5, "lost solid")
        with d.group("live"):
            d.line(across(stops[0]), 274, across(stops[-1]), 274, "quiet trail")
        d.grip(x, 274)
    d.text(across(1) + 8, 274, f"ε = {eps_text(eps)}", "bold")
    d.text(x - 8, top - 14, rounded(allowed.estimate()), "good bold halo", anchor="end")
    spare = decimal(allowed - eps, 3)
    words = f"At ε = {eps_text(eps)} the logarithm may lose {decimal(allowed, 4)}, which leaves {spare} to spare."
    return View(note(words), d.picture(f"The curve −log(1 − ε) starts at 0 and stays above the line ε. {words}"))


def lemma_4(instance: Instance) -> View:
    """The set that shows z* ≥ pmax."""
    require_drawable(instance.n)
    instance, renumbered = under_assumption_1(instance)
    p, w = (0, *instance.profits), (0, *instance.weights)
    items, best = range(1, instance.n + 1), solve(instance)
    top = max(items, key=lambda j: abs(p[j]))
    witness = [top] if p[top] > 0 else [top, min((j for j in items if j != top and p[j] < 0), key=w.__getitem__)]

    d, height = Drawing(190), max(1.0, bits(best.value))
    company = "fits alone" if p[top] > 0 else "is negative, and fits with a negative partner"
    d.text(0, 50, f"Item {top} has the largest |p|. It {company}.", room=470)
    packed_bar(d, Gauge(instance, 450), witness, 4, 76)
    doubling_scale(d, 540, 150, height, 135 / height)
    for x, chosen, name in ((554, witness, "this set"), (652, best.items, "optimum")):
        tower(d, x, 150, 84, {j: p[j] for j in chosen}, 135 / height)
        d.text(x + 42, 163, name, "", 13, "middle")
        d.text(x + 42, 180, brief(value_of(instance, chosen)), "bold", 14, "middle")
    level = 150 - bits(p[top]) * 135 / height
    d.line(540, level, 746, level, "line thick dashed")
    d.text(752, level, f"pmax = {brief(abs(p[top]), 6)}", "", 13, room=WIDTH - 752)
    numbers = facts(
        ("largest |p|", typeset(f"pmax = {pretty(abs(p[top]))}, item {top}")),
        ("its set's weight", f"{pretty(weight_of(instance, witness))} of {pretty(instance.capacity)}"),
        ("the optimum z*", best.value),
    )
    words = f"{renumbered}The set {as_set(witness)} fits and is worth {pretty(value_of(instance, witness))}."
    alt = f"A set in the knapsack, and its tower beside the optimum's. Both reach the largest profit. {words}"
    return View(note(words, typeset(" The optimum is worth no less, so z* ≥ pmax.")), d.picture(alt), numbers)


_TOP, _FLOOR = 26, 160


def there_and_back(run: Comparison, depth: Fraction) -> Picture:
    """The tops of four towers, `depth` bits down from log z*: the optimum and the answer, each also rounded."""
    d, summit = Drawing(202), log(run.best.value)
    whole = depth >= summit.estimate()
    depth = summit.estimate() or Fraction(1) if whole else depth

    def level(height: LogSum | Fraction) -> float:
        return _TOP + float(min(Fraction(2), (summit - height).estimate() / depth)) * (_FLOOR - 20 * (not whole) - _TOP)

    towers = (
        ("the answer", "log zᴬ", log(run.found.value), "plus"),
        ("the answer, rounded", "K · p̃(Sᴬ)", run.rounded_found, "quiet"),
        ("the optimum, rounded", "K · p̃(S*)", run.rounded_best, "quiet"),
        ("the optimum", "log z*", summit, "plus"),
    )
    tops = [min(_FLOOR, level(height)) for _, _, height, _ in towers]
    for k, ((name, symbol, _, colour), top) in enumerate(zip(towers, tops, strict=True)):
        x = 14 + 170 * k
        if k % 2 == 0 and top > _TOP:
            d.rect(loss := Box(x, _TOP, 90, top - _TOP), "lost tile")
            d.text(x + 45, loss.y + 9, ("offcuts" if k else "lost") * (loss.height > 18), "", 12, "middle")
        d.rect(Box(x, top, 90, _FLOOR - top), f"{colour} tile")
        if not whole:
            axis_break(d, Box(x - 2, _FLOOR - 13, 94, 5), upright=True)
        d.text(x + 45, _FLOOR + 14, name, "", 13, "middle")
        d.text(x + 45, _FLOOR + 32, symbol, "bold", 13, "middle")
        if k:
            arrow(d, (x - 76, tops[k - 1]), (x - 4, top), "thick")
            d.text(
                x - 40,
                10,
                ("1. round down", "2. the tables chose the best", "3. put the offcuts back")[k - 1],
                "quiet",
                12,
                "middle",
            )

    n_K, allowed = run.instance.n * run.K, log(1 / (1 - run.eps))
    lines = (
        (level(summit), "log z*", "quiet", "dotted"),
        (level(summit - n_K), f"worst drop: nK = {rounded(n_K)}", "lost", "dashed"),
        (level(summit - allowed), f"allowed drop: {rounded(allowed.estimate())}", "good", "dashed thick"),
    )
    labels = spread([min(y, _FLOOR) for y, *_ in lines], 17, 10, _FLOOR + 10)
    for k, ((y, label, colour, form), label_y) in enumerate(zip(lines, labels, strict=True)):
        if on_view := y <= _FLOOR - 16 * (not whole):
            d.path([(8, y), (650, y), (664, label_y)], f"{colour} line {form}")
        if y > _TOP + 8:
            arrow(d, (614 + 14 * k, _TOP), (614 + 14 * k, min(y, _FLOOR)), colour)
        d.text(668, label_y, "↓ " * (not on_view) + label, f"{colour} bold", 13, room=WIDTH - 668)
    if not whole:
        d.text(668, _FLOOR + 32, "only the towers' tops, magnified", "quiet", 12)
    return d.picture(
        "Four towers: the answer, the answer rounded, the optimum rounded, and the optimum. The answer's top lies "
        f"{rounded((summit - log(run.found.value)).estimate())} below the optimum's, and may lie "
        f"{rounded(allowed.estimate())} below."
    )
