"""What a cell has that means nothing on paper: the call of a figure, or a blank for the student to fill."""

import ast
import re

from pkp_course.publishing.printable import Cell, Figure

_BLANK_FOR_A_PROOF = "*Your proof (not attempted)"
_BLANK_FOR_A_CHAIN = "# Write your chain here."
_SHOWS_PROGRESS = "course.progress()"
_USUAL_IMPORTS = ("import pkp_teach as pkp", "from pkp_teach import course")
_CHECK = re.compile(r"\s*^course\.check\(.*\)$", re.MULTILINE)


def is_noise(cell: Cell) -> bool:
    """Is the whole cell left out, with its outputs?"""
    if cell.kind == "markdown":
        return cell.source.startswith(_BLANK_FOR_A_PROOF)
    if cell.source.strip() == _SHOWS_PROGRESS:
        return True
    if "exercise" not in cell.tags or _has_figure(cell):
        return False
    statements = _statements(cell.source)
    return bool(statements) and all(_is_blank(statement) or _calls_the_course(statement) for statement in statements)


def code_worth_printing(cell: Cell) -> str:
    """The code of the cell, without the calls at its end that only show something of the course."""
    statements = _statements(cell.source)
    if not statements:
        return cell.source.strip()
    if all(ast.unparse(statement) in _USUAL_IMPORTS for statement in statements):
        return ""

    while statements and _only_shows(statements[-1], cell):
        statements.pop()
    if not statements:
        return ""
    lines = cell.source.split("\n")
    return "\n".join(lines[: statements[-1].end_lineno])


def without_checks(code: str) -> str:
    """A solution's code without the line that hands it in."""
    return _CHECK.sub("", code)


def _statements(code: str) -> list[ast.stmt]:
    """Empty if the code is not plain Python, as with IPython's %time."""
    try:
        return ast.parse(code).body
    except SyntaxError:
        return []


def _has_figure(cell: Cell) -> bool:
    return any(isinstance(output, Figure) for output in cell.outputs)


def _only_shows(statement: ast.stmt, cell: Cell) -> bool:
    match statement:
        case ast.Expr(ast.Name()):
            return _has_figure(cell)
        case ast.Assign():
            return _has_figure(cell) and _calls_the_course(statement)
    return _calls_the_course(statement)


def _calls_the_course(statement: ast.stmt) -> bool:
    match statement:
        case ast.Expr(value=call) | ast.Assign(value=call):
            return isinstance(call, ast.Call) and re.fullmatch(r"course\.\w+", ast.unparse(call.func)) is not None
    return False


def _is_blank(statement: ast.stmt) -> bool:
    match statement:
        case ast.Assign(value=ast.Constant(value)):
            return value is None or str(value).strip() == _BLANK_FOR_A_CHAIN
        case ast.FunctionDef(body=[ast.Raise()]):
            return True
    return False
