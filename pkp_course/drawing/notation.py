"""Subscripts and superscripts as real markup, which is larger and clearer than their Unicode forms."""

from pkp_course.drawing.labels import runs
from pkp_teach.model.markup import Html, join, tag


def typeset(text: str) -> Html:
    """For the course's own sentences only: it would alter an item's name."""
    levels = {1: "sup", -1: "sub"}
    return join(*(tag(levels[level], piece, style="line-height:0") if level else piece for piece, level in runs(text)))
