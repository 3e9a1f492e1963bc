"""The steps of sizing."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from kingpost.design.checker import Checker
from kingpost.design.criteria import Criteria, criteria_or_usual
from kingpost.design.design import Design, check_loaded
from kingpost.design.preparing import loaded, require_model, require_roof_loads
from kingpost.design.sizing.advice import advice_on
from kingpost.design.sizing.choices import Choices
from kingpost.design.sizing.descent import descend
from kingpost.design.sizing.enumeration import least_value, search_screen, try_all_lighter
from kingpost.design.sizing.frames import size_frame
from kingpost.design.sizing.frozen_forces import FrozenForces
from kingpost.design.sizing.sensitivities import explore
from kingpost.design.sizing.trials import Trials
from kingpost.legible import one_line
from kingpost.loads import RoofLoads
from kingpost.model import Model

_RESIZINGS = 4
_SCREENINGS = 3
_LIGHTENINGS = 2  # rounds of the lower bound on mass, starting from no weight at all
# With more of the forces than this due to self-weight, they depend too much on the sections to trust a screen.
SLIGHT_WEIGHT = 0.25
# The trials allowed to a screen that can be trusted, and the picks (candidates × groups) that it may list at once.
_PROOF_TRIALS, _PROOF_PICKS, _QUICK_PICKS = 5000, 1_500_000, 300_000
_QUICK_TRIALS, _NEAR = 300, 20
_FAR_OVERLOADED = 1.25
_FEW_GROUPS = 30  # of a frame; with more, walking from a near miss takes minutes

WORDS = {
    "mass": {"best": "lightest", "better": "lighter"},
    "cost": {"best": "cheapest", "better": "cheaper"},
    "carbon": {"best": "lowest-carbon", "better": "lower-carbon"},
}
_LIGHTEST = "These are the {best} sections that pass: every {better} set was checked or screened out."
_BEST_FOUND = "These are the best sections found: no group can be {better} on its own, but a {better} set may exist."
_NO_RULE = "These sections pass every check that can be made, but some joints have no rule whatever their sections."
_NONE_FOUND = "No set of sections from the catalogues was found to pass. These came nearest."


def size(model: Model, loads: RoofLoads | None = None, criteria: Criteria | None = None) -> Design:
    """Give each group that has a catalogue its lightest section such that every check passes.

    With another objective in `criteria`, it is the cheapest or the one with the least carbon.

    If no set of sections passes, the design is the nearest miss, and its `problems` say what stands in the way.

    Raises:
        InputError: If a member has neither a section nor a catalogue, or there are no loads.
        MechanismError: If a node can move without straining any member.
    """
    require_model(model)
    require_roof_loads(loads)
    criteria = criteria_or_usual(criteria)
    if model.portal and model.catalogues:
        from kingpost.design.portals.results import size_portal  # which stands on this package's stock

        return size_portal(model, loads, criteria)
    model, loading = loaded(model, loads, criteria)
    if not model.catalogues:
        return check_loaded(model, loading, criteria)
    checker = Checker(model, criteria, may_fall=True)
    trials = Trials(checker, Choices(checker))
    complete, passes = search(trials), trials.passes
    sections = trials.choices.named(trials.best)
    design = check_loaded(model.with_sections(sections), loading, criteria)
    sentence = _NONE_FOUND if not passes else _LIGHTEST if complete else _BEST_FOUND
    if passes and not design.passed:
        sentence = _NO_RULE if any(joint.not_covered for joint in checker.joints) else _NONE_FOUND
    said = " ".join([sentence.format_map(WORDS[criteria.objective]), *advice_on(design)])
    return replace(design, sized=sections, search=one_line(said))


def search(trials: Trials, nearest_miss: bool = True) -> bool:
    """Leaves the result in `trials.best`. True if every lighter set was checked or screened out."""
    checker, choices = trials.checker, trials.choices
    if not choices.groups:
        trials.confirm(trials.best)
        return True
    if checker.storeys:
        return _search_frame(trials)
    forces = FrozenForces(checker, choices, trials.best) if trials.passes else _first_forces(checker, choices)
    if not trials.passes:
        trials.confirm(forces.reference)
    determinate, proved = is_determinate(checker), False
    if determinate or checker.batches:
        complete, forces = _screened(trials, forces.of(trials.best), determinate)
        found = trials.best
        proved = determinate and complete and forces.weight_share() <= SLIGHT_WEIGHT
        if proved and not trials.passes and not nearest_miss:
            return True
        if proved and trials.passes:
            # A second look at what the screen's margins turned away.
            descend(trials, [np.flatnonzero(demand <= _FAR_OVERLOADED) for demand in forces.member_demands])
            if trials.best is found:
                return True
        trials.doubt_local_failures()
    if (trials.passes or not nearest_miss) and try_all_lighter(trials):
        return True

    # Joints tie groups together in ways that a screen sees and sensitivities do not, so these have little to add.
    found = trials.best
    explore(trials, trials.allowance // (4 if proved or (checker.batches and trials.passes) else 1))
    if checker.batches and trials.passes and trials.best is not found:
        _screened(trials, forces.of(trials.best), False)
        trials.doubt_local_failures()
    descend(trials, choices.all_options)
    return try_all_lighter(trials)


def _search_frame(trials: Trials) -> bool:
    size_frame(trials)
    if not trials.passes and len(trials.best) <= _FEW_GROUPS:
        explore(trials, trials.allowance)
        if trials.passes:
            descend(trials, trials.choices.all_options)
    return trials.passes and try_all_lighter(trials)


def search_quickly(trials: Trials) -> None:
    """With no attempt at proof."""
    if trials.checker.storeys:
        size_frame(trials)
        return
    trials.confirm(first_guess(trials.checker, trials.choices))
    for _ in range(_SCREENINGS):
        reference = trials.best
        tight = FrozenForces(trials.checker, trials.choices, reference, whole=True).tight_screen(trials.deflection)
        search_screen(trials, tight, _QUICK_TRIALS, _QUICK_PICKS // len(reference))
        if trials.best is reference:
            break
    if trials.passes:
        descend(trials, [each[max(pick - _NEAR, 0) :] for each, pick in zip(trials.choices.all_options, trials.best)])


def search_from(trials: Trials, reference: np.ndarray, least_mass: float) -> bool:
    """One screen, with the forces of a similar determinate design. True if nothing below the ceiling is left."""
    mass = trials.choices.mass(reference)
    forces = FrozenForces(trials.checker, trials.choices, reference, min(1.0, least_mass / mass))
    trials.best, trials.local, trials.least_mass = reference, True, least_mass
    trials.share_per_kg = forces.weight_share() / mass
    return search_screen(trials, forces.screen(), _PROOF_TRIALS, _PROOF_PICKS // len(reference))


def first_guess(checker: Checker, choices: Choices) -> np.ndarray:
    """For each group the lightest section that is strong and stiff enough, or else the nearest to that."""
    return _first_forces(checker, choices).reference


def _first_forces(checker: Checker, choices: Choices) -> FrozenForces:
    forces = FrozenForces(checker, choices, np.zeros(len(choices.groups), dtype=int))
    for _ in range(_RESIZINGS):
        flexibility = forces.flexibility
        # The areas that meet the deflection limit with the least mass.
        needed = np.sqrt(flexibility / choices.weights) * np.sqrt(flexibility * choices.weights).sum()
        demands = map(np.maximum, forces.member_demands, map(np.divide, needed, choices.areas))
        picks = np.array([np.maximum(demand, 1).argmin() for demand in demands])
        if (picks == forces.reference).all():
            break
        forces = forces.of(picks)
    return forces


def _screened(trials: Trials, forces: FrozenForces, trusted: bool) -> tuple[bool, FrozenForces]:
    """Search again with the forces of each design found, so that the last screen has those of the final design.

    It takes the forces of the best so far, and gives those of the new best, after whether the search was complete.
    """
    choices, start = trials.choices, trials.best
    quick = trials.allowance // 2, _QUICK_PICKS // len(start)
    thorough = (_PROOF_TRIALS, _PROOF_PICKS // len(start)) if trusted else quick
    mass = choices.mass(start)
    trials.local, trials.share_per_kg = True, forces.weight_share() / mass
    by_mass = choices.by_mass()
    for _ in range(_LIGHTENINGS):
        screen = forces.eased(trials.least_mass / mass).member_screen()
        trials.least_mass = min(least_value(by_mass, screen.reordered(choices, by_mass)), mass)

    for whole in [not trusted, *[True] * (_SCREENINGS - 1)]:
        forces = forces.of(trials.best)
        complete = search_screen(trials, forces.eased(whole=whole).tight_screen(trials.deflection), *quick)
        if (whole and trials.best is forces.reference) or (not whole and complete):
            break
    for _ in range(_SCREENINGS):
        forces = forces.of(trials.best)
        lightest = min(1.0, trials.least_mass / choices.mass(trials.best))
        complete = search_screen(trials, forces.eased(lightest).screen(), *thorough)
        if trials.best is forces.reference:
            return complete, forces
    return False, forces.of(trials.best)


def is_determinate(checker: Checker) -> bool:
    """Whether, with every joint a pin, the structure would stand and have no member or support to spare."""
    model = checker.whole.model
    freedoms = (model.in_plane & ~model.supported)[:, :3].sum()
    return checker.triangulated and model.is_linear and not model.springs and len(model.members) == freedoms
