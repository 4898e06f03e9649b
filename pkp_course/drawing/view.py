"""What a panel shows for one setting of its controls, and how that is written live and as a still frame."""

import base64
import html
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from pkp_course.drawing.picture import Picture
from pkp_teach.model.markup import Html, frame, join, tag

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_NOTHING = Html()


@dataclass(frozen=True)
class Plot:
    """A plot of measurements from matplotlib, and in `alt` a sentence for those who cannot see it."""

    png: bytes
    alt: str
    figure: "Figure" = field(compare=False, repr=False)  # A saved plot is drawn again from this, as lines.

    def address(self) -> str:
        """The plot as a data address for an <img>."""
        return "data:image/png;base64," + base64.b64encode(self.png).decode()


def image(picture: Picture | Plot) -> Html:
    """The picture as an <img>. Untrusted notebooks and GitHub drop inline SVG, but keep an image."""
    alt = html.escape(picture.alt)
    return Html(f'<img class="pkp-figure" alt="{alt}" src="{picture.address()}">\n')


@dataclass(frozen=True)
class View:
    """What a figure returns.

    Attributes:
        html: The words beneath the picture.
        picture: From `Drawing.picture` or `plots.picture`, if there is one.
        numbers: The exact numbers. Under a picture they are folded away; without one they are shown.
    """

    html: Html
    picture: Picture | Plot | None = None
    numbers: Html = _NOTHING

    def live(self) -> Html:
        """The markup for a running panel. A drawing is inline SVG, so that the student can move its parts."""
        if self.picture is None:
            return frame(self._text())
        if isinstance(self.picture, Plot):
            return frame(image(self.picture), self._text())
        return frame(Html(self.picture.svg), self._text())

    def still(self) -> Html:
        """The markup that a notebook stores. A plot is stored beside it, so only its description is here."""
        if self.picture is None:
            return self._text()
        if isinstance(self.picture, Plot):
            return join(tag("p", self.picture.alt), self._text())
        return join(image(self.picture), self._text())

    def _text(self) -> Html:
        """All that stands beneath the picture."""
        if self.picture is not None and self.numbers:
            return join(_words(self.html), _folded(self.numbers))
        return _words(self.html, self.numbers)


def _words(*parts: Html) -> Html:
    return Html(f'<div class="pkp-words">{join(*parts)}</div>\n')


def _folded(numbers: Html) -> Html:
    """The exact numbers, in a part that opens with a click."""
    return Html(f'<details class="pkp-numbers"><summary>Exact numbers</summary><div>{numbers}</div></details>')
