"""Typeset sheets and keys. All text goes in as strings, so a name is never read as markup."""

from collections.abc import Iterable, Sequence
from importlib.resources import files

from pkp_course.printing import fonts, typesetting
from pkp_course.printing.typesetting import string
from pkp_course.sheets.problems.parts import Block, Space, Table
from pkp_course.sheets.sheet import Sheet

_INSTRUCTIONS = (
    "Each student has different numbers. Use the algorithms as the chapters state them. "
    "Items are numbered from 1, and logarithms are to base 2."
)


def sheets_pdf(sheets: Sequence[Sheet]) -> bytes:
    """These sheets in one file."""
    return _pdf("\n#next-leaf\n".join(_sheet_source(sheet) for sheet in sheets))


def key_pdf(sheet: Sheet) -> bytes:
    parts = []
    for number, problem in enumerate(sheet.problems.values(), 1):
        answers = "; ".join(f"{heading}: {answer}" for heading, answer in problem.answers.items())
        worked = _blocks([f"Given: {problem.given}".replace("-", "−"), *problem.key], roomy=False)
        parts.append(_problem(number, problem.title, f"{worked}\n#result({string(answers)})"))
    return _pdf(_pages("Key: not for students", sheet, parts))


def _sheet_source(sheet: Sheet) -> str:
    parts = [typesetting.text(_INSTRUCTIONS)]
    for number, problem in enumerate(sheet.problems.values(), 1):
        parts.append(_problem(number, problem.title, _blocks(problem.task, roomy=True)))
    return _pages("The Product Knapsack Problem", sheet, parts)


def _pdf(body: str) -> bytes:
    style = files(__package__).joinpath("style.typ").read_text(encoding="utf-8")
    return typesetting.pdf(f"#set text(font: {typesetting.font_list(fonts.SANS)})\n{style}\n{body}")


def _pages(title: str, sheet: Sheet, parts: Iterable[str]) -> str:
    body = "\n\n".join(parts)
    code = f"Sheet {sheet.code}"
    return f"#pages({string(title)}, {string(sheet.student.label)}, {string(code)})[\n{body}\n]"


def _problem(number: int, title: str, body: str) -> str:
    heading = f"Problem {number}. {title}"
    return f"#problem({string(heading)})[\n{body}\n]"


def _blocks(blocks: Iterable[Block], roomy: bool) -> str:
    """`roomy` tables have room for handwriting."""
    sources = []
    for block in blocks:
        if isinstance(block, Table):
            sources.append(_table(block, roomy))
        elif isinstance(block, Space):
            sources.append(f"#room({block.lines})")
        else:
            sources.append(typesetting.text(block))
    return "\n\n".join(sources)


def _table(table: Table, roomy: bool) -> str:
    rows = _array(_array(map(string, row)) for row in table.rows)
    marked = _array(f"({row}, {column})" for row, column in sorted(table.marked))
    return f"#numbers({rows}, {marked}, {str(roomy).lower()})"


def _array(entries: Iterable[str]) -> str:
    """An array in Typst's notation."""
    return "(" + "".join(f"{entry}, " for entry in entries) + ")"
