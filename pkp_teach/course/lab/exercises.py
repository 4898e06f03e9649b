"""The exercises of chapter 06."""

from fractions import Fraction

from ...model.digits import pretty
from ...model.instance import Instance
from ...solvers import fptas
from ..kit.answers import within
from ..kit.runner import Checker, construction
from ..kit.verdict import Verdict


def tight_scaling_loses(instance: Instance) -> Verdict:
    paper, tight = (fptas(instance, "1/2", scaling).value for scaling in ("paper", "tight"))
    found = f"K = ε/n² gives {pretty(paper)} and K = ε/n gives {pretty(tight)}."
    if tight >= paper:
        return Verdict(False, f"{found} Look for two profits that only the coarser K rounds to one cell.")
    return Verdict(True, found)


CHECKERS: dict[str, Checker] = {
    "tight_scaling_loses": construction(tight_scaling_loses),
    "at_least_half": within(Fraction(1, 2)),
}
