"""Which column is which. The user's word wins, then the labels, then a comment, then the layout's convention."""

from pkp_course.files.draft import Column, Draft
from pkp_course.files.labels import CHOICES, CLEAR_ROLES, best_positions, kind_of, profit_and_weight
from pkp_course.files.numerals import count_numeric, rough_value
from pkp_course.files.rules.order import header_in, order_in
from pkp_course.files.wording import NO_ITEMS, counted, listed, option, too_few_numbers
from pkp_teach.model.errors import InstanceError

_OPPOSITE = {"profit": "weight", "weight": "profit"}
_MOST_COLUMNS_IN_ADVICE = 12
_MOST_RIVALS_NAMED = 3


def assign_roles(draft: Draft, named: list[str]) -> tuple[Column, Column]:
    """Give the columns their roles, and return the profits and the weights. `named` are the user's roles."""
    _check_two_columns(draft)
    try:
        return _find_profits_and_weights(draft, named)
    except InstanceError:
        if draft.refusal:
            raise InstanceError(draft.refusal) from None
        raise


def _check_two_columns(draft: Draft) -> None:
    """With fewer, no naming of the columns can help."""
    if len(draft.columns) >= 2:
        return
    count = sum(count_numeric(column.cells) for column in draft.columns)
    if count < 2:
        raise InstanceError(NO_ITEMS)
    raise InstanceError(too_few_numbers("column", count))


def _find_profits_and_weights(draft: Draft, named: list[str]) -> tuple[Column, Column]:
    if named:
        _assign_as_named(draft, named)
    elif not profit_and_weight(draft.labels()):
        _assign_by_remarks(draft)
    _assign_by_labels(draft)

    profits = draft.column("profit")
    weights = draft.column("weight")
    if profits is None or weights is None:
        raise _roles_unknown(draft)
    for column in (profits, weights):
        if not named and kind_of(column.label) == "cost":
            guess = f"The column {draft.title(column)} was taken for the {column.role}."
            draft.notes.append(f"{guess} {_advice_to_confirm(draft)}")
    return profits, weights


def swapped(roles: list[str]) -> list[str]:
    """The same roles, with the profit and the weight exchanged."""
    return [_OPPOSITE.get(role, role) for role in roles]


def _roles_unknown(draft: Draft) -> InstanceError:
    """The error for a file that does not say which column is which."""
    n = max((len(column.cells) for column in draft.columns), default=0)
    return InstanceError(
        f"The file seems to hold {counted(n, 'item')}, but does not say which column is the profit and which the "
        f"weight. {_advice(draft)}"
    )


def _assign_as_named(draft: Draft, named: list[str]) -> None:
    """Names and row numbers need not be mentioned."""
    columns = draft.columns
    if len(named) != len(columns):
        columns = _candidates(draft)
    if len(named) != len(columns):
        found = counted(len(draft.columns), "column")
        raise InstanceError(f"{len(named)} columns were named, but the file has {found}. {_advice(draft)}")

    for column in draft.columns:
        if column.role in named:
            column.role = ""
    for column, role in zip(columns, named, strict=True):
        column.role = role
    draft.convention = ""


def _assign_by_remarks(draft: Draft) -> None:
    """A comment may serve as the header, or at least tell the order of two columns."""
    labels = header_in(draft.remarks, len(draft.columns))
    if not labels:
        _assign_by_order_in_remarks(draft)
        return
    for column, label in zip(draft.columns, labels, strict=True):
        column.label = label
        column.role = ""
    draft.convention = ""


def _assign_by_order_in_remarks(draft: Draft) -> None:
    """Guess which column is the profit, by the order in which the remarks name them, and warn of the guess."""
    pair = [column for column in draft.columns if column.role in ("profit", "weight")]
    if not pair:
        pair = _candidates(draft)
    order = order_in(draft.remarks) if len(pair) == 2 else None
    if order is None:
        if draft.convention == "other":
            guess = "The file does not say which column is which, so the profit was read first."
            draft.notes.append(f"{guess} {_advice_to_confirm(draft)}")
        return

    pair[0].role, pair[1].role = order.roles
    first_role = order.roles[0]
    agrees_with_benchmark = first_role == "profit" and draft.convention == "benchmark"
    if order.is_plain:
        draft.convention = ""
    elif not agrees_with_benchmark:
        draft.convention = "other"
        guess = f"{order.place} mentions the {first_role} first, so it was read first."
        draft.notes.append(f"{guess} {_advice_to_confirm(draft)}")


