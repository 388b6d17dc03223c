import json
import os
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from lunes.cli import main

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


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """The command line, run in an empty folder. Gives the exit status, output and messages."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        try:
            status = main(list(map(str, arguments)))
        except SystemExit as stop:
            status = stop.code
        return Outcome(status, *capsys.readouterr())

    return run


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)
