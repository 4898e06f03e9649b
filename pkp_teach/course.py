"""Everything that the notebooks call: one function for each figure, `check`, `predict`, `progress` and `source`.

The code is in `pkp_course`, and `pkp_course/interface.py` lists the names. Each is loaded when it is first used.
"""

import typing

if typing.TYPE_CHECKING:
    # Editors and mypy read this branch. Python runs the other.
    from pkp_course.interface import *  # noqa: F403
    from pkp_course.interface import __all__ as __all__
else:
    from pkp_course import loading

    def __getattr__(name: str) -> object:
        if name == "__all__":
            return loading.public_names()
        return loading.load(name)

    def __dir__() -> list[str]:
        special_names = [name for name in globals() if name.startswith("__")]
        return sorted([*special_names, "__all__", *loading.public_names()])
