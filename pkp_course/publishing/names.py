"""Which names the code of a cell uses, and which it defines. The code is read, and never run."""

import ast
import re
from collections.abc import Iterable
from typing import NamedTuple

from pkp_course.publishing.editions import Cell, text_of

# IPython's own lines are not Python. After %time and %timeit comes Python, which counts.
_TIMING = re.compile(r"^([ \t]*)%time(?:it)?(?: +-\w *\d*)* +", re.MULTILINE)
_OTHER_MAGIC = re.compile(r"^([ \t]*)[%!?].*", re.MULTILINE)

_DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
_SCOPES = (*_DEFINITIONS, ast.Lambda, ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)


class Statement(NamedTuple):
    """A statement at the top level of a cell.

    Attributes:
        number: Its place in the cell, from 0.
        code: Its text, without comments and in a standard layout.
        uses: All the names that it looks up, at once or when its function is called.
        needs: The names that must exist before it.
        defines: The names to which it gives a value.
        changes: The names whose value it may change in place, as `items.append(1)` does.
    """

    number: int
    code: str
    uses: set[str]
    needs: set[str]
    defines: set[str]
    changes: set[str]


def statements_of(cell: Cell) -> list[Statement]:
    """The statements of a code cell. Prose has none, and neither has code that Python cannot read."""
    if cell["cell_type"] != "code":
        return []
    text = text_of(cell)
    without_magics = _OTHER_MAGIC.sub(r"\1pass", _TIMING.sub(r"\1", text))
    for code in (text, without_magics):
        try:
            return _read(ast.parse(code).body)
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            continue
    return []


def needs_of(statements: Iterable[Statement]) -> set[str]:
    """The names that these statements take from earlier cells."""
    needs: set[str] = set()
    defined: set[str] = set()
    for statement in statements:
        needs |= statement.needs - defined
        defined |= statement.defines
    return needs


def _read(body: list[ast.stmt]) -> list[Statement]:
    _, defined_in_cell = _used_and_defined(body)
    statements = []
    for number, node in enumerate(body):
        used, defined = _used_and_defined([node])
        needs = (used - defined) | _built_on(node)
        if isinstance(node, _DEFINITIONS):
            needs = used - defined_in_cell  # A function looks its names up only when it is called.
        statements.append(Statement(number, ast.unparse(node), used, needs, defined, _changed_in_place(node)))
    return statements


def _built_on(statement: ast.stmt) -> set[str]:
    """The names whose new value is made from their old one, as in `total += 1` or `row = next_row(row)`."""
    names = set()
    for node in ast.walk(statement):
        if isinstance(node, ast.AugAssign):
            _, defined = _used_and_defined([node])
            names |= defined
        elif isinstance(node, ast.Assign):
            used, defined = _used_and_defined([node])
            names |= used & defined
    return names


def _used_and_defined(nodes: Iterable[ast.AST]) -> tuple[set[str], set[str]]:
    """The names that these nodes use and define in their own scope."""
    used: set[str] = set()
    defined: set[str] = set()
    for node in nodes:
        used_inside, defined_inside = _used_and_defined(ast.iter_child_nodes(node))
        if isinstance(node, _SCOPES):
            used |= used_inside - defined_inside
        else:
            used |= used_inside
            defined |= defined_inside

        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load):
            used.add(node.id)
        else:
            defined |= _defined_by(node)
    return used, defined


def _defined_by(node: ast.AST) -> set[str]:
    if isinstance(node, ast.Name):
        return {node.id}
    if isinstance(node, ast.arg):
        return {node.arg}
    if isinstance(node, _DEFINITIONS):
        return {node.name}
    if isinstance(node, ast.alias):
        package, _, _ = node.name.partition(".")
        return {node.asname if node.asname else package}
    return set()


def _changed_in_place(statement: ast.stmt) -> set[str]:
    """The names in `name[key] = value`, and in a call `name.method()` whose result is not used."""
    if isinstance(statement, _DEFINITIONS):
        return set()
    names = set()
    for node in ast.walk(statement):
        match node:
            case ast.Subscript(value=ast.Name(id=name), ctx=ast.Store()):
                names.add(name)
            case ast.Expr(value=ast.Call(func=ast.Attribute(value=ast.Name(id=name)))):
                names.add(name)
    return names
