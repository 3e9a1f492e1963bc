import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kingpost.errors import InputError
from kingpost.sections import Shape, catalogue, generic_section, section


@pytest.mark.parametrize(
    ("typed", "canonical"),
    [
        ("chs168,3×8", "CHS 168.3x8"),
        ("CHS 168.3/8.0", "CHS 168.3x8"),
        ("  CHS\u00a0168.3 X 8 mm\n", "CHS 168.3x8"),
        ("CHS 171.25*7.7", "CHS 171.25x7.7"),
        ("SHS150x6.3", "SHS 150x150x6.3"),
        ("RHS 150x150x6.3", "SHS 150x150x6.3"),
        ("rhs 200x300x10", "RHS 200x300x10"),
        ("SHS100x4CF", "SHS 100x100x4 CF"),
        ("shs 100x100x4 cf", "SHS 100x100x4 CF"),
        ("SHS 100x100x4-CF", "SHS 100x100x4 CF"),
        ("168.3x8.0CHS", "CHS 168.3x8"),
        ("Ø168,3/8", "CHS 168.3x8"),
        ("TR Ø168.3mm х 8mm", "CHS 168.3x8"),
        ("ＣＨＳ\u200b１６８．３ｘ８", "CHS 168.3x8"),
        ("QRO 100x4", "SHS 100x100x4"),
        ("HFRHS 200x100x5", "RHS 200x100x5"),
        ("CFRHS100X100X4", "SHS 100x100x4 CF"),
        ("100x4 SHS (cold-formed)", "SHS 100x100x4 CF"),
        ("ipe220", "IPE 220"),
        ("IPE-220", "IPE 220"),
        ("HE 200 A", "HEA 200"),
        ("HE200B", "HEB 200"),
        ("HE-M 1000", "HEM 1000"),
        ("hss 12 X 10 X 3/8", "HSS12x10x3/8"),
        ("HSS 5.5x5.5x.25", "HSS5-1/2x5-1/2x1/4"),
        ('HSS 3 1/2" x 3½ x ¼ in', "HSS3-1/2x3-1/2x1/4"),
        ("HSS4X4X.188", "HSS4x4x3/16"),
        ("HSS7.3x4x0.21", "HSS7.3x4x0.21"),
        ("HSS6.625X.28", "HSS6.625x0.280"),
        ("HSS 6x1/4", "HSS6.000x0.250"),
        ("Pipe10STD", "Pipe 10 Std"),
        ("PIPE 1.5 std.", "Pipe 1-1/2 Std"),
        ("Pipe 3/4 X-Strong", "Pipe 3/4 XS"),
        ("Pipe2-1/2XXS", "Pipe 2-1/2 XXS"),
        ("w 12 X 26", "W12x26"),
        ("W6×8.5", "W6x8.5"),
    ],
)
def test_a_name_is_read_as_people_type_it(typed, canonical):
    assert section(typed).name == canonical
    assert section(typed) == section(canonical)


