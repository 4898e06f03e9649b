"""The panels of chapters 00 to 02."""

from fractions import Fraction

from ..algorithms.by_weights import dp_by_weights
from ..algorithms.enumeration import brute_force
from ..algorithms.preprocessing import preprocess
from ..model.digits import approximate, pretty
from ..model.instance import Instance, require_instance
from ..teaching import presets
from ..teaching.examples import example1
from ..teaching.subsets import require_drawable
from ..views import exact, problem
from ..views.parts import View
from ..widgets.controls import Dial, Switch
from ..widgets.editor import Editor
from ..widgets.panel import Panel
from ..widgets.stepper import Trace
from .common import stepping

_SMALL = {"Four items": presets.FOUR_ITEMS, "Amplifiers": presets.AMPLIFIERS, "Example 1": example1()}


def pack_by_hand(instance: Instance = presets.FIRST_PACKING) -> Panel:
    """Tick items, and watch weight, sign and product."""
    require_instance(instance)
    require_drawable(instance.n)

    def draw(**packed: bool) -> View:
        return problem.packing(instance, [int(j) for j, on in packed.items() if on])

    switches = {str(j): Switch(f"item {j}", j <= 2) for j in range(1, instance.n + 1)}
    return Panel("Packing by hand", draw, **switches)


def sum_and_product(instance: Instance = presets.AMPLIFIERS) -> Panel:
    """The best set under both objectives, as the capacity moves."""
    require_instance(instance)
    total = sum(w for w in instance.weights if w > 0)
    stops = sorted({instance.capacity, *(total * k // 20 for k in range(21))})
    dial = Dial("Capacity", stops, instance.capacity, pretty)
    return Panel("Sum and product", lambda capacity: problem.sum_and_product(instance, capacity), capacity=dial)


def preprocessing_steps(instance: Instance | None = None) -> Panel:
    """Assumption 1, rule by rule."""
    editor = Editor({"Every rule": presets.EVERY_RULE, **_SMALL}, instance)
    return stepping("Preprocessing", editor, lambda instance: preprocess(instance).trace, problem.preprocessing_step)


def logarithm_loss() -> Panel:
    """What a guarantee on the logarithm is worth for the product."""
    stops = [Fraction(k, 100) for k in (101, 105, 110, 125, 150, 200, 300)]
    return Panel("Approximating the logarithm", problem.logarithm_loss, k=Dial("k", stops, stops[2], approximate))


def brute_force_steps(instance: Instance | None = None) -> Panel:
    """Brute force, one subset at a time."""

    def last_improvement(trace: Trace) -> int:
        return max((k for k, step in enumerate(trace) if step.line == 3), default=0)

    def run(instance: Instance) -> Trace:
        return brute_force(instance, trace=True).trace

    return stepping("Brute force", Editor(_SMALL, instance), run, exact.brute_force_step, last_improvement)


def weights_steps(instance: Instance | None = None) -> Panel:
    """The table over weights, by cell or by item."""

    def largest_entry(trace: Trace) -> int:
        return max(range(len(trace)), key=lambda k: trace[k].state["value"] if "leave" in trace[k].state else 0)

    def run(instance: Instance) -> Trace:
        return dp_by_weights(instance, trace=True).trace

    return stepping("The table over weights", Editor(_SMALL, instance), run, exact.weights_step, largest_entry, True)


def weights_work() -> Panel:
    """The size of that table as the capacity gains digits."""
    sizes = Dial("n", (8, 12, 16, 20, 30, 40), 30)
    return Panel("Work against digits", exact.work_against_digits, n=sizes).drawn_ahead()
