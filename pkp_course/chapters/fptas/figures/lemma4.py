"""The figure of `course.lemma4`: a set that fits and is worth at least pmax, the largest |p|.

That set is the witness for z* ≥ pmax. It is in the knapsack on the left, and a tower beside the optimum's on the right.
"""

from collections.abc import Sequence

from pkp_course.drawing import WIDTH, Drawing, Gauge, bits, brief, doubling_scale, packed_bar, tower
from pkp_course.drawing.notation import typeset
from pkp_course.drawing.preprocessing import picture_with_preprocessing
from pkp_course.drawing.subsets import require_drawable
from pkp_course.drawing.view import View
from pkp_course.drawing.words import facts
from pkp_course.tutor.live_proofs import under_assumption_1
from pkp_teach.model.digits import as_set, pretty
from pkp_teach.model.instance import Instance, value_of, weight_of
from pkp_teach.model.markup import note
from pkp_teach.model.preprocessed import Preprocessed
from pkp_teach.model.solution import Solution
from pkp_teach.solvers import solve

_HEIGHT = 190

_SENTENCE_Y = 38
_SENTENCE_WIDTH = 470
_KNAPSACK_TOP = 76
_KNAPSACK_WIDTH = 450

_SCALE_X = 540
_WITNESS_LEFT = 554
_OPTIMUM_LEFT = 652
_P_MAX_LABEL_LEFT = 752
_TOWER_WIDTH = 84
_TALLEST_TOWER = 135
_GROUND = 150


def lemma4_figure(instance: Instance) -> View:
    """The set that shows Lemma 4 on this instance, beside the optimum."""
    require_drawable(instance.n)
    ready = under_assumption_1(instance)
    best = solve(instance)
    p = ready.p
    largest = max(p, key=lambda j: abs(p[j]))
    p_max = abs(p[largest])
    if p[largest] > 0:
        witness = [*ready.forced, largest]
        company = "is positive, and fits"
    else:
        witness = [*ready.forced, largest, _lightest_partner(ready, largest)]
        company = "is negative, and fits with a negative partner"

    drawing = Drawing(_HEIGHT)
    among = "" if len(ready.kept) == instance.n else " of the kept items"
    sentence = f"Item {largest} has the largest |p|{among}. It {company}."
    drawing.paragraph(0, _SENTENCE_Y, sentence, _SENTENCE_WIDTH)
    gauge = Gauge(instance, _KNAPSACK_WIDTH, items=[*ready.forced, *ready.kept])
    packed_bar(drawing, gauge, witness, 4, _KNAPSACK_TOP)
    _draw_towers(drawing, instance, witness, best, p_max)

    numbers = facts(
        (f"largest |p|{among}", typeset(f"pmax = {pretty(p_max)}, item {largest}")),
        ("its set's weight", f"{pretty(weight_of(instance, witness))} of {pretty(instance.capacity)}"),
        ("the optimum z*", best.value),
    )
    words = f"The set {as_set(witness)} fits and is worth {pretty(value_of(instance, witness))}."
    conclusion = typeset(" The optimum is at least this value, so z* ≥ pmax.")
    alt = f"A set in the knapsack, and its tower beside the optimum's. Both reach the largest |p|. {words}"
    return View(note(words, conclusion), picture_with_preprocessing(drawing, ready, alt), numbers)


def _lightest_partner(ready: Preprocessed, item: int) -> int:
    """The lightest negative item other than this one. By Assumption 1, the two fit together."""
    others = [j for j, p in ready.p.items() if p < 0 and j != item]
    return min(others, key=lambda j: ready.w[j])


def _draw_towers(drawing: Drawing, instance: Instance, witness: Sequence[int], best: Solution, p_max: int) -> None:
    """Both towers, and a line at the height of pmax."""
    scale_bits = max(1.0, bits(best.value))
    per_bit = _TALLEST_TOWER / scale_bits
    doubling_scale(drawing, _SCALE_X, _GROUND, scale_bits, per_bit)

    # The line comes first, so that it passes behind the blocks and their labels.
    y = _GROUND - bits(p_max) * per_bit
    drawing.line(_SCALE_X, y, _P_MAX_LABEL_LEFT - 6, y, "line thick dashed")
    drawing.text(_P_MAX_LABEL_LEFT, y, f"pmax = {brief(p_max, 6)}", "", 13, room=WIDTH - _P_MAX_LABEL_LEFT)

    for left, items, name in ((_WITNESS_LEFT, witness, "this set"), (_OPTIMUM_LEFT, best.items, "optimum")):
        middle = left + _TOWER_WIDTH / 2
        tower(drawing, left, _GROUND, _TOWER_WIDTH, {j: instance.profits[j - 1] for j in items}, per_bit)
        drawing.text(middle, _GROUND + 13, name, "", 13, "middle")
        drawing.text(middle, _GROUND + 30, brief(value_of(instance, items)), "bold", 14, "middle")
