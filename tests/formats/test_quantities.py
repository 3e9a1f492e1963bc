from typing import get_args

import pytest

from kingpost.errors import InputError
from kingpost.formats import values
from kingpost.formats.quantities import _PINT_NAMES, _one


def read(kind, value):
    reader = get_args(getattr(values, kind))[1]
    return reader([value] * 3)[0] if kind in ("Force", "Moment", "LineForce") else reader(value)


# The imperial factors are those of NIST Special Publication 811.
@pytest.mark.parametrize(
    ("kind", "value", "si"),
    [
        ("Length", "131 ft", 39.9288),
        ("Length", "12in", 0.3048),
        ("Length", "1,6 m", 1.6),
        ("Length", "0,125 m", 0.125),
        ("Length", " 40\u00a0000 MM ", 40),
        ("Length", "−2.5", -2.5),
        ("SmallLength", 160, 0.16),
        ("SmallLength", "160", 0.16),
        ("Area", "10 cm²", 1e-3),
        ("SecondMoment", "1 in^4", 4.162314e-7),
        ("SecondMoment", "1.2e6 mm4", 1.2e-6),
        ("Stress", "50 ksi", 50 * 6.894757e6),
        ("Stress", "355 mpa", 355e6),
        ("Stress", "355 N/mm2", 355e6),
        ("AreaLoad", 0.4, 400),
        ("AreaLoad", "20 psf", 20 * 47.88026),
        ("AreaLoad", "20 lb/ft²", 20 * 47.88026),
        ("AreaLoad", "20 kg/m²", 196.133),
        ("AreaLoad", "75 daN/m**2", 750),
        ("Density", "490 pcf", 490 * 16.01846),
        ("Density", "7.85 t/m³", 7850),
        ("Speed", "90 km/h", 25),
        ("Speed", "100 mph", 44.704),
        ("Force", "1 kip", 4448.222),
        ("Force", "2 KN", 2000),
        ("Moment", "3 kNm", 3000),
        ("Moment", "3 kN·m", 3000),
        ("Moment", "1 kip-ft", 1355.818),
        ("LineForce", "1 klf", 14593.90),
        ("Number", "1,35", 1.35),
        *(
            ("Length", text, 2.286)
            for text in ("7'-6\"", "7' 6\"", "7’6”", "7′ - 6″", "7 ft 6 in", "7 ft. 6 in.", "7.5'")
        ),
        *(("Length", text, 0.0381) for text in ("1 1/2 in", '1-1/2"', "1½ in", "0'-1 1/2\"", "1.5 inches")),
        ("Length", "-7'-6 1/2\"", -2.2987),
        ("SmallLength", "3/8 in.", 0.009525),
        ("Area", "2 sq in", 1.29032e-3),
        ("SecondMoment", "1 in.⁴", 4.162314e-7),
        ("Stress", "29,000 ksi", 29_000 * 6.894757e6),
        *(("Force", text, 8896.444) for text in ("2 kips", "2k", "2,000 lb", "2000 lbs", "2000 pounds")),
        *(("Moment", text, 1355.818) for text in ("12 kip·in", "12 in.-kips", "1 ft-k", "1,000 lb-ft")),
        *(("LineForce", text, 583.7561) for text in ("40 plf", "40 lb/ft", "0.04 k/ft", "0.04 kips/ft")),
        ("Speed", "100 mi/h", 44.704),
        ("Warming", "5 K", 5),
    ],
)
def test_conversion_to_si(kind, value, si):
    assert read(kind, value) == pytest.approx(si, rel=1e-6)


@pytest.mark.parametrize(
    "text",
    [
        "5 kN",
        "5 ft 6",
        "5 ft 6 mm",
        "1/0 in",
        "7-6",
        "'",
        "10² mm",
        "2 3 m",
        "1,600.5 mm",
        "m",
        "",
        "nan",
        "1e999 m",
        "9**9**9 m",
        "1 m**9**9",
    ],
)
def test_text_that_is_not_one_length_is_refused(text):
    with pytest.raises(InputError, match="Expected a length"):
        read("Length", text)


@pytest.mark.parametrize(("kind", "text"), [("Force", "100 kg"), ("Force", "2 ton"), ("Number", "1.5 m")])
def test_units_of_another_kind_are_refused(kind, text):
    with pytest.raises(InputError):
        read(kind, text)


def test_a_comma_that_may_mark_thousands_is_refused():
    with pytest.raises(InputError, match=r"ambiguous: write 1600 or 1\.6"):
        read("Length", "1,600 mm")


def test_pint_knows_every_unit():
    assert all(_one(spelling).to_base_units().magnitude > 0 for spelling in _PINT_NAMES)
