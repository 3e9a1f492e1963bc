import pytest

from kingpost.errors import InputError
from kingpost.shell.tools import find_ccx, load_gmsh


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("KINGPOST_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def found_or_skipped(find):
    try:
        return find()
    except InputError as error:
        pytest.skip(str(error))


@pytest.fixture
def gmsh():
    return found_or_skipped(load_gmsh)


@pytest.fixture
def ccx(gmsh):
    return found_or_skipped(find_ccx)
