"""From a draft to an instance. Each rule takes what it can explain, and the rest is reported."""

from typing import NamedTuple

from pkp_course.files.draft import Column, Draft, check_item_count
from pkp_course.files.labels import kind_of, unguard
from pkp_course.files.numerals import Number, Numeral, Unstored, any_holds_a_number, looks_numeric, read_numerals
from pkp_course.files.options import Options
from pkp_course.files.rules.capacity import agreed_capacity, note_mixed_units, take_capacities
from pkp_course.files.rules.lists import split_lists
from pkp_course.files.rules.order import sign_of_a_swap
from pkp_course.files.rules.roles import assign_roles, swapped
from pkp_course.files.rules.scaling import whole_weights
from pkp_course.files.rules.totals import take_totals
from pkp_course.files.wording import MOST_LISTED, briefly, counted, listed, option
from pkp_teach.model.digits import pretty
from pkp_teach.model.errors import InstanceError
from pkp_teach.model.instance import Instance


class Loaded(NamedTuple):
    """What was read from a file.

    Attributes:
        instance: The instance.
        notes: The warnings.
        columns: The role of each column, in the file's order.
        assumed: True if neither the file nor the user has named these roles.
    """

    instance: Instance
    notes: list[str]
    columns: list[str]
    assumed: bool


def assemble(draft: Draft, options: Options) -> Loaded:
    """Run the rules in order. They change the draft as they go."""
    profits, weights = assign_roles(draft, options.columns)
    split_lists(draft, profits, weights, options.capacity)
    _check_lengths(draft, profits)
    take_totals(draft, profits, weights)
    n = len(profits.cells)
    check_item_count(n)

    capacities = take_capacities(draft, n, is_given=options.capacity is not None)
    if capacities:
        note_mixed_units(draft)

    unused = _report_of_unused_numbers(draft)
    if n == 0:
        _check_nothing_else(draft, unused)
    if options.capacity is None and not capacities:
        raise InstanceError(
            f"The capacity is missing. Give it, as in {option('capacity', 9)}, or add a line such as “capacity: 9” "
            f"(in JSON, a key). {unused}".strip()
        )

    instance = _instance(draft, profits.numerals(), weights.numerals(), capacities, options)
    is_assumed = bool(draft.convention)
    if is_assumed:
        _note_sign_of_a_swap(draft, instance)
    notes = list(draft.notes)
    if unused:
        notes.append(unused)
    return Loaded(instance, notes, _roles(draft), is_assumed)


def _check_lengths(draft: Draft, profits: Column) -> None:
    n = len(profits.cells)
    for column in draft.columns:
        if column.role in ("weight", "name") and len(column.cells) != n:
            found = counted(len(column.cells), column.role)
            raise InstanceError(f"There are {counted(n, 'profit')} but {found}. Give one per item.")


def _check_nothing_else(draft: Draft, unused: str) -> None:
    """An instance with no items comes only from a file that has nothing but labels and a capacity."""
    if unused or draft.remarks or draft.notes or draft.column(""):
        raise InstanceError("No items were found, but the file holds other things. Put the items below the header.")


def _report_of_unused_numbers(draft: Draft) -> str:
    """The report of all that no rule has taken, or ""."""
    things: list[str] = []
    for column in draft.columns:
        if not column.role and any_holds_a_number((column.label, *column.cells)):
            # A title is slow to find, and those past the first few are only counted.
            title = draft.title(column) if len(things) < MOST_LISTED else ""
            things.append(f"column {title}")
    for column in draft.columns:
        if column.role and looks_numeric(column.label):
            things.append(f"the heading {draft.title(column)}")
    for single in draft.singles:
        things.append(f"{briefly(single.text.strip())} ({single.place})")
    if not things:
        return ""
    return f"These numbers were not used: {listed(things)}."


def _instance(
    draft: Draft, profits: list[Numeral], weights: list[Numeral], capacities: list[Numeral], options: Options
) -> Instance:
    """Read the numbers and make them integers. They are read together, as they share a decimal mark."""
    n = len(profits)
    values = read_numerals([*profits, *weights, *capacities], options.decimal, draft.usual_point, draft.notes)
    profit_values = values[:n]
    weight_values = values[n : 2 * n]
    capacity_values = values[2 * n :]

    for numeral, value in zip(profits, profit_values, strict=True):
        if value.denominator != 1:
            raise _fractional_profit(numeral, draft, options)

    capacity: Number
    if options.capacity is None:
        capacity = agreed_capacity(capacities, capacity_values)
        capacity_place = capacities[0].place
    else:
        capacity = options.capacity
        capacity_place = f"The capacity {pretty(capacity)}"

    weight_places = [weight.place for weight in weights]
    whole = whole_weights([*weight_values, capacity], [*weight_places, capacity_place], draft.notes)
    whole_capacity = whole.pop()
    return Instance(map(int, profit_values), whole, whole_capacity, _names(draft))


def _fractional_profit(numeral: Numeral, draft: Draft, options: Options) -> InstanceError:
    """The error for a profit that is not an integer."""
    cause = (
        "is fractional. Profits must be integers, and scaling them is no cure: it favours larger sets and "
        "can change the optimum."
    )
    if draft.convention or options.columns:
        cause += " " + _advice_to_swap(draft)
    return numeral.refused(cause)


def _names(draft: Draft) -> list[str] | None:
    """The names of the items. An "item" column that merely numbers them gives none."""
    column = draft.column("name")
    if column is None:
        return None
    if kind_of(column.label) == "item" and all(map(looks_numeric, column.cells)):
        return None
    names = []
    for cell in column.cells:
        if isinstance(cell, Unstored):
            names.append("")
        elif draft.is_table:
            names.append(unguard(cell))
        else:
            names.append(cell)
    return names


def _note_sign_of_a_swap(draft: Draft, instance: Instance) -> None:
    """Warn if the numbers suggest that profits and weights were taken for each other."""
    sign = sign_of_a_swap(instance)
    if sign:
        order = ",".join(_roles(draft))
        draft.notes.append(f"The columns were read as “{order}”, but then {sign}. {_advice_to_swap(draft)}")


def _advice_to_swap(draft: Draft) -> str:
    other_order = ",".join(swapped(_roles(draft)))
    return f"If the columns are the other way round, give {option('columns', other_order)}."


def _roles(draft: Draft) -> list[str]:
    """The role of each column, as the option `columns` would name it."""
    return [column.role if column.role else "-" for column in draft.columns]
