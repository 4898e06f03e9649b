"""Plots of measurements: work over sizes, and quality over classes. The reader's algorithms join both."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from statistics import median
from timeit import repeat

from pkp_course.chapters.lab.entrants import Algorithms, Outcome, run_series
from pkp_course.chapters.lab.measures import fptas_work
from pkp_course.drawing.plots import BAD, BOUND, OPTIMUM, RESULT, as_powers, canvas, picture, power
from pkp_course.drawing.view import View
from pkp_course.drawing.words import decimal, percent, verdict
from pkp_teach.model.instance import Instance
from pkp_teach.model.markup import Cell, Html, Marked, join, note, table, tag
from pkp_teach.model.random_instances import KINDS, random_instance
from pkp_teach.solvers import fptas

SIZES = (4, 6, 8, 12, 16, 24, 32)
_INVERSE_EPS = (2, 5, 10, 20, 50, 100)
_FIXED_N, _FIXED_EPS = 16, Fraction(1, 10)
_X_LABELS = (f"n (ε = {float(_FIXED_EPS)})", f"1/ε (n = {_FIXED_N})")
_RUNS = ([(n, _FIXED_EPS) for n in SIZES], [(_FIXED_N, Fraction(1, x)) for x in _INVERSE_EPS])
_LOOKS = ((RESULT, "o"), ("#0072b2", "s"), ("#a66f00", "^"), ("#5d3a9b", "v"), ("#444444", "P"))

Results = Mapping[str, Sequence[Outcome]]


def _label(name: str) -> str:
    """A reader's name as matplotlib can show it: short, in its font, and not taken for a formula."""
    plain = "".join(letter if letter.isprintable() and letter < "\u0500" else "?" for letter in name[:21])
    return " " + (plain[:20] + "…" * (len(plain) > 20)).replace("$", r"\$")


def _failures(results: Results) -> Html:
    notes = []
    for name, outcomes in results.items():
        if failed := [outcome for outcome in outcomes if outcome.failure]:
            count = f" has no answer on {len(failed)} of {len(outcomes)} instances. At first: {failed[0].failure}. "
            notes.append(verdict(False, tag("b", name[:40]), count, failed[0].reason))
    return join(*notes)


def over_sizes(algorithms: Algorithms) -> Results:
    instances = [random_instance("uncorrelated", n) for n in SIZES]
    return {name: list(run_series(function, instances)) for name, function in algorithms.items()}


def _seconds(n: int, eps: Fraction, scaling: str) -> Fraction:
    instance = random_instance("uncorrelated", n)
    return Fraction(min(repeat(lambda: fptas(instance, eps, scaling), number=1, repeat=3)))


def growth(scaling: str, measure: str, theirs: Results) -> View:
    """Cells, or seconds on this machine, against n and 1/ε. A reader's steps stand beside the cells."""
    timed = measure == "seconds"
    figure, panels = canvas(*((label, measure + ", or steps" * (bool(theirs) and not timed)) for label in _X_LABELS))
    tables = []
    for axes, label, xs, runs in zip(panels, _X_LABELS, (SIZES, _INVERSE_EPS), _RUNS, strict=True):
        curves: dict[str, Sequence[int | Fraction]] = (
            {"pkp.fptas": [_seconds(*run, scaling) for run in runs]}
            if timed
            else {
                "proven bound: full tables": [fptas_work(*run, scaling).bound for run in runs],
                "cells reached": [fptas_work(*run, scaling).reached for run in runs],
            }
        )
        across, rows = [power(x) for x in xs], list[Sequence[Cell]]()
        for name, values in curves.items():
            colour, style = (BOUND, "--") if name.startswith("proven") else (RESULT, "o-")
            axes.plot(across, [power(y) for y in values], style, color=colour)
            if xs is _INVERSE_EPS:
                axes.annotate(name, (across[-1], power(values[-1])), (0, 8), textcoords="offset points", ha="right",
                              color=colour, weight="bold")  # fmt: skip
            rows.append((Marked(name, "words"), *(y if isinstance(y, int) else decimal(y, 2) for y in values)))
        if xs is SIZES and theirs and not timed:
            for (name, outcomes), (colour, marker) in zip(theirs.items(), _LOOKS[1:], strict=False):
                heights = [power(max(1, outcome.work)) if outcome.found else float("nan") for outcome in outcomes]
                axes.plot(across, heights, color=colour, marker=marker, label=_label(name))
                rows.append((Marked(name[:100], "words"), *(outcome.failure or outcome.work for outcome in outcomes)))
            axes.legend(loc="upper left", frameon=False, borderaxespad=0, labelspacing=0.1)
        axes.set_xticks(across, [str(x) for x in xs])
        axes.set_ylim((-5, 0) if timed else (0, 10))
        as_powers(axes.yaxis)
        tables.append(table((label, *xs), rows))
    alt = f"The FPTAS's {measure} against n and against 1/ε, on logarithmic axes."
    words = f"The FPTAS with K = {'ε/n' if scaling == 'tight' else 'ε/n²'}, on random items."
    words += " Times are the best of three." * timed
    return View(join(note(words), _failures(theirs)), picture(figure, alt), join(*tables))


