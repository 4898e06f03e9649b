"""A shelf: items as blocks side by side, each with a note under it."""

from collections.abc import Callable, Sequence

from pkp_course.drawing import Drawing, Gauge, block, brief, text_width

_NOTE_SIZE = 12
_NOTE_BELOW_BLOCK = 12
_NOTE_OVERHANG = 4  # A note may be so much wider than its block.


def draw_shelf(
    drawing: Drawing, gauge: Gauge, items: Sequence[int], x: float, y: float, note: Callable[[int], str]
) -> None:
    """Draw these items from (x, y) to the right.

    Under item j stands `note(j)`, if there is room.
    """
    for j, box in gauge.row(items, x, y).items():
        block(drawing, box, gauge.instance, j)
        if _note_fits(note(j), box.width):
            middle, _ = box.centre
            drawing.text(middle, box.bottom + _NOTE_BELOW_BLOCK, note(j), "quiet", _NOTE_SIZE, "middle")


def draw_all_items(drawing: Drawing, gauge: Gauge, x: float, y: float) -> None:
    """Draw a shelf of all the items with their weights: as "w = 5" if all have room for that, or else as "5"."""
    weights = {j: brief(w) for j, w in enumerate(gauge.instance.weights, 1)}
    notes = {j: f"w = {weight}" for j, weight in weights.items()}
    if not all(_note_fits(note, gauge.width(j)) for j, note in notes.items()):
        notes = weights
    draw_shelf(drawing, gauge, list(notes), x, y, lambda j: notes[j])


def _note_fits(note: str, block_width: float) -> bool:
    return text_width(note, _NOTE_SIZE) <= block_width + _NOTE_OVERHANG
