"""The geometry of roof trusses."""

import pytest
from pytest import approx

import kingpost as kp
from forms.statics import mechanisms_and_redundants, names

WEBS = ["pratt", "howe", "warren", "warren-verticals"]
DEPTHS = {"duopitch": lambda x: 2.5 - abs(x - 10) / 10, "monopitch": lambda x: 1.5 + x / 10, "parallel": lambda x: 1.5}


def truss(**options):
    return kp.roof_truss(**{"span": 20, "end_depth": 1.5, "panels": 4, **options})


@pytest.mark.parametrize("shape", DEPTHS)
@pytest.mark.parametrize("web", WEBS)
@pytest.mark.parametrize("panels", [2, 3, 7, 8])
def test_every_truss_has_its_outline_and_is_determinate(shape, web, panels):
    model = truss(shape=shape, web=web, panels=panels, mid_depth=DEPTHS[shape](10))
    assert mechanisms_and_redundants(model) == (0, 0)
    top, bottom = ([model.nodes[n] for n in model.nodes_along(group)] for group in ("top chord", "bottom chord"))
    stations = {20 * panel / panels for panel in range(panels + 1)} | ({10} if shape == "duopitch" else set())
    assert top == [approx((x, 0, DEPTHS[shape](x))) for x in sorted(stations)]
    assert {z for _, _, z in bottom} == {0}
    assert [model.nodes[node] for node in model.supports] == [(0, 0, 0), (20, 0, 0)]


@pytest.mark.parametrize("web", WEBS)
@pytest.mark.parametrize("panels", [7, 8])
def test_a_duopitch_truss_is_symmetric(web, panels):
    model = truss(web=web, panels=panels, mid_depth=2.5)

    def bars(sign):
        place = {name: (round(sign * (x - 10), 6), round(z, 6)) for name, (x, _, z) in model.nodes.items()}
        return {(member.group, frozenset([place[member.start], place[member.end]])) for member in model.members}

    assert bars(1) == bars(-1)


@pytest.mark.parametrize(
    ("web", "at_ends", "inner", "struts"),
    [
        ("pratt", "B1-T0 B3-T4", "B2-T1 B2-T3", 5),
        ("howe", "B0-T1 B4-T3", "B1-T2 B3-T2", 5),
        ("warren-verticals", "B1-T0 B3-T4", "B1-T2 B3-T2", 5),
        ("warren", "B1-T0 B1-T1 B4-T3 B4-T4", "B2-T1 B2-T2 B3-T2 B3-T3", 2),
    ],
)
def test_webs(web, at_ends, inner, struts):
    model = truss(web=web)
    assert names(model, "end diagonals") == set(at_ends.split())
    assert names(model, "diagonals") == set(inner.split())
    assert len(names(model, "struts")) == struts


@pytest.mark.parametrize(("tie_spacing", "held"), [(None, 20), (12, 10), (5, 5)])
def test_ties_hold_the_bottom_chord(tie_spacing, held):
    members = truss(tie_spacing=tie_spacing).members
    assert [member.buckling_span[1] for member in members if member.group == "bottom chord"] == approx([held] * 4)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"span": 20_000}, "is it in m"),
        ({"panels": 4.5}, "whole number"),
        ({"web": "prat"}, "did you mean 'pratt'"),
        ({"braces": "bolted"}, "Unknown braces"),
        ({"mid_depth": 1}, "must rise"),
        ({"shape": "parallel", "mid_depth": 2}, "one depth"),
    ],
)
def test_wrong_input_is_refused(options, message):
    with pytest.raises(kp.InputError, match=message):
        truss(**options)


@pytest.mark.parametrize(
    ("steel", "chords", "braces"),
    [("A500 C", "HSS", "HSS square"), ("A1085", "HSS", "HSS square"), ("A53 B", "Pipe", "Pipe")],
)
def test_an_american_steel_is_sized_from_american_tubes(steel, chords, braces):
    catalogues = truss(material=steel).catalogues
    assert (catalogues["top chord"], catalogues["diagonals"]) == (kp.catalogue(chords), kp.catalogue(braces))
