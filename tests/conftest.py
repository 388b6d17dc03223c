import os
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
def data():
    """The folder of real networks that LUNES_DATA names, with networks/ and formats/ in it."""
    if not os.environ.get("LUNES_DATA"):
        pytest.skip("set LUNES_DATA to check real networks")
    return Path(os.environ["LUNES_DATA"])
