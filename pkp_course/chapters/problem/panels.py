"""The panels of chapters 00 and 01."""

from fractions import Fraction

from pkp_course.chapters.problem.amplifiers import two_chains
from pkp_course.chapters.problem.common_factor import extra_storeys
from pkp_course.chapters.problem.packing import packing
from pkp_course.chapters.problem.sieve import sieve, steps_from_the_start
from pkp_course.chapters.problem.two_scales import two_scales
from pkp_course.chapters.shared import presets
from pkp_course.chapters.shared.controls import SMALL, stepping
from pkp_course.drawing.subsets import require_drawable
from pkp_course.drawing.view import View
from pkp_course.panels.controls import Dial, Reveal, Switch
from pkp_course.panels.editor import Editor
from pkp_course.panels.panel import Panel
from pkp_teach.model.digits import approximate, pretty
from pkp_teach.model.instance import Instance, require_instance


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
    stops = tuple(sorted({instance.capacity, *(total * k // 20 for k in range(21))}))
    return Panel(
        "Sum and product",
        lambda capacity, revealed: two_chains(instance, capacity, revealed, stops),
        capacity=Dial("Capacity", stops, instance.capacity, pretty, slider=False),
        revealed=Reveal("Show the best product"),
    )


def common_factor() -> Panel:
    """Why fractional profits cannot be cleared: a factor on every profit changes which set is best."""
    stops = [Fraction(x) for x in ("1", "4/3", "3/2", "2", "5/2", "3")]
    dial = Dial("Factor", stops, Fraction(2), pretty, slider=False)
    return Panel("A common factor", lambda factor: extra_storeys(factor, stops), factor=dial)


def preprocessing_steps(instance: Instance | None = None) -> Panel:
    """Assumption 1, rule by rule."""
    editor = Editor({"Every rule": presets.EVERY_RULE, **SMALL}, instance)
    return stepping("Preprocessing", editor, steps_from_the_start, sieve)


def logarithm_loss() -> Panel:
    """What a guarantee on the logarithm is worth for the product."""
    ks, heights = [Fraction(k, 100) for k in (101, 105, 110, 125, 150, 200, 300)], range(5, 51, 5)
    return Panel(
        "Approximating the logarithm",
        lambda k, height, revealed: two_scales(k, height, revealed, ks, heights),
        k=Dial("k", ks, ks[2], approximate, slider=False),
        height=Dial("Bits of z*", heights, 30, slider=False),
        revealed=Reveal("Show the value"),
    )
