"""The schemas' rules, the standard sets' names, and the IDS file."""

from functools import cache
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

import pytest
from ifcopenshell.api import run
from ifcopenshell.util.element import get_psets
from ifcopenshell.util.pset import get_template
from ifctester import ids

from ifc.hosts import new_host, orphans, saved
from ifc.models import cantilever, loaded, mixed, sample_of
from ifc.reading import SCHEMAS, Opened, exported, written
from kingpost.drawing.paper import Sheet
from kingpost_ifc import write_ifc
from steelworks import steelwork


@cache
def everything(schema):
    """A truss, a frame and three other models in one file, because the rules take seconds to load for each."""
    sheets = [Sheet("1", "1", "General", "arrangement", (420, 297), ())]
    saddles = "mesh" if schema == "IFC4" else "solid"
    with TemporaryDirectory() as folder, patch("kingpost.drawing.drawings.sheets_of", return_value=sheets):
        paths = [Path(folder, f"{number}.ifc") for number in range(5)]
        write_ifc(sample_of(steelwork("short")), paths[0], schema=schema, saddles=saddles, drawings=True)
        write_ifc(sample_of(steelwork("tubes")), paths[1], into=paths[0])
        write_ifc(loaded(), paths[2], into=paths[1], analysis=True)
        write_ifc(mixed(), paths[3], into=paths[2])
        write_ifc(cantilever("2C14015"), paths[4], into=paths[3], analysis=True)
        return Opened(paths[4])


def unmet(file):
    specifications = ids.open(str(files("kingpost_ifc") / "kingpost.ids"))
    specifications.validate(file)
    return {each.name: len(each.applicable_entities) for each in specifications.specifications if not each.status}


@pytest.mark.parametrize("schema", SCHEMAS)
@pytest.mark.thorough
def test_it_keeps_the_express_rules(schema):
    assert everything(schema).file.schema == schema
    assert everything(schema).faults(rules=True) == []
    assert orphans(everything(schema).file) == set()


@pytest.mark.parametrize("schema", SCHEMAS)
def test_a_standard_set_has_only_its_own_properties_and_types(schema):
    """No validator of the schema looks at these."""
    sets = [each for each in everything(schema).file.by_type("IfcPropertySet") if not each.Name.startswith("Kingpost_")]
    found = {(each.Name, value.Name, value.NominalValue.is_a()) for each in sets for value in each.HasProperties}
    templates = {name: get_template(schema).get_by_name(name).HasPropertyTemplates for name, _, _ in found}
    assert found
    assert found <= {(name, each.Name, each.PrimaryMeasureType) for name in templates for each in templates[name]}


@pytest.mark.parametrize("schema", SCHEMAS)
def test_it_meets_the_ids(schema):
    assert unmet(exported("rods", schema=schema).file) == {}


def test_the_ids_ignores_a_hosts_elements_and_finds_what_ours_lack(tmp_path):
    host = new_host()
    run("root.create_entity", host, ifc_class="IfcBeam", name="Theirs")
    assert "The whole structure has a verdict" in unmet(host)
    opened = written(steelwork("rods"), tmp_path / "a.ifc", into=saved(host, tmp_path / "host.ifc"))
    assert unmet(opened.file) == {}
    opened.elements["A0-B1"].Tag = None
    checks = opened.file.by_id(get_psets(opened.elements["B0-A1"])["Kingpost_Checks"]["id"])
    run("pset.edit_pset", opened.file, pset=checks, properties={"Utilisation": opened.file.createIfcRatioMeasure(1.1)})
    assert unmet(opened.file).keys() == {
        "Parts have a mark, a steel, a weight and a status",
        "What has passed has a utilisation of 1 or less",
    }
