import os
import shutil
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

import hullwise as hw
from hullwise.cli import main

EXAMPLES = Path(__file__).parent.parent / "examples"


@pytest.fixture(scope="session")
def data():
    folder = os.environ.get("HULLWISE_DATA")
    if not folder:
        pytest.skip("HULLWISE_DATA does not name the folder of published hulls")
    return Path(folder)


@pytest.fixture(scope="session")
def coaster():
    return hw.load(EXAMPLES / "coaster.toml").check()


@pytest.fixture
def examples(tmp_path, monkeypatch):
    """A copy of the examples as the working folder."""
    shutil.copytree(EXAMPLES, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return tmp_path


class Done(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(monkeypatch, capsys):
    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["hullwise", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        out, err = capsys.readouterr()
        assert "stopped without a result" not in err
        return Done(stop.value.code or 0, out, err)

    return run
