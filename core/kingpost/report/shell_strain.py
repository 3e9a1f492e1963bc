"""The picture of a joint's plastic strain."""

from __future__ import annotations

import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.figure import Figure

from kingpost.report.figures.canvas import INK
from kingpost.report.shell_surface import AT_LIMIT, BANDS, ELASTIC, Surface
from kingpost.units import deg

# Turn and elevation in degrees, from the most telling. The first that shows the greatest strain is taken.
_VIEWS = [(turn, rise) for rise in (30, 50, -25, 70, -55) for turn in (25, -25, 0, 55, -55)]
_LEAST_FACING = 0.3
_LIGHT = np.array([-0.3, 0.5, 0.81])
_ASPECT = 1.25


def draw_strain(figure: Figure, surface: Surface) -> None:
    view, spot = _view_of(surface)
    quarters, outlines = surface.quarters @ view.T, surface.outlines @ view.T
    shade = 0.72 + 0.28 * np.abs(_normals(quarters) @ _LIGHT)
    colours = surface.colours / 255 * shade[..., None]
    polygons, fills, edges = [], [], []
    for element in np.argsort(outlines[..., 2].mean(axis=1)):  # from the back, each with its own mesh lines
        polygons += [*quarters[element, ..., :2], outlines[element, :, :2]]
        fills += [*((*colour, 1) for colour in colours[element]), (0, 0, 0, 0)]
        edges += [*fills[-5:-1], (0.15, 0.17, 0.2, 0.75)]
    axes = figure.add_subplot()
    axes.add_collection(PolyCollection(polygons, facecolors=fills, edgecolors=edges, linewidths=0.25))

    # The stubs run out of the frame.
    shown = np.vstack([_core(surface), spot]) @ view[:2].T
    centre, (width, height) = (shown.min(axis=0) + shown.max(axis=0)) / 2, 0.54 * np.ptp(shown, axis=0)
    reach = max(width / _ASPECT, height) * np.array([_ASPECT, 1])
    across, up = zip(centre - reach, centre + reach)
    axes.set(xlim=across, ylim=up, aspect="equal", xticks=[], yticks=[])
    axes.spines[:].set_color("#d3d7dc")
    axes.annotate(
        f"greatest: {100 * surface.strains.max():.1f} %",
        tuple(view[:2] @ spot),
        (0.97, 0.04),
        textcoords="axes fraction",
        ha="right",
        arrowprops={"arrowstyle": "->", "color": INK, "lw": 0.8, "shrinkB": 1},
        bbox={"facecolor": "white", "edgecolor": INK, "lw": 0.5},
    )
    steps = np.linspace(0, 100 * surface.limit, len(BANDS) + 1)
    palette = ListedColormap(list(BANDS)).with_extremes(under=ELASTIC, over=AT_LIMIT)
    key = ScalarMappable(BoundaryNorm(steps, len(BANDS)), palette)
    label = "Averaged plastic strain [%]. Red is at the limit"
    figure.colorbar(key, ax=axes, extend="both", shrink=0.85, format="%g", label=label)


def _core(surface: Surface) -> np.ndarray:
    """The corners of a box round the braces' feet, with some of each tube."""
    points = surface.outlines
    x, height = points[..., 0], np.abs(points[..., 2])
    at_end = np.isclose(x, x[height <= height.min() + 1e-6].max(), atol=1e-5)
    top, side = 1.001 * height[at_end].max(), np.abs(points[..., 1]).max()
    feet = points[(height.max(axis=1) > top) & (height.min(axis=1) <= top)].reshape(-1, 3)
    feet, more = feet if len(feet) else points.reshape(-1, 3), max(top, side)
    along = feet[:, 0].min() - more, feet[:, 0].max() + more
    up = -top - (0.7 * more if feet[:, 2].min() < -top else 0), top + more
    return np.array([(x, y, z) for x in along for y in (-side / 2, side / 2) for z in up])


def _view_of(surface: Surface) -> tuple[np.ndarray, np.ndarray]:
    """The directions to the right, up and towards the eye, and the most strained point, which is seen from there."""
    quarters = surface.quarters.reshape(-1, 4, 3)
    hottest = np.flatnonzero(surface.strains.ravel() == surface.strains.max())[:8]
    spots, normals = quarters[hottest].mean(axis=1), _normals(quarters[hottest])
    views = [_directions(turn * deg, rise * deg) for turn, rise in _VIEWS]
    for view in views:
        seen = quarters @ view.T
        for place, spot, normal in zip(hottest, spots, normals):
            if abs(normal @ view[2]) > _LEAST_FACING and not _is_hidden(seen, place):
                return view, spot
    return views[0], spots[(spots @ views[0][2]).argmax()]


def _directions(turn: float, rise: float) -> np.ndarray:
    right = np.array([np.cos(turn), np.sin(turn), 0])
    eye = np.array([np.sin(turn) * np.cos(rise), -np.cos(turn) * np.cos(rise), np.sin(rise)])
    return np.array([right, np.cross(eye, right), eye])


def _is_hidden(quarters: np.ndarray, place: int) -> bool:
    corners = np.delete(quarters, place, axis=0) - quarters[place].mean(axis=0)
    following = np.roll(corners, 1, axis=1)
    sides = np.sign(corners[..., 0] * following[..., 1] - corners[..., 1] * following[..., 0])
    return bool(((np.abs(sides.sum(axis=1)) == 4) & (corners[..., 2].mean(axis=1) > 0)).any())


def _normals(quarters: np.ndarray) -> np.ndarray:
    normals = np.cross(quarters[..., 2, :] - quarters[..., 0, :], quarters[..., 3, :] - quarters[..., 1, :])
    return normals / np.maximum(np.linalg.norm(normals, axis=-1, keepdims=True), 1e-30)
