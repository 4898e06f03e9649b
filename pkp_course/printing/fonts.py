"""The fonts of all that is printed. They come with matplotlib and Typst, so every machine prints the same page."""

import unicodedata
from functools import cache
from importlib.resources import files
from pathlib import Path

# Lists of families for Typst, which takes each letter from the first family that has it.
SANS = ("DejaVu Sans", "STIXGeneral")
SERIF = ("Libertinus Serif", *SANS)
MONO = ("DejaVu Sans Mono", *SANS)

_FILES_OF_SANS = ("DejaVuSans.ttf", "STIXGeneral.ttf")
_UNSEEN_CATEGORIES = ("Cc", "Cf", "Zs", "Zl", "Zp")  # Control characters and spaces need no shape.


def folder() -> Path:
    """Where matplotlib keeps its fonts."""
    return Path(str(files("matplotlib")), "mpl-data", "fonts", "ttf")


def missing_letters(text: str) -> list[str]:
    """The letters of the text that would be printed as empty boxes, each once.

    >>> missing_letters("Zoë Łoś, Ωμέγα, Жанна, ⌊p̃⌋ ✓")
    []
    >>> missing_letters("Li 李")
    ['李']
    """
    missing = []
    for letter in dict.fromkeys(unicodedata.normalize("NFC", text)):
        is_seen = unicodedata.category(letter) not in _UNSEEN_CATEGORIES
        if is_seen and ord(letter) not in _code_points():
            missing.append(letter)
    return missing


@cache
def _code_points() -> set[int]:
    """The letters of SANS, with which every list of families ends."""
    from matplotlib.ft2font import FT2Font

    code_points: set[int] = set()
    for name in _FILES_OF_SANS:
        font = FT2Font(str(folder() / name))
        code_points.update(font.get_charmap())
    return code_points
