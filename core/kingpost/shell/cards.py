"""The nodes, elements and steel of an input deck, in N and mm."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from kingpost.shell.joint import Tube
from kingpost.shell.mesh import Mesh
from kingpost.units import MPa, mm

HARDENING = 1 / 1000
_LINK_STIFFNESS = 1e8  # N/mm
CUBE = [(x, y, z) for x in (0, 1) for y, z in ((0, 0), (1, 0), (1, 1), (0, 1))]


def geometry(mesh: Mesh) -> Iterator[str]:
    yield "*NODE"
    yield from (row(number, *point) for number, point in enumerate(np.round(mesh.points / mm, 8), 1))
    for part in range(len(mesh.tubes)):
        for type, chosen, nodes in (("S8R", ~mesh.triangles, slice(None)), ("S6", mesh.triangles, [0, 1, 2, 4, 5, 7])):
            if len(numbers := np.flatnonzero(chosen & (mesh.parts == part))):
                yield f"*ELEMENT, TYPE={type}, ELSET=PART{part}"
                yield from (row(each + 1, *(mesh.elements[each, nodes] + 1)) for each in numbers)
    yield from ("*ELSET, ELSET=WALLS, GENERATE", row(1, len(mesh.elements)))


def link(name: str, nodes: list[int], element: int, side: float) -> Iterator[str]:
    """A stiff cube that moves along x alone. `name` is the set of its last four nodes."""
    yield f"*NODE, NSET=LINK{name}"
    yield from (row(node, *(side / mm * (np.array(corner) + 2))) for node, corner in zip(nodes, CUBE))
    yield from (f"*NSET, NSET={name}", row(*nodes[4:]), f"*ELEMENT, TYPE=C3D8, ELSET=LINK{name}", row(element, *nodes))
    yield from (f"*MATERIAL, NAME=LINK{name}", "*ELASTIC", row(_LINK_STIFFNESS * mm / side, 0.0))
    yield from (f"*SOLID SECTION, ELSET=LINK{name}, MATERIAL=LINK{name}", "*BOUNDARY", f"LINK{name}, 2, 3")


def steel(part: int, tube: Tube) -> Iterator[str]:
    yield from (f"*MATERIAL, NAME=STEEL{part}", "*ELASTIC", row(tube.E / MPa, 0.3), "*PLASTIC")
    for beyond_yield in (0.0, 0.05, 0.1, 0.2, 0.5, 1.0):
        # The bilinear curve is of nominal stress and strain, and the solver takes true ones.
        strain = tube.fy / tube.E + beyond_yield
        stress = (tube.fy + HARDENING * tube.E * beyond_yield) * (1 + strain)
        yield row(stress / MPa, float(np.log1p(strain) - stress / tube.E) if beyond_yield else 0.0)
    # One layer has two points through the wall, which overrate its plastic moment by 15 %. Two layers get it right.
    yield f"*SHELL SECTION, ELSET=PART{part}, COMPOSITE"
    # Walls that differ, if only by this much, get a knot at whatever angle they meet.
    yield from [f"{tube.wall / mm / 2 * (1 - 1e-5 * part):.9g}, , STEEL{part}"] * 2


def row(*values: object) -> str:
    """The solver reads 20 characters of a number."""
    return ", ".join(f"{each + 0.0:.12g}" if isinstance(each, float) else str(each) for each in values)
