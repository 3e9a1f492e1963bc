"""The braced frame, beside statics."""

import math
from dataclasses import replace

import pytest
from pytest import approx

import kingpost as kp
from kingpost.forms import SCHEMES
from kingpost.units import kN, mm

H, WIDTH, HEIGHT = 100 * kN, 6.0, 4.0


def first_order(**parameters):
    model = kp.braced_frame(**{"bays": WIDTH, "storeys": HEIGHT, "wind": H, "actions": None, **parameters})
    model = model.with_sections({group: "CHS 139.7x5" if "braces" in group else "HEB 240" for group in model.groups})
    return kp.analyse(replace(model, second_order=False, sway_imperfection=0.0, self_weight=False))


@pytest.mark.parametrize(
    ("scheme", "brace", "force"),
    [
        ("single", "A0-B1", H * math.hypot(WIDTH, HEIGHT) / WIDTH),
        ("tension-only", "A0-B1", H * math.hypot(WIDTH, HEIGHT) / WIDTH),
        ("tension-only", "B0-A1", 0.0),
        ("crossed", "B0-A1x", -H / 2 * math.hypot(WIDTH, HEIGHT) / WIDTH),
        ("chevron", "B0-A1m", -H * math.hypot(WIDTH / 2, HEIGHT) / WIDTH),
        ("V", "A0m-B1", H * math.hypot(WIDTH / 2, HEIGHT) / WIDTH),
        ("K", "A1h-B1", H * math.hypot(WIDTH, HEIGHT / 2) / WIDTH),
        ("knee", "A1h-A1l", H / 2 / 0.4 * math.sqrt(2)),
    ],
)
def test_the_force_in_a_brace(scheme, brace, force):
    exact = scheme in ("single", "tension-only")  # the others are indeterminate, by a little
    assert first_order(scheme=scheme).axial_force(brace, "W left") == approx(force, rel=1e-6 if exact else 0.07, abs=1)


@pytest.mark.parametrize("scheme", SCHEMES)
def test_unequal_bays_and_storeys_stand_and_balance_their_loads(scheme):
    bays, storeys, winds = [5, 7.5, 4, 6], [4.5, 3, 3.5], [30 * kN, 20 * kN, 10 * kN]
    analysis = first_order(
        bays=bays, storeys=storeys, braced_bays=[2, 3], scheme=scheme, wind=winds, dead=10 * kN, column_dead=50 * kN
    )
    model = analysis.model

    def reactions(case):
        return [(model.nodes[node][0], *analysis.reaction(node, case)) for node in model.supports]

    for case, sign in (("W left", 1), ("W right", -1)):
        assert sum(x for _, x, _, _ in reactions(case)) == approx(-sign * 60 * kN)
        assert sum(at * z for at, _, _, z in reactions(case)) == approx(sign * (30 * 4.5 + 20 * 7.5 + 10 * 11) * kN)
    assert sum(z for *_, z in reactions("G")) == approx(3 * (10 * 22.5 + 5 * 50) * kN)
    assert {name for site in model.framing.sites for name in site.braces} == {
        member.name for member, bolted in zip(model.members, model.bolted) if bolted
    }


def test_of_a_crossed_pair_one_brace_is_continuous_and_the_other_is_in_two_pieces():
    model = kp.braced_frame(bays=8, storeys=6)
    members = {member.name: member for member in model.members}
    assert (members["A0-A1x"].pinned, members["A1x-B1"].pinned) == ((True, False), (False, True))
    assert members["B0-A1x"].pinned == members["A1x-A1"].pinned == (True, True)
    assert members["A0-A1x"].buckling_span == members["B0-A1x"].buckling_span == (5, 10)
    (crossing,) = (site for site in model.framing.sites if site.through)
    assert (crossing.point, crossing.braces, crossing.through) == ((4, 3), ("B0-A1x", "A1x-A1"), "A0-A1x")


