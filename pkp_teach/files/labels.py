"""The words that head a column or a row, and names that must not be mistaken for anything else."""

import re
import unicodedata

_ROLES = {
    "profit": r"(item)?(profits?|values?)(p[ji]?)?|p[ji]?",
    "weight": r"(item)?weights?(w[ji]?)?|w[ji]?",
    "name": r"(item)?names?",
    "item": r"items?j?|labels?",
    "capacity": r"(knapsack|max)?capacity[cw]?|cap",
    "c": r"c",
    "total": r"(grand)?totals?|sum",
}
_ROLE = re.compile("|".join(f"(?P<{role}>{pattern})" for role, pattern in _ROLES.items()))
_UNIT_OR_MARKUP = re.compile(r"[(\[].*[)\]]|[\W_]")


def role_of(cell: str) -> str:
    """A key of `_ROLES`, or "". Case, spaces, a unit in brackets and TeX markup are ignored."""
    text = cell.strip()
    if len(text) > 40 or text.isdigit():
        return ""
    match = _ROLE.fullmatch(_UNIT_OR_MARKUP.sub("", unicodedata.normalize("NFKC", text).casefold()))
    return match.lastgroup or "" if match else ""


def _needs_guard(name: str) -> bool:
    bare = name.lstrip("'")
    return bare != bare.strip() or bare.startswith(tuple("=+-@#＝＋－＠")) or role_of(bare) == "total"


def guard(name: str) -> str:
    """A leading apostrophe keeps a name from being a formula, a comment, a total, or trimmed."""
    return "'" + name if _needs_guard(name) else name


def unguard(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _needs_guard(cell) else cell.strip()
