"""The two errors that the package raises on purpose."""


class InstanceError(ValueError):
    """The input is not valid. The message names the place, the cause and the cure."""


class TooLargeError(ValueError):
    """The work is past a stated limit. The message names the size and what to use instead."""
