"""AMPL and MathProg data: "param W := 9;", "param w := 1 4  2 3;" and "param: ITEMS: w v := 1 4 6  2 3 5;"."""

import re
from functools import partial

from pkp_course.files.draft import Draft, Parts, check_cell_count
from pkp_course.files.formats.asides import read_prose
from pkp_course.files.formats.documents import add, add_by_name
from pkp_course.files.labels import kind_of
from pkp_course.files.numerals import Stored
from pkp_course.files.wording import counted
from pkp_teach.model.errors import InstanceError

_PARAM = re.compile(r"\bparam\b([\w\s:,]{1,200}?):=([^;]*+);?")


def read_ampl(text: str) -> Parts:
    if "param" not in text:
        return []
    lines = [line.partition("#") for line in text.splitlines()]
    data = "\n".join(before for before, _, _ in lines)
    comments = [(f"Line {k}", "#" + after) for k, (_, _, after) in enumerate(lines, 1) if after]
    return [("", partial(_draft, data, comments))] if _PARAM.search(data) else []


def _draft(data: str, comments: list[tuple[str, str]]) -> Draft:
    draft = Draft()
    for match in _PARAM.finditer(data):
        labels = re.findall(r"\w+", match[1].rpartition(":")[2]) or [""]
        words = [Stored(word.strip("\"'")) for word in re.findall(r""""[^"\n]*"|'[^'\n]*'|[^\s,\[\]]+""", match[2])]
        check_cell_count(len(words))
        width = len(labels) + 1  # Each row starts with its index.
        if len(words) == 1 == len(labels):
            add(draft, labels[0], words[0])
        elif len(words) % width:
            raise InstanceError(f"Each row of “param {labels[0]}” needs an index and {counted(width - 1, 'number')}.")
        else:
            for k, label in enumerate(labels, 1):
                if len(words) == width and kind_of(label) in ("capacity", "limit"):
                    add(draft, label, words[k])
                else:
                    add_by_name(draft, label, words[::width], words[k::width])
    rest = _PARAM.sub(lambda match: "\n" * match[0].count("\n"), data).split("\n")
    for place, text in [*((f"Line {k}", line) for k, line in enumerate(rest, 1) if line.strip()), *comments]:
        read_prose(draft, place, text)
    return draft
