"""Lipped channels to EN 1993-1-3, against closed forms."""

import math
import re

import numpy as np
import pytest
from pytest import approx
from scipy.linalg import eigh

import kingpost as kp
from codes.parts import FY, E, G, broken, check, chi, member, passes, provisional, ratios, shown, steel, working
from kingpost.codes.en1993_1_3 import EffectiveSection, service_inertia
from kingpost.codes.en1993_1_3.members import BUCKLING_WITH_BENDING
from kingpost.codes.member import Axis
from kingpost.design.single.members import MemberChecks
from kingpost.design.standards import standard_of
from kingpost.formats.section_sheet import section_sheet
from kingpost.rules.arrays import map_arrays
from kingpost.sections import axes
from kingpost.sections.arrays import Properties
from kingpost.units import MPa, kN, kNm, mm
from rules.printed import evaluated

SINGLE, PAIR, STOCKY = "C 200x70x15x1.5", "2C 200x70x15x1.5", "100x40x20x5"
LATERAL = "lateral-torsional buckling"


def euler(inertia, length):
    return math.pi**2 * E * inertia / length**2


def buckling_resistance(s, alpha, critical):
    squash = EffectiveSection(s).area * FY
    return chi(alpha, math.sqrt(squash / critical)) * squash / kN


@pytest.mark.parametrize("prefix", ["C", "2C"])
def test_a_stocky_channel_loses_nothing(prefix):
    s = steel(f"{prefix} {STOCKY}")
    found = EffectiveSection(s)
    assert (found.area, found.shift, found.wy, found.wz) == approx((s.area, 0, s.wel_y, s.wel_z), abs=1e-12)
    assert found.iy == approx(s.iy, rel=0.005)


def strips(subject, name, *, web, flanges):
    """Area and place across the web of thin slices of one channel, each wall reduced or whole."""
    found = {step.symbol: step.value for step in working(subject, name)}
    b, t = found["b_p"], 1.5 * mm
    y = (np.arange(4000) + 0.5) * b / 4000
    share = np.where(y < found["b_e1"], 1, np.where(y > b - found["b_e2,c"], found["chi_d,c"], 0)) if flanges else 1
    lip = found["chi_d,c"] * found["c_eff,c"] if flanges else found["c_p"]
    areas = t * np.r_[found["h_eff" if web else "h_p"], 2 * share * np.full(4000, b / 4000), 2 * lip]
    return areas, np.r_[0, y, b]


def centre_and_modulus(areas, places):
    centre = areas @ places / areas.sum()
    return centre, areas @ (places - centre) ** 2 / abs(places - centre).max()


def test_the_shift_and_the_minor_moduli_against_slices():
    def slices(web, flanges):
        return strips(member(SINGLE, N=-10), BUCKLING_WITH_BENDING, web=web, flanges=flanges)

    found, reduced, whole = EffectiveSection(steel(SINGLE)), slices(True, True), slices(False, False)
    assert found.area == approx(reduced[0].sum(), rel=1e-3)
    assert found.shift == approx(centre_and_modulus(*reduced)[0] - centre_and_modulus(*whole)[0], rel=0.01)
    senses = slices(True, False), slices(False, True)
    assert found.wz == approx(min(centre_and_modulus(*each)[1] for each in senses), rel=1e-3)
    both = np.r_[reduced[0], whole[0]], np.r_[reduced[1] + 0.75 * mm, -whole[1] - 0.75 * mm]
    assert EffectiveSection(steel(PAIR)).wz == approx(centre_and_modulus(*both)[1], rel=1e-3)


def test_a_pair_buckles_on_curve_a_about_y_and_on_curve_b_otherwise():
    s, found = steel(PAIR), ratios(member(PAIR, N=-1, length=6, length_z=2))
    twisting = (G * s.it + euler(s.iw, 2)) * s.area / (s.iy + s.iz)
    assert 1 / found["buckling about y"] == approx(buckling_resistance(s, 0.21, euler(s.iy, 6)))
    assert 1 / found["buckling about z"] == approx(buckling_resistance(s, 0.34, euler(s.iz, 2)))
    assert 1 / found["torsional buckling"] == approx(buckling_resistance(s, 0.34, twisting))
    assert BUCKLING_WITH_BENDING not in found


