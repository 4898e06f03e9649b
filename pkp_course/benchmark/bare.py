"""The yardstick for repaints: an anywidget that answers a click with one circle."""

from pathlib import Path

import anywidget
import traitlets

_WIDTH = 200


class Bare(anywidget.AnyWidget):
    """Each click goes to the kernel, which moves the circle by one pixel and sends the picture back."""

    _esm = Path(__file__).with_name("bare.js").read_text(encoding="utf-8")
    clicks = traitlets.Int().tag(sync=True)
    svg = traitlets.Unicode(f'<svg width="{_WIDTH}" height="20"/>').tag(sync=True)

    @traitlets.observe("clicks")
    def _draw(self, _change: object) -> None:
        x = self.clicks % _WIDTH
        self.svg = f'<svg width="{_WIDTH}" height="20"><circle cx="{x}" cy="10" r="8"/></svg>'
