"""What sizing says about the structure itself."""

import pytest

import kingpost as kp
from kingpost.design.sizing.advice import advice_on
from structures import ROOF, small_truss

WINDY = kp.RoofLoads(spacing=5, dead=100, wind_speed=30)


@pytest.mark.parametrize(
    ("options", "loads", "words"),
    [
        ({}, WINDY, None),
        ({"panels": 4}, ROOF, "more panels"),
        ({"panels": 20}, ROOF, "fewer panels"),
        ({"shape": "monopitch", "end_depth": 0.5, "mid_depth": 3}, ROOF, "vary less"),
        ({"tie_spacing": None}, WINDY, "ties"),
        ({"tie_spacing": None}, ROOF, None),
        ({"shape": "monopitch", "mid_depth": None}, ROOF, "roof is flat"),
    ],
)
def test_advice_names_the_mend(options, loads, words):
    advice = list(advice_on(kp.check(small_truss(**options), loads)))
    assert [words in each for each in advice] == ([True] if words else [])


def test_sizing_passes_its_advice_on():
    truss = kp.roof_truss(span=6, end_depth=1.2, panels=4, shape="monopitch")
    assert kp.size(truss, ROOF).search.endswith("would give it a slope.")
