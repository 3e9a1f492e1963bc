"""The lists, the plate files, and what a second run does to a folder."""

import hashlib
import json
import math
from dataclasses import replace
from unittest.mock import patch

import ezdxf
import numpy as np
import openpyxl
import pytest
import shapely
from ezdxf.path import make_path

import kingpost as kp
from csv_files import rows_of
from kingpost.detailing.parts import Plate
from kingpost.drawing.paper import Sheet, Text
from kingpost.errors import InputError
from kingpost.formats.own_folder import MANIFEST
from kingpost.formats.shop_files import write_drawings, write_lists, write_nc1, write_plates
from nc1_reader import read_nc1
from odd_parts import MITRED, ODD, TWISTED, made, sawn, steelwork_of
from steelworks import steelwork


def total(rows, heading):
    return sum(float(row[heading]) for row in rows)


def names_in(folder):
    return {path.name for path in folder.iterdir()} - {MANIFEST}


def test_the_lists_account_for_every_part_and_bolt(tmp_path):
    building = steelwork("building")
    written = write_lists(building, tmp_path)
    parts, cuts, bolts, pieces, nesting = map(rows_of, written[:-1])
    assert " ".join(path.name for path in written) == "parts.csv cuts.csv bolts.csv pieces.csv nesting.csv lists.xlsx"
    assert ",".join(list(parts[0])[:7]) == "mark,quantity,section,grade,length [m],mass each [kg],total mass [kg]"
    assert (total(parts, "quantity"), total(bolts, "quantity")) == (len(building.parts), len(building.bolts))
    for rows in (parts, pieces):
        assert total(rows, "total mass [kg]") == pytest.approx(building.bar_mass + building.plate_mass, abs=0.01)
    assert total(bolts, "total mass [kg]") == pytest.approx(building.bolt_mass, abs=0.01)
    sawn_length = sum(float(row["length [m]"]) * int(row["quantity"]) for row in cuts)
    assert sum(float(row["used [m]"]) * int(row["quantity"]) for row in nesting) == pytest.approx(sawn_length, abs=0.01)
    assert {tmp_path / row["nc file"] for row in cuts} < set(write_nc1(building, tmp_path))
    book = openpyxl.load_workbook(written[-1])
    assert book.sheetnames == ["parts", "cuts", "bolts", "pieces", "nesting", "stock"]
    assert [cell.value for cell in book["parts"]["G"][1:]] == [float(row["total mass [kg]"]) for row in parts]


def test_the_cut_list_gives_angles_from_square_and_the_twist(tmp_path):
    parallel = made("MPARALLEL", "SHS 80x80x4", 1.0, sawn(0.04, (1, 0, 1)), sawn(0.96, (-1, 0, -1)))
    pointed = made("MPOINTED", "SHS 80x80x4", 1.0, sawn(0.0, (1, 0, 1), (1, 0, -0.5)))
    # A post whose steep cuts are on opposite sides. Its slight mitre takes most of the start, and leans the other way.
    ends = sawn(0.0, (1, 0, 0.07), (1, 0, -1)), sawn(1.0, (-1, 0, 1))
    write_lists(steelwork_of(TWISTED, parallel, pointed, made("MPOST", "SHS 80x80x4", 1.04, *ends)), tmp_path)
    found = {row["mark"]: list(row.values())[5:12] for row in rows_of(tmp_path / "cuts.csv")}
    # 70° clockwise, seen from the start.
    assert found["MTWIST"] == ["saddle", "45", "", "saddle", "30", "", "290"]
    assert found["MPARALLEL"] == ["mitre", "45", "", "mitre", "45", "", "180"]
    assert found["MPOINTED"] == ["mitre + mitre", "45", "-26.57", "square", "0", "", ""]
    assert found["MPOST"] == ["mitre + mitre", "4", "-45", "mitre", "45", "", "180"]


def test_us_units_come_as_well(tmp_path):
    write_lists(steelwork_of(made("M1", "HSS4x4x1/4", 3.048), units="US"), tmp_path)
    (row,) = rows_of(tmp_path / "parts.csv")
    assert (row["length [m]"], row["US length [ft-in]"]) == ("3.048", "10'-0\"")
    assert float(row["US total mass [lb]"]) == pytest.approx(float(row["total mass [kg]"]) * 2.20462, abs=0.01)


def test_a_users_name_is_no_formula(tmp_path):
    write_lists(steelwork_of(replace(MITRED, material=replace(MITRED.material, name="=1+2"))), tmp_path)
    assert rows_of(tmp_path / "parts.csv")[0]["grade"] == "'=1+2"
    cell = openpyxl.load_workbook(tmp_path / "lists.xlsx")["parts"]["D2"]
    assert (cell.value, cell.data_type) == ("=1+2", "s")


