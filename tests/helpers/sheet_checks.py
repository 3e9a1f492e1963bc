"""What a reader would object to on a sheet, found with shapely."""

import numpy as np
import shapely

from kingpost.drawing.lettering import text_box
from kingpost.drawing.paper import Arc, Text, printed


def texts_of(sheet):
    return [item for item in printed(sheet.items) if isinstance(item, Text)]


def words_of(*sheets):
    return " ".join(text.text for sheet in sheets for text in texts_of(sheet))


def path_of(item):
    if isinstance(item, Text):
        return text_box(item)
    if isinstance(item, Arc):
        angles = np.radians(item.start + np.linspace(0, (item.end - item.start) % 360 or 360, 73))
        return item.centre + item.radius * np.column_stack([np.cos(angles), np.sin(angles)])
    return np.concatenate([item.points, item.points[:1]]) if item.closed or item.filled else item.points


def shapes_of(items):
    paths = [path_of(item) for item in items]
    shapes = shapely.linestrings(np.concatenate(paths), indices=np.repeat(range(len(paths)), list(map(len, paths))))
    solid = np.array([isinstance(item, Text) or getattr(item, "filled", False) for item in items])
    shapes[solid] = shapely.convex_hull(shapes[solid])
    return shapes


def faults_of(page):
    """Text that touches other text or a line, and anything outside the frame, on a page or a sheet."""
    items = printed(page.items)
    shapes = shapes_of(items)
    texts = np.flatnonzero([isinstance(item, Text) for item in items])
    first, second = shapely.STRtree(shapes).query(shapes[texts], predicate="dwithin", distance=0.1)
    faults = [
        f"{items[a].text!r} at {np.round(items[a].at)} touches {getattr(items[b], 'text', items[b].layer)!r}"
        for a, b in zip(texts[first], second)
        if a != b
    ]
    width, height = page.size
    frame, margin = shapely.box(19.99, 9.99, width - 9.99, height - 9.99), shapely.box(12, 2, width - 2, height - 2)
    is_sheet = hasattr(page, "stem")
    # Only the border's own zones lie outside the frame, and they do not reach into it.
    of_border = is_sheet & shapely.covers(margin, shapes) & ~shapely.intersects(frame.buffer(-0.1), shapes)
    outside = np.flatnonzero(~shapely.covers(frame, shapes) & ~of_border)
    return faults + [f"{getattr(items[at], 'text', items[at].layer)!r} leaves the frame" for at in outside]
