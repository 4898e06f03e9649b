"""The hypothesis that both approximation proofs share."""

from ...algorithms.preprocessing import preprocess
from ...model.digits import listed
from ...model.errors import InstanceError
from ...model.instance import Instance


def under_assumption_1(instance: Instance) -> tuple[Instance, str]:
    """The items that preprocessing keeps, and a sentence that says so if it removed any."""
    ready = preprocess(instance)
    if not ready.kept:
        raise InstanceError("Preprocessing leaves no item to decide, so there is nothing to prove. Add one that fits.")
    if negative := [j for j, w in ready.w.items() if w < 0]:
        raise InstanceError(
            f"Item {negative[0]} has a negative weight, which this proof rules out (Assumption 1 d). "
            "Make the weight 0 or more."
        )
    if len(ready.kept) == instance.n:
        return instance, ""
    return ready.instance, f"Preprocessing keeps items {listed(ready.kept)}, renumbered here from 1. "
