"""Keep a student's code running after an update, or tell them which cell to look at.

A new chapter may drop an import, or define a name further down. Then the lines that used to define the name
go into a cell of their own, above the student's cell. Where that cannot help, the update names the cell.
"""

from typing import NamedTuple

from pkp_course.publishing.editions import Cell, first_line, text_of, with_fresh_id
from pkp_course.publishing.names import Statement, needs_of, statements_of

_COMMENT = "# From your earlier copy. Your cell below needs this."


class Placed(NamedTuple):
    """A cell of the updated chapter, and its position in the student's copy if it comes from there."""

    cell: Cell
    position: int | None = None


class _Definition(NamedTuple):
    """How a name got its value: in the cell at this position, by these statements."""

    position: int
    statements: list[Statement]

    def code(self) -> list[str]:
        return [statement.code for statement in self.statements]

    def depends_on(self) -> set[str]:
        """The names that these statements, and the functions among them, take from elsewhere."""
        uses: set[str] = set()
        defines: set[str] = set()
        for statement in self.statements:
            uses |= statement.uses
            defines |= statement.defines
        return needs_of(self.statements) | (uses - defines)


Definitions = dict[str, _Definition]


def mend(own: list[Cell], merged: list[Placed], new: list[Cell]) -> tuple[list[Cell], list[str]]:
    """The merged cells with the definitions that they lack, and a sentence for each cell that needs a look."""
    in_own = _definitions_above_each(own)
    in_new = dict(zip([cell["id"] for cell in new], _definitions_above_each(new), strict=True))
    cells: list[Cell] = []
    notes = []
    defined: Definitions = {}

    for cell, position in merged:
        needs = needs_of(statements_of(cell))
        if position is None:
            notes.extend(_notes_on_course_cell(cell, needs, in_new.get(cell["id"], {}), defined, cells))
        else:
            expected = in_own[position]
            lost = sorted(needs.intersection(expected).difference(defined))
            notes.extend(_notes_on_students_cell(cell, needs, expected, defined))
            if lost:
                notes.append(f"{first_line(cell)} needs {_listed(lost)}. The old definition is in a new cell above it.")
                _append(_cell_that_defines(lost, position, in_own, defined), cells, defined)
        _append(cell, cells, defined)
    return cells, list(dict.fromkeys(notes))


def _definitions_above_each(cells: list[Cell]) -> list[Definitions]:
    """For each cell, the names that exist when a run from the top arrives at it."""
    above_each = []
    defined: Definitions = {}
    so_far: list[Cell] = []
    for cell in cells:
        above_each.append(dict(defined))
        _append(cell, so_far, defined)
    return above_each


def _append(cell: Cell, cells: list[Cell], defined: Definitions) -> None:
    """Add the cell to `cells`, and what it defines to `defined`."""
    statements = statements_of(cell)
    for statement in statements:
        for name in statement.defines:
            defined[name] = _Definition(len(cells), _statements_that_make(name, statements))
    cells.append(cell)


def _statements_that_make(name: str, statements: list[Statement]) -> list[Statement]:
    defining = [statement for statement in statements if name in statement.defines]
    if defining[0].code.startswith(("import ", "from ")):
        return defining  # A call such as `pkp.solve(instance)` does not change the module.
    return [statement for statement in statements if name in statement.defines | statement.changes]


def _cell_that_defines(names: list[str], position: int, in_own: list[Definitions], defined: Definitions) -> Cell:
    """A cell that gives these names the values that they had at this position of the student's copy."""
    code_at: dict[tuple[int, int], str] = {}  # By the cell's position and the statement's number.
    visited = set()

    def add(definition: _Definition, name: str) -> None:
        if (definition.position, name) in visited:
            return
        visited.add((definition.position, name))
        for needed in sorted(definition.depends_on().difference(defined)):
            earlier = _definition_used_by(definition.position, needed, in_own)
            if earlier:
                add(earlier, needed)
        for statement in definition.statements:
            code_at[definition.position, statement.number] = statement.code

    for name in names:
        add(in_own[position][name], name)
    lines = [code_at[place] for place in sorted(code_at)]
    source = "\n".join([_COMMENT, *lines])
    return with_fresh_id(
        {"cell_type": "code", "metadata": {}, "source": source, "outputs": [], "execution_count": None}
    )


def _definition_used_by(position: int, name: str, in_own: list[Definitions]) -> _Definition | None:
    """The definition that the cell at this position used: its own, unless that one builds on an earlier one."""
    after = in_own[position + 1].get(name)
    if after and name in needs_of(after.statements):
        return in_own[position].get(name)
    return after


def _notes_on_students_cell(cell: Cell, needs: set[str], expected: Definitions, defined: Definitions) -> list[str]:
    changed = _defined_differently(needs, expected, defined)
    if not changed:
        return []
    return [f"{first_line(cell)} uses {_listed(changed)}, whose definition has changed. Check that cell."]


def _notes_on_course_cell(
    cell: Cell, needs: set[str], expected: Definitions, defined: Definitions, cells_above: list[Cell]
) -> list[str]:
    """What the student's deletions and definitions do to a cell of the course."""
    notes = []
    missing = sorted(needs.intersection(expected).difference(defined))
    if missing:
        notes.append(f"{first_line(cell)} needs {_listed(missing)}, from a cell that you have deleted or changed.")
    for name in _defined_differently(needs, expected, defined):
        defining_cell = cells_above[defined[name].position]
        if "course.check(" not in text_of(defining_cell):  # A cell may be meant to use an answer.
            notes.append(f"{first_line(cell)} takes `{name}` from your cell {first_line(defining_cell)}.")
    return notes


def _defined_differently(names: set[str], expected: Definitions, defined: Definitions) -> list[str]:
    in_both = names.intersection(expected, defined)
    return sorted(name for name in in_both if expected[name].code() != defined[name].code())


def _listed(names: list[str]) -> str:
    return " and ".join(f"`{name}`" for name in names)
