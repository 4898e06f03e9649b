"""Everything that the notebooks call: one function for each figure, `check`, `predict`, `progress` and `source`.

The code is in `pkp_course`, and `pkp_course/interface.py` lists the names.
"""

from pkp_course.interface import *  # noqa: F403
from pkp_course.interface import __all__ as __all__
