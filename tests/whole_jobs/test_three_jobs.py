"""Three jobs that are not the examples, through the command line, against hand calculations."""

import csv
import json
import math
import re
import shutil
from pathlib import Path

import ifcopenshell
import ifcopenshell.util.element
import ifcopenshell.util.placement
import pypdfium2
import pytest
from pytest import approx
from typer.testing import CliRunner

from ifc.hosts import new_host, saved
from kingpost.units import GRAVITY, ft, inch, psf
from kingpost_cli.main import app
from whole_jobs.draughting import draw_truss

pytestmark = pytest.mark.thorough


def run(*arguments):
    done = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
    assert done.exit_code == 0, done.output
    return done.output


def designed(name, folder, only, *options, warned=()):
    """What is printed, and result.json. The sized project must check to the same."""
    project, out = shutil.copy(Path(__file__).with_name(name), folder), folder / "out"
    printed = run("design", project, "--out", out, "--only", f"result,sized,ifc,parts,{only}", *options)
    checked = run("check", out / "sized.toml")
    assert set(checked.splitlines()) <= set(printed.splitlines())
    result = json.loads((out / "result.json").read_text(encoding="utf-8"))
    assert result["passed"]
    assert [text.partition(": ")[2] for text in result["steelwork"]["warnings"]] == list(warned)
    assert weighed(out) == approx([result["steelwork"]["mass_kg"]] * 2, rel=1e-3)
    return printed, result


def weighed(out):
    """By the lists, and by the IFC file."""
    texts = ((out / name).read_text(encoding="utf-8-sig") for name in ("parts.csv", "bolts.csv"))
    rows = [row for text in texts for row in csv.DictReader(text.splitlines())]
    file = ifcopenshell.open(str(out / "model.ifc"))
    sets = (ifcopenshell.util.element.get_psets(each, qtos_only=True) for each in file.by_type("IfcElement"))
    weights = [values.get("NetWeight", 0) for each in sets for values in each.values()]
    return [sum(float(row["total mass [kg]"]) for row in rows), sum(weights)]


def reaction(result, node, combination, axis=2):
    return result["nodes"][node]["reaction_kN"][combination][axis]


def words_on(sheet):
    return " ".join(pypdfium2.PdfDocument(str(sheet))[0].get_textpage().get_text_bounded().split())


def test_an_18_m_monopitch_warren_truss_in_round_tube(tmp_path):
    printed, result = designed("monopitch.toml", tmp_path, "report,drawings,nc1")
    assert all(name.startswith("CHS") for name in result["sections"].values())
    assert "Provisional loads are used: EN 1991-1-4, 7.2.4" in printed
    assert "for 3 trusses" in printed
    assert any("rises at 5.08°" in text and "2.8 m on the right" in text for text in result["assumptions"])

    # In kN: roofing on the slope, 11 purlins of 15.8 kg/m, services, the truss, and snow with μ1 = 0.8.
    own = result["mass_kg"] * GRAVITY / 1000
    dead = 0.25 * 6 * math.hypot(18, 1.6) + 11 * 6 * 15.8 * GRAVITY / 1000 + 0.1 * 6 * 18 + own
    total, snowed = 1.35 * dead + 1.5 * 0.8 * 0.8 * 6 * 18, "ULS 1.35G+1.35G2+1.5S1"
    assert [reaction(result, node, snowed) for node in ("B0", "B6")] == approx([total / 2] * 2, rel=0.005)
    # Moments about T2, which is 7.2 m along and 1.84 m up.
    moment = total / 18 * 7.2 * (18 - 7.2) / 2
    assert result["members"]["B2-B3"]["axial_kN"][snowed] == approx(moment / 1.84, rel=0.03)
    # Wind acts square to the roof, so its two resultants are as the rise to the span. It lifts the truss.
    lifted = min((name for name in result["combinations"] if name.startswith("ULS G+1.5W") and "S1" not in name),
                 key=lambda name: reaction(result, "B0", name))  # fmt: skip
    up = dead - 0.1 * 6 * 18 - reaction(result, "B0", lifted) - reaction(result, "B6", lifted)
    assert reaction(result, "B0", lifted, axis=0) == approx(up * 1.6 / 18, rel=0.01)
    assert result["members"]["B2-B3"]["axial_kN"][lifted] < 0
    assert result["members"]["B2-B3"]["buckling_length_m"][1] == approx(0.9 * 18 / 5)

    plan, arrangement = (words_on(tmp_path / "out" / "drawings" / name) for name in ("GA-PLAN.pdf", "GA.pdf"))
    assert re.findall(r"IPE 160 (\S+)", plan) == [str(1800 * number) for number in range(11)]
    assert len(re.findall("Nominal plates|These are nominal", arrangement)) == 1
    assert "purlin 1 to 11" in arrangement


