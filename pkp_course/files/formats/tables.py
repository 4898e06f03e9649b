"""Tables with labels: upright, under a header. Any other goes to `sideways`."""

import re
from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from pkp_course.files.draft import Column, Draft, Parts, check_item_count
from pkp_course.files.formats.asides import states_a_number
from pkp_course.files.formats.grid import HEADER_SEARCH, Grid, Line, joined
from pkp_course.files.formats.sideways import sideways_draft, sideways_rows
from pkp_course.files.labels import best, kind_of, profit_and_weight, role_of_number
from pkp_course.files.numerals import holds_a_number, looks_numeric, small_integer
from pkp_course.files.wording import option
from pkp_teach.model.errors import InstanceError

_NAMES_THE_CAPACITY = re.compile("cap|max|limit|budget|sack", re.IGNORECASE)


def _header_index(lines: Sequence[Line]) -> int | None:
    """The first line that has both labels, and numbers under them if the file has any."""
    for k, line in enumerate(lines[:HEADER_SEARCH]):
        if pair := profit_and_weight(line.cells[:HEADER_SEARCH]):
            below = lines[k + 1 : k + HEADER_SEARCH]
            is_plain = {kind_of(line.cells[column]) for column in pair} == {"profit", "weight"}
            if any(row.cell(max(pair)) and any(map(looks_numeric, row.cells[min(pair) :][:99])) for row in below):
                return k if is_plain or not sideways_rows(lines) else None
            if all(row.is_comment or states_a_number(" ".join(row.cells)) for row in below) and line.filled[1:]:
                return k if not any(map(holds_a_number, line.cells)) and not _has_rows(lines[:k]) else None
    return None


def _has_rows(lines: Sequence[Line]) -> bool:
    return any(sum(map(looks_numeric, line.cells)) > 1 for line in lines)


def has_labels(lines: Sequence[Line]) -> bool:
    return _header_index(lines) is not None or bool(sideways_rows(lines))


def read_table(grid: Grid) -> Parts:
    """Where the header comes again, another instance begins, with as many lines above it as the first has."""
    index, lines = _header_index(grid.lines), grid.lines
    if index is None:
        return [("", partial(sideways_draft, grid))] if sideways_rows(lines) else []
    headers = [k for k in range(index, len(lines)) if lines[k].cells == lines[index].cells]
    starts = [0]
    for before, k in pairwise(headers):
        top = max(k - index, before + 1)
        starts.append(next((j + 1 for j in range(k - 1, top - 1, -1) if _has_rows(lines[j : j + 1])), top))
    return [
        ("", partial(_upright, grid._replace(lines=lines[start:end]), k - start))
        for k, (start, end) in zip(headers, pairwise([*starts, len(lines)]), strict=True)
    ]


def _upright(grid: Grid, index: int) -> Draft:
    header, notes = grid.lines[index], list[str]()
    check_item_count(len(grid.lines) - HEADER_SEARCH)
    p, w = profit_and_weight(header.cells[:HEADER_SEARCH]) or (0, 0)
    kinds = list(map(kind_of, header.cells))
    name = next(iter(best("name", kinds)), None)
    below = grid.lines[index + 1 :]
    if grid.delimiter == " ":
        below = [Line(x.number, joined(x.cells)) if len(x.cells) > len(kinds) else x for x in below]
    body = [line for line in below if _is_item(grid, line, kinds, p, w, notes)]
    items = _without_margins(body, p, w, notes, grid)
    for line in grid.lines[:index]:
        is_numbers = all(looks_numeric(line.cell(k)) for k in (*line.filled, p, w))
        if is_numbers and len(items) not in map(small_integer, line.cells):
            raise InstanceError(f"{grid.place(line)} looks like an item, but is above the header. Move it below.")
    # A capacity may stand to the right of the table, with its label.
    cuts = [_cut(line, max(p, w, name or 0) + 1) for line in (header, *items)]
    header, *items = (line for line, _ in cuts)
    beside = [piece for _, piece in cuts if piece]
    draft = grid.draft(_columns(grid, header, items, p, w, notes), [header, *items], beside)
    draft.notes += notes
    for line in grid.lines[index + 1 :]:
        if line.lead == name and kind_of(line.first) == "c" and sum(map(looks_numeric, line.cells)) < 2:
            doubt = f"{grid.place(line)} is either the capacity or an item C that lacks a number."
            if sum(single.role == "capacity" for single in draft.singles) != 1:
                raise InstanceError(f"{doubt} Write “capacity”, or fill in the number.")
            draft.notes.append(f"{doubt} It was taken for the capacity.")
    return draft


