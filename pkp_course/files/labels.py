"""The words that head a column or a row, or name a number."""

import re
import unicodedata
from collections.abc import Iterable

_GAIN = (
    "profit|value|val|price|benefit|utility|utilities|gain|worth|reward|revenue|score|point|v[ji]?|ps"
    "|wert|nutzen|valeur|valor|valore|lucro|beneficio|wartosc|ценность|стоимость|价值"
)
_SIZE = "weight|wt|wgt|wght|size|mass|volume|ws|gewicht|poids|peso|waga|вес|重量"
_SUFFIX = "s?(list|arr|array|(of)?items?|(in)?(kg|g|grams|lbs?|usd|eur|euros?|gbp|dollars))?"
_KINDS = {
    "profit": r"(item)?(profits?|values?)(p[ji]?)?|p[ji]?",
    "weight": r"(item)?weights?(w[ji]?)?|w[ji]?",
    "name": r"(item)?names?",
    "capacity": r"(knapsack|max)?capacity[cw]?|cap",
    "gain": rf"(items?)?({_GAIN}){_SUFFIX}(v[ji]?)?",
    "size": rf"(items?)?({_SIZE}){_SUFFIX}",
    "cost": rf"(items?)?cost{_SUFFIX}",
    "item": r"items?j?|labels?",
    "c": r"c",
    "limit": r"(max|maximum)(total)?(weight|wt|w|size|load)|[wc]max|(weight)?limit|budget|m|knapsack"
    r"|(knapsack|sack|bag)(size|weight)|\w*capacit(y|ies|e|a)(of)?(knapsack|bag|kg)?|capacidade?|kapazitat",
    "count": r"n|(n|nb|no|num|number)(of)?(items|objects)|itemcount|count|length",
    "id": r"(item|object)?(id|index|idx|no|nr|num|number)|i|j|sno|unnamed0",
    "total": r"(grand|sub)?totals?\w*|\w*total|sums?(of\w+)?|summe|gesamt\w*|somme|suma|soma|average|avg|mean"
    r"|totaal|razem|итого|всего|合计|总计",
}
_KIND = re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _KINDS.items()))
_UNIT_OR_MARKUP = re.compile(r"[(\[].*[)\]]|[\W_]")
_LIST = re.compile(r"[=:]\s*[(\[]|[(\[][-\s\d.]*\d[\s,;]+[-\d]")

# The kinds of label that can fill each role, best first.
CHOICES = {
    "profit": ("profit", "gain", "cost"),
    "weight": ("weight", "size", "cost"),
    "name": ("name", "item"),
    "capacity": ("capacity", "c", "limit"),
}
ITEM_KINDS = {*CHOICES["profit"], *CHOICES["weight"]}


def kind_of(label: str) -> str:
    """A key of `_KINDS`, or "". Case, accents, spaces, a unit in brackets and TeX markup are ignored."""
    text = label.strip()
    if len(text) > 40 or text.isdigit() or _LIST.search(text):
        return ""
    match = _KIND.fullmatch(_UNIT_OR_MARKUP.sub("", unicodedata.normalize("NFKD", text).casefold()))
    return match.lastgroup or "" if match else ""


def role_of_number(label: str) -> str:
    """What a single number with this label is: "capacity", "limit" (a second choice for that), "count" or ""."""
    if label.strip("#:= ") in ("W", "w"):
        return "limit"
    roles = {"capacity": "capacity", "c": "capacity", "limit": "limit", "count": "count", "item": "count"}
    return roles.get(kind_of(label), "")


def best(role: str, kinds: list[str]) -> list[int]:
    """The positions of the best kind of label for a role."""
    kind = next((kind for kind in CHOICES[role] if kind in kinds), None)
    return [k for k, other in enumerate(kinds) if other == kind]


def profit_and_weight(labels: Iterable[str]) -> tuple[int, int] | None:
    """Their positions, if the labels name both."""
    kinds = list(map(kind_of, labels))
    p, w = best("profit", kinds), best("weight", kinds)
    return (p[0], w[0]) if p and w and p != w else None


def _needs_guard(name: str) -> bool:
    """Stored files rely on exactly this rule, so it does not follow `_KINDS`."""
    bare = name.lstrip("'")
    word = _UNIT_OR_MARKUP.sub("", unicodedata.normalize("NFKC", bare).casefold()) if len(bare) <= 40 else ""
    is_total = word in ("total", "totals", "grandtotal", "grandtotals", "sum")
    return is_total or bare != bare.strip() or bare.startswith(tuple("=+-@#＝＋－＠"))


def guard(name: str) -> str:
    """A leading apostrophe keeps a name from being a formula, a comment, a total, or trimmed."""
    return "'" + name if _needs_guard(name) else name


def unguard(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _needs_guard(cell) else cell.strip()