def test_a_90_ft_hss_truss_from_a_drawing(tmp_path):
    draw_truss(tmp_path / "T-1.dxf")
    printed, result = designed("drawn_hss.toml", tmp_path, "saf")
    assert "Drawing: 21 nodes and 39 members" in printed
    assert "duplicates removed (1)" in printed
    assert all(name.startswith("HSS") for name in result["sections"].values())
    assert re.search(r"\d+ × \S+ in A325", json.dumps(result["steelwork"], ensure_ascii=False))

    total = 1.2 * (15 * psf * 25 * ft * 90 * ft + result["mass_kg"] * GRAVITY) + 1.6 * 20 * psf * 25 * ft * 90 * ft
    live = "LRFD 1.2G+1.2G2+1.6Lr1"
    assert [1000 * reaction(result, node, live) for node in ("N1", "N20")] == approx([total / 2] * 2, rel=0.002)
    # Moments about the ridge, which is 94.5 in above the bottom chord.
    tension = total * 90 * ft / 8 / (94.5 * inch)
    assert 1000 * result["members"]["N9-N12"]["axial_kN"][live] == approx(tension, rel=0.01)
    assert result["members"]["N9-N12"]["buckling_length_m"][1] == approx(15 * ft, abs=0.001)


def test_a_four_storey_braced_bay_in_an_existing_building(tmp_path):
    building = new_host(storeys=(("Basement", -3), ("Ground floor", 0.3)))
    saved(building, host := tmp_path / "offices.ifc")
    before = host.read_bytes()
    placing = "--into", host, "--at", "12,6", "--rotate", 90
    steps = "A3-A4 (HEA 120 on HEA 220), B3-B4 (HEA 120 on HEA 220)."
    printed, result = designed("braced_bay.toml", tmp_path, "plates", *placing, warned=[steps])
    assert "in 'Ground floor', with the model's origin at (12, 6, 0) m, turned by 90°" in printed
    assert not any(re.search("snow|A rod|An angle", text) for text in result["assumptions"])

    weight = 6 * (3 * 18 + 10) + 8 * 40 + result["mass_kg"] * GRAVITY / 1000
    shear, overturning = 45 + 42 + 46 + 25, 45 * 4.2 + 42 * 7.8 + 46 * 11.4 + 25 * 15
    windy = "SLS G+W left"
    expected = [weight / 2 - overturning / 6, weight / 2 + overturning / 6]
    assert [reaction(result, node, windy) for node in ("A0", "B0")] == approx(expected, abs=0.01 * overturning / 6)
    assert sum(reaction(result, node, windy, axis=0) for node in ("A0", "B0")) == approx(-shear)
    pulled, pushed = (result["members"][name]["axial_kN"][windy] for name in ("A0-A1m", "B0-A1m"))
    assert (pulled - pushed) * 3 / math.hypot(3, 4.2) == approx(shear, rel=0.02)

    assert host.read_bytes() == before
    file = ifcopenshell.open(str(tmp_path / "out" / "model.ifc"))
    assert len(file.by_type("IfcWall")) == 2
    columns = file.by_type("IfcColumn")
    assert {ifcopenshell.util.element.get_container(each).Name for each in columns} == {"Ground floor"}
    feet = (ifcopenshell.util.placement.get_local_placement(each.ObjectPlacement)[:3, 3].round() for each in columns)
    # The storey's own axes are 10 m east of the building's, and turned a quarter.
    assert set(map(tuple, feet)) == {(x, 12000, z) for x in (4000, -2000) for z in (300, 11700)}
