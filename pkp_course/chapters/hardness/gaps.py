"""The gap between T and T + 1: how small it is, how M stretches it, and what the proof makes of it."""

from collections.abc import Sequence
from fractions import Fraction
from math import log2

from pkp_course.chapters.hardness.proofs import witnesses
from pkp_course.drawing import WIDTH, Axis, Box, Drawing, Picture, axis_break, brief, rounded, x_axis, y_axis
from pkp_course.drawing.view import View
from pkp_course.drawing.words import decimal, facts, verdict
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.logs import LogSum, log
from pkp_teach.model.markup import note
from pkp_teach.solvers import Reduction


def lemma_1(x: int, stops: Sequence[int]) -> View:
    d, last = Drawing(300), stops[-1] + 1
    rise, bound = (log(x + 1) - log(x)).estimate(), Fraction(1, x + 1)
    across, up = Axis(1, last, 50, 540), Axis(0, log2(last), 236, 30)
    y_axis(d, up, 40, {k: str(k) for k in range(int(log2(last)) + 1)}, "log, to base 2", grid=500)
    x_axis(d, across, 242, {t: str(t) for t in range(1, last + 1)})
    d.path([(across(k / 8), up(log2(k / 8))) for k in range(8, 8 * last + 1)], "line thick")
    here, low, high = across(x), up(log2(x)), up(log2(x + 1))
    with d.slider("x", [across(stop) for stop in stops], here, "x", str(x)):
        d.path([(here, 242), (here, low), (across(x + 1), low)], "quiet line dashed")
        d.rect(Box(across(x + 1) - 4, high, 8, low - high), "plus solid")
        d.circle(here, low, 4, "solid")
        with d.group("live"):
            d.line(across(stops[0]), 284, across(stops[-1]), 284, "quiet trail")
        d.grip(here, 284)
    d.text(across(last) + 2, 284, f"x = {x}", "bold")
    d.text(across(x + 1) + 10, max(low + 4, (low + high) / 2), "the rise", "plus bold halo", 13)

    d.text(745, 12, "the rise, magnified", "quiet", 13, "middle")
    for start, height, colour, name in ((650, rise, "plus", "log(x + 1) − log x"), (776, bound, "quiet", "1/(x + 1)")):
        d.rect(column := Box(start, 236 - 190 * float(height), 64, 190 * float(height)), f"{colour} tile")
        d.text(start + 32, column.y - 11, rounded(height), f"{colour} bold", 14, "middle")
        d.text(start + 32, 256, name, colour, 13, "middle")
    d.line(630, 236, WIDTH - 4, 236, "quiet line")
    words = f"From {x} to {x + 1} the logarithm rises by {decimal(rise, 4)}, and the lemma promises at least 1/{x + 1}."
    return View(note(words), d.picture(f"One step along the curve of the logarithm. {words}"))


def band(n: int, T: int, M: int, safe_M: int, stops: Sequence[int]) -> View:
    """The weights from M log T on, with the most that rounding can take laid over the gap up to M log(T + 1)."""
    d, step = Drawing(270), log(T + 1) - log(T)
    per_M, gap, last = step.estimate(), M * step, 2 * (n + 2)
    across = Axis(0, last, 60, WIDTH - 30)

    def end_for(M: int) -> float:
        return across(min(M * per_M, Fraction(last)))

    start, edge, end, spare = across(0), across(n + 1), end_for(M), gap - (n + 1)
    d.rect(Box(start, 30, edge - start, 150), "lost wash")
    d.text(start, 14, f"{n + 1} roundings, each off by less than 1", "lost", lead="The band:")
    for k in range(n + 1):
        d.rect(unit := Box(across(k), 30, across(1) - start, 40), "lost tile")
        if unit.width > 58:
            d.text(unit.centre[0], 42, f"item {k}" if k else "C", "bold", 12, "middle")
            d.text(unit.centre[0], 58, "down" if k else "up", "", 12, "middle")
    d.line(edge, 106, edge, 180, "lost line dashed")
    x_axis(d, across, 180, {k: f"+{k}" if k else "0" for k in range(last + 1)})
    d.text(across(last), 214, "weight beyond M log T", "quiet", 13, "end")
    d.line(start, 70, start, 180, "line thick")
    d.text(start, 214, "M log T", "bold", anchor="middle")

    safe = spare.sign() >= 0
    with d.slider("M", [end_for(stop) for stop in stops], end, "M", pretty(M)):
        d.rect(Box(start, 116, end - start, 30), "plus tile")
        if safe:
            d.rect(Box(edge, 116, end - edge, 30), "good tile")
            d.text(edge + 8, 131, "to spare" * (end - edge > 90), "", 13)
        if M * per_M > last:
            axis_break(d, Box(end - 30, 114, 6, 34))
        d.line(end, 106, end, 180, "line thick")
        d.grip(end, 131)
    d.text(max(end, start + 50), 94, "M log(T + 1)", "bold halo", anchor="middle")
    d.text(start + 8 if end - start > 160 else end + 18, 131, f"the whole gap: {rounded(gap.estimate())}", "bold", 13)
    d.path([(end_for(safe_M), 203), (end_for(safe_M) - 5, 211), (end_for(safe_M) + 5, 211)], "good solid", closed=True)
    d.text(end_for(safe_M), 236, f"the gap's end at the paper's M = {brief(safe_M)}", "good", 13, "middle")
    d.line(end_for(safe_M), 211, end_for(safe_M), 227, "good line")
    d.text(start - 26, 254, f"for n = {n} numbers and T = {brief(T)}", "", 16, lead=f"M = {brief(M)}")

    if safe:
        words = f"The gap clears the band by {decimal(spare, 3)}: no set with a product above T can fit."
    else:
        words = "The band swallows the gap: a set with the product T + 1 might fit."
    numbers = facts(("M", M), ("T", T), ("M log(T + 1) − M log T", decimal(gap)), ("n + 1", n + 1))
    alt = f"A number line from M log T to M log(T + 1), under a band of length {n + 1} for the rounding. {words}"
    return View(verdict(safe, words), d.picture(alt), numbers)


