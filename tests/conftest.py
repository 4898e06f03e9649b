import pytest
from browser import launched
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=300,
    suppress_health_check=[HealthCheck.too_slow],
)  # fmt: skip
settings.load_profile("seeded")


@pytest.fixture(scope="module")
def browser():
    """Per module, since Playwright's event loop must not be running when other tests start kernels."""
    with launched() as running:
        yield running
