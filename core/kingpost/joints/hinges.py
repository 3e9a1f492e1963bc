"""Hinges in a chord. A triangulated truss may be analysed with pins and then welded; any other hinge must be built."""

from __future__ import annotations

import numpy as np

from kingpost.joints.chords import Arm, arms_at_nodes, run_from
from kingpost.joints.finding import HINGED, Joint, is_hinged
from kingpost.model import Model, cross

_STILL = 1e-6  # of a motion whose greatest part is about one


def with_working_hinges(model: Model, joints: list[Joint], whole: Model, motion: np.ndarray) -> list[Joint]:
    """Not covered, wherever a chord would fold at its hinge if all joints were pins, so that bending holds it there.

    `motion` is the `pin_jointed_motion` of `whole`, which is the model without its splices.
    """
    if not motion.any():
        return joints
    names, arms = list(model.nodes), arms_at_nodes(model)
    stops = {joint.node for joint in joints if names[joint.node] in whole.nodes}

    def turn(arm: Arm) -> np.ndarray:
        far, length = run_from(model, arms, stops, arm)
        near, further = (whole.node_numbers[names[model.ends[each]]] for each in (arm, far))
        return cross(whole.coordinates[further] - whole.coordinates[near], motion[further] - motion[near]) / length**2

    def folds(joint: Joint) -> bool:
        return is_hinged(model, joint.chord) and np.abs(np.subtract(*map(turn, joint.chord))).max() > _STILL

    return [each._replace(faces=(), not_covered=HINGED) if each.faces and folds(each) else each for each in joints]
