"""How wide a label is, and how to make it fit. No browser is at hand, so widths come from Arial's metrics."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache

from pkp_teach.model.digits import approximate, pretty, superscript

SMALL_TYPE = 0.75
_RAISED = re.compile("([₀-₉ⱼₙᵢₛₖ₋₊]+|(?<=[p\u0303])max(?![a-z]))|([⁰¹²³⁴-⁹⁺⁻ⁿᵏᴬᴴ]+)")
_EMS = {
    letter: ems
    for letters, ems in (
        ("ijl|'", 0.23), ("\u2009", 0.2), (" .,:;!/[]ftI\\", 0.28), ("()r-{}·", 0.34),
        ("*", 0.39), ("cksvxyzJε\u2002", 0.5),
        ("0123456789abdeghnopquL?_$#", 0.56), ("+−=<>×≤≥≈±FTZ", 0.61), ("ABEKPSVXY&", 0.67),
        ("CDHNRUw∞", 0.73), ("GOQ", 0.78), ("mM✓✗", 0.84), ("%", 0.89), ("W", 0.95),
    )
    for letter in letters
}  # fmt: skip


def runs(text: str) -> Iterator[tuple[str, int]]:
    """The pieces of a formula, each with its level: 1 for raised, −1 for lowered, and otherwise 0."""
    for k, piece in enumerate(_RAISED.split(text)):
        if piece:
            yield (unicodedata.normalize("NFKC", piece), 2 * (k % 3) - 3) if k % 3 else (piece, 0)


@lru_cache(maxsize=4096)
def text_width(text: str, size: float = 14, bold: bool = False, literal: bool = False) -> float:
    pieces = [(text, 0)] if literal else runs(text)
    ems = sum(_ems(letter) * (SMALL_TYPE if level else 1) for piece, level in pieces for letter in piece)
    return ems * size * (1.08 if bold else 1)


def _ems(letter: str) -> float:
    # An unknown letter counts as wide: better a short label than two that collide.
    return _EMS.get(letter) or (0 if unicodedata.combining(letter) else 0.8 if letter < "\u0600" else 1.25)


def fitted(text: str, room: float, size: float, bold: bool, literal: bool) -> str:
    """The text, or its start and an ellipsis, or nothing."""
    if text_width(text[:400], size, bold, literal) <= room:
        return text[:400]
    while text and text_width((text := text[: min(len(text) - 1, 200)]) + "…", size, bold, literal) > room:
        pass
    return text.rstrip() + "…" if text else ""


def wrapped(text: str, room: float, size: float) -> list[str]:
    lines: list[str] = []
    for word in text.split(" "):
        if lines and text_width(f"{lines[-1]} {word}", size) <= room:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def rounded(number: float | Fraction, digits: int = 3) -> str:
    """A length or a share, to so many digits: 0.415, or 1.2·10⁻⁹."""
    text = approximate(Fraction(number), digits).removeprefix("≈ ")
    mantissa, _, exponent = text.replace("e−", "e-").partition("e")
    if not exponent:
        return text
    if 0 < int(exponent) < 6:
        return rounded(Fraction(text.replace("−", "-")), 6)
    return re.sub(r"^(−?)1·", r"\1", f"{mantissa}·10{superscript(int(exponent))}")


def brief(number: int, most: int = 7) -> str:
    """An integer whole if it has at most so many digits, and otherwise as 10³⁰ or ≈1.2·10³⁰."""
    if abs(number) < 10**most or abs(number) < 10**6:
        return pretty(number)
    return "≈" * approximate(number, 2).startswith("≈") + rounded(number, 2)


def factor(profit: int) -> str:
    """A profit as it stands on a block or a storey."""
    return "×" + "\u2009" * (profit < 0 or "≈" in brief(profit, 6)) + brief(profit, 6)


def spread(wanted: Sequence[float], sizes: Sequence[float] | float, low: float, high: float) -> list[float]:
    """Centres for labels of these sizes: near the wanted ones, in their order, apart, and between low and high."""
    size = sizes if isinstance(sizes, Sequence) else [sizes] * len(wanted)
    clusters: list[tuple[float, list[int]]] = []  # Where each run of touching labels starts, and its labels.
    for k in sorted(range(len(wanted)), key=wanted.__getitem__):
        members = [k]
        while True:
            length = sum(size[i] for i in members)
            start = max(low, min(high - length, sum(wanted[i] for i in members) / len(members) - length / 2))
            if not clusters or clusters[-1][0] + sum(size[i] for i in clusters[-1][1]) <= start:
                break
            members = clusters.pop()[1] + members
        clusters.append((start, members))
    centres = [0.0] * len(wanted)
    for start, members in clusters:
        for k in members:
            centres[k], start = start + size[k] / 2, start + size[k]
    return centres
