"""Whether the proven steps link up to a chain that joins the two sides of the claim."""

from collections import defaultdict
from collections.abc import Sequence

from pkp_course.tutor.proofs.deciding import Prover
from pkp_course.tutor.proofs.syntax import Comparison, Expression, Step, quantities_in


def reaches(prover: Prover, claim: Comparison) -> bool:
    """Do the two ends of some chain say as much as the claim? They may say it in logarithms, or in other terms."""
    needed = quantities_in(claim.left) | quantities_in(claim.right)
    for ends in _ends_of_chains(prover):
        mentioned = quantities_in(ends.left) | quantities_in(ends.right)
        if needed <= mentioned and prover.says_as_much(ends, claim):
            return True
    return False


def _ends_of_chains(prover: Prover) -> list[Comparison]:
    """All that follows by linking steps: A ≥ B and B > C give A > C. The order of the steps does not matter."""
    spellings: dict[str, dict[Expression, None]] = defaultdict(dict)  # Equal sides share a key.
    links: dict[tuple[str, str], bool] = {}  # From the keys of a larger and a smaller side, to "strictly?".
    for step in prover.proven:
        for falling in step.comparison.falling():
            larger = prover.algebra.key(falling.left)
            smaller = prover.algebra.key(falling.right)
            spellings[larger][falling.left] = None
            spellings[smaller][falling.right] = None
            _link(links, larger, smaller, falling.strict)

    for middle in spellings:
        _link_through(links, middle)

    ends = []
    for (larger, smaller), strict in links.items():
        for left in spellings[larger]:
            ends += [Comparison(left, ">" if strict else "≥", right) for right in spellings[smaller]]
    return ends


def _link_through(links: dict[tuple[str, str], bool], middle: str) -> None:
    """Link each side that is above the middle one to each side that is below it."""
    above = [(larger, strict) for (larger, smaller), strict in links.items() if smaller == middle]
    below = [(smaller, strict) for (larger, smaller), strict in links.items() if larger == middle]
    for larger, strictly_above in above:
        for smaller, strictly_below in below:
            _link(links, larger, smaller, strictly_above or strictly_below)


def _link(links: dict[tuple[str, str], bool], larger: str, smaller: str, strict: bool) -> None:
    """Record that `larger` is at least `smaller`. A strict link replaces a weak one."""
    if strict or (larger, smaller) not in links:
        links[larger, smaller] = strict


def last_chain(steps: Sequence[Step]) -> Sequence[Step]:
    """The steps of the chain that was written last."""
    starts = [position for position, step in enumerate(steps) if not step.continues]
    return steps[max(starts, default=0) :]


def first_turn(steps: Sequence[Step]) -> Step | None:
    """The first step that rises in a chain that has been falling, or falls in a chain that has been rising."""
    direction = 0
    for step in steps:
        if not step.continues:
            direction = 0
        if direction * step.comparison.direction < 0:
            return step
        if step.comparison.direction != 0:
            direction = step.comparison.direction
    return None
