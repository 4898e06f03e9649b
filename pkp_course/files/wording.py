"""Phrases that the readers' messages share."""

import re
from collections.abc import Sequence


def option(name: str, value: str | int) -> str:
    """An option, as Python and the command line spell it."""
    if isinstance(value, int):
        return f"{name}={value} (--{name} {value})"
    in_shell = f'="{value}"' if value.startswith("-") else f' "{value}"' if " " in value else f" {value}"
    return f'{name}="{value}" (--{name}{in_shell})'


def for_boxes(message: str) -> str:
    """A message for the Files drawer, which has a box for each option."""
    spelled = r'(\w+)="?([^"]*?)"? \(--\1[ =]"?\2"?\)'
    boxed = re.sub(spelled, lambda match: f"“{match[2]}” under {match[1].capitalize()}", message)
    return re.sub(r'(under Columns, or )"([^"]*)"', r"\1“\2”", boxed)


def some(things: Sequence[str], most: int = 5) -> str:
    """A list in words, cut short and counted if it is long."""
    shown = [*things[:most], *[f"{len(things) - most} more"] * (len(things) > most)]
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"
