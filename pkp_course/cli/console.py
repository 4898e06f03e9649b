"""Mathematics in plain letters, for a console whose encoding lacks the symbols, such as Windows-1252."""

import codecs
import io
import sys
import unicodedata

_SPELLINGS = {
    "ε": "eps", "∞": "inf", "√": "sqrt", "∑": "sum", "∏": "prod", "∅": "{}", "∈": "in", "∉": "not in", "∪": "U",
    "≤": "<=", "≥": ">=", "≠": "!=", "≈": "~=", "←": "<-", "→": "->", "⇒": "=>", "±": "+/-", "∖": "\\",
    "−": "-", "–": "-", "—": "-", "×": "x", "·": "*", "∗": "*", "÷": "/", "⋯": "...",
    "⌊": "floor(", "⌋": ")", "⌈": "ceil(", "⌉": ")", "′": "'", "‘": "'", "’": "'", "“": '"', "”": '"',
    "\N{COMBINING TILDE}": "~", "\N{COMBINING MACRON}": "bar",
}  # fmt: skip
_POSITIONS = {"<sub>": "_", "<super>": "^"}


def _position(mark: str) -> str:
    return _POSITIONS.get(unicodedata.decomposition(mark).partition(" ")[0], "")


def _spelled(mark: str) -> str:
    if mark in _SPELLINGS:
        return _SPELLINGS[mark]
    if (plain := unicodedata.normalize("NFKC", mark)) != mark:  # W₁₂⁺ has ordinary digits and a plus beneath.
        return "".join(map(_spelled, plain))
    return mark.encode("ascii", "backslashreplace").decode()  # A name in another script loses nothing.


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    mark, before = error.object[error.start], error.object[: error.start][-1:] or " "
    opening = _position(mark) if _position(mark) != _position(before) else ""
    return opening + _spelled(mark), error.start + 1


def spell_out_missing_symbols() -> None:
    codecs.register_error("pkp-spell-out", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="pkp-spell-out")
