"""The hook that Jupyter calls before it saves a notebook. Its code is in `pkp_course`."""

from pkp_course.publishing.stored import keep_static_frames

__all__ = ["keep_static_frames"]
