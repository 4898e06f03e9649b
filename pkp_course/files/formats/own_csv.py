"""The CSV that this package writes. Read back untouched, it needs no guess, so that stored files always open whole."""

import codecs
import re
from functools import partial

from pkp_course.files.draft import Column, Draft, Part, check_item_count, item_place
from pkp_course.files.labels import guard, unguard
from pkp_course.files.numerals import Numeral
from pkp_teach.model.digits import to_text
from pkp_teach.model.instance import Instance

_HEAD = re.compile(
    r"""
    capacity, (?P<capacity> [0-9]+ ) \r?\n
    (?P<names> name, )? profit,weight \r?\n
    """,
    re.VERBOSE,
)
_ROW = re.compile(r"(-?[0-9]++),(-?[0-9]++)\r?\n")
_ROW_WITH_NAME = re.compile(r'"((?:[^"]++|"")*+)",' + _ROW.pattern)


def read_own_csv(data: bytes, text: str) -> list[Part]:
    """The instance, if the file is exactly as `write_csv` writes it. Otherwise nothing."""
    head = _HEAD.match(text)
    if not head or not data.startswith(codecs.BOM_UTF8):
        return []
    row_pattern = _ROW_WITH_NAME if head["names"] else _ROW
    rows = []
    position = head.end()
    while position < len(text):
        row = row_pattern.match(text, position)
        if not row:
            return []
        rows.append(row.groups())
        check_item_count(len(rows))
        position = row.end()
    return [Part("", partial(_draft, head, rows))]


def _draft(head: re.Match[str], rows: list[tuple[str, ...]]) -> Draft:
    """What a CSV file in this package's own format says about the instance."""
    draft = Draft(singles=[Numeral(head["capacity"], "Line 1", "capacity")])
    if head["names"]:
        names = [unguard(row[0].replace('""', '"')) for row in rows]
        draft.columns.append(Column("name", names, item_place))
    draft.columns.append(Column("profit", [row[-2] for row in rows], item_place))
    draft.columns.append(Column("weight", [row[-1] for row in rows], item_place))
    return draft


def write_csv(instance: Instance) -> bytes:
    """Names are always quoted and come first, so a spreadsheet that splits at semicolons keeps them whole."""
    header = "profit,weight"
    rows = [f"{to_text(p)},{to_text(w)}" for p, w in zip(instance.profits, instance.weights, strict=True)]
    if instance.names is not None:
        header = "name," + header
        rows = [f"{_name_cell(name)},{row}" for name, row in zip(instance.names, rows, strict=True)]
    lines = [f"capacity,{to_text(instance.capacity)}", header, *rows]
    text = "\r\n".join(lines) + "\r\n"
    return text.encode("utf-8-sig")  # The byte-order mark tells Excel that this is UTF-8.


def _name_cell(name: str) -> str:
    escaped = guard(name).replace('"', '""')
    return f'"{escaped}"'