def test_a_design_that_fails_says_so_everywhere(tmp_path):
    good = steelwork("angles")
    weak = good.design.model.with_sections(dict.fromkeys(good.design.model.groups, "SHS 40x40x3"))
    failed = replace(good, design=kp.check(weak))
    for path in write_lists(failed, tmp_path)[:-1]:
        assert {row["design status"] for row in rows_of(path)} == {"NOT PASSED - not for fabrication"}
    for path in write_nc1(failed, tmp_path) + write_plates(failed, tmp_path):
        assert "NOT PASSED" in path.read_text()
    assert not any("NOT PASSED" in path.read_text() for path in write_nc1(good, tmp_path))


def test_plates_are_full_size_and_closed(tmp_path):
    short = steelwork("short")
    paths = write_plates(short, tmp_path)
    assert {path.stem for path in paths} == {part.mark for part in short.parts.values() if isinstance(part, Plate)}
    for path in paths:
        document, plate = ezdxf.readfile(path), short.parts_by_mark[path.stem][0]
        (outline,), holes = (document.modelspace().query(f'*[layer=="{name}"]') for name in ("OUTLINE", "HOLES"))
        edge = make_path(outline)
        area = shapely.Polygon([point.vec2 for point in edge.flattening(0.005)]).area
        area -= sum(math.pi * hole.dxf.radius**2 for hole in holes)
        assert (document.dxfversion, edge.is_closed, document.audit().errors) == ("AC1009", True, [])
        assert area * 1e-6 * plate.thickness * 7850 == pytest.approx(plate.mass, rel=2e-3)
        centres = np.ravel([hole.dxf.center.xyz[:2] for hole in holes])
        assert centres == pytest.approx(1000 * np.ravel([hole[:2] for hole in plate.holes]), abs=1e-3)


def test_a_second_run_removes_only_its_own_stale_files(tmp_path):
    write_nc1(steelwork_of(MITRED, TWISTED, ODD["MROD"], ODD["MFLAT"]), tmp_path)
    folder = tmp_path / "nc1"
    (folder / "M99ZZ.nc1").write_text("the user's")
    (folder / "MROD.nc1").write_text("edited by the user")
    (folder / "MFLAT.nc1").unlink()
    (written,) = write_nc1(steelwork_of(MITRED, replace(MITRED, name="twin")), tmp_path)
    assert names_in(folder) == {"MMITRE.nc1", "M99ZZ.nc1", "MROD.nc1"}
    assert read_nc1(written.read_bytes()).quantity == "2"


def test_stale_plates_and_drawings_go_too(tmp_path):
    assert write_plates(steelwork("angles"), tmp_path)
    assert write_plates(steelwork_of(MITRED), tmp_path) == []
    for stem in ("old", "new"):
        with patch(
            "kingpost.drawing.drawings.sheets_of", return_value=[Sheet(stem, stem, "", "parts", (297.0, 210.0), ())]
        ):
            write_drawings(steelwork("angles"), tmp_path)
    assert (names_in(tmp_path / "plates"), names_in(tmp_path / "drawings")) == (set(), {"new.pdf", "new.dxf"})


@pytest.mark.parametrize(("words", "named"), [("Łódź Ελλάς", []), ("Łódź 東京 東", ["東 京"])])
def test_letters_that_the_pdf_lacks_are_named(tmp_path, caplog, words, named):
    sheet = Sheet("GA", "GA", "", "parts", (297.0, 210.0), (Text(words, (10.0, 10.0), 3.5),))
    with patch("kingpost.drawing.drawings.sheets_of", return_value=[sheet, sheet]):
        write_drawings(steelwork_of(MITRED), tmp_path)
    assert [message.split("lacks: ")[1] for message in caplog.messages] == [
        f"{letters}. The DXF drawings have them" for letters in named
    ]
    assert words in (tmp_path / "drawings" / "GA.dxf").read_text(encoding="utf-8")


@pytest.mark.parametrize("damage", [None, "", "[1]", '{"files": 3}', '{"files": [[]]}'])
def test_the_manifest_reaches_nothing_outside_its_folder(tmp_path, damage):
    outside, manifest = tmp_path / "notes.txt", tmp_path / "nc1" / MANIFEST
    outside.write_bytes(b"keep")
    manifest.parent.mkdir()
    listed = [[name, hashlib.sha256(b"keep").hexdigest()] for name in ("../notes.txt", str(outside))]
    manifest.write_text(json.dumps({"files": listed}) if damage is None else damage)
    write_nc1(steelwork_of(MITRED), tmp_path)
    assert (outside.read_bytes(), names_in(manifest.parent)) == (b"keep", {"MMITRE.nc1"})


def test_a_folder_that_cannot_be_made_is_named(tmp_path):
    (tmp_path / "nc1").write_text("a file")
    with pytest.raises(InputError, match=r"Cannot write .*nc1"):
        write_nc1(steelwork_of(MITRED), tmp_path)
