"""Subscripts and superscripts as real markup, which is larger and clearer than their Unicode forms."""

import re
import unicodedata

from ...model.markup import Html, escape

_RAISED = re.compile("([₀-₉ⱼₙ]+)|([⁺⁻ᴬᴴ]+)|(?<=[p\u0303])(max)\\b")


def typeset(text: str) -> Html:
    """For the course's own sentences only: it would alter an item's name."""

    def replace(match: re.Match[str]) -> str:
        name = "sup" if match[2] else "sub"
        return f'<{name} style="line-height:0">{unicodedata.normalize("NFKC", match[0])}</{name}>'

    return Html(_RAISED.sub(replace, escape(text)))
