from dataclasses import replace

import pytest
from pytest import approx

import kingpost as kp
from kingpost.design.preparing import loaded
from kingpost.units import kip, mph, psf
from loads.roofs import duopitch

LRFD, ASD, EUROCODE = (kp.Criteria(code=code) for code in ("AISC360-22", "AISC360-22-ASD", "EN1993:2005"))


def hanger(actions="ASCE7-22", **kips):
    bar = kp.Member("AB", "A", "B", "bar", kp.material("S355"), kp.section("CHS 168.3x8"))
    loads = tuple(kp.NodeLoad(case, "B", (0, 0, -force * kip)) for case, force in kips.items())
    model = kp.Model({"A": (0, 0, 2), "B": (0, 0, 0)}, (bar,), loads=loads, self_weight=False, actions=actions)
    return model.with_supports({"A": "fixed"})


def names(model, criteria, loads=None):
    return {each.name for each in loaded(model, loads, criteria)[0].combinations}


def extremes(model, criteria):
    envelope = kp.analyse(model, criteria=criteria).envelope("AB")
    return envelope.least.N / kip, envelope.greatest.N / kip


EVERY = hanger(D=1, L=1, Lr=1, S=1, W=1)


def test_every_combination_of_2_3_1():
    formulas = """1.4D 1.2D+1.6L+0.5Lr 1.2D+1.6L+0.3S 1.2D+1.6Lr+L 1.2D+1.6Lr+0.5W 1.2D+S+L 1.2D+S+0.5W
        1.2D+W+L+0.5Lr 1.2D+W+L+0.3S 0.9D+W"""
    require_exactly("LRFD", formulas, names(EVERY, LRFD))


def test_every_combination_of_2_4_1():
    formulas = "D+L D+Lr D+0.7S D+0.6W D+0.75L+0.45W+0.75Lr D+0.75L+0.45W+0.525S 0.6D+0.6W"
    require_exactly("ASD", formulas, names(EVERY, ASD))


@pytest.mark.parametrize("criteria", [LRFD, ASD])
def test_service_combinations(criteria):
    require_exactly("Service", "D+L D+Lr D+0.7S D+0.5L+0.6W", names(EVERY, criteria))


def require_exactly(purpose, formulas, found):
    """Each formula with every choice of its variable loads absent, and nothing else."""
    wanted = set()
    for dead, *others in (formula.split("+") for formula in formulas.split()):
        for present in range(2 ** len(others)):
            wanted.add(frozenset([dead, *(term for bit, term in enumerate(others) if present >> bit & 1)]))
    assert {frozenset(name.split()[1].split("+")) for name in found if name.startswith(purpose)} == wanted


def test_uplift_counts_on_less_dead_load():
    model = hanger(D=10, Lr=8, S=12, W=-20)
    assert extremes(model, LRFD) == approx((0.9 * 10 - 20, 1.2 * 10 + 1.6 * 8))
    assert extremes(model, ASD) == approx((0.6 * 10 - 0.6 * 20, 10 + 0.7 * 12))


def test_50_year_actions_are_brought_to_strength_level():
    model = hanger("EN1991", D=10, S=12, W=-20)
    assert extremes(model, LRFD) == approx((0.9 * 10 - 1.6 * 20, 1.2 * 10 + 1.6 * 12))
    assert extremes(model, ASD) == approx((0.6 * 10 - 0.96 * 20, 10 + 1.12 * 12))
    assert {"Service D+S", "Service D+W"} <= names(model, LRFD)
    assert any("multiplied by 1.6" in text for text in kp.check(model, criteria=LRFD).assumptions)


def test_strength_level_actions_lose_nothing_under_a_eurocode():
    model = hanger(D=10, S=12, W=-20)
    assert extremes(model, EUROCODE) == approx((10 - 1.05 * 20, 1.35 * 10 + 1.05 * 12))
    assert any("a leading load has 1.05" in text for text in kp.check(model).assumptions)


def test_the_code_combines_roof_loads_and_never_chooses_their_standard():
    european = kp.RoofLoads(spacing=5, dead=200, services=100, snow=1000, wind_speed=25)
    found = names(duopitch(4), LRFD, european)
    assert {"LRFD 1.2G+1.2G2+1.6S1+0.8W1", "LRFD 1.2G+1.6Q2", "LRFD 0.9G+1.6W1", "Service G+G2+S1"} <= found
    assert not any("0.9G2" in name or ("Q" in name and "S" in name.split()[1]) for name in found)
    american = replace(european, actions="ASCE7-22", snow=30 * psf, winter_wind=0.4, wind_speed=115 * mph)
    assert {"LRFD 1.2G+1.2G2+S1+0.5W1", "LRFD 1.2G+W1+0.5Lr1", "LRFD 0.9G+W1"} <= names(duopitch(4), LRFD, american)
    assert "ULS 1.35G+1.35G2+1.05S1+0.63W1" in names(duopitch(4), EUROCODE, american)


def test_dead_cases_add_up_and_others_are_alternatives():
    model = hanger(D1=1, D2=2, **{"W left": 5, "W right": 6})
    assert extremes(model, LRFD)[1] == approx(1.2 * 3 + 6)
    assert "never act together: W left or W right" in str(kp.check(model, criteria=LRFD))


@pytest.mark.parametrize("case", ["SDL", "E", "Q", "wind"])
def test_a_case_of_unknown_kind_is_refused(case):
    with pytest.raises(kp.InputError, match="no place in the standard combinations"):
        kp.analyse(hanger(D=1, **{case: 1}))
