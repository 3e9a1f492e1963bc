"""Damaged input is read or refused in one line, and never ends in a traceback."""

from contextlib import contextmanager
from typing import get_args

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import kingpost as kp
from formats.projects import EXAMPLE
from kingpost.errors import InputError
from kingpost.formats import rate_values, starter, values
from kingpost.formats.size_list import read_sizes

SEEDED = settings(derandomize=True, deadline=None, database=None)
PIECES = [*"0.,x/-()[]\"'\n;=#²１° ", "", "1e-320", "1e17", "nan", "mm", "kg", "Total", "per ", "1/0", "CF"]
EDITS = st.lists(st.tuples(st.integers(0, 9999), st.integers(0, 3), st.sampled_from(PIECES)), min_size=1, max_size=3)
KINDS = [kind for module in (values, rate_values) for kind in vars(module).values() if hasattr(kind, "__metadata__")]
QUANTITIES = ["1,6 m", "7'-6 1/2\"", "20 kg/m²", "29,000 ksi", "1/200", "0.9 per lb"]
FILES = {
    "project": (kp.read_project, "job.toml", "\n".join(line.split("#")[0] for line in starter("model").split("\n"))),
    "sizes": (read_sizes, "sizes.csv", "name;D;t;finish\nA;168,3;8;hot\nCHS 88.9x4;;;cold\n"),
    "rates": (kp.read_rates, "rates.csv", "class,material,labour [EUR/kg]\ndefault,1250.5,0.4\nCHS,1400,0.5\n"),
}


def edited(text, edits):
    for place, dropped, piece in edits:
        start = place % (len(text) + 1)
        text = text[:start] + piece + text[start + dropped :]
    return text


@contextmanager
def read_or_refused():
    try:
        yield
    except InputError as error:
        assert len(str(error).splitlines()) == 1


@settings(SEEDED, max_examples=100)
@given(st.sampled_from(QUANTITIES), EDITS)
@example("1/1e-999", [])
def test_quantities(text, edits):
    for kind in KINDS:
        with read_or_refused():
            value = get_args(kind)[1](edited(text, edits))
            assert not isinstance(value, float) or np.isfinite(value)


@pytest.mark.parametrize("kind", FILES)
@settings(SEEDED, max_examples=60)
@given(edits=EDITS)
def test_files(tmp_path_factory, kind, edits):
    read, name, text = FILES[kind]
    path = tmp_path_factory.getbasetemp() / name
    path.write_text(edited(text, edits), "utf-8")
    with read_or_refused():
        assert read(path)


def test_a_price_in_a_unit_of_something_else(tmp_path):
    (tmp_path / "rates.csv").write_text("class,material\ndefault,1200 kg\n")
    with pytest.raises(InputError, match=r"Cell B2 .* Expected a price"):
        kp.read_rates(tmp_path / "rates.csv")


def test_a_number_too_small_to_square_is_zero():
    assert values.read_length(1e-320) == values.read_length("1e-320 ft") == 0


@settings(SEEDED, max_examples=8)
@given(EDITS)
def test_drawings(tmp_path_factory, edits):
    head, word, entities = EXAMPLE.with_name("drawn_truss_40m.dxf").read_text().partition("ENTITIES")
    path = tmp_path_factory.getbasetemp() / "drawn.dxf"
    path.write_text(head + word + edited(entities, edits), "utf-8")
    with read_or_refused():
        assert kp.read_lines(path)


@pytest.mark.parametrize("seed", range(30))
def test_scribbled_lines(seed):
    """On a coarse grid, so that lines repeat, overlap, cross and just miss each other."""
    random = np.random.default_rng(seed)
    shape = (random.integers(1, 12), 2, random.choice([2, 3]))
    lines = random.integers(0, 3, shape) * random.choice([1, 0.02]) + random.normal(0, random.choice([0, 0.003]), shape)
    with read_or_refused():
        model, _ = kp.model_from_lines(lines, join_crossings=bool(seed % 2))
        assert len({frozenset(ends) for ends in model.ends.tolist()}) == len(model.members)
