"""A panel shows a figure under its controls, and draws it again when a control changes."""