def quality(samples: Sequence[tuple[Instance, int]], results: Results) -> View:
    """`samples` are instances with their optima, class by class. `results` has greedy's outcomes first."""
    each = len(samples) // len(KINDS)
    figure, (axes,) = canvas(("share of the optimum", ""), height=4.2, left=0.32)
    rows, summary, least = range(len(KINDS)), [], -7.0
    for k, ((name, outcomes), (colour, marker)) in enumerate(zip(results.items(), _LOOKS, strict=False)):
        shares = [
            Fraction(max(0, outcome.found.value) if outcome.found else 0, best)
            for outcome, (_, best) in zip(outcomes, samples, strict=True)
        ]
        shift = 0.75 * ((k + 0.5) / len(results) - 0.5)
        places = [max(least, power(share)) if share else least for share in shares]
        dots = [(x, i // each + shift) for i, x in enumerate(places) if outcomes[i].found]
        crosses = [(least, i // each + shift) for i, outcome in enumerate(outcomes) if not outcome.found]
        for points, look, label in ((dots, marker, _label(name)), (crosses, "x", None)):
            xs, ys = [x for x, _ in points], [y for _, y in points]
            axes.plot(xs, ys, look, color=colour if label else BAD, ms=5, alpha=0.5, label=label)
        middles = [median(places[row * each : (row + 1) * each]) for row in rows]
        axes.plot(middles, [row + shift for row in rows], "|", color=OPTIMUM, ms=13 / len(results), mew=2)
        summary.append((Marked(name[:100], "words"), shares.count(Fraction(1)), percent(median(shares), 3),
                        percent(min(shares), 3)))  # fmt: skip
    worst = [-2 * power(max(abs(p) for x, _ in samples[r * each : (r + 1) * each] for p in x.profits)) for r in rows]
    axes.plot(worst, rows, "D", color=BOUND, ms=5, label=" what Theorem 8 promises")
    axes.plot([], [], "|", color=OPTIMUM, ms=10, mew=2, label=" median")
    axes.set_yticks(rows, [kind.replace("_", " ") for kind in KINDS])
    axes.set(ylim=(len(KINDS) - 0.4, -1.8 - 0.8 * ((len(results) + 1) // 3)), xlim=(least - 0.2, 0.2))
    axes.set_xticks(range(-7, 1), ["≤ 10⁻⁷", "10⁻⁶", "10⁻⁵", "10⁻⁴", "0.001", "0.01", "0.1", "1"])
    axes.legend(loc="upper center", ncols=3, frameon=False, borderaxespad=0, handletextpad=0, labelspacing=0.1)
    words = " ".join(f"{name.content}: optimal on {wins} of {len(samples)}, median share {middle}."
                     for name, wins, middle, _ in summary)  # fmt: skip
    words = f"With {samples[0][0].n} items, a dot for each instance. {words}"
    alt = f"The share of the optimum in {len(KINDS)} classes with n = {samples[0][0].n}, beside greedy's worst case."
    numbers = table(("algorithm", "optimal on", "median share", "smallest share"), summary)
    return View(join(note(words), _failures(results)), picture(figure, alt), numbers)
