"""Phrases that the parser's messages share."""

import re
from collections.abc import Sequence

from pkp_teach.model.checks import quoted

NO_ITEMS = (
    "No profits and weights were found. Head two columns, or start two rows, with “profit” and “weight”. "
    "JSON, assignments such as “weights = [4, 3]” and the benchmark layouts are read too."
)
MOST_LISTED = 5  # A message names so many things, and counts the rest.
_BRIEF_LENGTH = 30

# What `option` writes.
_OPTION = re.compile(
    r"""
    (?P<name> \w+ ) = "? (?P<value> [^"]*? ) "?     # columns="w,p"
    [ ] \( -- (?P=name) [ =] "? (?P=value) "? \)    # (--columns w,p)
    """,
    re.VERBOSE,
)
_SECOND_CHOICE_OF_COLUMNS = re.compile(r'(under Columns, or )"([^"]*)"')


def option(name: str, value: str | int) -> str:
    """An option, as Python and the command line spell it: `capacity=9 (--capacity 9)`."""
    if isinstance(value, int):
        return f"{name}={value} (--{name} {value})"
    if value.startswith("-"):
        in_shell = f'--{name}="{value}"'  # Without the sign, the value would be taken for another option.
    elif " " in value:
        in_shell = f'--{name} "{value}"'
    else:
        in_shell = f"--{name} {value}"
    return f'{name}="{value}" ({in_shell})'


def for_boxes(message: str) -> str:
    """A message for the Files drawer, which has a box for each option."""
    message = _OPTION.sub(_as_box, message)
    return _SECOND_CHOICE_OF_COLUMNS.sub(r"\1“\2”", message)


def _as_box(match: re.Match[str]) -> str:
    """An option in a message, reworded as a box of the file drawer."""
    return f"“{match['value']}” under {match['name'].capitalize()}"


def listed(things: Sequence[str]) -> str:
    """A list in words, as in "a, b and c". A long one is cut short and counted."""
    shown = list(things[:MOST_LISTED])
    if len(things) > MOST_LISTED:
        shown.append(f"{len(things) - MOST_LISTED} more")
    if len(shown) < 2:
        return "".join(shown)
    return ", ".join(shown[:-1]) + " and " + shown[-1]


def counted(count: int, noun: str) -> str:
    """A count with its noun, as in "1 item" or "2 items"."""
    if count == 1:
        return f"1 {noun}"
    return f"{count} {noun}s"


def too_few_numbers(shape: str, count: int) -> str:
    """The refusal of a file that is only one "column" or "row" of numbers."""
    return (
        f"The file has one {shape} of {counted(count, 'number')}. "
        "Each item needs two numbers: give the profits and the weights as two columns, rows or lists."
    )


def briefly(text: str) -> str:
    """A piece of the file, in quotes and cut short."""
    return quoted(text, _BRIEF_LENGTH)
