"""Subscripts and superscripts as real markup, which is larger and clearer than their Unicode forms."""

from pkp_course.drawing.labels import LOWERED, ON_THE_LINE, RAISED, runs
from pkp_teach.model.markup import Html, join, tag

_TAG_OF_LEVEL = {RAISED: "sup", LOWERED: "sub"}


def typeset(text: str) -> Html:
    """The text as HTML, with <sub> and <sup> in place of letters such as ⱼ and ².

    Use it for the course's own sentences only: it would alter an item's name.
    """
    parts = []
    for piece, level in runs(text):
        if level == ON_THE_LINE:
            parts.append(piece)
        else:
            # With no height of its own, the piece does not push the lines apart.
            parts.append(tag(_TAG_OF_LEVEL[level], piece, style="line-height:0"))
    return join(*parts)
