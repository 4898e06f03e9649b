"""Finding and moving the widgets of a panel, without a browser."""

import ipywidgets as ui


def everything(widget):
    yield widget
    for child in getattr(widget, "children", ()):
        yield from everything(child)


def labelled(panel, label):
    return next(widget for widget in everything(panel._widget) if getattr(widget, "description", "") == label)


def enter(panel, label, value):
    labelled(panel, label).value = value


def shown(panel):
    """The messages on the panel, apart from its view."""
    return "".join(x.value for x in everything(panel._widget) if isinstance(x, ui.HTML) and 'role="status"' in x.value)
