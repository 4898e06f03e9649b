"""The panels of chapter 02."""

from ...model.instance import Instance
from ...solvers import brute_force, dp_by_weights
from ..kit.common import SMALL, stepping
from ..kit.controls import Dial, Pointer
from ..kit.editor import Editor
from ..kit.lanes import BY_ITEM
from ..kit.panel import Panel
from ..kit.stepper import Trace, first_step
from . import figures as exact


def brute_force_steps(instance: Instance | None = None) -> Panel:
    """Brute force, one subset at a time."""

    def last_improvement(trace: Trace) -> int:
        return max((k for k, step in enumerate(trace) if step.line == 3), default=0)

    def run(instance: Instance) -> Trace:
        return brute_force(instance, trace=True).trace

    return stepping("Brute force", Editor(SMALL, instance), run, exact.brute_force_step, still=last_improvement)


def weights_steps(instance: Instance | None = None) -> Panel:
    """The table over weights, by cell or by item."""

    def largest_entry(trace: Trace) -> int:
        return max(range(len(trace)), key=lambda k: trace[k].state["value"] if "leave" in trace[k].state else 0)

    def run(instance: Instance) -> Trace:
        return dp_by_weights(instance, trace=True).trace

    return stepping(
        "The table over weights",
        Editor(SMALL, instance),
        run,
        exact.weights_step,
        first_step,
        largest_entry,
        BY_ITEM,
        {"cell": Pointer()},
    )


def weights_work() -> Panel:
    """The size of that table as the capacity gains digits."""
    sizes = Dial("n", (8, 12, 16, 20, 30, 40), 30)
    return Panel("Work against digits", exact.work_against_digits, n=sizes).drawn_ahead()
