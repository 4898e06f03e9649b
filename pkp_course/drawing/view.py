"""What a panel shows for one setting of its controls, and how that is written live and as a still frame."""

import base64
import html
from dataclasses import dataclass

from pkp_course.drawing import Picture
from pkp_teach.model.markup import Html, frame, join, tag


@dataclass(frozen=True)
class Plot:
    """A plot of measurements, from matplotlib."""

    png: bytes
    alt: str

    def address(self) -> str:
        return "data:image/png;base64," + base64.b64encode(self.png).decode()


def image(picture: Picture | Plot) -> Html:
    """Untrusted notebooks and GitHub drop inline SVG, and keep an image."""
    return Html(f'<img class="pkp-figure" alt="{html.escape(picture.alt)}" src="{picture.address()}">\n')


@dataclass(frozen=True)
class View:
    """A picture, the words beneath it, and the exact `numbers`, which are folded unless they must stand in for it."""

    html: Html
    picture: Picture | Plot | None = None
    numbers: Html = Html()  # noqa: RUF009

    def live(self) -> Html:
        picture = self.picture
        shown = "" if picture is None else Html(picture.svg) if isinstance(picture, Picture) else image(picture)
        return frame(shown, self._text())

    def still(self) -> Html:
        """Without a plot, which is stored beside it."""
        picture = self.picture
        shown = "" if picture is None else image(picture) if isinstance(picture, Picture) else tag("p", picture.alt)
        return join(shown, self._text())

    def _text(self) -> Html:
        folded = self.numbers if self.picture else ""
        words = join(self.html, "" if folded else self.numbers)
        return join(
            Html(f'<div class="pkp-words">{words}</div>\n'),
            folded
            and Html(f'<details class="pkp-numbers"><summary>Exact numbers</summary><div>{folded}</div></details>'),
        )
