"""AMPL and MathProg data, such as:

param W := 9;
param w := 1 4  2 3;
param: ITEMS: w v := 1 4 6  2 3 5;
"""

import re
from functools import partial

from pkp_course.files.draft import Draft, Part, Remark, check_cell_count
from pkp_course.files.formats.asides import read_prose
from pkp_course.files.formats.documents import add_by_name, add_entry
from pkp_course.files.labels import kind_of
from pkp_course.files.numerals import Stored
from pkp_course.files.wording import counted
from pkp_teach.model.errors import InstanceError

_PARAM = re.compile(r"\b param \b (?P<head> [\w\s:,]{1,200}? ) := (?P<body> [^;]*+ ) ;?", re.VERBOSE)
_WORD = re.compile(
    r"""
    " [^"\n]* " | ' [^'\n]* '   # a name in quotes
    | [^\s,\[\]]+               # or a bare name or number
    """,
    re.VERBOSE,
)


def read_ampl(text: str) -> list[Part]:
    """The one instance of an AMPL file, or nothing if the text has no "param" statement."""
    if "param" not in text:
        return []
    data_lines = []
    comments = []
    for number, line in enumerate(text.splitlines(), 1):
        before, _, comment = line.partition("#")
        data_lines.append(before)
        if comment:
            comments.append(Remark("#" + comment, f"Line {number}"))
    data = "\n".join(data_lines)
    if not _PARAM.search(data):
        return []
    return [Part("", partial(_draft, data, comments))]


def _draft(data: str, comments: list[Remark]) -> Draft:
    """What the parameters and the comments say about the instance."""
    draft = Draft()
    for statement in _PARAM.finditer(data):
        _add_param(draft, statement["head"], statement["body"])

    rest = _PARAM.sub(_only_line_breaks, data)
    for number, line in enumerate(rest.split("\n"), 1):
        if line.strip():
            read_prose(draft, f"Line {number}", line)
    for comment in comments:
        read_prose(draft, comment.place, comment.text)
    return draft


def _only_line_breaks(statement: re.Match[str]) -> str:
    """What stands in for a statement, so that the lines below keep their numbers."""
    return "\n" * statement[0].count("\n")


def _add_param(draft: Draft, head: str, body: str) -> None:
    """Add one statement: a single number, or a table in which each row starts with its index."""
    _, _, after_set_name = head.rpartition(":")
    labels = re.findall(r"\w+", after_set_name)
    if not labels:
        labels = [""]
    words = [Stored(word.strip("\"'")) for word in _WORD.findall(body)]
    check_cell_count(len(words))
    if len(labels) == 1 and len(words) == 1:
        add_entry(draft, labels[0], words[0])
        return

    width = 1 + len(labels)
    if len(words) % width != 0:
        raise InstanceError(f"Each row of “param {labels[0]}” needs an index and {counted(len(labels), 'number')}.")
    indexes = words[::width]
    for column, label in enumerate(labels, 1):
        values = words[column::width]
        if len(values) == 1 and kind_of(label) in ("capacity", "limit"):
            add_entry(draft, label, values[0])
        else:
            add_by_name(draft, label, indexes, values)
