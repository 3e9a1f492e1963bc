"""A plane holds a cantilever's tip in the analysis, and the result must say so."""

import pytest

import kingpost as kp

LINES = [((0, z), (6, z)) for z in (0, 1.5)]
LINES += [((x, 0), (x, 1.5)) for x in (0, 2, 4, 6)] + [((x, 1.5), (x + 2, 0)) for x in (0, 2, 4)]


@pytest.mark.parametrize(
    ("supports", "tips"),
    [
        ({(0, 0): "pinned", (0, 1.5): "pinned"}, "N7, N8"),
        ({(0, 0): "pinned", (0, 1.5): "pinned", (6, 1.5): ["y"]}, "N7"),
        ({(0, 0): "pinned", (0, 1.5): "pinned", (6, 1.5): ["y"], (6, 0): ["y"]}, None),
        ({(2, 0): "pinned", (6, 0): ["z"]}, "N1, N2"),
        ({(0, 0): "pinned", (6, 0): ["z"]}, None),
    ],
)
def test_a_tip_that_the_building_must_hold_is_named_beside_the_verdict(supports, tips):
    model, _ = kp.model_from_lines(LINES, supports=supports)
    design = kp.check(model.with_sections({"chords": "SHS 100x100x5", "webs": "CHS 60.3x4"}))
    said = [line.strip().split(", unless")[0] for line in str(design).splitlines() if "cantilever" in line]
    assert said == ([f"The cantilever must be held sideways at {tips}"] if tips else [])
