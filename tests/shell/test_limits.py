"""Which limit comes first, and reading the solver's printout."""

import numpy as np
import pytest

from kingpost.shell.limits import INDENTATION, PEAK, STRAIN, Curve
from kingpost.shell.printout import Printout
from kingpost.shell.tools import NoResult


def first_limit(load, strain, indentation):
    curve = Curve(*map(np.array, (load, strain, indentation)))
    places = curve.places()
    limit = min(places, key=places.get, default=None)
    return limit, curve.load_at(places.get(limit))


@pytest.mark.parametrize(
    ("load", "strain", "indentation", "expected"),
    [
        ([0, 10, 12], [0, 0.5, 1.5], [0, 0.2, 1.2], (STRAIN, 11)),
        ([0, 10, 12], [0, 0.2, 0.6], [0, 0.9, 1.3], (INDENTATION, 10.5)),
        ([0, 10, 9, 14], [0, 0.1, 0.5, 1.5], [0, 0.1, 0.5, 1.5], (PEAK, 10)),
        ([0, 10, 9.999, 12], [0, 0.1, 0.5, 1], [0, 0.1, 0.5, 0.9], (STRAIN, 12)),
        ([0, 10], [1.2, 1.5], [0, 0.1], (STRAIN, 0)),
    ],
)
def test_the_first_limit_governs(load, strain, indentation, expected):
    assert first_limit(load, strain, indentation) == pytest.approx(expected)


def test_a_curve_that_is_still_rising_has_no_resistance():
    limit, load = first_limit([0, 10, 12], [0, 0.5, 0.99], [0, 0.5, 0.99])
    assert limit is None and np.isnan(load)


def printed(time, last="1.2E-02"):
    strains = [f"  1 {point} {point}.0E-03" for point in range(1, 17)] + [
        f"  2 {point} {point}E-03" for point in range(1, 12)
    ]
    return "\n".join(
        [
            f"\n forces (fx,fy,fz) for set DRIVEN and time  {time}\n\n 7 1.5E+02 0 0\n 8 2.5E+02 0 1.234567-101",
            f"\n displacements (vx,vy,vz) for set WATCHED and time  {time}\n\n 1 0 0 -2.0E+00\n 2 0 0 0",
            f"\n equivalent plastic strain (elem, integ.pnt.,pe)for set WALLS and time  {time}\n",
            *strains,
            f"  2 12 {last}\n",
        ]
    )


@pytest.mark.parametrize("piece", [1, 37, 10_000])
def test_a_printout_reads_the_same_in_whatever_pieces_it_arrives(piece):
    text, printout = printed("0.1E+01") + printed("0.2E+01"), Printout(np.array([False, True]))
    read = [each for start in range(0, len(text), piece) for each in printout.read(text[start : start + piece])]
    assert [(each.time, each.reaction, each.displacements[0, 2]) for each in read] == [
        (1, 400, -0.002),
        (2, 400, -0.002),
    ]
    assert read[1].plastic_strains[:, 3] * 1000 == pytest.approx(np.array([[13, 14, 15, 16], [10, 11, 12, 12]]))


def test_a_strain_that_is_no_number_gives_no_result():
    with pytest.raises(NoResult, match="not numbers"):
        Printout(np.array([False, True])).read(printed("0.1E+01", "NaN"))
