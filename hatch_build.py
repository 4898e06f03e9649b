"""A step of building the wheel: store the chapters' history, which an update needs and only git knows."""

import json
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class HistoryHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._folder = tempfile.TemporaryDirectory()
        if version == "editable":
            return  # Such an install runs in the clone, and asks git itself.

        sys.path.insert(0, self.root)
        from pkp_course.publishing.history import HISTORY_FILE, history_of

        path = Path(self._folder.name, HISTORY_FILE)
        path.write_text(json.dumps(history_of(Path(self.root, "notebooks"))), encoding="utf-8")
        build_data["force_include"][str(path)] = f"pkp_course/notebooks/{HISTORY_FILE}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._folder.cleanup()