def _assign_by_labels(draft: Draft) -> None:
    """Fill the roles that are still open."""
    for role in ("profit", "weight", "name"):
        if draft.column(role) is None:
            _assign_to_best_label(draft, role)
    for column in draft.columns:
        if column.role:
            continue
        if _holds_the_capacity(column):
            column.role = "capacity"
        elif _numbers_the_items(column):
            column.role = "id"


def _assign_to_best_label(draft: Draft, role: str) -> None:
    """Give the role to the free column whose label suits it best."""
    free = [column for column in draft.columns if not column.role]
    kinds = [kind_of(column.label) for column in free]
    found = [free[position] for position in best_positions(role, kinds)]
    if len(found) > 1 and role != "name":
        raise _rival_columns(draft, found, role)
    if found:
        found[0].role = role


def _rival_columns(draft: Draft, rivals: list[Column], role: str) -> InstanceError:
    """The error for several columns that could each have this role."""
    titles = listed([draft.title(column) for column in rivals[:_MOST_RIVALS_NAMED]])
    positions = profit_and_weight(draft.labels())
    if positions:
        pair = [draft.columns[position] for position in positions]
        advice = _advice_for(draft, pair)
    else:
        advice = _advice(draft)
    return InstanceError(f"The columns {titles} could each be the {role}. {advice}")


def _holds_the_capacity(column: Column) -> bool:
    """Under a weaker label, such as C or limit, every filled cell must have the same number."""
    kind = kind_of(column.label)
    if kind == "capacity":
        return True
    if kind not in CHOICES["capacity"]:
        return False
    values = {rough_value(cell) for cell in column.cells if cell.strip()}
    return len(values) == 1


def _numbers_the_items(column: Column) -> bool:
    """Whether the column only gives each item its number."""
    if kind_of(column.label) in ("id", "item"):
        return True
    return not column.label.strip("# ") and column.counts_up


def _candidates(draft: Draft) -> list[Column]:
    """The columns that could be profits or weights."""
    numeric = [column for column in draft.columns if column.is_numeric]
    if len(numeric) > 2 and numeric[0].counts_up:
        return numeric[1:]
    return numeric


def _advice(draft: Draft) -> str:
    """How to name the columns of a file whose profits and weights are not known."""
    pair = _candidates(draft)[:2]
    is_weight_first = bool(pair) and CLEAR_ROLES.get(kind_of(pair[0].label)) == "weight"
    return _advice_for(draft, pair, is_weight_first)


def _advice_to_confirm(draft: Draft) -> str:
    """A sentence that gives the option `columns` for the guessed order of the columns, and for the other."""
    profits = [column for column in draft.columns if column.role == "profit"]
    weights = [column for column in draft.columns if column.role == "weight"]
    return _advice_for(draft, profits + weights)


def _advice_for(draft: Draft, pair: list[Column], is_weight_first: bool = False) -> str:
    """The option `columns`, written out for this file. `pair` holds the likely profits and weights."""
    if len(pair) < 2 or len(draft.columns) > _MOST_COLUMNS_IN_ADVICE:
        return f"Name every column, as in {option('columns', 'id,weight,profit,-')}, or head them with those words."
    roles = _likely_roles(draft, pair[0], pair[1])
    if is_weight_first:
        roles = swapped(roles)
    one_order = ",".join(roles)
    other_order = ",".join(swapped(roles))
    return f'Name the columns in order: {option("columns", one_order)}, or "{other_order}".'


def _likely_roles(draft: Draft, profits: Column, weights: Column) -> list[str]:
    """A role for every column, to suggest in a message."""
    roles = dict.fromkeys(draft.columns, "-")
    for column in draft.columns:
        if _numbers_the_items(column):
            roles[column] = "id"
    for column in draft.columns:
        if not column.is_numeric and len(column.cells) == len(profits.cells):
            roles[column] = "name"
            break
    roles[profits] = "profit"
    roles[weights] = "weight"
    return list(roles.values())
