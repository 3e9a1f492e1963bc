"""Detailed structures that the tests of parts, drawings, shop data and IFC share. Each is made once a process."""

from functools import cache

import kingpost as kp
from bays import ANGLE, TUBE, checked_bay
from kingpost.detailing.detailer import detail
from kingpost.detailing.shop import Shop
from structures import EXAMPLE, small_truss

PURLINED = kp.RoofLoads(spacing=5, dead=400, snow=800, purlin="IPE 160")
ROUND = {"top chord": "CHS 139.7x8", "bottom chord": "CHS 139.7x8"}
SQUARE = {"diagonals": "SHS 60x60x4", "end diagonals": "SHS 60x60x4", "struts": "SHS 80x80x4"}
SHORT = {"span": 6, "panels": 4, "end_depth": 0.9, "mid_depth": 1.3, "tie_spacing": 3}


def truss(sections=None, shop=None, prefer="gap", **options):
    design = kp.check(small_truss(sections, **options), PURLINED, kp.Criteria(prefer_joints=prefer))
    return detail(design, shop)


def example_named(name):
    project = kp.read_project(EXAMPLE.with_name(f"{name}.toml"))
    return detail(kp.size(project.model, project.loads, project.criteria))


BUILDERS = {
    "example": lambda: example_named("roof_truss_40m"),
    "american": lambda: example_named("hss_truss_90ft"),
    "frame": lambda: example_named("braced_frame"),
    "round": lambda: truss(ROUND, web="warren"),
    "round overlaps": lambda: truss(ROUND, prefer="overlap"),
    "square overlaps": lambda: truss(SQUARE, prefer="overlap"),
    "cambered": lambda: truss(shop=Shop(camber=0.05)),
    "short": lambda: truss(ROUND, Shop(transport_length=4.5), "overlap", **SHORT),
    "building": lambda: truss(shop=Shop(trusses=3), **SHORT),
    "tubes": lambda: detail(checked_bay("crossed", TUBE, storeys=[4, 4])),
    "angles": lambda: detail(checked_bay("tension-only", ANGLE)),
    "double angles": lambda: detail(checked_bay("chevron", "2L 90x90x8")),
    "rods": lambda: detail(checked_bay("tension-only", "RD 24")),
}


@cache
def steelwork(name):
    return BUILDERS[name]()
