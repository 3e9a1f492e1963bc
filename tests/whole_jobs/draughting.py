"""A truss's elevation, as a draughtsman would leave it."""

import ezdxf
import numpy as np

LEFT, LEVEL, SPAN, PANEL = 1200, 288, 1080, 90  # in


def top(x):
    """6 ft deep at the ends, and rising ½ on 12."""
    return LEFT + x, LEVEL + 72 + min(x, SPAN - x) / 24


def draw_truss(path):
    """In inches, away from the origin, with slips of up to ⅛ in, a doubled line, grids, a dimension and a title."""
    drawing = ezdxf.new("R2013", setup=["dimstyles"], units=ezdxf.units.IN)
    space = drawing.modelspace()
    top_chord, bottom_chord, webs, grid, notes = (
        {"layer": drawing.layers.add(f"S-{name}").dxf.name}
        for name in ("TRUS-TOPC", "TRUS-BOTC", "TRUS-WEBS", "GRID", "ANNO")
    )
    space.add_lwpolyline([top(0), top(SPAN / 2), top(SPAN)], dxfattribs=top_chord)
    space.add_line((LEFT, LEVEL), (LEFT + 540, LEVEL), dxfattribs=bottom_chord)
    space.add_line((LEFT + SPAN, LEVEL + 1 / 64), (LEFT + 530, LEVEL), dxfattribs=bottom_chord)
    zigzag = [(LEFT + x, LEVEL) if x % 180 else top(x) for x in range(0, SPAN + 1, PANEL)]
    space.add_lwpolyline(zigzag, dxfattribs=webs)
    for number, x in enumerate([0, *range(PANEL, SPAN, 2 * PANEL), SPAN]):
        head = np.add(top(x), ((number == 4) / 16, -(number % 2) / 8))
        space.add_line((LEFT + x, LEVEL - number % 2 / 16), head, dxfattribs=webs)
    space.add_line((LEFT + PANEL, LEVEL), top(PANEL), dxfattribs=webs)
    for x, letter in ((LEFT, "A"), (LEFT + SPAN, "B")):
        space.add_line((x, LEVEL - 60), (x, LEVEL + 140), dxfattribs=grid)
        space.add_circle((x, LEVEL + 152), 12, dxfattribs=grid)
        space.add_text(letter, dxfattribs={**grid, "insert": (x, LEVEL + 150)})
    space.add_linear_dim((LEFT, LEVEL - 40), (LEFT, LEVEL), (LEFT + SPAN, LEVEL), dxfattribs=notes).render()
    space.add_mtext("TRUSS T-1", dxfattribs={**notes, "insert": (LEFT, LEVEL - 80)})
    drawing.saveas(path)
