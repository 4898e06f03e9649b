"""Formulas as MathML, which browsers typeset by themselves, spaced the way TeX spaces them."""

import html
import re
import warnings
from importlib.metadata import distribution
from importlib.resources import files
from pathlib import Path

from latex2mathml.converter import convert


def _entity(symbol: str) -> str:
    """A symbol as latex2mathml writes it: "(" is "&#x00028;"."""
    return f"&#x{ord(symbol):05X};"


def _any_of(symbols: str) -> str:
    """A pattern for any one of these symbols."""
    return "(?:" + "|".join(_entity(symbol) for symbol in symbols) + ")"


_THIN_SPACE = '<mspace width="0.17em"/>'
_TEXT = re.compile("(?<=<mtext>).*?(?=</mtext>)")
_LOG = "<mi>(?:log|ln)</mi>"
_END_OF_FACTOR = rf"\w</m[in]>|</msub>|</msup>|</mfrac>|{_entity(')')}</mo>"
_OPENING_BRACKET = f"<mo[^>]*>{_entity('(')}"

# Each is a pattern in the output of latex2mathml, and its replacement. They are applied in this order.
_REPAIRS = (
    # A thin space goes between a factor and "log", and after "log" unless a bracket follows.
    (f"({_END_OF_FACTOR})(?={_LOG})", rf"\1{_THIN_SPACE}"),
    (f"({_LOG})(?!{_OPENING_BRACKET})", rf"\1{_THIN_SPACE}"),
    # These take no room around them, so they are names (mi) and not operators (mo).
    (f"<mo>({_any_of('|/*∞∅')}|max|min)</mo>", r"<mi>\1</mi>"),
    # The star of mathematics is not the raised star of text.
    (_entity("*"), "∗"),
    # A prime is raised already.
    (f"<msup>(<mi>[^<]+</mi>)(<mi>{_entity('′')}</mi>)</msup>", r"\1\2"),
    # A minus after a comparison is a sign, and not a subtraction.
    (f"({_any_of('=≤≥')}</mo>)<mo>(?={_entity('−')})", r'\1<mo form="prefix">'),
    # The font's bar over a letter is too faint, so course.css draws it.
    (rf"<mover>(?=<mi>\w</mi><mo[^>]*>{_entity('¯')})", '<mover class="bar">'),
    # Anything else over a letter sits close to it, and a tilde there is the small one.
    ("<mover>", '<mover accent="true">'),
    (_entity("~"), "˜"),
)

# Each is a pattern of TeX that latex2mathml misreads, and what it gets in its place.
_REWORDINGS = (
    (r"\\(begin|end)\{(aligned|align)\}", r"\\\1{align*}"),  # MathJax in Jupyter numbers no lines.
    (r"\\begin\{gather(ed|\*)?\}", r"\\begin{array}{c}"),
    (r"\\end\{gather(ed|\*)?\}", r"\\end{array}"),
    (r"\\(begin|end)\{dcases\}", r"\\\1{cases}"),
    (r"(?<=\\\\)\[-?[\d.]+ ?[a-z]{2}\]", ""),  # More room between two lines, as in \\[2pt].
    (r"\\(nonumber|notag)\b", ""),
)


def mathml(tex: str, display: str = "inline") -> str:
    """A formula in TeX as MathML. `display` is "inline" or "block". A faulty formula is shown as its TeX."""
    reworded = tex
    for wording, other_wording in _REWORDINGS:
        reworded = re.sub(wording, other_wording, reworded)
    try:
        markup = convert(reworded, display=display)
    except Exception:  # The errors of latex2mathml have no class in common.
        warnings.warn(f"This formula cannot be read, and is shown as it is typed: {tex}", stacklevel=1)
        return f"<code>{html.escape(tex)}</code>"
    markup = _TEXT.sub(_escaped_text, markup)
    for pattern, replacement in _REPAIRS:
        markup = re.sub(pattern, replacement, markup)
    return markup


def _escaped_text(text: re.Match[str]) -> str:
    """latex2mathml leaves a "<" in a text as it is, and a browser would take it for a tag."""
    return text[0].replace("<", "&lt;")


def maths_font() -> bytes:
    """The font STIX Two Math. Many devices have no font with which brackets and sums can stretch."""
    path = distribution("ziamath").locate_file("ziamath/fonts/STIXTwoMath-Regular.ttf")
    return Path(str(path)).read_bytes()


def font_licence() -> bytes:
    """The font's SIL Open Font License, which must go wherever the font goes."""
    return files(__package__).joinpath("STIXTwoMath-OFL.txt").read_bytes()