def _is_item(grid: Grid, line: Line, kinds: list[str], p: int, w: int, notes: list[str]) -> bool:
    """False for a comment, a rule or a capacity."""
    if looks_numeric(line.cell(p)) and looks_numeric(line.cell(w)):
        if line.cells[0].startswith("# "):
            notes.append(f"{grid.place(line)} starts with # but has a profit and a weight. It was read as an item.")
        elif _NAMES_THE_CAPACITY.search(line.cells[0]) and role_of_number(line.cells[0]):
            notes.append(f"{grid.place(line)} is named like the capacity, but was read as an item.")
        return True
    if role_of_number(line.first) in ("capacity", "limit") and sum(map(looks_numeric, line.cells)) < 2:
        return False
    if kind_of(line.first) == "capacity" or states_a_number(line.first) or line.is_rule:
        return False
    if grid.delimiter == " " and states_a_number(" ".join(line.cells)):
        return False
    if line.is_comment and (line.lead in (p, w) or not (looks_numeric(line.cell(p)) or looks_numeric(line.cell(w)))):
        return False
    return not (len(line.filled) == 1 and kinds[line.lead : line.lead + 1] in (["capacity"], ["c"]))


def _without_margins(body: list[Line], p: int, w: int, notes: list[str], grid: Grid) -> list[Line]:
    """Leave out the lines at either end that are plainly no items. Any others are refused later, if incomplete."""
    whole = [k for k, line in enumerate(body) if looks_numeric(line.cell(p)) and looks_numeric(line.cell(w))]
    if not whole:
        return body
    start, end = 0, whole[-1] + 1
    while start < whole[0] and (len(body[start].cells) == 1 or not any(map(holds_a_number, body[start].cells))):
        start += 1
    while end < len(body) and body[end].number == body[end - 1].number + 1:
        if len(body[end].cells) == 1 or not (body[end].cell(p) + body[end].cell(w)).strip():
            break
        end += 1
    for line in (*body[:start], *body[end:]):
        if len(line.cells) > 1 and not any(map(holds_a_number, line.cells)) and len(notes) < 3:
            notes.append(f"{grid.place(line)} has no profit and no weight, and was left out.")
    return body[start:end]


def _cut(line: Line, start: int) -> tuple[Line, Line | None]:
    """A line, and the capacity at its end if there is one. A short label such as C counts only after a gap."""
    for k in range(start, len(line.cells) - 1):
        kind = kind_of(line.cells[k])
        is_label = kind == "capacity" or (kind in ("limit", "c") and not line.cells[k - 1].strip())
        if is_label and looks_numeric(line.cells[k + 1]):
            return Line(line.number, line.cells[:k]), Line(line.number, line.cells[k:])
    return line, None


def _columns(grid: Grid, header: Line, items: list[Line], p: int, w: int, notes: list[str]) -> list[Column]:
    width = len(header.cells)
    if _have_row_labels(items, width, p, w):
        columns = grid.columns(items, ["", *header.cells])
        labels, is_named = columns[0], bool(best("name", list(map(kind_of, header.cells))))
        labels.role = "id" if labels.numeric or is_named else "name"
        if labels.role == "id" and not (labels.counts and len(items) > 1):
            roles = ["-"] * (width + 1)
            roles[p], roles[w] = "profit", "weight"
            notes.append(
                "Each row has one cell more than the header, so its first cell was taken for a row label. "
                f"If the last cell is the extra one, give {option('columns', ','.join(roles[:20]))}."
            )
        return columns
    for line in items if grid.delimiter in (",", " ") else ():
        if "".join(line.cells[width:]).strip() or (grid.delimiter == " " and len(line.cells) < width):
            raise InstanceError(
                f"{grid.place(line)} has {len(line.cells)} cells, but the header has {width}. Look for a missing cell, "
                f"or for a name or a number that holds a “{grid.delimiter}” and so needs quotes."
            )
    return grid.columns(items, header.cells)


def _have_row_labels(items: list[Line], width: int, p: int, w: int) -> bool:
    """R and pandas can write a label before each row, and no heading above the labels."""
    rows = [line for line in items if len(line.cells) == width + 1 and looks_numeric(line.cells[p + 1])]
    return (
        len(rows) >= max(1, len(items) - (kind_of(items[-1].first) == "total") if items else 1)
        and any(line.cells[-1].strip() for line in rows)
        and all(looks_numeric(line.cells[w + 1]) and line.cells[0].strip() for line in rows)
        and not any(cell.isdigit() and len(cell) == 3 and cell[0] == "0" for line in rows for cell in line.cells[1:])
    )
