"""Comparing bracing schemes."""

import signal
from dataclasses import replace

import pytest
from pytest import approx

import kingpost as kp
from kingpost.design.bracing.governing import what_governs_braces
from kingpost.design.bracing.grid import grid_of
from kingpost.design.bracing.results import NOT_PASSED, NOT_REACHED, PASSED, Outcome, Ranking

BAY = {
    "bays": 4,
    "storeys": 3,
    "wind": 60e3,
    "columns": "HEA 160",
    "beams": "HEA 160",
    "struts": ["CHS 48.3x3.2", "CHS 76.1x3.2", "CHS 88.9x4", "CHS 114.3x4"],
    "ties": ["L 50x50x5", "L 70x70x7", "L 90x90x9"],
}
TWO = ["single", "tension-only"]


def outcome(scheme, cost, mass=1.0, status=PASSED):
    return Outcome(scheme, status, values={"cost": cost, "mass": mass})


def test_only_a_scheme_that_passes_can_win():
    ranking = Ranking.of([outcome("K", 1, status=NOT_PASSED), outcome("V", 12, 5), outcome("single", 10, 6)])
    assert [each.scheme for each in ranking.outcomes] == ["single", "V", "K"]
    assert (ranking.winner(), ranking.winner("mass"), ranking.excess(ranking.runner_up)) == ("single", "V", approx(0.2))
    assert Ranking.of([outcome("K", 1, status=NOT_PASSED)]).winner() is None
    assert Ranking.of([outcome("V", 1), Outcome("K", NOT_REACHED)]).winner() is None


def test_each_scheme_is_what_size_gives_and_the_rates_pick_the_winner():
    winners = []
    for tube in (0.1, 20):
        criteria = kp.Criteria(rates=kp.Rates("EUR", steel={"open": 1, "tube": tube}))
        comparison = kp.compare_schemes(BAY, criteria, schemes=TWO)
        winners.append(comparison.winner)
        assert "index" not in str(comparison) and "in EUR" in str(comparison)
    assert winners == TWO
    assert comparison.winners["mass"] == "single"
    assert "The winner changes by mass: single." in str(comparison)
    for scheme, design in comparison.designs.items():
        alone = kp.size(kp.braced_frame(**BAY, scheme=scheme), None, criteria)
        assert (design.sized, design.cost) == (alone.sized, approx(alone.cost))
    # Two diagonals of a 3-4-5 bay, and two columns and a beam at 30.44 kg/m.
    masses, ties = comparison.masses["tension-only"], comparison.designs["tension-only"].sized["braces 1"]
    assert (masses.braces, masses.frame) == approx((10 * ties.mass_per_metre, 304.4), rel=1e-3)
    assert masses.total == approx(sum(masses[1:]))


@pytest.mark.thorough
def test_a_scheme_that_fails_or_cannot_be_built_is_listed_with_its_reason():
    comparison = kp.compare_schemes(
        {**BAY, "ties": "L 25x25x3", "knee": 3.9}, schemes=["knee", "tension-only", "single"]
    )
    assert [(each.scheme, each.status) for each in comparison.ranking.outcomes] == [
        ("single", "passed"),
        ("knee", "not built"),
        ("tension-only", "not passed"),
    ]
    assert comparison.designs["tension-only"].cost.total < comparison.designs["single"].cost.total
    assert "knee: NOT BUILT. knee = 3.9 is outside" in str(comparison) and "Only single passes" in str(comparison)


@pytest.mark.parametrize(
    ("form", "code", "governs"),
    [
        ({}, "EN1993:2005", "member"),
        ({"wind": 1e3, "struts": ["CHS 60.3x3.2", "CHS 76.1x3.2"]}, "SANS10162-1", "slenderness"),
        ({"wind": 1e3, "struts": ["CHS 60.3x3.2", "CHS 76.1x3.2"]}, "EN1993:2005", "smallest size"),
        # Tension of 1.5 × 60 × 5/4 = 112 kN yields no L 50x50x5 (170 kN), but tears it at a hole.
        ({"scheme": "tension-only"}, "EN1993:2005", "connection"),
        # The brace alone stretches by 60 × (5/4)² × 5 / (210 A): 2.4 mm with 940 mm², and 1.4 mm with 1550 mm².
        ({"scheme": "tension-only", "drift_limit": 1 / 1300}, "EN1993:2005", "drift"),
    ],
)
def test_what_governs(form, code, governs):
    design = kp.size(kp.braced_frame(**{**BAY, "scheme": "single", **form}), None, kp.Criteria(code))
    assert design.passed
    assert what_governs_braces(design) == {"braces 1": governs}


def test_a_sweep_widens_the_braced_bays_and_keeps_the_shares_of_the_wind():
    frame = {"bays": [6, 5, 6], "storeys": [4, 3], "braced_bays": [2], "wind": [30e3, 10e3]}
    grid = grid_of(frame, {"total_wind": kp.Range(1e5, 2e5, 1e5)})
    assert (grid.bay_widths, grid.total_winds) == ((3, 5, 7, 9), (1e5, 2e5))
    assert grid.parameters(7, 1e5) == {"bays": (6, 7, 6), "wind": (75e3, 25e3)}


@pytest.mark.thorough
def test_a_stopped_sweep_names_no_winner_where_it_is_unfinished_and_resumes(tmp_path):
    def interrupt(stage, done, total):
        if stage.startswith("Sweeping") and done and not stops:
            stops.append(done)
            signal.raise_signal(signal.SIGINT)

    stops, sweep = [], {"bay_width": [3, 4], "total_wind": [60e3, 3e6]}
    run = kp.Run(workers=1, resume=tmp_path / "journal", progress=interrupt)
    stopped = kp.compare_schemes(BAY, schemes=TWO, sweep=sweep, run=run)
    assert stopped.stopped == "interrupted" and stopped.winner
    assert not stopped.sweep[-1].ranking.complete and "?" in str(stopped)
    whole = kp.compare_schemes(BAY, schemes=TWO, sweep=sweep, run=replace(run, progress=None))
    assert [cell[:2] for cell in whole.sweep] == [(3, 60e3), (4, 60e3), (3, 3e6), (4, 3e6)]
    assert whole.sweep[1].ranking == whole.ranking
    assert [cell.ranking.winner() for cell in whole.sweep[2:]] == [None, None]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"schemes": ["chevrons"]}, "did you mean 'chevron'"),
        ({"schemes": []}, "Name some schemes"),
        ({"sweep": {"bay": [3]}}, "Unknown range of a sweep 'bay'"),
        ({"sweep": {"total_wind": [50]}}, "total_wind = 0.05 kN is outside"),
        ({"frame": {**BAY, "wind": 0}, "sweep": True}, "it has none"),
        ({"frame": {**BAY, "bays": 4000}}, "bays = 4000 is outside"),
        ({"criteria": kp.Criteria("AISC360-22-ASD")}, "LRFD"),
        ({"frame": kp.braced_frame(**BAY)}, "give a project"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(kp.InputError, match=message):
        kp.compare_schemes(**{"frame": BAY, **arguments})
