"""Lipped channels against Access Steel's example SX022a, and the sections and optima of Phan et al."""

import csv
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import kingpost as kp
from kingpost.codes.en1993_1_3 import EffectiveSection
from kingpost.codes.en1993_1_3.member_rules import load_height_factor
from kingpost.codes.en1993_1_3.walls import ITERATED, SINGLE_PASS, Passes, Walls, bent_about_y, effective_flange
from kingpost.design.channels.shapes import bending_resistance, optimised_catalogue
from kingpost.rules import Term, steps_of
from kingpost.sections.arrays import Properties
from kingpost.sections.channels import lipped_channel
from kingpost.units import MPa, kN, kNm, mm

FOLDER = Path(__file__).parents[3] / "shared" / "published"
STEEL = kp.material("S390GD")
SPACING = 1.3
AS_IN_THE_EXAMPLE = Passes(stiffener=True, spring=False, web=False)


def rows_of(name):
    if not FOLDER.is_dir():
        pytest.skip("the published values are not beside the project")
    with (FOLDER / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def column(rows, name):
    return np.array([float(row[name]) for row in rows])


def pairs(rows, radius=0.0):
    sizes = zip(*(column(rows, name) * mm for name in ("h_outer_mm", "b_outer_mm", "c_outer_mm", "t_mm")))
    return [lipped_channel(*each, radius, pair=True) for each in sizes]


def arrays(sections):
    return Properties.of([(each, STEEL) for each in sections])


def worked(given, passes):
    """What the product's own working shows, in mm and MPa. The example's mid-line is that of the nominal thickness."""
    nominal = given["t_nominal_mm"]
    widths = [given[name] - nominal for name in ("h_outer_mm", "b_compression_outer_mm", "b_tension_outer_mm")]
    sizes = [size * mm for size in (*widths, given["c_outer_mm"] - nominal / 2, given["t_core_mm"])]
    walls = Walls._make(map(Term, (*sizes, given["fyb_MPa"] * MPa, given["E_MPa"] * MPa)))
    flange = effective_flange(walls, passes, both_compressed=False)
    first = {step.symbol: step.value for step in steps_of(effective_flange(walls, SINGLE_PASS, False).chi_d)}
    bent = bent_about_y(walls, flange, passes)
    last = {step.symbol: step.value for step in steps_of(bent.inertia)}
    inertia, z_c = float(bent.inertia), float(bent.z_c)
    return {
        "be1_mm": last["b_e1"] / mm,
        "As_pass1_mm2": first["A_s,b"] / mm**2,
        "Is_pass1_mm4": first["I_s,b"] / mm**4,
        "b1_mm": first["b_1,b"] / mm,
        "K_N_per_mm2": first["K_b"] / MPa,
        "sigma_cr_pass1_MPa": first["sigma_cr,b"] / MPa,
        "chi_d_pass1": first["chi_d,b"],
        "be2_final_mm": float(flange.b_e2) / mm,
        "ceff_final_mm": float(flange.c_eff) / mm,
        "chi_d_final": float(flange.chi_d),
        "web_k_sigma": last["k_sigma"],
        "web_lambda": last["lambda_w,b"],
        "web_rho": last["rho_w,b"],
        "web_heff_mm": (last["h_c"] - last["h_lost"]) / mm,
        "Aeff_bending_mm2": float(bent.area) / mm**2,
        "Ieff_mm4": inertia / mm**4,
        "Weff_c_mm3": inertia / z_c / mm**3,
        "Weff_t_mm3": inertia / (sizes[0] - z_c) / mm**3,
    }


@pytest.mark.parametrize(
    ("passes", "source", "tolerance"), [(AS_IN_THE_EXAMPLE, "published", 6e-4), (ITERATED, "calc_fully_iterated", 2e-5)]
)
def test_sx022(passes, source, tolerance):
    """The second case is a separate calculation of the same section, with everything iterated."""
    rows = rows_of("sx022_worked_example.csv")
    given = {row["quantity"]: float(row["published"]) for row in rows if row["kind"] == "input"}
    expected = {row["quantity"]: float(row[source]) for row in rows if row["kind"] == "result"}
    assert len(expected) == 18
    assert worked(given, passes) == approx(expected, rel=tolerance)


def test_the_catalogue_is_phans_table_2():
    rows = rows_of("phan_table2.csv")
    assert [kp.section("2" + row["section"]) for row in rows] == pairs(rows, 3 * mm)
    assert set(kp.catalogue("2C")) == set(pairs(rows, 3 * mm))
    assert len(kp.catalogue("C")) == 26


def test_phans_table_2():
    """Their second moments have sharp corners, and their moduli and areas the allowance for a radius of 3 mm."""
    rows = [row for row in rows_of("phan_table2.csv") if row["It_pair_mm4"]]
    sharp, rounded = arrays(pairs(rows)), EffectiveSection(arrays(pairs(rows, 3 * mm)), single_pass=True)
    for found, name, tolerance in (
        (sharp.iy / mm**4 / 1e6, "Iy_pair_1e6mm4", 2e-3),
        (np.sqrt(sharp.iy / sharp.area) / mm, "iyy_mm", 2e-3),
        (sharp.it / mm**4, "It_pair_mm4", 2e-3),
        (sharp.iw / mm**6 / 1e9, "Iw_pair_1e9mm6", 2e-3),
        (EffectiveSection(sharp, single_pass=True).iy / mm**4, "Ieff_pair_appendix_mm4", 5e-4),
        (rounded.wy / mm**3 / 1e4, "Weff_pair_1e4mm3", 2e-3),
        (rounded.wy * sharp.fy / kNm, "MbRd_pair_kNm", 2e-3),
        (rounded.area / mm**2, "Aeff_pair_mm2", 2e-2),
    ):
        assert found == approx(column(rows, name), rel=tolerance), name


def test_the_effective_second_moments_of_phans_optima():
    rows = [row for row in rows_of("phan_appendix_ABC.csv") if not row["note"].startswith("Ieff")]
    assert len(rows) == 114
    found = EffectiveSection(arrays(pairs(rows)), single_pass=True).iy / mm**4
    assert found == approx(column(rows, "Ieff_optimum_pair_mm4"), rel=6e-4)


@pytest.mark.parametrize("single_pass", [False, True])
def test_no_published_optimum_is_stronger_than_ours(single_pass):
    """All are taken as printed, even those that their rounding puts just outside a bound or the coil."""
    rows = rows_of("phan_appendix_ABC.csv")
    assert len(rows) == 118
    ours = optimised_catalogue([kp.section("2" + row["section"]) for row in rows], STEEL, SPACING, single_pass)
    found, published = (
        bending_resistance(arrays(each), SPACING, 0, single_pass) for each in (ours, pairs(rows, 3 * mm))
    )
    assert (found >= published).all()


def test_nor_as_the_published_beams_with_the_load_on_the_top_flange():
    """The strongest shape depends on the span, and not on the size of the load."""
    rows, ours = rows_of("phan_appendix_ABC.csv"), {}
    for row, published in zip(rows, pairs(rows, 3 * mm)):
        name, span = "2" + row["section"], float(row["span_m"])
        if (name, span) not in ours:
            ours[name, span] = kp.optimise_channel(name, span=span, load=kN, restraint_spacing=SPACING, material=STEEL)
        height = load_height_factor(span / 2, SPACING, span**2 / 8)
        assert ours[name, span].resistance >= bending_resistance(arrays([published]), SPACING, height)[0], row
