"""The two errors that the package raises on purpose."""


class InstanceError(ValueError):
    """The input is not valid. The message names the place, the cause and the cure.

    >>> import pkp_teach as pkp
    >>> pkp.Instance(profits=[2, 3], weights=[1], capacity=2)
    Traceback (most recent call last):
    pkp_teach.model.errors.InstanceError: There are 2 profits but 1 weights. Give one of each per item.
    """


class TooLargeError(ValueError):
    """The work is past a stated limit. The message names the size and what to use instead.

    >>> import pkp_teach as pkp
    >>> pkp.random_instance("uncorrelated", 300_000)
    Traceback (most recent call last):
    pkp_teach.model.errors.TooLargeError: n is 300000, and the limit is 200000 items. Ask for fewer.
    """
