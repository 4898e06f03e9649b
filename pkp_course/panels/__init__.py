"""A panel shows a figure under its controls, and draws it again when a control changes.

    Panel("Title", figure, instance=Editor(presets), n=Dial("n", range(1, 9), start=4))

This panel calls `figure(instance=..., n=...)`, and shows the `View` that it returns.

    panel.py         The panel itself.
    controls/        What all controls share, and the simple ones: Choice, Switch, Reveal, Pointer, Dial.
    stepper.py       Stepper, the control that moves through a trace.
    remembering.py   Controls that keep the student's input, and Field, a text box of that kind.
    offers.py        What was typed in one panel, for the menus of the others.
    editor.py        Editor, the control for an instance. Its drawers are item_sheet.py and file_drawer.py.
    capacity.py      CapacityDial, with which the editor's capacity is dragged on the figure.
    typed.py         Parsers for what students type.
    lifetime.py      Releases the panels of a cell that runs again.
    surface/         The browser's side: it shows the view, and reports clicks, drags and keys.
"""