def test_a_single_channel_bends_and_twists_together_and_is_bent_by_its_shift():
    s, found = steel(SINGLE), ratios(member(SINGLE, N=-20, length=5, length_z=2))
    y_0, effective = float(axes.shear_centre(s)[0]), EffectiveSection(s)
    stiffness = np.diag([euler(s.iy, 5), G * s.it + euler(s.iw, 2)])
    critical = eigh(stiffness, [[1, y_0], [y_0, (s.iy + s.iz) / s.area + y_0**2]], eigvals_only=True)[0]
    n = 20 / buckling_resistance(s, 0.34, critical)
    assert found["torsional-flexural buckling"] == approx(n)
    assert found[BUCKLING_WITH_BENDING] == approx(n**0.8 + (20 * kN * effective.shift / effective.wz / FY) ** 0.8)
    assert "about z" in provisional(member(SINGLE, N=-20))


def test_torsion_properties_against_finite_elements():
    """By sectionproperties 3.10, for C 200x70x15x1.5 r3."""
    s = steel("C20015")
    assert (s.it / mm**4, s.iw / mm**6, -axes.shear_centre(s)[0] / mm) == approx((401.4, 2.464e9, 46.88), rel=0.012)


def test_lateral_torsional_buckling_and_the_interaction():
    s, found = steel(PAIR), ratios(member(PAIR, N=-30, My=8, length=4, length_z=2, psi=1))
    plain = EffectiveSection(s).wy * FY
    critical = math.sqrt(euler(s.iz, 2) * (G * s.it + euler(s.iw, 2)))
    assert found[LATERAL] == approx(8 * kNm / (chi(0.34, math.sqrt(plain / critical)) * plain))
    assert found["bending and axial force"] == approx(found["compression"] + 8 * kNm / plain)
    assert found[BUCKLING_WITH_BENDING] == approx(found["buckling about z"] ** 0.8 + found[LATERAL] ** 0.8)


def test_load_between_restraints_lowers_the_critical_moment_to_that_of_a_loaded_top_flange():
    def critical(**more):
        return shown(member(PAIR, My=8, length=4, **more), LATERAL, "M_cr")[0]

    s = steel(PAIR)
    # The three-factor formula for a uniform load on the top flange of a simple span, whose shear is 4 M / L.
    lever = 0.459 * s.depth / 2
    simple = 1.132 * euler(s.iz, 4) * (math.sqrt(s.iw / s.iz + G * s.it / euler(s.iz, 4) + lever**2) - lever)
    assert critical(psi=1) > critical(Vz=1) > critical(Vz=8) >= critical()
    assert 0.6 * simple < critical(Vz=8) < simple


@pytest.mark.parametrize("t", [4, 2.5, 1.5])
def test_shear_in_each_range_of_slenderness(t):
    slenderness = 0.346 * (200 - t) / t * math.sqrt(FY / E)
    share = {4: 0.58, 2.5: 0.48 / slenderness, 1.5: 0.67 / slenderness**2}[t]
    found = ratios(member(f"2C 200x70x15x{t}", Vz=1))["shear"]
    assert kN / found == approx(2 * (200 - t) * t * mm**2 * share * FY)


def test_high_shear_adds_to_bending():
    assert "shear with other forces" not in ratios(member(PAIR, My=5, Vz=15))
    s, found = steel(f"2C {STOCKY}"), ratios(member(f"2C {STOCKY}", My=5, Vz=150))
    added = (1 - 2 * 35 * 5 * 95 * mm**3 / s.wpl_y) * (2 * found["shear"] - 1) ** 2
    assert found["shear with other forces"] == approx(5 * kNm / s.wel_y / FY + added)


def test_tension_takes_the_gross_area():
    assert ratios(member(PAIR, N=100)) == approx({"tension": 100 * kN / steel(PAIR).area / FY})


@pytest.mark.parametrize(
    ("name", "limit"),
    [
        ("C 200x100x25x1.5", "flange b / t"),
        ("C 800x70x15x1.5", "web h / t"),
        ("C 200x70x13x1.5", "lip over flange c / b"),
        ("C 200x70x43x1.5", "lip over flange c / b"),
        ("C 100x20x8x0.4", "core thickness"),
        ("C 200x58x30x1 r25", "inner radius r / t"),
    ],
)
def test_ranges(name, limit):
    assert broken(member(name, N=-1)) == {limit}


