import pytest

import kingpost as kp


@pytest.mark.parametrize(
    ("upper", "steep"), [("HEA 200", False), ("HEB 240", False), ("HEA 160", True), ("HEA 260", True)]
)
def test_a_great_step_in_a_column_is_warned_of(upper, steep):
    frame = kp.braced_frame(bays=[5], storeys=[3.5, 3.5], storeys_per_column=1, scheme="single", wind=20e3)
    sections = {"columns 1": "HEA 240", "columns 2": upper, "beams": "IPE 300", "braces": "CHS 114.3x4"}
    chosen = {group: name for group in frame.groups for start, name in sections.items() if group.startswith(start)}
    warnings = kp.detail(kp.check(frame.with_sections(chosen))).warnings
    assert any(f"({upper} on HEA 240)" in warning for warning in warnings) == steep
