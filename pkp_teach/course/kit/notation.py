"""Subscripts and superscripts as real markup, which is larger and clearer than their Unicode forms."""

from ...model.markup import Html, join, tag
from .drawing.labels import runs


def typeset(text: str) -> Html:
    """For the course's own sentences only: it would alter an item's name."""
    levels = {1: "sup", -1: "sub"}
    return join(*(tag(levels[level], piece, style="line-height:0") if level else piece for piece, level in runs(text)))
