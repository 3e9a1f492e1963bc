import gc
import os
import signal
import sys
from importlib import import_module

# Before numpy loads: BLAS's threads would fight the test processes for the cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest

import kingpost as kp
from structures import EXAMPLE

# A shell's background job starts with Ctrl-C ignored, and the tests that press it would wait for ever.
signal.signal(signal.SIGINT, signal.default_int_handler)

with pytest.MonkeyPatch.context() as patch:
    patch.setitem(sys.modules, "Rhino", None)  # compas would take the stubs for mypy as a sign that it runs in Rhino
    import_module("compas.datastructures")


def pytest_addoption(parser):
    parser.addoption("--brief", action="store_true", help="Of the tests marked thorough, run at most a first case.")


def pytest_collection_modifyitems(config, items):
    if config.getoption("--brief"):
        seen, kept, dropped = set(), [], []
        for item in items:
            mark = item.get_closest_marker("thorough")
            is_first_case = hasattr(item, "callspec") and item.function not in seen
            (kept if not mark or (is_first_case and mark.kwargs.get("first", True)) else dropped).append(item)
            seen.add(item.function)
        config.hook.pytest_deselected(items=dropped)
        items[:] = kept


def pytest_collection_finish():
    """Left alone, the garbage collector spends a twentieth of the run searching the modules and the fixtures."""
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture
def shell_solver(monkeypatch):
    from standin.shells import Solver

    return Solver(monkeypatch)


@pytest.fixture(scope="session")
def example():
    """The 40 m example, sized."""
    project = kp.read_project(EXAMPLE)
    return kp.size(project.model, project.loads, project.criteria)
