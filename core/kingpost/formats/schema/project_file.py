"""The top level of a project file."""

# ruff: noqa: RUF009

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from typing import Any, Optional, Union

from kingpost.formats.schema.elements import (
    GroupTable,
    LoadTable,
    MaterialTable,
    MemberTable,
    NodeSpringTable,
    SectionTable,
    SpringTable,
    SupportTable,
)
from kingpost.formats.schema.portal import PortalTable
from kingpost.formats.schema.settings import (
    AnalysisTable,
    DesignTable,
    NationalTable,
    RatesTable,
    RoofTable,
    SweepTable,
)
from kingpost.formats.schema.shop import ShopTable, TitleBlockTable
from kingpost.formats.schema.structures import (
    BowstringTable,
    DrawingTable,
    FrameTable,
    GridTable,
    ThreeChordTable,
    TrussTable,
)
from kingpost.formats.values import (
    Count,
    Freedoms,
    Name,
    Names,
    Number,
    Point,
    Unread,
)
from kingpost.forms import (
    bowstring_truss,
    braced_frame,
    double_layer_grid,
    portal_frame,
    roof_truss,
    three_chord_truss,
)
from kingpost.model import Model

FORMAT = 1


def given(table: Any) -> dict[str, Any]:
    """The keys of a table that have a value."""
    return {key.name: value for key in fields(table) if (value := getattr(table, key.name)) is not None}


def form(build: Callable[..., Model]) -> Any:
    """Marks a table of ProjectFile as a parametric form. Its keys, `material` among them, are passed to `build`."""
    return field(default=None, metadata={"form": build})


@dataclass(frozen=True)
class ProjectFile:
    format: Count = FORMAT
    name: Optional[Name] = None
    assumptions: Names = ()
    truss: Optional[TrussTable] = form(roof_truss)
    bowstring: Optional[BowstringTable] = form(bowstring_truss)
    three_chord: Optional[ThreeChordTable] = form(three_chord_truss)
    grid: Optional[GridTable] = form(double_layer_grid)
    frame: Optional[FrameTable] = form(braced_frame)
    portal: Optional[PortalTable] = form(portal_frame)
    drawing: Optional[DrawingTable] = None
    roof: Optional[RoofTable] = None
    national: NationalTable = NationalTable()
    design: DesignTable = DesignTable()
    rates: RatesTable = RatesTable()
    shop: ShopTable = ShopTable()
    title_block: TitleBlockTable = TitleBlockTable()
    optimise: dict[str, Unread] = field(default_factory=dict)  # its keys are those of the form
    sweep: SweepTable = SweepTable()
    analysis: AnalysisTable = AnalysisTable()
    materials: dict[str, MaterialTable] = field(default_factory=dict)
    sections: dict[str, SectionTable] = field(default_factory=dict)
    groups: dict[str, GroupTable] = field(default_factory=dict)
    nodes: dict[str, Point] = field(default_factory=dict)
    members: list[MemberTable] = field(default_factory=list)
    supports: Union[dict[str, Freedoms], list[SupportTable]] = field(default_factory=dict)
    springs: Union[dict[str, SpringTable], list[NodeSpringTable]] = field(default_factory=dict)
    loads: list[LoadTable] = field(default_factory=list)
    combinations: dict[str, dict[str, Number]] = field(default_factory=dict)
