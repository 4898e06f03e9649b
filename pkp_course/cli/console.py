"""Text that any console can show.

Control characters are spelled out. So is mathematics, if the console's encoding lacks the symbols,
as Windows-1252 does.
"""

import codecs
import io
import sys
import unicodedata

_SPELLINGS = {
    "ε": "eps",
    "∞": "inf",
    "√": "sqrt",
    "∑": "sum",
    "∏": "prod",
    "∅": "{}",
    "∈": "in",
    "∉": "not in",
    "∪": "U",
    "∖": "\\",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "≈": "~=",
    "←": "<-",
    "→": "->",
    "⇒": "=>",
    "±": "+/-",
    "−": "-",
    "–": "-",
    "—": "-",
    "×": "x",
    "·": "*",
    "∗": "*",
    "÷": "/",
    "⋯": "...",
    "⌊": "floor(",
    "⌋": ")",
    "⌈": "ceil(",
    "⌉": ")",
    "′": "'",
    "‘": "'",
    "’": "'",
    "“": '"',
    "”": '"',
    "\N{COMBINING TILDE}": "~",
    "\N{COMBINING MACRON}": "bar",
}
# Unicode's tags for a lowered and a raised character, and how plain text writes them.
_POSITION_SIGNS = {"<sub>": "_", "<super>": "^"}
_ERROR_HANDLER = "pkp-spell-out"


def printable(text: str) -> str:
    """The text with its control characters spelled out, so that a name cannot steer the terminal."""
    return "".join(_escaped(character) for character in text)


def _escaped(character: str) -> str:
    if character.isprintable():
        return character
    return repr(character)[1:-1]  # Python's own escape, without the quotes.


def warn(message: str) -> None:
    print(f"pkp-teach: warning: {printable(message)}", file=sys.stderr)


def spell_out_missing_symbols() -> None:
    """From here on, a symbol that the console cannot show is printed in plain letters."""
    codecs.register_error(_ERROR_HANDLER, _replace_symbol)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_ERROR_HANDLER)


def _replace_symbol(error: UnicodeError) -> tuple[str, int]:
    """Python calls this for a symbol that it cannot encode. Return what to print, and where to go on."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    symbol = error.object[error.start]
    previous = error.object[error.start - 1] if error.start > 0 else " "

    replacement = _spelled(symbol)
    # A run of lowered or raised characters gets one sign: W₁₂ becomes W_12.
    if _position_sign(symbol) != _position_sign(previous):
        replacement = _position_sign(symbol) + replacement
    return replacement, error.start + 1


def _position_sign(symbol: str) -> str:
    """The sign _ for a lowered character, ^ for a raised one, and nothing for any other."""
    tag, _, _ = unicodedata.decomposition(symbol).partition(" ")
    return _POSITION_SIGNS.get(tag, "")


def _spelled(symbol: str) -> str:
    """The symbol in ASCII."""
    if symbol in _SPELLINGS:
        return _SPELLINGS[symbol]
    plain = unicodedata.normalize("NFKC", symbol)  # This turns ₁ into 1, and ⁺ into +.
    if plain != symbol:
        return "".join(_spelled(character) for character in plain)
    return symbol.encode("ascii", "backslashreplace").decode()  # A name in another script loses nothing.
