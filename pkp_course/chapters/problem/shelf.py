"""The shelf on which the items wait, each in a place of its own."""

from pkp_course.drawing import Box, Drawing, brief, text_width
from pkp_teach.model.instance import Instance


def shelf_places(d: Drawing, instance: Instance, places: dict[int, Box]) -> None:
    """An outline for each item, with its weight in the 20 pixels beneath."""
    weights = {j: brief(instance.weights[j - 1]) for j in places}
    roomy = all(text_width(f"w = {weights[j]}", 12) <= box.width + 4 for j, box in places.items())
    if not roomy and (first := places[1]).x > 50:
        d.text(first.x - 10, first.bottom + 13, "weight", "quiet", 12, "end")
    for j, box in places.items():
        d.rect(box, "quiet line dotted", 4)
        if text_width(label := "w = " * roomy + weights[j], 12) <= box.width + 4:
            d.text(box.centre[0], box.bottom + 13, label, "quiet", 12, "middle")
