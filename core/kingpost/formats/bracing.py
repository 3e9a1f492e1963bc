"""Compare the bracing schemes of a project's frame, or of a script's."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from kingpost.design.bracing import SchemeComparison
from kingpost.design.bracing.comparing import Frames, rank_schemes
from kingpost.design.bracing.grid import grid_of
from kingpost.design.criteria import Criteria, criteria_or_usual
from kingpost.design.optimising.tasks import MISFIT
from kingpost.errors import InputError
from kingpost.formats.bracing_groups import for_any_size, not_swept, passed_over
from kingpost.formats.project import Project
from kingpost.formats.schema import given
from kingpost.formats.values import matching
from kingpost.forms import SCHEMES, braced_frame
from kingpost.jobs import Run
from kingpost.model import Model
from kingpost.model.arguments import flag


def compare_schemes(
    frame: Project | Mapping[str, Any],
    criteria: Criteria | None = None,
    *,
    schemes: Iterable[str] | None = None,
    sweep: bool | Mapping[str, Any] = False,
    run: Run | None = None,
) -> SchemeComparison:
    """Size a frame with each bracing scheme, and rank those that pass by cost, or by an index if there are no rates.

    Args:
        frame: A project with a [frame], or the arguments of `braced_frame`.
        criteria: Left out, those of the project. Each scheme is sized for their objective.
        schemes: Left out, all seven.
        sweep: Also rank them for each `bay_width` and `total_wind` of this mapping, each a `Range` or a list, in m and
            N. True takes the project's [sweep]. A range that is left out is spread round the frame's own value.

    Raises:
        InputError: If the frame cannot be built with any of the schemes, or a scheme or a range is wrong.
    """
    names = _schemes(schemes)
    ranges = dict(sweep) if isinstance(sweep, Mapping) else {}
    if isinstance(frame, Mapping):
        form, arguments = partial(braced_frame, **frame), dict(frame)
        model = form(scheme=next((name for name in names if name != "knee"), "knee"))  # refuses a wrong argument now
        name, frames = _name_of(model), Frames(form, form, criteria_or_usual(criteria))
    elif isinstance(frame, Project) and frame._form and (file := frame._form.file).frame:
        own = frame._form.model
        free = replace(frame, _form=frame._form._replace(file=for_any_size(file, own)))
        name, arguments, ranges = file.name or _name_of(frame.model), given(file.frame), {**frame._sweep, **ranges}
        frames = Frames(frame.variant, free.variant, criteria_or_usual(criteria or frame.criteria))
    else:
        raise InputError("Only a braced frame has schemes: give a project with [frame], or braced_frame's arguments")
    grid = grid_of(arguments, ranges) if isinstance(sweep, Mapping) or flag("sweep", sweep) else None
    found = rank_schemes(name, frames, names, grid, run)
    if isinstance(frame, Mapping):
        return replace(found, warnings=model.warnings)
    lost = [text for scheme in found.designs for text in passed_over(file, own, scheme)]
    lost += not_swept(file, own) if grid else []
    unfit = (each for cell in found.sweep for each in cell.ranking.outcomes if each.reason.startswith(MISFIT))
    lost += [f"Some of the sweep was left out:{each.reason.removeprefix(MISFIT)}." for each in unfit]
    return replace(found, warnings=(*frame.model.warnings, *dict.fromkeys(lost)))


def _schemes(wanted: Iterable[str] | None) -> list[str]:
    typed = SCHEMES if wanted is None else [wanted] if isinstance(wanted, str) else wanted
    names = list(dict.fromkeys(matching("scheme", str(name).strip(), SCHEMES) for name in typed))
    if not names:
        raise InputError(f"Name some schemes to compare, from {', '.join(SCHEMES)}")
    return names


def _name_of(model: Model) -> str:
    """The model's own name holds its scheme."""
    assert model.framing
    return f"{len(model.framing.storeys)}-storey braced frame"
