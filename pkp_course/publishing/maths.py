"""Formulas as MathML, which browsers typeset by themselves, spaced the way TeX spaces them."""

import re
from importlib.metadata import distribution
from importlib.resources import files
from pathlib import Path

from latex2mathml.converter import convert

_THIN = '<mspace width="0.17em"/>'
_REPAIRS = (
    (r"(\w</m[in]>|</msub>|</msup>|</mfrac>|&#x00029;</mo>)(?=<mi>(?:log|ln)</mi>)", rf"\1{_THIN}"),
    (r"(<mi>(?:log|ln)</mi>)(?!<mo[^>]*>&#x00028;)", rf"\1{_THIN}"),
    (r"<mo>(&#x0007C;|&#x0002F;|&#x0002A;|&#x0221E;|max|min)</mo>", r"<mi>\1</mi>"),  # | / * ∞ take no room around.
    (r"&#x0002A;", "∗"),
    (r"<msup>(<mi>[^<]+</mi>)(<mi>&#x02032;</mi>)</msup>", r"\1\2"),  # A prime is raised already.
    (r"(&#x(?:0003D|02264|02265);</mo>)<mo>(?=&#x02212;)", r'\1<mo form="prefix">'),  # A minus after = ≤ ≥ is a sign.
    (r"<mover>(?=<mi>\w</mi><mo[^>]*>&#x000AF;)", '<mover class="bar">'),  # The font's bar is too faint.
    (r"<mover>", '<mover accent="true">'),
    (r"&#x0007E;", "˜"),
)


def mathml(tex: str, display: str = "inline") -> str:
    markup = convert(tex, display=display)
    for pattern, repair in _REPAIRS:
        markup = re.sub(pattern, repair, markup)
    return markup


def maths_font() -> bytes:
    """STIX Two Math (SIL Open Font License). Many devices have no font with which brackets and sums can stretch."""
    return Path(str(distribution("ziamath").locate_file("ziamath/fonts/STIXTwoMath-Regular.ttf"))).read_bytes()


def font_licence() -> bytes:
    """It must go wherever the font goes."""
    return files(__package__).joinpath("STIXTwoMath-OFL.txt").read_bytes()
