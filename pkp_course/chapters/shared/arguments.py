"""How the panels read their arguments, so that all take the same forms."""

from pkp_course.panels.typed import integer
from pkp_teach.model.checks import whole_number
from pkp_teach.model.digits import pretty
from pkp_teach.model.errors import InstanceError


def whole_argument(value: object, what: str, least: int | None = None) -> int:
    """A whole number, given as 15, as 15.0, or as the text "15" that a box would take. `what` names it in an error."""
    if isinstance(value, str):
        return integer(value, what, least)
    number = whole_number(value, what)
    if least is not None and number < least:
        raise InstanceError(f"{what} is {pretty(number)}. Give {least} or more.")
    return number
