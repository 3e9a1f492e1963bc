"""Portal frames for tests."""

from functools import cache
from pathlib import Path

import kingpost as kp
from kingpost.units import deg

PORTAL_EXAMPLE = Path(__file__).parents[2] / "examples" / "cold_formed_portal.toml"
REFERENCE = {"columns": "2C30030", "rafters": "2C30030", "knees": "2C14015"}


@cache
def reference_project():
    return kp.read_project(PORTAL_EXAMPLE)


def portal(sections=REFERENCE, **options):
    """The published reference geometry, unless changed."""
    shape = {"span": 13.6, "eaves_height": 5.4, "spacing": 3.6, "pitch": 10 * deg, "knee_depth": 1.36}
    return kp.portal_frame(**{**shape, **options}).with_sections(sections)


def roof(**options):
    return kp.RoofLoads(**{"spacing": None, "dead": 150, "imposed": 0, **options})
