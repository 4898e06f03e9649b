"""The panels of chapter 02."""

from pkp_course.chapters.exact.figures.brute_force_steps import row_of_towers
from pkp_course.chapters.exact.figures.one_table import both_methods
from pkp_course.chapters.exact.figures.table_widths import PRIMES, sums_and_products
from pkp_course.chapters.exact.figures.weights_steps import largest_entry, weights_table
from pkp_course.chapters.exact.figures.weights_work import work_against_digits
from pkp_course.chapters.exact.shared.single_table import first_loss, side_by_side
from pkp_course.chapters.shared.controls import SMALL_INSTANCES, stepper_panel
from pkp_course.chapters.shared.table_figures import BY_ITEM
from pkp_course.chapters.shared.table_pointer import TablePointer
from pkp_course.panels.controls import Dial, Reveal
from pkp_course.panels.editor import Editor
from pkp_course.panels.panel import Panel
from pkp_course.panels.stepper import Stride, Trace
from pkp_teach import steps
from pkp_teach.model.instance import Instance
from pkp_teach.solvers import brute_force, dp_by_weights

_TO_THE_NEXT_BEST = Stride("Best", "every subset", lambda step: isinstance(step, steps.BestImproved))
_DEAD_END = Instance([-4, 5, 2, -3], [2, 2, 1, 3], 6)  # A single table throws away −4, which the optimum needs.


def brute_force_steps(instance: Instance | None = None) -> Panel:
    """Step through brute force, one subset at a time, or from one best set to the next.

    Args:
        instance: The instance at the start. If it is None, the panel opens on one with four items.

    >>> from pkp_teach import course
    >>> course.brute_force_steps()
    Brute force (Instance: Four items; Step: 1 of 17)
    """

    def run(instance: Instance) -> Trace:
        return brute_force(instance, trace=True).trace

    return stepper_panel("Brute force", Editor(SMALL_INSTANCES, instance), run, row_of_towers, stride=_TO_THE_NEXT_BEST)


def one_table(instance: Instance | None = None) -> Panel:
    """Why each sign needs its own table: a single table over weights beside the two, one item at a time.

    Args:
        instance: The instance at the start. If it is None, the panel opens on one where the single table fails.

    >>> from pkp_teach import course
    >>> course.one_table()
    One table or two (Instance: A dead end; Step: 1 of 6)
    """
    editor = Editor({"A dead end": _DEAD_END, **SMALL_INSTANCES}, instance)
    return stepper_panel("One table or two", editor, side_by_side, both_methods, still=first_loss)


def weights_steps(instance: Instance | None = None) -> Panel:
    """Step through the table over weights, by cell or by item. It opens where the largest entry is first written.

    Args:
        instance: The instance at the start. If it is None, the panel opens on one with four items.

    >>> from pkp_teach import course
    >>> course.weights_steps()
    The table over weights (Instance: Four items; Step: 13 of 31)
    """

    def run(instance: Instance) -> Trace:
        return dp_by_weights(instance, trace=True).trace

    return stepper_panel(
        "The table over weights",
        Editor(SMALL_INSTANCES, instance),
        run,
        weights_table,
        start=largest_entry,
        still=largest_entry,
        stride=BY_ITEM,
        after={"cell": TablePointer()},
    )


def weights_work() -> Panel:
    """How the table over weights grows as the capacity gains digits, beside the work of brute force.

    >>> from pkp_teach import course
    >>> course.weights_work()
    Work against digits (n: 30; Show the answer: no)
    """
    item_count = Dial("n", (8, 12, 16, 20, 30, 40), 30)
    return Panel("Work against digits", work_against_digits, n=item_count, shown=Reveal())


def table_widths() -> Panel:
    """How many columns the subsets of the first n primes need, in a table over sums and in one over products.

    >>> from pkp_teach import course
    >>> course.table_widths()
    Sums and products (n: 4)
    """
    prime_count = Dial("n", range(1, len(PRIMES) + 1), 4, slider=False, still=len(PRIMES))
    return Panel("Sums and products", sums_and_products, n=prime_count)
