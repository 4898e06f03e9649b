"""Which column is which. The user's word wins, then the labels, then a comment, then the layout's convention."""

from pkp_course.files.draft import Column, Draft
from pkp_course.files.labels import CHOICES, best, kind_of, profit_and_weight
from pkp_course.files.numerals import rough_value
from pkp_course.files.rules.order import header_in, order_in
from pkp_course.files.wording import counted, option, some
from pkp_teach.model.errors import InstanceError


def assign_roles(draft: Draft, named: list[str]) -> tuple[Column, Column]:
    """The profits and the weights."""
    if named:
        _as_named(draft, named)
    else:
        if not profit_and_weight(column.label for column in draft.columns):
            _by_remarks(draft)
        _by_labels(draft)
    profits, weights = draft.column("profit"), draft.column("weight")
    if profits is None or weights is None:
        n = max((len(column.cells) for column in draft.columns), default=0)
        raise InstanceError(
            f"The file seems to hold {counted(n, 'item')}, but does not say which column is the profit and which the "
            f"weight. {_advice(draft)}"
        )
    for column in (profits, weights):
        if not named and kind_of(column.label) == "cost":
            draft.notes.append(f"The column {draft.title(column)} was taken for the {column.role}. {_settling(draft)}")
    return profits, weights


def swapped(roles: list[str]) -> list[str]:
    return [{"profit": "weight", "weight": "profit"}.get(role, role) for role in roles]


def _candidates(draft: Draft) -> list[Column]:
    """The columns that could be profits or weights."""
    numeric = [column for column in draft.columns if column.numeric]
    return numeric[1:] if len(numeric) > 2 and numeric[0].counts else numeric


def _advice(draft: Draft, chosen: list[Column] | None = None) -> str:
    """The option that would settle it, written out for this file."""
    pair = chosen or _candidates(draft)[:2]
    if len(draft.columns) < 2:
        return "Each item needs two numbers: give the profits and the weights as two columns, rows or lists."
    if len(pair) < 2 or len(draft.columns) > 12:
        return f"Name every column, as in {option('columns', 'id,weight,profit,-')}, or head them with those words."
    text = next((x for x in draft.columns if not x.numeric and len(x.cells) == len(pair[0].cells)), None)
    known = {**({text: "name"} if text else {}), pair[0]: "profit", pair[1]: "weight"}
    roles = [known.get(column, "id" if _numbers_the_items(column) else "-") for column in draft.columns]
    if not chosen and kind_of(pair[0].label) in CHOICES["weight"][:2]:
        roles = swapped(roles)
    return f'Name the columns in order: {option("columns", ",".join(roles))}, or "{",".join(swapped(roles))}".'


def _as_named(draft: Draft, named: list[str]) -> None:
    """Names and row numbers need not be mentioned."""
    columns = draft.columns if len(named) == len(draft.columns) else _candidates(draft)
    if len(named) != len(columns):
        raise InstanceError(
            f"{len(named)} columns were named, but the file has {counted(len(draft.columns), 'column')}. "
            + _advice(draft)
        )
    for column in draft.columns:
        column.role = "" if column.role in named else column.role
    for column, role in zip(columns, named, strict=True):
        column.role = role
    draft.convention = ""
    _by_labels(draft)


def _by_remarks(draft: Draft) -> None:
    if labels := header_in(draft.remarks, len(draft.columns)):
        for column, label in zip(draft.columns, labels, strict=True):
            column.label, column.role = label, ""
        draft.convention = ""
        return
    pair = [column for column in draft.columns if column.role in ("profit", "weight")] or _candidates(draft)
    said = order_in(draft.remarks) if len(pair) == 2 else None
    if said:
        pair[0].role, pair[1].role = said.roles
    if said and said.plainly:
        draft.convention = ""
    elif said and (said.roles[0] == "weight" or draft.convention in ("", "other")):
        draft.convention = "other"
        draft.notes.append(f"{said.place} mentions the {said.roles[0]} first, so it was read first. {_settling(draft)}")
    elif draft.convention == "other":
        draft.notes.append(
            f"The file does not say which column is which, so the profit was read first. {_settling(draft)}"
        )


def _settling(draft: Draft) -> str:
    return _advice(draft, [column for role in ("profit", "weight") for column in draft.columns if column.role == role])


def _by_labels(draft: Draft) -> None:
    """Fill the roles that are still open."""
    for role in ("profit", "weight", "name"):
        if draft.column(role):
            continue
        free = [column for column in draft.columns if not column.role]
        found = [free[k] for k in best(role, [kind_of(column.label) for column in free])]
        if len(found) > 1 and role != "name":
            titles = some([draft.title(column) for column in found[:3]])
            pair = profit_and_weight(column.label for column in draft.columns) or ()
            advice = _advice(draft, [draft.columns[k] for k in pair])
            raise InstanceError(f"The columns {titles} could each be the {role}. {advice}")
        if found:
            found[0].role = role
    for column in draft.columns:
        kind = kind_of(column.label)
        if column.role:
            continue
        if kind == "capacity" or (kind in CHOICES["capacity"] and _is_one_number(column)):
            column.role = "capacity"
        elif _numbers_the_items(column):
            column.role = "id"


def _numbers_the_items(column: Column) -> bool:
    return kind_of(column.label) in ("id", "item") or (not column.label.strip("# ") and column.counts)


def _is_one_number(column: Column) -> bool:
    return len({rough_value(cell) for cell in column.cells if cell.strip()}) == 1
