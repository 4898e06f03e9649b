"""The yardstick for repaints: an anywidget that answers a click with one circle."""

from pathlib import Path

import anywidget
import traitlets


class Bare(anywidget.AnyWidget):
    _esm = Path(__file__).with_name("bare.js").read_text(encoding="utf-8")
    clicks = traitlets.Int().tag(sync=True)
    svg = traitlets.Unicode('<svg width="200" height="20"/>').tag(sync=True)

    @traitlets.observe("clicks")
    def _draw(self, _change: object) -> None:
        self.svg = f'<svg width="200" height="20"><circle cx="{self.clicks % 200}" cy="10" r="8"/></svg>'
