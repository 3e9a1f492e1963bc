"""Every component, by key, in the order of the ribbon."""

from kingpost_gh.components import (
    channels,
    drawn,
    geometry,
    groups,
    loading,
    out,
    previews,
    results,
    searches,
    settings,
    shells,
    work,
)
from kingpost_gh.declaring import Component

_MODULES = (geometry, drawn, groups, loading, settings, work, searches, shells, channels, results, previews, out)

COMPONENTS: dict[str, Component] = {
    each.key: each for module in _MODULES for each in vars(module).values() if isinstance(each, Component)
}
