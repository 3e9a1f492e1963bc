"""A stand-in for gmsh and CalculiX, whose joints have a resistance that a test chooses."""

import numpy as np

import kingpost as kp
from kingpost.jobs import runner
from kingpost.shell import solving, tools
from kingpost.shell.chord_mesh import NODES
from kingpost.shell.limits import STRAIN
from kingpost.shell.solved import Solved

DECK = "*HEADING\nstand-in\n"
# Its T0 is an N joint at the chord's end, which governs and which no model takes. T1 is the most used K joint.
WARREN = """
format = 1
name = "Warren"
roof = { spacing = 5, dead = 0.5, snow = 1.0 }

[truss]
span = 12
end_depth = 1.2
mid_depth = 1.2
shape = "parallel"
panels = 4
web = "warren"
braces = "pinned"
tie_spacing = 3

[groups]
"top chord".section = "RHS 100x60x3.6"
"bottom chord".section = "SHS 60x60x5"
diagonals.section = "CHS 33.7x2.6"
"end diagonals".section = "CHS 42.4x4"
struts.section = "CHS 42.4x2.6"

[design]
prefer_joints = "gap-only"
"""


class Solver:
    """The first loaded brace resists `resistance` by strain, and a tenth more by indentation."""

    def __init__(self, monkeypatch):
        self.resistance, self.failure, self.strained_part = 200e3, "", 0
        self.models, self.meanwhile = [], lambda: None
        monkeypatch.setattr(solving, "solve", self._solve)
        monkeypatch.setattr(tools, "load_gmsh", lambda: None)
        monkeypatch.setattr(tools, "find_ccx", lambda: "ccx")
        monkeypatch.setattr(runner, "usable_cores", lambda: 1)  # a worker would have the real solver

    def _solve(self, joint, *_):
        self.models.append(joint)
        self.meanwhile()
        if self.failure:
            return Solved(failure=self.failure, deck=DECK)
        factor = self.resistance / next((abs(each.force) for each in joint.braces if each.force), self.resistance)
        width = joint.chord.width
        return Solved(
            factor=factor,
            limit=STRAIN,
            strain_factor=factor,
            indentation_factor=1.1 * factor,
            factors=factor * np.array([0, 0.8, 1, 1.1]),
            indentations=width * np.array([0, 0.01, 0.02, 0.03]),
            strains=np.array([0, 0.01, 0.05, 0.08]),
            elements=width * _quarter_of_a_t_joint(),
            field=np.array([[0, 0.015, 0, 0.05], [0, 0, 0, 0], [0, 0, 0, 0]]),
            strain_limit=0.05,
            strained_part=self.strained_part,
            deck=DECK,
        )


def without_tools(monkeypatch):
    def missing():
        raise kp.InputError("A shell check needs gmsh: run 'pip install gmsh'")

    monkeypatch.setattr(tools, "load_gmsh", missing)


def _quarter_of_a_t_joint():
    """The chord's face and its side, and the brace's side: each by its centre and half its two edges."""
    plates = [
        [(1, 0.25, 0.5), (1, 0, 0), (0, 0.25, 0)],
        [(1, 0.5, 0), (0, 0, 0.5), (1, 0, 0)],
        [(0.125, 0.25, 1), (0, 0, 0.5), (0.125, 0, 0)],
    ]
    return np.array([centre + NODES @ np.array(edges) for centre, *edges in plates])
