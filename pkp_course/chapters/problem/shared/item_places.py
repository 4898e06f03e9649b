"""The row in which the items wait, each in a place of its own."""

from pkp_course.drawing import Box, Drawing
from pkp_course.drawing.weights import weight_labels
from pkp_teach.model.instance import Instance


def item_places(drawing: Drawing, instance: Instance, places: dict[int, Box]) -> bool:
    """An outline for each item, with its weight in the 20 pixels beneath.

    Returns whether the figure must say that these numbers are weights.
    """
    for box in places.values():
        drawing.rect(box, "quiet line dotted", 4)
    return weight_labels(drawing, instance, places)
