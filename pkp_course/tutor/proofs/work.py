"""A limit on the work of one check. Work is counted, not timed, so a proof gets the same verdict on every machine."""

from pkp_teach.model.limits import MAX_PROOF_WORK


class TooMuchWork(Exception):
    """The check has used up its work."""

    def __init__(self) -> None:
        super().__init__("Checking the proof up to here takes too much work. Use fewer or shorter steps.")


class Work:
    """One unit is about one operation on a term of a polynomial."""

    def __init__(self) -> None:
        self.done = 0

    def add(self, units: int) -> None:
        """Count this work, and stop the check once it passes the limit."""
        self.done += units
        if self.done > MAX_PROOF_WORK:
            raise TooMuchWork
