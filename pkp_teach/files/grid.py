"""Rows of cells, from a text table or a worksheet, to a draft: upright or in the paper's sideways layout."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..model.errors import InstanceError
from .draft import Draft, check_item_count
from .labels import role_of, unguard
from .numerals import MINUS_SIGNS, Numeral, looks_numeric

HEADER_SEARCH = 500  # How many filled rows may come before the header, and how many cells before a label.
_SPREADSHEET_ERROR = re.compile(r"#(#*|[A-Z][A-Z/0]*[!?]|N/A|NV)")
_CAPACITY_WORDS = re.compile(
    r"(?:\bcapacity\b(?: C\b)?(?: ?\(\w+\))?(?: is| of)?\s*+[:=,;]?|(?<![\w.-])C\s*+[:=])"
    rf"\s*+(?=[-+.{MINUS_SIGNS}]?\d)",
    re.IGNORECASE,
)
NO_HEADER = (
    "No profits and weights were found. Head two columns, or start two rows, with “profit” and “weight” "
    "(or p and w), or use JSON or a benchmark layout."
)


class Line(NamedTuple):
    """A row with something in it. `number` counts the empty ones too."""

    number: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[int]:
        return [k for k, cell in enumerate(self.cells) if cell.strip()]

    @property
    def lead(self) -> int:
        return next(k for k, cell in enumerate(self.cells) if cell.strip())


def _header_index(lines: Sequence[Line]) -> int | None:
    for k, line in enumerate(lines[:HEADER_SEARCH]):
        if {"profit", "weight"} <= set(map(role_of, line.cells[:HEADER_SEARCH])):
            return k
    return None


def has_table(lines: Sequence[Line]) -> bool:
    leads = {role_of(line.cells[line.lead]) for line in lines[:HEADER_SEARCH] if len(line.cells) > 1}
    return {"profit", "weight"} <= leads or _header_index(lines) is not None


class Grid:
    """`unit` is what messages call a row. `delimiter` is empty for a worksheet."""

    def __init__(self, lines: Sequence[Line], delimiter: str, unit: str = "Line") -> None:
        self._lines, self._delimiter, self._unit = lines, delimiter, unit
        self._notes: list[str] = []

    def draft(self) -> Draft:
        header = _header_index(self._lines)
        draft = self._sideways() if header is None else self._upright(header)
        draft.usual_point, draft.notes = "." if self._delimiter == "," else "", self._notes
        return draft

    def _place(self, line: Line) -> str:
        return f"{self._unit} {line.number}"

    def _roles(self, labels: Iterable[tuple[Line, str]]) -> dict[str, int]:
        """The position of each label among those given."""
        found: dict[str, int] = {}
        for k, (line, label) in enumerate(labels):
            role = role_of(label)
            if role in found and role in ("profit", "weight", "name", "capacity"):
                raise InstanceError(
                    f"{self._place(line)}: “{label.strip()}” is a second label for the {role}. Rename one."
                )
            found.setdefault(role, k)
        return found

    def _upright(self, index: int) -> Draft:
        header, others = self._lines[index], list(self._lines[:index])
        check_item_count(len(self._lines) - HEADER_SEARCH)
        columns = self._roles((header, cell) for cell in header.cells)
        p, w, name = columns["profit"], columns["weight"], columns.get("name", columns.get("item"))
        for line in others:
            if all(looks_numeric(line.cells[k]) for k in (*line.filled, p, w) if k < len(line.cells)) and line.cell(
                max(p, w)
            ):
                raise InstanceError(
                    f"{self._place(line)} looks like an item, but is above the header. Move or delete it."
                )
        items: list[Line] = []
        aside: list[Line] = []
        for line in self._lines[index + 1 :]:
            (items if self._is_item(line, header, p, w, name) else aside).append(line)
        body = self._lines[index + 1 :]
        if items and self._is_total(items, w):
            body = [line for line in body if line is not items[-1]]
            self._notes.append(f"{self._place(items.pop())} holds totals, and was left out.")
        check_item_count(len(items))

        def capacities() -> list[Numeral]:
            found = self._capacities_in([*others, *aside])
            column = columns.get("capacity", None if found else columns.get("c"))
            if column is not None and looks_numeric(header.cell(column + 1)):
                return [*found, Numeral(header.cells[column + 1], self._place(header), "capacity")]
            if column is not None:
                below = (line for line in body if line.cell(column).strip())
                return found + [Numeral(line.cells[column], self._place(line), "capacity") for line in below]
            beside = (Line(line.number, line.cells[max(p, w, name or 0) + 1 :]) for line in (header, *items))
            return found or self._capacities_in([line for line in beside if "capacity" in map(role_of, line.cells)])

        profits, weights = (
            [Numeral(x.cell(k), self._place(x), role) for x in items] for k, role in ((p, "profit"), (w, "weight"))
        )
        return Draft(
            profits, weights, capacities, _names([x.cell(name) for x in items], columns) if name is not None else None
        )

    def _is_item(self, line: Line, header: Line, p: int, w: int, name: int | None) -> bool:
        """False for a comment, a rule or a capacity. Anything else must be an item, or is refused later."""
        cells = line.cells
        if (
            len(cells) == len(header.cells)
            and cells[w].isdigit()
            and cells[p].lstrip("-").isdigit()
            and "#" not in cells[0]
        ):
            return True  # Nearly every line, so it is settled first.
        lead = line.lead
        first, numbers = line.cells[lead].strip(), looks_numeric(line.cell(p)) + looks_numeric(line.cell(w))
        if numbers < 2:
            role = role_of(first)
            if role == "c" and lead == name:
                raise InstanceError(
                    f"{self._place(line)} is either the capacity or an item C that lacks a number. "
                    "Write “capacity”, or fill in the number."
                )
            comment = first.startswith("#") and not _SPREADSHEET_ERROR.fullmatch(first)
            if role in ("capacity", "c") or _CAPACITY_WORDS.match(first.lstrip("# ")):
                return False
            if (comment and (lead in (p, w) or not numbers)) or not "".join(line.cells).strip("-=:+| "):
                return False
            if role_of(header.cell(lead)) in ("capacity", "c") and len(line.filled) == 1:
                return False
        elif first.startswith("# "):
            self._notes.append(
                f"{self._place(line)} starts with # but has a profit and a weight. It was read as an item."
            )
        extra = [cell for cell in line.cells[len(header.cells) :] if cell.strip()]
        split = self._delimiter in (",", " ") and extra and role_of(extra[0]) != "capacity"
        if split or (self._delimiter == " " and numbers and len(line.cells) < len(header.cells)):
            raise InstanceError(
                f"{self._place(line)} has {len(line.cells)} cells, but the header has {len(header.cells)}. "
                f"Put quotes round any name or number that holds a “{self._delimiter}”."
            )
        return True

    @staticmethod
    def _is_total(items: list[Line], w: int) -> bool:
        """Is the last row labelled as a total, with nothing to show that it is none?"""
        *others, last = items
        if not others or not any(role_of(cell) == "total" and cell[0] != "'" for cell in last.cells):
            return False
        weights = [line.cell(w).strip() for line in items]
        plain = all(re.fullmatch(r"-?[0-9]{1,99}", weight) for weight in weights)
        return not plain or sum(map(int, weights[:-1])) == int(weights[-1])

    def _sideways(self) -> Draft:
        rows = self._roles((line, line.cells[line.lead]) for line in self._lines[:HEADER_SEARCH])
        if "profit" not in rows or "weight" not in rows:
            raise InstanceError(NO_HEADER)
        used = [
            self._lines[k]
            for k in (rows["profit"], rows["weight"], rows.get("name", rows.get("item")))
            if k is not None
        ]
        for line in self._lines[min(rows["profit"], rows["weight"]) :]:
            if looks_numeric(line.cells[line.lead]):
                raise InstanceError(f"{self._place(line)} has numbers but no label. Keep each row on one line.")
        if self._delimiter == " " and "name" not in rows:
            del used[2:]  # "item j" splits into two cells, which would shift that row.
        start = max(line.lead for line in used[:2]) + 1
        width = max(len(line.cells) for line in used)
        check_item_count(width - start - HEADER_SEARCH)
        columns = [k for k in range(start, width) if any(line.cell(k).strip() for line in used)]
        check_item_count(len(columns))
        profits, weights = (
            [Numeral(line.cell(k), f"{self._place(line)}, item {j}", role) for j, k in enumerate(columns, 1)]
            for line, role in zip(used, ("profit", "weight"), strict=False)
        )
        names = _names([used[2].cell(k) for k in columns], rows) if len(used) > 2 else None
        return Draft(profits, weights, lambda: self._capacities_in([x for x in self._lines if x not in used]), names)

    def _capacities_in(self, lines: Sequence[Line]) -> list[Numeral]:
        """A label with a number beside or below it, or words such as "capacity: 9" in a comment or title."""
        found = []
        for k, line in enumerate(lines):
            place, cells = self._place(line), [line.cells[column] for column in line.filled]
            labels = [column for column in line.filled if role_of(line.cells[column]) in ("capacity", "c")]
            if labels and self._delimiter != " " and (labels[0] == line.lead or role_of(line.cells[labels[0]]) != "c"):
                after = [cell for cell in line.cells[labels[0] + 1 :] if cell.strip(" =:")]
                below = lines[k + 1].cell(labels[0]) if k + 1 < len(lines) else ""
                numbers = (
                    [cell for cell in after[1:] if looks_numeric(cell)] if after[1:] and looks_numeric(after[1]) else []
                )
                texts = [below] if looks_numeric(below) and not any(map(looks_numeric, after)) else after[:1] + numbers
                found += [Numeral(text, place, "capacity") for text in texts or [""]]
                continue
            text = (self._delimiter or ";").join(cells)
            text = re.sub(r"^C (?=\d)", "C=", text, flags=re.I)
            for match in _CAPACITY_WORDS.finditer(text):
                number = re.split(
                    r"[;)\t|]|[,.](?:\s|$)|,(?=\D)", text[match.end() : match.end() + 30_000], maxsplit=1
                )[0]
                found.append(Numeral(number, place, "capacity"))
        return found


def _names(cells: list[str], roles: dict[str, int]) -> list[str] | None:
    """An "item" column that merely numbers the items gives no names."""
    return None if "name" not in roles and all(map(looks_numeric, cells)) else list(map(unguard, cells))
