"""Names, numbers and the sentences of a trace, written for LaTeX. They need no package."""

import re
import unicodedata
from fractions import Fraction
from itertools import groupby
from math import inf

from pkp_course.drawing.labels import LOWERED, RAISED, runs
from pkp_teach.model.digits import pretty

MOST_DIGITS = 40  # A longer number would not fit beside the heading of its row.

_SPECIAL_LETTERS = {
    **{letter: "\\" + letter for letter in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "`": r"\textasciigrave{}",
    '"': r"\texttt{\char34}",  # The usual font has no straight quotes.
    "[": "{[}",  # After \\ or \item, a bare bracket would open an argument.
    "]": "{]}",
}
_LIGATURE = re.compile(r"([-',])(?=\1)")  # TeX would set -- as one dash.

# pdfLaTeX reads these as they are.
_PLAIN_LETTERS = re.compile("[ -~¡£§©°¿À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿ-ăĆ-ďĒ-ėĚ-ĥĨ-ĭİıĴ-ķĹ-ľŁ-ňŌ-ťŨ-űŴ-žȘ-ț–—‘’“”…€]")

# It has these only in the font encoding T1.
_T1_LETTERS = {
    **{unicodedata.normalize("NFC", letter + "\u0328"): rf"\k{{{letter}}}" for letter in "AaEeIiOoUu"},
    **{"Ð": r"\DH", "ð": r"\dh", "Þ": r"\TH", "þ": r"\th", "Đ": r"\DJ", "đ": r"\dj", "Ŋ": r"\NG", "ŋ": r"\ng"},
    **{"«": r"\guillemotleft", "»": r"\guillemotright", "„": r"\quotedblbase"},
    **{"‹": r"\guilsinglleft", "›": r"\guilsinglright", "‚": r"\quotesinglbase", "˛": r"\k{}"},
}

_SYMBOLS = {
    "−": "-",
    "·": r"\cdot",
    "×": r"\times",
    "±": r"\pm",
    "≤": r"\le",
    "≥": r"\ge",
    "≈": r"\approx",
    "∞": r"\infty",
    "←": r"\leftarrow",
    "→": r"\rightarrow",
    "√": r"\surd",
    "⋯": r"\cdots",
    "⌊": r"\lfloor",
    "⌋": r"\rfloor",
    "⌈": r"\lceil",
    "⌉": r"\rceil",
    "α": r"\alpha",
    "β": r"\beta",
    "γ": r"\gamma",
    "δ": r"\delta",
    "ε": r"\varepsilon",
    "λ": r"\lambda",
    "μ": r"\mu",
    "π": r"\pi",
    "Ω": r"\Omega",
}

_ACCENTS = {"\u0303": r"\tilde", "\u0304": r"\bar"}
_SCRIPTS = "₀-₉ⱼₙᵢₛₖ₋₊⁰¹²³⁴-⁹⁺⁻ⁿᵏᴬᴴ"
# One letter that stands alone, with its accent and its scripts: C, p̃ or W₄⁺. A bare a, A or I is a word.
_VARIABLE = re.compile(rf"(?<![A-Za-z'])(?![aAI] )([A-Za-z])(?![A-Za-z])([\u0303\u0304]?)([{_SCRIPTS}]*)")


def number(value: int | float | Fraction) -> str:
    """The number, without dollars, for use in a formula. Of a very long one, both ends and the length are shown."""
    if value == inf:
        return r"\infty"
    if isinstance(value, Fraction) and value.denominator != 1:
        return f"{number(value.numerator)}/{number(value.denominator)}"
    if abs(value) < 10**MOST_DIGITS:
        return str(value)
    digits, _, length = pretty(value).replace("−", "-").partition(" ")
    return digits.replace("…", r"\dots ") + rf"\mbox{{ {length}}}"


def words(text: str) -> str:
    r"""A user's text. Nothing in it is read as a command.

    >>> print(words("50% & more"))
    50\% \& more
    """
    one_line = " ".join(unicodedata.normalize("NFC", text).split())
    seen = [letter for letter in one_line if not unicodedata.category(letter).startswith("C")]
    return _written("".join(seen))


def _written(text: str) -> str:
    pieces = []
    for script, group in groupby(text, _script_of):
        letters = "".join(group)
        if script and not _is_symbol(letters):
            pieces.append(_foreign(letters))
        else:
            pieces += map(_letter, letters)
    return _LIGATURE.sub(r"\1{}", "".join(pieces))


def _script_of(letter: str) -> str:
    """Nothing for a letter that every LaTeX can set. Else a name that letters share if they come in the same font."""
    if _PLAIN_LETTERS.match(letter) or letter in _T1_LETTERS:
        return ""
    script, _, _ = unicodedata.name(letter, letter).partition(" ")
    if letter.isalpha() and script != "LATIN":
        return script
    return letter


def _is_symbol(letters: str) -> bool:
    """So an α that stands alone is a symbol, and one in a Greek word is not."""
    return all(letter in _SYMBOLS for letter in letters)


def _letter(letter: str) -> str:
    if letter in _SYMBOLS:
        return f"${_SYMBOLS[letter]}$"
    if letter in _T1_LETTERS:
        return rf"{{\fontencoding{{T1}}\selectfont{_T1_LETTERS[letter]}}}"
    return _SPECIAL_LETTERS.get(letter, letter)


def _foreign(letters: str) -> str:
    """The letters if this LaTeX can read them, and else their code points. So the document always compiles."""
    is_unicode_engine = r"\ifdefined\Umathchar1\fi"
    is_set_up_by_a_package = rf"\ifcsname u8:\detokenize{{{max(letters)}}}\endcsname1\fi"
    code_points = r"\allowbreak".join(f"[U+{ord(letter):04X}]" for letter in letters)
    return rf"{{\ifnum0{is_unicode_engine}{is_set_up_by_a_package}>0 {letters}\else{code_points}\fi}}"


def sentence(text: str) -> str:
    r"""One of the course's own sentences, with its variables and symbols as mathematics.

    >>> print(sentence("W₄⁺(9) is at most C."))
    $W_{4}^{+}$(9) is at most $C$.
    """
    pieces = []
    end = 0
    for variable in _VARIABLE.finditer(text):
        pieces.append(_written(text[end : variable.start()]))
        pieces.append(_variable(*variable.groups()))
        end = variable.end()
    pieces.append(_written(text[end:]))
    return "".join(pieces)


def _variable(letter: str, accent: str, scripts: str) -> str:
    formula = letter
    if accent:
        formula = f"{_ACCENTS[accent]}{{{letter}}}"
    for piece, level in runs(scripts):
        sign = {LOWERED: "_", RAISED: "^"}[level]
        formula += sign + "{" + piece.replace("−", "-") + "}"
    return f"${formula}$"