def test_every_standard_size_is_within_the_ranges():
    assert not any(broken(member(steel(each), N=-1, My=1)) for each in kp.catalogue("C"))


def test_what_is_not_covered():
    assert broken(member(PAIR, T=0.1)) == {"torsion of a channel"}
    assert not passes(member(PAIR, My=1, length=math.nan))
    assert not passes(member(PAIR, N=-1, My=math.nan))
    assert not passes(member(steel(PAIR)._replace(fy=np.float64("nan")), N=1))
    for code in ("AISC360-22", "SANS10162-1"):
        assert broken(member(PAIR, N=1), code) == {"a cold-formed channel, which is checked only under the Eurocodes"}
    assert "EN 1993-1-3:2006" in provisional(member(PAIR, N=1), "EN1993:2024")


def test_load_off_the_shear_centre_is_covered_only_if_slight_or_at_restraints():
    def beam(name, moment, spacing):
        return member(name, length=4, length_z=spacing)._replace(y=Axis(moment, moment, 0, 0, moment, 4.0, np.True_))

    assert "loaded off its shear centre" in " ".join(broken(beam(SINGLE, kNm, 4)))
    assert passes(beam(SINGLE, 0.085 * kNm, 4))  # its own weight
    assert passes(beam(SINGLE, kNm, 1))
    assert passes(beam(PAIR, kNm, 4))


def test_service_inertia():
    sections = Properties.of([(kp.section(name), kp.material("S355")) for name in (PAIR, "IPE 200")])
    first_yield, effective = sections.wel_y[0] * FY, EffectiveSection(steel(PAIR)).iy
    found = service_inertia(sections, np.array([[0], [-0.5], [2]]) * first_yield)
    assert found[:, 0] == approx([sections.iy[0], (sections.iy[0] + effective) / 2, effective])
    assert (found[:, 1] == sections.iy[1]).all()


def test_in_an_array_each_member_has_its_own_result():
    names = SINGLE, "SHS 100x100x4", "2C30030", "L 70x70x6"
    sections = map_arrays(lambda values: values[:, None], Properties(*map(np.array, zip(*map(steel, names)))))
    loaded = member(sections, My=0.5, Vz=1, length=2)._replace(compression=np.array([0, 5, 20]) * kN)
    alone = [[check(member(name, N=-N, My=0.5, Vz=1, length=2)).utilisation() for N in (0, 5, 20)] for name in names]
    assert check(loaded).utilisation() == approx(np.array(alone), rel=1e-12)


def test_a_tables_resistance_is_the_force_that_uses_all_of_the_member():
    loaded = map_arrays(np.atleast_1d, member(Properties(*map(np.atleast_1d, steel(SINGLE))), length=2))
    resistance, _ = MemberChecks(loaded, kp.Criteria()).under_axial_force(compressed=True)
    assert check(member(SINGLE, N=-resistance[0] / kN, length=2)).utilisation() == approx(1)


def test_the_criteria_choose_a_single_pass():
    found = standard_of(kp.Criteria(effective_section="single pass")).check_member(member(PAIR, N=-1))
    area = section_sheet(kp.section(PAIR), 355 * MPa, single_pass=True)["effective"]["area_mm2"] * mm**2
    assert next(each for each in found.checks if each.name == "compression").utilisation == approx(kN / area / FY)
    assert area < 0.99 * EffectiveSection(steel(PAIR)).area


@pytest.mark.parametrize("name", ["C20015", "2C20015"])
def test_every_working_can_be_followed(name):
    subject = member(name, N=-20, My=3, Mz=0.2, Vz=25, Vy=1, length=4, length_z=1.3)
    for title, utilisation in ratios(subject).items():
        steps = working(subject, title)
        assert steps[-1].value == approx(utilisation)
        assert len({step.symbol for step in steps}) == len(steps)
        for place, step in enumerate(steps):
            assert evaluated(step.substituted) == approx(evaluated(step.result), rel=0.01), step
            later = " ".join(f"{each.formula} {each.reason}" for each in steps[place + 1 :])
            assert step is steps[-1] or step.symbol in re.findall(r"\w+(?:,\w+)*", later), step
