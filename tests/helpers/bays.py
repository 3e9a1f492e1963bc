"""One braced bay with its sections given."""

import kingpost as kp

TUBE, ANGLE = "CHS 114.3x4", "L 80x80x8"


def checked_bay(scheme, brace, criteria=None, **form):
    given = {"bays": 5, "storeys": 4, "wind": 60e3, "dead": 10e3, "beam_restraint_spacing": 1.25, **form}
    model = kp.braced_frame(scheme=scheme, **given)
    sections = {"columns": "HEB 200", "beams": "IPE 300", "braces": brace}
    return kp.check(model.with_sections({group: sections[group.split()[0]] for group in model.groups}), None, criteria)
