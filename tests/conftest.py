"""Settings and fixtures that all the tests share."""

from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The folder of public data files beside the checkout."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "nist").is_dir():
        pytest.skip("the public data files are not in ../shared")
    return folder
