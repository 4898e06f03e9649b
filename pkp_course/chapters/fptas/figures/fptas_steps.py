"""The figure of `course.fptas_steps`: one step of the FPTAS, with its plus table and minus table.

The table over weights has the same figure. So its labels are in `chapters/shared/`, in `table_figures.py` and
`table_drawing.py`. The sentence of each step comes from the trace.
"""

from collections.abc import Sequence

from pkp_course.chapters.shared.table_figures import table_step
from pkp_course.chapters.shared.table_pointer import NOWHERE, Pointing
from pkp_course.chapters.shared.tables import PROFITS
from pkp_course.drawing.view import View
from pkp_teach import steps
from pkp_teach.algorithms.fptas import PSEUDOCODE
from pkp_teach.model.instance import Instance
from pkp_teach.model.trace import Step, first_of


def fptas_steps_figure(instance: Instance, trace: Sequence[Step], index: int, cell: Pointing = NOWHERE) -> View:
    """The step `trace[index]`. `cell` is where the student points."""
    return table_step(PROFITS, PSEUDOCODE, instance, trace, index, cell)


def winning_step(trace: Sequence[Step]) -> int:
    """The index of the step that writes the cell from which the answer is read off."""
    winner = first_of(steps.ScaledProfitChosen, trace).state["cell"]
    for index, step in enumerate(trace):
        if isinstance(step, steps.FirstRowWritten | steps.CellFilled) and step.state["cell"] == winner:
            return index
    raise ValueError("No step of the trace writes the winning cell.")
