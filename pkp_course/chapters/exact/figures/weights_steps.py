"""The table over weights. The FPTAS has the same picture, so chapters/shared/table_figures.py draws it."""

from collections.abc import Sequence
from functools import partial

from pkp_course.chapters.shared.table_figures import table_step
from pkp_course.chapters.shared.tables import WEIGHTS
from pkp_teach import steps
from pkp_teach.algorithms.dp_by_weights import PSEUDOCODE
from pkp_teach.algorithms.table import PLUS
from pkp_teach.model.trace import Step

# It takes the instance, the trace, the index of the step, and the cell at which the student points.
weights_table = partial(table_step, WEIGHTS, PSEUDOCODE)


def largest_entry(trace: Sequence[Step]) -> int:
    """The index of the step that first writes the largest entry of the plus table, or 0 if no cell is filled."""
    entries = {}
    for index, step in enumerate(trace):
        if isinstance(step, steps.CellFilled) and step.state["sign"] == PLUS:
            entries[index] = step.state["value"]
    return max(entries, key=lambda index: entries[index], default=0)
