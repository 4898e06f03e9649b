"""The proof of Theorem 8 as towers, above its lines.

On the left, the optimum stands beside a stack of at most three pieces.
On the right, each piece stands beside the candidate that covers it.
"""

from collections.abc import Sequence
from typing import NamedTuple

from pkp_course.chapters.greedy.shared.proof import greedy_proof
from pkp_course.chapters.greedy.shared.run import PAIR_LINE, SINGLE_LINE, Run, run_of
from pkp_course.chapters.greedy.shared.towers import PAIR_LABEL, SINGLE_LABEL, profits_of
from pkp_course.drawing import WIDTH, Drawing, Picture, bits, brief, doubling_scale, tower
from pkp_course.drawing.subsets import require_drawable
from pkp_course.drawing.view import View
from pkp_course.tutor.live_proofs import proof_view, under_assumption_1
from pkp_teach.model.digits import pretty
from pkp_teach.model.instance import Instance

_HEIGHT = 204
_HEADING_Y = 9
_GROUND = 166
_SIGN_Y = _GROUND - 14  # Of the ≤ between two towers.
_TOWER_HEIGHT = 140
_TOWER_WIDTH = 72

# From left to right.
_SCALE_X = 44
_OPTIMUM_X = 56
_STACK_X = 164
_S_X = 300
_FIRST_PIECE_X = 412
_PIECE_PITCH = 212
_LEVEL_END_X = 816


class _Piece(NamedTuple):
    """The item j⁻ or s, with the candidate that is at least as large."""

    name: str
    item: int
    candidate: Sequence[int]
    candidate_label: str
    candidate_is_gone: bool


class _Towers(NamedTuple):
    """Draws towers to one scale."""

    drawing: Drawing
    run: Run
    per_bit: float

    def draw(self, x: float, label: str, items: Sequence[int], gone: bool = False) -> None:
        """A tower with its label and its size beneath it."""
        profits = profits_of(self.run.instance, items)
        with self.drawing.group("faded" if gone else ""):
            tower(self.drawing, x, _GROUND, _TOWER_WIDTH, profits, self.per_bit)
        middle = x + _TOWER_WIDTH / 2
        style = "bad bold" if gone else ""
        self.drawing.text(middle, _GROUND + 13, label, style, 13, "middle")
        self.drawing.text(middle, _GROUND + 30, brief(self.run.size(*items)), "bold", 13, "middle")


def greedy_proof_figure(instance: Instance, without_line: int | None) -> View:
    """`without_line` takes line 9 or 10 out of the algorithm."""
    require_drawable(instance.n)
    kept, _ = under_assumption_1(instance)
    return proof_view(greedy_proof(instance, without_line), _picture(run_of(kept), without_line))


def _picture(run: Run, without_line: int | None) -> Picture:
    pieces = _pieces_beside_S(run, without_line)
    names = ["S", *(piece.name for piece in pieces)]
    stack = [*run.S, *(piece.item for piece in pieces)]
    greedy_value = run.value(without_line)
    tallest = max(1.0, bits(run.size(*stack)), bits(run.value(None)))
    per_bit = _TOWER_HEIGHT / tallest

    drawing = Drawing(_HEIGHT)
    doubling_scale(drawing, _SCALE_X, _GROUND, tallest, per_bit)
    drawing.line(_SCALE_X, _GROUND, WIDTH, _GROUND, "quiet line")
    towers = _Towers(drawing, run, per_bit)
    _draw_optimum_and_stack(towers, " + ".join(names), stack)
    _draw_pieces_and_candidates(towers, pieces)
    _draw_greedy_level(drawing, _GROUND - bits(greedy_value) * per_bit)
    return drawing.picture(
        f"The optimum's tower, {pretty(run.best.value)}, is no higher than the pieces {', '.join(names)} together. "
        f"Beside each piece stands its candidate, and a line marks greedy's value, {pretty(greedy_value)}."
    )


def _pieces_beside_S(run: Run, without_line: int | None) -> list[_Piece]:
    pieces = []
    for name, j in (("j⁻", run.j_minus), ("s", run.s)):
        if j is None:
            continue
        if run.is_negative(j):
            pieces.append(_Piece(name, j, run.pair, PAIR_LABEL, without_line == PAIR_LINE))
        else:
            pieces.append(_Piece(name, j, run.single, SINGLE_LABEL, without_line == SINGLE_LINE))
    return pieces


def _draw_optimum_and_stack(towers: _Towers, stack_label: str, stack: Sequence[int]) -> None:
    heading = "In size, the pieces outgrow the optimum,"
    towers.drawing.text(_S_X - 6, _HEADING_Y, heading, "quiet", 13, "end")
    towers.draw(_OPTIMUM_X, "optimum", towers.run.best.items)
    towers.drawing.text(_STACK_X - 18, _SIGN_Y, "≤", "bold", 20, "middle")
    towers.draw(_STACK_X, stack_label, stack)


def _draw_pieces_and_candidates(towers: _Towers, pieces: Sequence[_Piece]) -> None:
    drawing = towers.drawing
    if any(piece.candidate_is_gone for piece in pieces):
        drawing.text(_S_X, _HEADING_Y, "but one has lost its candidate.", "bad", 13)
    else:
        drawing.text(_S_X, _HEADING_Y, "and each piece has a candidate that is as high.", "quiet", 13)

    towers.draw(_S_X, "S itself", towers.run.S)
    for position, piece in enumerate(pieces):
        piece_x = _FIRST_PIECE_X + _PIECE_PITCH * position
        sign_x = piece_x + _TOWER_WIDTH + 14
        candidate_x = sign_x + 14
        towers.draw(piece_x, piece.name, [piece.item])
        if piece.candidate_is_gone:
            drawing.text(sign_x, _SIGN_Y, "✗", "bad bold", 20, "middle")
            towers.draw(candidate_x, "taken away", piece.candidate, gone=True)
        else:
            drawing.text(sign_x, _SIGN_Y, "≤", "bold", 20, "middle")
            towers.draw(candidate_x, piece.candidate_label, piece.candidate)


def _draw_greedy_level(drawing: Drawing, y: float) -> None:
    drawing.line(_S_X - 10, y, _LEVEL_END_X, y, "line thick dashed")
    drawing.text(_LEVEL_END_X + 6, min(y, _GROUND - 10), "zᴴ", "bold", 16)
