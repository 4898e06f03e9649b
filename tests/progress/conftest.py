import pytest

from pkp_course.progress import place
from pkp_course.progress.store import Store


@pytest.fixture
def restart(tmp_path, monkeypatch):
    """Turns saving on in `tmp_path`. Call `restart()` to act as if a new kernel had started there."""

    def restart():
        monkeypatch.setattr(place, "_stores", [Store(tmp_path)])

    restart()
    return restart
