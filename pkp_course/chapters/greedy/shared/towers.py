"""What the figures need to draw sets as towers."""

from collections.abc import Sequence

from pkp_course.drawing import Box, Drawing
from pkp_course.drawing.preprocessing import forced_factor
from pkp_teach.model.instance import Instance
from pkp_teach.model.preprocessed import Preprocessed

# The labels of the candidates from lines 9 and 10.
PAIR_LABEL = "the best pair"
SINGLE_LABEL = "the best item"

_LOWEST_LABELLED_BOX = 15


def profits_of(instance: Instance, items: Sequence[int]) -> dict[int, int]:
    """The profits of these items, by item number."""
    return {j: instance.profits[j - 1] for j in items}


def optimum_label(ready: Preprocessed) -> str:
    """The label for a tower of the optimal set's kept items. It is the optimum only if the forced ones add nothing."""
    return "optimum" if forced_factor(ready) == 1 else "z*/f"


def label_inside(drawing: Drawing, box: Box, label: str) -> None:
    """Write a label in the middle of a box, if the box is high enough."""
    if box.height > _LOWEST_LABELLED_BOX:
        drawing.text(*box.centre, label, "", 13, "middle")


def draw_loss(drawing: Drawing, box: Box) -> None:
    """The part of the optimum's tower that greedy does not reach."""
    drawing.rect(box, "lost tile dashed")
    label_inside(drawing, box, "lost")
