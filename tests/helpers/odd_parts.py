"""Parts that are made by hand, for shapes whose dimensions are known and for cuts that no example has."""

import math
from dataclasses import replace

import numpy as np

import kingpost as kp
from kingpost.detailing.cuts import Cylinder, End, Plane, square_end
from kingpost.detailing.parts import Bar, Hole, Slot
from kingpost.detailing.placement import Placement, unit
from kingpost.sections import Section, Shape
from steelworks import steelwork
from structures import STEEL

HERE = Placement(np.zeros(3), np.eye(3))


def saddle(x, sense, diameter, angle, turn=0.0):
    """On a tube through (x, 0, 0). Its acute side is +z turned right-handedly about x. Angles are in degrees."""
    angle, turn = math.radians(angle), math.radians(turn)
    axis = np.array([sense * math.cos(angle), -math.sin(angle) * math.sin(turn), math.sin(angle) * math.cos(turn)])
    return End(((Cylinder(np.array([x, 0.0, 0.0]), axis, diameter / 2),),), sense)


def sawn(x, *normals):
    planes = (Plane(np.array([x, 0.0, 0.0]), unit(np.array(normal))) for normal in normals)
    return End(tuple((plane,) for plane in planes), int(np.sign(normals[0][0])))


def made(mark, section, length, start=None, end=None, **more):
    section = kp.section(section) if isinstance(section, str) else section
    ends = (start or square_end(0.0, 1), end or square_end(length, -1))
    return Bar(mark, "brace", section, STEEL, HERE, length, ends, section.area * length, mark=mark, **more)


def box(x1, z1, x2, z2):
    return (x1, z1), (x2, z1), (x2, z2), (x1, z2)


TWISTED = made("MTWIST", "CHS 88.9x5", 1.5, saddle(-0.07, 1, 0.1683, 45), saddle(1.56, -1, 0.1397, 60, 70))
MITRED = made("MMITRE", "RHS 120x60x5", 1.0, sawn(0.06, (1, 0, 1)), sawn(0.98, (-1, 0.5, 0)))
STAGGERED = Slot(box(0.3, 0, 0.4, 1), (0.0, 0.012)), Slot(box(0.5, -1, 0.65, 0), (0.0, 0.012))
ODD = {
    bar.mark: bar
    for bar in (
        TWISTED,
        MITRED,
        made("MSKEW", "RHS 120x60x5", 1.0, sawn(0.06, (1, 0.5, 0.7)), holes=(Hole(0.3, 0.02, 0.018),)),
        made("MONTUBE", "SHS 80x80x4", 1.0, saddle(-0.05, 1, 0.1683, 50, 30), sawn(0.97, (-1, 0.6, 0))),
        made("MANGLE", "L 100x65x8", 0.8, sawn(0.04, (1, 0, -0.5)), holes=(Hole(0.2, 0.02, 0.022),)),
        made("MBEAM", "IPE 200", 1.2, end=sawn(1.15, (-1, 0.8, 0)), slots=(Slot(box(-1, 0.07, 0.09, 1), (-1, 1)),)),
        made("MFLAT", "FL 100x10", 0.9, sawn(0.05, (1, 0, 1)), holes=(Hole(0.8, -0.02, 0.018),)),
        made("MSLOT", "SHS 80x80x4", 1.0, slots=STAGGERED),
        made("MHOLES", "CHS 114.3x5", 0.7, holes=(Hole(0.1, 0.0, 0.018), Hole(0.3, 0.03, 0.022))),
        made("MROD", "RD 24", 0.6, sawn(0.012, (1, 0, 1))),
        made("MSTUB", "CHS 21.3x2.6", 0.06, saddle(-0.02, 1, 0.0483, 90), sawn(0.05, (-1, 0, 0.9))),
        made("MGENERIC", Section("bar", Shape.GENERIC, 1e-3), 2.0),
    )
}


def steelwork_of(*parts, units="SI", **changes):
    """With these parts loose, in place of its own."""
    whole = steelwork("angles")
    design = whole.design if units == "SI" else kp.check(whole.design.model, None, kp.Criteria(units=units))
    pieces = tuple(replace(whole.assemblies[0], parts=(part,), mark=f"A{part.mark}") for part in parts)
    return replace(whole, design=design, assemblies=pieces, bolts=(), **changes)
