"""One exact engine for `solve` and the untraced FPTAS: both are a knapsack with a parity bit.

Floats only ever discard sets whose upper bound, error margin included, is below a value known to be
reached. Every choice between two sets is made on exact integers. docs/performance.md has the outline.
"""

from collections.abc import Sequence

from ..model.errors import TooLargeError
from ..model.preprocessed import Preprocessed
from .small import best_of_few

# Up to here, plain lists do, and numpy is not needed.
FEW_ITEMS = 16


def best_product_set(ready: Preprocessed) -> list[int]:
    """Kept items with an even number of negatives and the largest product; "none" counts as 1."""
    return _best(ready, [abs(p) for p in ready.p.values()], multiply=True)


def best_scaled_set(ready: Preprocessed, scaled: Sequence[int]) -> list[int]:
    """The same for the largest sum of `scaled` (one per kept item), and among those the least weight."""
    return _best(ready, scaled, multiply=False)


def _best(ready: Preprocessed, gains: Sequence[int], multiply: bool) -> list[int]:
    weights, odd = list(ready.w.values()), [p < 0 for p in ready.p.values()]
    if len(gains) <= FEW_ITEMS:
        return [ready.kept[i] for i in best_of_few(gains, weights, odd, ready.capacity, multiply)]
    try:
        from .knapsack import Knapsack
        from .search import best_set
    except ModuleNotFoundError:
        raise TooLargeError(
            f"With more than {FEW_ITEMS} items this needs numpy, which is not installed. Install it, or use fewer."
        ) from None
    useful = sorted(range(len(gains)), key=weights.__getitem__)
    if (nothing := int(multiply)) in gains:
        # An item that gains nothing can only repair the sign, and the lightest such one does that best.
        idle = {i for i, gain in enumerate(gains) if gain == nothing and weights[i] >= 0}
        idle.discard(next((i for i in useful if odd[i] and i in idle), -1))
        useful = [i for i in useful if i not in idle]
    if not useful:
        return []
    gains, weights, odd = [gains[i] for i in useful], [weights[i] for i in useful], [odd[i] for i in useful]
    return [ready.kept[useful[i]] for i in best_set(Knapsack.build(gains, weights, odd, ready.capacity, multiply))]
