"""Parts and bolts as solids of the Manifold library, whose booleans owe nothing to the code under test. In mm."""

from itertools import combinations

import numpy as np
from manifold3d import CrossSection, Manifold, Mesh64

from kingpost.detailing.contours import flattened
from kingpost.detailing.meshes import mesh_of
from kingpost.detailing.parts import Bar

STEPS = 96
ALONG_Y = np.array([[1.0, 0, 0, 0], [0, 0, -1, 0], [0, 1, 0, 0]])  # (x, y, z) becomes (x, -z, y)


def placed(solid, placement):
    return solid.transform(np.column_stack([placement.axes.T, 1000 * placement.origin]))


def rod(diameter, start, end, x=0.0, y=0.0, sides=STEPS):
    return Manifold.cylinder(1000 * (end - start), 500 * diameter, -1, sides).translate(1000 * np.array([x, y, start]))


def prism(points, start, end):
    return CrossSection([1000 * np.array(points)]).extrude(1000 * (end - start)).translate((0, 0, 1000 * start))


def solid_of(part):
    if isinstance(part, Bar):
        points, triangles = mesh_of(part, STEPS)
        solid = Manifold(Mesh64(np.ascontiguousarray(1000 * points), np.ascontiguousarray(triangles, dtype=np.uint64)))
        assert not solid.is_empty(), f"{part.name}: {solid.status()}"
        cutters = [prism(slot.outline, -slot.faces[1], -slot.faces[0]).transform(ALONG_Y) for slot in part.slots]
        cutters += [rod(diameter, -1, 1, u, v).transform(ALONG_Y) for u, v, diameter in part.holes]
    else:
        solid = prism(flattened(part.outline, 2 * np.pi / STEPS), 0, part.thickness)
        cutters = [rod(diameter, -1, 1, u, v) for u, v, diameter in part.holes]
    for cutter in cutters:
        solid -= cutter
    return placed(solid, part.placement)


def bolt_solid(bolt):
    """Its shank, and the circles that its head and its washer sweep."""
    d = bolt.diameter
    solid = rod(d, 0, bolt.head + bolt.length, sides=24) + rod(1.85 * d, bolt.head - 0.63 * d, 0, sides=24)
    solid += rod(1.85 * d, bolt.grip, bolt.grip + 1.05 * d, sides=24)
    x = np.cross(bolt.direction, np.eye(3)[np.abs(bolt.direction).argmin()])
    x /= np.linalg.norm(x)
    return solid.transform(np.column_stack([x, np.cross(bolt.direction, x), bolt.direction, 1000 * bolt.point]))


def solids_of(steelwork):
    solids = {name: solid_of(part) for name, part in steelwork.parts.items()}
    return {**solids, **{bolt.name: bolt_solid(bolt) for bolt in steelwork.bolts}}


def clashes(solids, depth=0.05):
    """The pairs that share more than a sliver, as between the facets of two curved faces: (names, volume)."""
    boxes = {name: np.reshape(solid.bounding_box(), (2, 3)) for name, solid in solids.items()}
    found = []
    for one, other in combinations(solids, 2):
        if (np.minimum(boxes[one][1], boxes[other][1]) > np.maximum(boxes[one][0], boxes[other][0])).all():
            shared = solids[one] ^ solids[other]
            if shared.volume() > max(depth * shared.surface_area() / 2, 1.0):
                found.append((one, other, round(shared.volume())))
    return found
