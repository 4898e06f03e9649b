"""From a draft to an instance. Each rule takes what it can explain, and the rest is reported."""

from typing import NamedTuple

from pkp_course.files.draft import Column, Draft, check_item_count
from pkp_course.files.labels import kind_of, unguard
from pkp_course.files.numerals import Number, Numeral, Unstored, holds_a_number, looks_numeric, read_numerals
from pkp_course.files.options import Options
from pkp_course.files.rules.capacity import agreed, check_units, take_capacities
from pkp_course.files.rules.lists import split_lists
from pkp_course.files.rules.order import looks_swapped
from pkp_course.files.rules.roles import assign_roles, swapped
from pkp_course.files.rules.scaling import whole_weights
from pkp_course.files.rules.totals import take_totals
from pkp_course.files.wording import counted, option, some
from pkp_teach.model.checks import quoted
from pkp_teach.model.digits import pretty
from pkp_teach.model.errors import InstanceError
from pkp_teach.model.instance import Instance


class Loaded(NamedTuple):
    """`notes` are the warnings. `columns` are the roles in the file's order, and `assumed` is true if it names none."""

    instance: Instance
    notes: list[str]
    columns: list[str]
    assumed: bool


def settle(draft: Draft, options: Options) -> Loaded:
    profits, weights = assign_roles(draft, options.columns)
    split_lists(draft, profits, weights, options.capacity)
    _check_lengths(draft, profits)
    take_totals(draft, profits, weights)
    check_item_count(len(profits.cells))
    stated = take_capacities(draft, len(profits.cells), options.capacity is not None)
    if stated:
        check_units(draft)
    names = _names(draft)
    unused = _unused(draft)
    if not profits.cells and (unused or draft.remarks or draft.notes or draft.column("")):
        raise InstanceError("No items were found, but the file holds other things. Put the items below the header.")
    if options.capacity is None and not stated:
        raise InstanceError(
            f"The capacity is missing. Give it, as in {option('capacity', 9)}, or add a line such as “capacity: 9” "
            f"(in JSON, a key). {unused}".strip()
        )
    roles = [column.role or "-" for column in draft.columns]
    other_way = f"If the columns are the other way round, give {option('columns', ','.join(swapped(roles)))}."
    instance = _instance(draft, profits.numerals(), weights.numerals(), stated, names, options, other_way)
    if draft.convention and (sign := looks_swapped(instance)):
        draft.notes.append(f"The columns were read as “{','.join(roles)}”, but then {sign}. {other_way}")
    return Loaded(instance, draft.notes + [unused] * bool(unused), roles, bool(draft.convention))


def _check_lengths(draft: Draft, profits: Column) -> None:
    for column in draft.columns:
        if column.role in ("weight", "name") and len(column.cells) != len(profits.cells):
            raise InstanceError(
                f"There are {counted(len(profits.cells), 'profit')} but {counted(len(column.cells), column.role)}. "
                "Give one per item."
            )


def _names(draft: Draft) -> list[str] | None:
    """An "item" column that merely numbers the items gives no names."""
    column = draft.column("name")
    if column is None or (kind_of(column.label) == "item" and all(map(looks_numeric, column.cells))):
        return None
    return ["" if isinstance(x, Unstored) else unguard(x) if draft.is_table else x for x in column.cells]


def _unused(draft: Draft) -> str:
    """The report of all that no rule has taken, or ""."""
    left = [x for x in draft.columns if not x.role and any(map(holds_a_number, (x.label, *x.cells)))]
    things = [f"column {draft.title(column)}" if k < 5 else "" for k, column in enumerate(left)]
    things += [f"the heading {draft.title(x)}" for x in draft.columns if x.role and looks_numeric(x.label)]
    things += [f"{quoted(single.text.strip(), 30)} ({single.place})" for single in draft.singles]
    return f"These numbers were not used: {some(things)}." if things else ""


def _instance(
    draft: Draft,
    profits: list[Numeral],
    weights: list[Numeral],
    stated: list[Numeral],
    names: list[str] | None,
    options: Options,
    other_way: str,
) -> Instance:
    n = len(profits)
    values = read_numerals([*profits, *weights, *stated], options.decimal, draft.usual_point, draft.notes)
    for numeral, profit in zip(profits, values, strict=False):
        if profit.denominator != 1:
            raise numeral.refused(
                "is fractional. Profits must be integers, and scaling them is no cure: it favours larger sets and "
                f"can change the optimum. {other_way if draft.convention or options.columns else ''}".strip()
            )
    capacity: Number = agreed(stated, values[2 * n :]) if options.capacity is None else options.capacity
    places = [*(weight.place for weight in weights), stated[0].place if stated else f"The capacity {pretty(capacity)}"]
    *whole, whole_capacity = whole_weights([*values[n : 2 * n], capacity], places, draft.notes)
    return Instance(map(int, values[:n]), whole, whole_capacity, names)
