"""The input files for CalculiX.

The loads grow under displacement control, so that a peak can be passed. One equation ties the displacement on which
they do work to a driven node, and its reaction is shared out as those loads.

All happens in one step, because in a second one CalculiX 2.20 clamps curved edges that should only mirror. So a first
deck finds how far the chord's own loads move the drive and the guides, and the main deck moves them along with it.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from kingpost.shell import cards
from kingpost.shell.cards import row
from kingpost.shell.joint import Joint
from kingpost.shell.loading import axial, growing_loads, held_loads, shear
from kingpost.shell.mesh import Mesh
from kingpost.shell.restraints import Ties, symmetry
from kingpost.units import mm

# At each unit of time. The chord's loads ease off, since the solver starts each increment by repeating the last.
_PRELOAD = np.array([0, 0.85, 0.98, 1])
_DRIVE = np.cumsum([0.001] * 2 + [0.002] * 4 + [0.004] * 10 + [0.01] * 10)  # in the chord's width
# Yielding makes the residual rise before it falls, so the solver gets more patience. Its tolerances are its own.
_PATIENCE = ("*CONTROLS, PARAMETERS=TIME INCREMENTATION", "8, 12, 9, 20, 14, 8, , 5, ,")
_OUTPUT = ("*NODE PRINT, NSET=DRIVEN", "RF", "*NODE PRINT, NSET=WATCHED", "U", "*EL PRINT, ELSET=WALLS", "PEEQ")


class Decks:
    """Displacements are printed for the mesh's watched nodes, then the guides, then the drive."""

    def __init__(self, joint: Joint, mesh: Mesh, fineness: float) -> None:
        self._held, growing = held_loads(joint, mesh), growing_loads(joint, mesh)
        self._travel, self._increment = _DRIVE * joint.chord.width / mm, 1 / fineness
        self.preload_time = len(_PRELOAD) - 1 if self._held.any() else 0
        on_braces = sum(np.abs(growing[brace.loaded.nodes] @ brace.loaded.axis).sum() for brace in mesh.braces)
        self.factor_per_newton = float(1 / max(on_braces, abs(joint.pull_behind) / joint.copies))

        ties, supports, guides = Ties(joint, mesh), [], []
        if not joint.mirrored_across:
            supports = [ties.of_ring(f"SUPPORT{place}", ring, shear(ring)) for place, ring in enumerate(mesh.ends)]
        if not joint.mirrored_along:
            end = mesh.ends[not joint.held_left]
            supports.append(ties.of_ring("ANCHOR", end, axial(end)))
            # A brace with no moment is held sideways at its end, as a truss would hold it.
            unbent = [each.end for each, brace in zip(mesh.braces, 2 * joint.braces) if not brace.moment]
            guides = [ties.of_ring(f"GUIDE{place}", ring, shear(ring)) for place, ring in enumerate(unbent)]
        self._moved = [*guides, ties.add("DRIVEN", growing * self.factor_per_newton)]

        lines = ["*HEADING", "A welded joint of hollow sections, written by Kingpost. Units: N, mm"]
        lines += cards.geometry(mesh)
        for part, tube in enumerate(mesh.tubes):
            lines += cards.steel(part, tube)
        lines += [*ties.lines, "*BOUNDARY", *symmetry(joint, mesh), *(row(name, 1, 1) for name in supports)]
        watched = (*mesh.watched + 1, *(ties.nodes[name] for name in self._moved))
        self._model = [*lines, "*NSET, NSET=WATCHED", *map(str, watched)]

    def preload(self) -> str:
        """The chord's own loads alone."""
        return self._deck([], [], self.preload_time)

    def main(self, displacements: np.ndarray | None) -> str:
        """Given those at the end of the preload, if there is one."""
        count = len(self._moved)
        moved = np.zeros(count) if displacements is None else displacements[-count:, 0] / mm
        amplitudes: list[str] = []
        boundaries = []
        for name, before in zip(self._moved, moved):
            path = np.append(before * _PRELOAD[: self.preload_time + 1], before + self._travel * (name == "DRIVEN"))
            amplitudes += _amplitude(f"PATH{name}", path)
            boundaries += [f"*BOUNDARY, AMPLITUDE=PATH{name}", row(name, 1, 1, 1.0)]
        return self._deck(amplitudes, boundaries, self.preload_time + len(self._travel))

    def _deck(self, amplitudes: list[str], boundaries: list[str], duration: float) -> str:
        lines = [*self._model, *amplitudes, *_amplitude("PRELOAD", _PRELOAD), "*STEP, NLGEOM, INC=300", *_PATIENCE]
        lines += ["*STATIC", row(self._increment, float(duration), self._increment / 100, self._increment), *boundaries]
        if self.preload_time:
            lines.append("*CLOAD, AMPLITUDE=PRELOAD")
            lines += (row(node + 1, axis + 1, self._held[node, axis]) for node, axis in np.argwhere(self._held))
        return "\n".join([*lines, *_OUTPUT, "*END STEP", ""])


def _amplitude(name: str, values: np.ndarray) -> Iterator[str]:
    yield f"*AMPLITUDE, NAME={name}"
    yield from (row(float(time), float(value)) for time, value in enumerate(values))
