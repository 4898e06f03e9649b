"""The command `pkp-teach`, also run as `python -m pkp_teach`. Its code is in `pkp_course`."""

from pkp_course.cli import main

__all__ = ["main"]