@pytest.mark.parametrize(
    ("options", "factors"),
    [({}, (0.85, 0.85)), ({"single_pin": True}, (1, 1)), ({"brace_buckling_factor": (0.7, 1.0)}, (0.7, 1))],
)
def test_effective_length_factors(options, factors):
    assert kp.braced_frame(bays=6, storeys=4, scheme="single", **options).members[-1].buckling_factor == factors


def test_a_beams_reaction_bends_its_column():
    analysis = first_order(scheme="single", dead=20 * kN, beam_eccentricity=150 * mm)
    assert abs(analysis.forces("A0-A1", "G", 1.0).My) == approx(20 * kN * WIDTH / 2 * 0.15)
    assert analysis.displacement_along("A0-A1", "G", 0.5)[0] < 0  # the load hangs inside, so the column bows out


def test_a_propped_beam_does_not_balance_its_neighbour():
    model = kp.braced_frame(bays=[6, 6, 6], storeys=4, braced_bays=[2, 3], scheme="chevron", dead=10 * kN)
    moments = {load.node: load.moment[1] / 0.2 for load in model.loads if isinstance(load, kp.NodeLoad)}
    # The end reaction is qL / 2 of a simple span, and 3qL / 16 of one on a rigid prop.
    assert moments == approx({"A1": 30 * kN, "B1": (11.25 - 30) * kN, "D1": -30 * kN})


def test_places_of_one_kind_share_a_group():
    model = kp.braced_frame(bays=[6, 5, 6], storeys=[4, 4], braced_bays=[2], storeys_per_column=1)
    named = {group: {model.members[index].start[0] for index in members} for group, members in model.groups.items()}
    assert (named["columns 2 a"], named["columns 2 b"], named["beams 1 a"]) == ({"A", "D"}, {"B", "C"}, {"A", "C"})


def test_column_lines_run_on_past_z():
    assert "AB1" in kp.braced_frame(bays=[5] * 27, storeys=3, braced_bays=[1]).nodes


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"bays": 6000}, "bays = 6000.*is it in m"),
        ({"storeys": []}, "storeys must list from 1"),
        ({"scheme": "chevrons"}, "did you mean 'chevron'"),
        ({"braced_bays": [2]}, "from 1 to 1, not 2"),
        ({"braced_bays": []}, "falls over"),
        ({"wind": [1, 2]}, "2 values for 1 levels"),
        ({"dead": -5}, "dead must be zero or more"),
        ({"wind": math.nan}, "wind must be zero or more"),
        ({"scheme": "knee", "knee": 3.5}, "knee = 3.5"),
        ({"drift_limit": 300}, "such as 1/300"),
        ({"bolt_grade": "9.9"}, "bolt_grade"),
        ({"bolt_diameters": [20]}, "bolt_diameters"),
        ({"struts": "tubes"}, "Unknown catalogue"),
    ],
)
def test_refusals(parameters, message):
    with pytest.raises(kp.InputError, match=message):
        kp.braced_frame(**{"bays": 6, "storeys": 4, **parameters})


@pytest.mark.parametrize("loads", [{"wind": 60, "dead": 15, "imposed": 10}, {"dead": 15, "imposed": 10}, {"wind": 60}])
def test_a_frame_with_every_load_in_kilonewtons_is_refused(loads):
    with pytest.raises(kp.InputError, match=r"no load on the frame reaches 0\.1 kN .* from Python"):
        kp.braced_frame(bays=6, storeys=[4, 4], **loads)


@pytest.mark.parametrize(
    ("loads", "doubted"),
    [
        ({}, []),
        ({"wind": [60e3, 50], "dead": [0, 200]}, []),
        ({"dead": 15}, ["dead"]),
        ({"wind": 150, "dead": 15e3, "column_dead": 400}, ["wind", "column_dead"]),
    ],
)
def test_a_small_load_that_may_be_meant_is_only_questioned(loads, doubted):
    warnings = kp.braced_frame(bays=6, storeys=[4, 4], **loads).warnings
    assert [text.split()[0] for text in warnings] == doubted