def right_ends(reduction: Reduction) -> Picture | None:
    """The lengths that the proof compares, magnified where they end."""
    instance, M, T = reduction.instance, reduction.M, reduction.target
    if instance is None or M is None or T is None:
        return None
    n, C, (above, half), zero = instance.n, instance.capacity, witnesses(instance, T), M * log(T)
    rows: list[tuple[str, str, LogSum, str]] = [
        ("M log p(S)", "(unrounded)", M * log(above.product), "quiet"),
        ("M log(T + 1)", "(line 1)", M * log(T + 1), "quiet"),
        ("M log T + M/(T + 1)", "(line 2)", zero + Fraction(M, T + 1), "quiet"),
    ]
    for name, subset in (("S", above), ("H", half)):
        if subset:
            fits = subset.weight <= C
            words = f"({as_set(subset.items) if len(subset.items) < 6 else name} {'fits' if fits else 'is too heavy'})"
            rows.append((f"w({name})", words, LogSum() + subset.weight, "bad" if fits and name == "S" else "plus"))
    bottom = 28 + 27 * len(rows)
    d, cut = Drawing(bottom + 24), Fraction(9 * (n + 2), 5)
    across, top = Axis(-n, float(cut) + n + 1, 280, 760), (rows[0][2] - zero).estimate()
    skipped = max(Fraction(0), top - cut - n - 1)  # Left out at `cut`, where S is much longer than the rest.

    def end_of(length: LogSum) -> float:
        beyond = (length - zero).estimate()
        return across(max(min(beyond, cut), beyond - skipped))

    for k, (symbol, name, length, colour) in enumerate(rows):
        y, end = 28 + 27 * k, end_of(length)
        d.text(0, y + 10, name, "", 13, room=236, lead=symbol)
        d.rect(Box(240, y, end - 240, 20), f"{colour} tile")
        axis_break(d, Box(252, y - 2, 5, 24))
        if skipped and end >= across(cut):
            axis_break(d, Box(across(cut) - 8, y - 2, 5, 24))
        if symbol.startswith("w"):
            unrounded = end_of(rows[0][2] if symbol == "w(S)" else zero)
            d.rect(Box(end, y, unrounded - end, 20), "lost tile")
            if (length - (rows[0][2] if symbol == "w(S)" else zero)).sign():
                d.text(max(unrounded, across(1)) + 6, y + 10, "← rounded off", "lost halo", 12)
    d.line(across(0), 24, across(0), bottom + 4, "quiet line dotted")
    d.text(across(0) + 4, bottom + 13, "M log T", "quiet", 13, "end")
    d.line(across(n + 2), 24, across(n + 2), bottom + 4, "good line thick dashed")
    d.text(across(n + 2) - 4, bottom + 13, "M log T + n + 2: grey bars must reach it", "good", 13)
    d.line(end_of(LogSum() + C), 20, end_of(LogSum() + C), bottom, "line thick")
    d.text(end_of(LogSum() + C), 10, f"C = {brief(C)}", "bold", 13, "middle")
    d.text(0, 10, "Weights as bars; their ends are magnified", "quiet", 12)
    return d.picture(
        f"The lengths in the proof as bars, against the capacity {pretty(C)}. The set S weighs {pretty(above.weight)}."
    )
