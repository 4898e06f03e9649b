"""The panels of chapter 02."""

from functools import partial

from pkp_course.chapters.exact import work
from pkp_course.chapters.exact.every_subset import brute_force_step
from pkp_course.chapters.exact.one_table import both_methods, side_by_side
from pkp_course.chapters.shared.controls import SMALL, stepping
from pkp_course.chapters.shared.lanes import BY_ITEM, table_step
from pkp_course.chapters.shared.tables import WEIGHTS
from pkp_course.panels.controls import Dial, Pointer, Reveal
from pkp_course.panels.editor import Editor
from pkp_course.panels.panel import Panel
from pkp_course.panels.stepper import Stride, Trace, last_step
from pkp_teach.algorithms.dp_by_weights import PSEUDOCODE
from pkp_teach.model.instance import Instance
from pkp_teach.solvers import brute_force, dp_by_weights

_BY_RECORD = Stride("Best", "every subset", lambda step: step.line == 3)
_TRAPS = {"A dead end": Instance([-4, 5, 2, -3], [2, 2, 1, 3], 6), **SMALL}


def brute_force_steps(instance: Instance | None = None) -> Panel:
    """Brute force, one subset at a time, or from one best set to the next."""

    def run(instance: Instance) -> Trace:
        return brute_force(instance, trace=True).trace

    return stepping("Brute force", Editor(SMALL, instance), run, brute_force_step, stride=_BY_RECORD)


def one_table(instance: Instance | None = None) -> Panel:
    """A single table over weights beside the two lanes, one item at a time."""

    def the_loss(trace: Trace) -> int:
        return next((k for k, step in enumerate(trace) if step.state["needed"]), last_step(trace))

    return stepping("One table or two", Editor(_TRAPS, instance), side_by_side, both_methods, still=the_loss)


def weights_steps(instance: Instance | None = None) -> Panel:
    """The table over weights, by cell or by item. It opens where the largest entry is first written."""

    def largest_entry(trace: Trace) -> int:
        cells = [k for k, step in enumerate(trace) if "leave" in step.state and step.state["sign"] > 0]
        return max(cells, key=lambda k: trace[k].state["value"], default=0)

    def run(instance: Instance) -> Trace:
        return dp_by_weights(instance, trace=True).trace

    editor, draw = Editor(SMALL, instance), partial(table_step, WEIGHTS, PSEUDOCODE)
    return stepping(
        "The table over weights", editor, run, draw, largest_entry, largest_entry, BY_ITEM, {"cell": Pointer()}
    )


def weights_work() -> Panel:
    """The size of that table as the capacity gains digits."""
    return Panel(
        "Work against digits", work.work_against_digits, n=Dial("n", (8, 12, 16, 20, 30, 40), 30), shown=Reveal()
    )


def table_widths() -> Panel:
    """How many columns the subsets of the first primes need, by sum and by product."""
    return Panel(
        "Sums and products",
        work.sums_and_products,
        n=Dial("n", range(1, len(work.PRIMES) + 1), 4, slider=False, still=9),
    )
