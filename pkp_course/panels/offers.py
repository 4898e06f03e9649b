"""What a student has typed in one panel is on offer in the menus of the others, while the kernel runs."""

from collections import deque
from collections.abc import Callable
from typing import Any, Protocol

_MOST_OFFERS = 12  # The oldest makes room for a new one.
_MOST_MENUS = 50  # A chapter has far fewer. A script can make thousands, and shows none of them.


class Taker(Protocol):
    """A control with a menu that lists the offers. `own` is what its entry "Your own" stands for."""

    own: Any

    def update_menu(self) -> None: ...


class Offers:
    """The inputs of one kind, such as instances, that the student has made.

    Args:
        describe: Puts an input into a few words, for a menu.
    """

    def __init__(self, describe: Callable[[Any], str]) -> None:
        self._describe = describe
        self._inputs: deque[Any] = deque(maxlen=_MOST_OFFERS)
        self._takers: deque[Taker] = deque(maxlen=_MOST_MENUS)

    def join(self, taker: Taker) -> None:
        """From here on, update this control's menu whenever the offers change."""
        self._takers.append(taker)

    def leave(self, taker: Taker) -> None:
        """Stop updating the menu of this control."""
        if taker in self._takers:
            self._takers.remove(taker)

    def add(self, new: Any, replaced: Any = None) -> None:
        """Offer `new`. If it is a revision of `replaced`, that is withdrawn, unless a control still has it."""
        is_still_used = any(taker.own == replaced for taker in self._takers)
        if replaced in self._inputs and not is_still_used:
            self._inputs.remove(replaced)
        if new not in self._inputs:
            self._inputs.append(new)
        for taker in self._takers:
            taker.update_menu()

    def by_name(self) -> dict[str, Any]:
        """The offers, oldest first. The number in a name tells apart two that look alike."""
        return {f"Yours {number}: {self._describe(value)}": value for number, value in enumerate(self._inputs, 1)}

    def clear(self) -> None:
        self._inputs.clear()
        self._takers.clear()
