"""Files that the first release of format 1 wrote, with `kingpost design`. They must never be written again.

The COMPAS JSON of that format is in tests/exchange.
"""

import json
from dataclasses import replace
from pathlib import Path

import pytest

import kingpost as kp

FOLDER = Path(__file__).with_name("format_1")
# Later rules may move a utilisation or reword a check. These follow from statics alone.
SETTLED = {"format", "name", "combinations", "nodes", "axial_kN", "section", "material", "group", "length_m"}


def differences(stored, fresh, place=(), settled=False):
    """A key may be added. None may go, or hold another kind of value."""
    if isinstance(stored, dict) and isinstance(fresh, dict):
        for key, value in stored.items():
            if key in fresh:
                yield from differences(value, fresh[key], (*place, key), settled or key in SETTLED)
            else:
                yield *place, key, "is gone"
    elif stored is not None and kind_of(stored) != kind_of(fresh):
        yield *place, f"is now {fresh!r}"
    elif settled and fresh != (stored if isinstance(stored, str) else pytest.approx(stored, rel=1e-3, abs=1e-3)):
        yield *place, f"was {stored}, and is {fresh}"
    elif isinstance(stored, list) and not settled:
        for pair in zip(stored, fresh):
            yield from differences(*pair, place)


def kind_of(value):
    return float if type(value) is int else type(value)


@pytest.mark.parametrize(
    ("name", "mass"), [("model", 180), ("roof-truss", 904), ("roof-truss-us", 630), ("braced-frame", 1885)]
)
def test_a_project_still_opens_and_is_the_same_structure(name, mass):
    project = kp.read_project(FOLDER / f"{name}.toml")
    assert kp.check(project.model, project.loads, project.criteria).mass == pytest.approx(mass, rel=0.005)


@pytest.mark.parametrize("name", ["model", "braced-frame"])
def test_a_result_still_has_every_key_in_the_same_units(name, tmp_path):
    stored = json.loads((FOLDER / f"{name}.result.json").read_bytes())
    project = kp.read_project(FOLDER / f"{name}.toml")
    catalogues = {group: (kp.section(section),) for group, section in stored["sections"].items()}
    design = kp.size(replace(project.model, catalogues=catalogues), project.loads, project.criteria)
    kp.write_result(design, tmp_path / "result.json")
    assert list(differences(stored, json.loads((tmp_path / "result.json").read_bytes()))) == []
