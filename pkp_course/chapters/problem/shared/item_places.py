"""The row in which the items wait, each in a place of its own."""

from pkp_course.drawing import Box, Drawing, brief, text_width
from pkp_teach.model.instance import Instance

_LABEL_SIZE = 12
_LABEL_DROP = 13  # From the bottom of a place to the middle of its label.
_ROOM_FOR_HEADING = 50  # What the word "weight" needs to the left of the row.


def item_places(drawing: Drawing, instance: Instance, places: dict[int, Box]) -> None:
    """An outline for each item, with its weight in the 20 pixels beneath."""
    weights = {j: brief(instance.weights[j - 1]) for j in places}
    labels = {j: f"w = {weight}" for j, weight in weights.items()}
    if not all(_fits_under(box, labels[j]) for j, box in places.items()):
        # Write the bare numbers, and say once what they are.
        labels = weights
        first = places[1]
        if first.x > _ROOM_FOR_HEADING:
            drawing.text(first.x - 10, first.bottom + _LABEL_DROP, "weight", "quiet", _LABEL_SIZE, "end")

    for j, box in places.items():
        drawing.rect(box, "quiet line dotted", 4)
        if _fits_under(box, labels[j]):
            drawing.text(box.centre[0], box.bottom + _LABEL_DROP, labels[j], "quiet", _LABEL_SIZE, "middle")


def _fits_under(box: Box, label: str) -> bool:
    """A label may reach a little into the gaps beside its place."""
    return text_width(label, _LABEL_SIZE) <= box.width + 4
