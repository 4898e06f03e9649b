"""The panels of chapters 00 and 01."""

from fractions import Fraction

from ...algorithms.preprocessing import preprocess
from ...model.digits import approximate, pretty
from ...model.instance import Instance, require_instance
from ..kit import presets
from ..kit.common import SMALL, stepping
from ..kit.controls import Dial, Switch
from ..kit.editor import Editor
from ..kit.panel import Panel
from ..kit.subsets import require_drawable
from ..kit.view import View
from . import figures as problem
from .packing import packing


def pack_by_hand(instance: Instance = presets.FIRST_PACKING) -> Panel:
    """Carry blocks into the bar and out, and watch weight, sign and product."""
    require_instance(instance)
    require_drawable(instance.n)

    def draw(**packed: bool) -> View:
        return packing(instance, [int(j) for j, on in packed.items() if on])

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
    editor = Editor({"Every rule": presets.EVERY_RULE, **SMALL}, instance)
    return stepping("Preprocessing", editor, lambda instance: preprocess(instance).trace, problem.preprocessing_step)


def logarithm_loss() -> Panel:
    """What a guarantee on the logarithm is worth for the product."""
    stops = [Fraction(k, 100) for k in (101, 105, 110, 125, 150, 200, 300)]
    return Panel("Approximating the logarithm", problem.logarithm_loss, k=Dial("k", stops, stops[2], approximate))
