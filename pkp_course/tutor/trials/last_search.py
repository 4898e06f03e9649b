"""Whether the last search for a counterexample found nothing.

Such a search has None as its `.instance`, and None also stands for an empty answer cell.
An exercise that is answered by a search asks here which of the two it was given.
"""

_found_nothing = False


def note(found_nothing: bool) -> None:
    """Remember how a search has ended."""
    global _found_nothing
    _found_nothing = found_nothing


def take_found_nothing() -> bool:
    """Whether the last search found nothing. This is said once, so that an old search explains no later answer."""
    found_nothing = _found_nothing
    note(False)
    return found_nothing
