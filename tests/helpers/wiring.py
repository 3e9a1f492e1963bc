"""Small definitions, wired from the built components in the stand-in for Grasshopper."""

from standin.grasshopper import place
from standin.rhino_geometry import Line, Point3d

PER_METRE = {"mm": 1000.0, "m": 1.0, "ft": 1 / 0.3048}
TRUSS = {"span": 12, "end_depth": 1.2, "mid_depth": 1.6, "panels": 6, "tie_spacing": 4}
FEW_SIZES = ["CHS 48.3x3.2", "CHS 60.3x3.2", "CHS 76.1x4", "CHS 88.9x5", "CHS 114.3x6.3"]
# A king-post truss, in m.
CHORDS = [((0, 0, 0), (8, 0, 0)), ((0, 0, 0), (4, 0, 3)), ((4, 0, 3), (8, 0, 0))]
POST = ((4, 0, 0), (4, 0, 3))


def setup(key, **inputs):
    return place(key, **inputs)["setup"]


def point(metres, unit="mm"):
    return Point3d(*(value * PER_METRE[unit] for value in metres))


def line(ends, unit="mm"):
    return Line(*(point(end, unit) for end in ends))


def loaded_truss(truss=None, **more):
    """Assemble, with a small truss that is quick to size."""
    setups = {"groups": setup("catalogue", names=FEW_SIZES), "loads": setup("roof_loads", snow=0.8), **more}
    return place("assemble", model=place("roof_truss", **{**TRUSS, **(truss or {})})["model"], **setups)


def sized_truss(truss=None, **more):
    return place("size", model=loaded_truss(truss, **more)["assembled"])


def king_post(unit="mm", **more):
    """Assemble, with 60 kN on the apex."""
    drawn = place("model_from_curves", curves=[line(ends, unit) for ends in (*CHORDS, POST)])
    setups = {
        "groups": (setup("section", name="CHS 114.3x6.3"), setup("member_settings", ends="pinned")),
        "supports": setup("support", point=[point((0, 0, 0), unit), point((8, 0, 0), unit)], held=["pinned", "roller"]),
        "loads": setup("point_load", point=point((4, 0, 3), unit), force="0,0,-60", case="S"),
    }
    return place("assemble", model=drawn["model"], **{**setups, **more})


def frame(**more):
    return place("braced_frame", **{"storeys": 3.6, "wind": 60, "dead": 10, "beam_restraint": 1.5, **more})
