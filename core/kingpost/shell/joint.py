"""One joint and its loads, as a shell model takes them. The chord lies along x, with its braces above it in z."""

from __future__ import annotations

import math
from typing import NamedTuple

from kingpost.units import MPa


class Tube(NamedTuple):
    """The depth lies in the joint's plane. A round tube is one whose corners meet."""

    depth: float
    width: float
    wall: float
    outer_radius: float
    fy: float
    E: float

    @property
    def is_round(self) -> bool:
        return math.isclose(2 * self.outer_radius, max(self.depth, self.width))

    @property
    def strain_limit(self) -> float:
        return 0.01 if self.fy > 460.001 * MPa else 0.05


class Branch(NamedTuple):
    """A brace, with the loads that grow."""

    tube: Tube
    slope: float  # from the chord's rightward direction, between 0 and π
    force: float
    moment: float = 0.0  # about y


class Joint(NamedTuple):
    """The chord's force and moment are held, while a factor on the other loads grows."""

    chord: Tube
    braces: tuple[Branch, ...]  # left to right
    gap: float = 0.0  # between two braces, on the chord's outer face
    crossed: bool = False  # the one brace goes on beyond the chord
    chord_force: float = 0.0
    chord_moment: float = 0.0  # positive where it compresses the braces' face
    held_left: bool = True  # the end that keeps `chord_force`. The other also takes the braces' thrust
    pull_behind: float = 0.0  # on the opposite face, by a load or a bearing

    @property
    def mirrored_along(self) -> bool:
        """Whether the left of the joint mirrors the right."""
        first = self.braces[0]
        return len(self.braces) == 1 and abs(math.cos(first.slope)) < 1e-6 and not first.moment

    @property
    def mirrored_across(self) -> bool:
        """Whether the chord's lower half mirrors the upper."""
        return self.crossed and self.mirrored_along and not self.chord_moment

    @property
    def copies(self) -> int:
        """How many of the model make the joint. It is always cut along the joint's plane."""
        return 2 * (1 + self.mirrored_along) * (1 + self.mirrored_across)
