"""The CSV that this package writes. Read back untouched, it needs no guess, so that stored files always open whole."""

import codecs
import re

from pkp_course.files.draft import Column, Draft, Parts, check_item_count
from pkp_course.files.labels import guard, unguard
from pkp_course.files.numerals import Numeral
from pkp_teach.model.digits import to_text
from pkp_teach.model.instance import Instance

_HEAD = re.compile(r"capacity,([0-9]+)\r?\n(name,)?profit,weight\r?\n")
_NUMBERS = r"(-?[0-9]++),(-?[0-9]++)\r?\n"
_ROW = {False: re.compile(_NUMBERS), True: re.compile(r'"((?:[^"]++|"")*+)",' + _NUMBERS)}


def read_own_csv(data: bytes, text: str) -> Parts:
    head = _HEAD.match(text) if data.startswith(codecs.BOM_UTF8) else None
    if not head:
        return []
    rows, end = [], head.end()
    while row := _ROW[bool(head[2])].match(text, end):
        rows.append(row.groups())
        end = row.end()
        check_item_count(len(rows))
    if end < len(text):
        return []
    labels = ("name", "profit", "weight") if head[2] else ("profit", "weight")
    columns = [Column(label, [row[k] for row in rows], lambda j: f"Item {j + 1}") for k, label in enumerate(labels)]
    if head[2]:
        columns[0].cells = [unguard(name.replace('""', '"')) for name in columns[0].cells]
    return [("", lambda: Draft(columns, [Numeral(head[1], "Line 1", "capacity")]))]


def write_csv(instance: Instance) -> bytes:
    """Names are always quoted and come first, so a spreadsheet that splits at semicolons keeps them whole."""
    names = (
        [""] * instance.n
        if instance.names is None
        else ['"' + guard(x).replace('"', '""') + '",' for x in instance.names]
    )
    rows = (
        f"{name}{to_text(p)},{to_text(w)}" for name, p, w in zip(names, instance.profits, instance.weights, strict=True)
    )
    header = "profit,weight" if instance.names is None else "name,profit,weight"
    # The byte-order mark tells Excel that this is UTF-8.
    return "\r\n".join([f"capacity,{to_text(instance.capacity)}", header, *rows, ""]).encode("utf-8-sig")