@pytest.mark.parametrize(
    ("typed", "mend"),
    [
        ("", "one of CHS, SHS, RHS, IPE"),
        ("UPE 200", "one of CHS, SHS, RHS, IPE"),
        ("IPE 221", "'IPE 220'"),
        ("IPE 220 CF", "leave out 'CF'"),
        ("IPE 220x110", "nominal size alone"),
        ("HE 200", "series A, B or M"),
        ("HE 200 AA", "series A, B or M"),
        ("CHS", "'CHS 168.3x8'"),
        ("CHS 168.3", "diameter and the wall"),
        ("CHS 168.3x-8", "'CHS 168.3x8'"),
        ("CHS 1e3x8", "'CHS 168.3x8'"),
        ("CHS 50x25", "thinner than 25 mm"),
        ("HFSHS 100x4 CF", "both hot-finished and cold-formed"),
        ("SHS 6x6x0.5", "For inches, write HSS"),
        ("CHS 8x168.3", "comes last"),
        ("CHS 168.3x0", "0.4 mm or more"),
        ("CHS 0.1683x0.008", "is it in mm?"),
        ("CHS 168300x8", "is it in mm?"),
        ("SHS 150x100x5", "'RHS 150x100x5'"),
        ("SHS 150", "'SHS 150x150x6.3'"),
        ("RHS 300x10", "'RHS 300x200x10'"),
        ("SHS 40x40x12", "sides of 48 mm"),
        ("RHS 100x60x12 CF", "sides of 72 mm"),
        ("HSS 152x152x6.4", "write CHS, SHS or RHS"),
        ("HSS 51x51x3.2", "must be 0.02 to 2 in"),
        ("HSS6x6", "comes last"),
        ("HSS6x6x1/0", "'HSS12x10x3/8'"),
        ("HSS6x6x1/4 CF", "'HSS12x10x3/8'"),
        ("Pipe 10", "Std, XS or XXS"),
        ("Pipe 1 XXS", "'Pipe 2 XXS'"),
        ("W12x27", "'W12x26'"),
        ("W310x39", "in inches and lb/ft"),
        ("W12", "'W12x26'"),
    ],
)
def test_a_bad_name_is_refused_with_its_mend(typed, mend):
    with pytest.raises(InputError) as refusal:
        section(typed)
    assert repr(typed) in str(refusal.value)
    assert mend in str(refusal.value)


@pytest.mark.parametrize("name", [None, 220, ["IPE 220"], "CHS " + "1x" * 100_000, "A" * 100_000], ids=type)
def test_what_is_no_name_at_all_is_refused_briefly(name):
    with pytest.raises(InputError) as refusal:
        section(name)
    assert len(str(refusal.value)) < 250


SIZES = st.lists(st.floats(0, 600).map("{:.4f}".format), min_size=1, max_size=3).map("x".join)
INCHES = st.lists(st.floats(0, 3).map("{:.4f}".format), min_size=2, max_size=3).map("x".join)
NEAR_NAMES = st.tuples(
    st.sampled_from(["CHS", "shs ", "RHS ", "IPE", "HE ", "HEB", "HSS", "Pipe ", "W"]),
    SIZES | INCHES | st.text("0123456789x.,/ -AB²٣\n", max_size=12),
    st.sampled_from(["", " CF", "XS"]),
).map("".join)


@settings(derandomize=True, max_examples=400, deadline=None, database=None)
@given(st.text() | NEAR_NAMES)
def test_any_text_gives_a_sound_section_or_one_line(text):
    try:
        found = section(text)
    except InputError as refusal:
        assert len(str(refusal).splitlines()) == 1
    else:
        assert min(found.area, found.iy, found.iz, found.it, found.wt) > 0
        assert section(found.name) == found


def test_a_catalogues_finish_may_come_first():
    assert catalogue("CFRHS") == catalogue("rhs cold-formed") == catalogue("RHS CF") != catalogue("HF RHS")


def test_a_tube_laid_flat_swaps_its_axes():
    upright, flat = section("RHS 300x200x10"), section("RHS 200x300x10")
    assert (flat.depth, flat.width, flat.flange) == pytest.approx((0.2, 0.3, 0.01))
    assert (flat.iy, flat.wpl_z, flat.it) == pytest.approx((upright.iz, upright.wpl_y, upright.it))


def test_a_generic_section_needs_only_an_area():
    bar = generic_section("bar", 1e-3)
    assert (bar.shape, bar.area, bar.iy) == (Shape.GENERIC, 1e-3, 0)


@pytest.mark.parametrize("wrong", [{"area": 0}, {"area": float("nan")}, {"iy": -1e-6}, {"it": float("inf")}])
def test_a_generic_section_refuses_impossible_properties(wrong):
    with pytest.raises(InputError, match=f"{next(iter(wrong))} of section 'bar'"):
        generic_section("bar", **{"area": 1e-3, **wrong})
