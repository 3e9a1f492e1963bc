"""A study's joints by shell finite elements."""

from __future__ import annotations

import numpy as np

from kingpost.design.shell.cases import single_cases
from kingpost.design.shell.checking import STOPPED, Settings, check_cases
from kingpost.design.single.joints import JointChecks
from kingpost.design.study.results import CodeResults
from kingpost.jobs import Run
from kingpost.jobs.cancelling import Abandoned


def by_shell(joints: JointChecks) -> tuple[CodeResults, str]:
    """And, if no joint is valid, why the last is not. A study's γM5 is 1, so design values are characteristic too."""
    checks = check_cases(single_cases(joints), None, Settings(brief=True), Run(workers=1))
    if any(check.failure == STOPPED for check in checks):
        raise Abandoned  # or the study would record it as done
    valid = np.array([not (check.failure or check.not_covered) for check in checks])
    found = CodeResults(
        np.array([check.resistance[0] for check in checks]),
        np.array([check._face_resistance for check in checks]),
        np.array([check.limit or check.status for check in checks], dtype=object),
        valid,
        np.array([bool(check.limit) for check in checks]),
        valid,
    )
    return found, "" if valid.any() else checks[-1].failure or checks[-1].not_covered[0]
