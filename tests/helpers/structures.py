"""Small structures for tests."""

from pathlib import Path

import kingpost as kp
from kingpost.model import FREEDOMS, PINNED, RIGID, Member, Model

EXAMPLE = Path(__file__).parents[2] / "examples" / "roof_truss_40m.toml"

STEEL = kp.material("S355")
FIXED = FREEDOMS
PIN = ("x", "y", "z")
ROLLER = ("y", "z")

ROOF = kp.RoofLoads(spacing=5, dead=400, snow=800)
SECTIONS = {
    "top chord": "SHS 120x120x6.3",
    "bottom chord": "SHS 120x120x6.3",
    "diagonals": "CHS 60.3x3.2",
    "end diagonals": "CHS 60.3x3.2",
    "struts": "CHS 76.1x4",
}


def bar(name, section="SHS 100x100x5", *, pinned=False, **options):
    """A member between the nodes that the two letters of its name stand for."""
    options = {"group": name, "material": STEEL, **options}
    section = kp.section(section) if isinstance(section, str) else section
    pins = (pinned, pinned) if isinstance(pinned, bool) else pinned
    options.setdefault("ends", tuple(PINNED if pin else RIGID for pin in pins))
    return Member(name, name[0], name[1], section=section, **options)


def planar(nodes, members, supports, loads=(), **options):
    """A weightless model in the xz plane, from (x, z) points."""
    points = {name: (float(x), 0.0, float(z)) for name, (x, z) in nodes.items()}
    return Model(points, tuple(members), supports, tuple(loads), **{"plane": "xz", "self_weight": False, **options})


def small_truss(sections=None, **options):
    truss = kp.roof_truss(**{"span": 16, "end_depth": 1.5, "mid_depth": 2.0, "panels": 8, "tie_spacing": 4, **options})
    chosen = {**SECTIONS, **(sections or {})}
    return truss.with_sections({group: chosen[group] for group in truss.groups})
