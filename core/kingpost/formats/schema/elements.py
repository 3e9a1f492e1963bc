"""The tables of a model's elements: materials, sections, groups, members, supports, springs and loads."""

from dataclasses import dataclass
from typing import Annotated, Optional

from kingpost.formats.ends import EndSprings, Releases
from kingpost.formats.values import (
    Angle,
    Area,
    Density,
    Displacement,
    Ends,
    Force,
    Fractions,
    Freedoms,
    Gradient,
    LengthPair,
    LineForce,
    Moment,
    Name,
    Names,
    NodeOrPoint,
    NodePair,
    Number,
    NumberPair,
    Offsets,
    OneOf,
    Rotation,
    SecondMoment,
    Spacing,
    Stiffness,
    Stress,
    Switch,
    TurningStiffness,
    Warming,
)
from kingpost.model import SELF_WEIGHT_CASE
from kingpost.model.member import ROLES


@dataclass(frozen=True)
class MaterialTable:
    E: Stress
    G: Optional[Stress] = None
    density: Optional[Density] = None
    fy: Optional[Stress] = None
    fu: Optional[Stress] = None
    expansion: Optional[Number] = None


@dataclass(frozen=True)
class SectionTable:
    area: Area
    iy: Optional[SecondMoment] = None
    iz: Optional[SecondMoment] = None
    it: Optional[SecondMoment] = None
    shear_y: Optional[Area] = None
    shear_z: Optional[Area] = None


@dataclass(frozen=True)
class TraitsTable:
    """The keys that a member and a group have in common."""

    section: Optional[Name] = None
    material: Optional[Name] = None
    ends: Optional[Ends] = None
    releases: Optional[Releases] = None
    end_springs: Optional[EndSprings] = None
    role: Optional[Annotated[str, OneOf(ROLES)]] = None
    buckling_length: Optional[LengthPair] = None
    buckling_factor: Optional[NumberPair] = None
    roll: Optional[Angle] = None
    tension_only: Optional[Switch] = None


@dataclass(frozen=True)
class GroupTable(TraitsTable):
    catalogue: Optional[Names] = None
    restraint_spacing: Optional[Spacing] = None


@dataclass(frozen=True)
class _BetweenNodes:
    nodes: NodePair


@dataclass(frozen=True)
class MemberTable(TraitsTable, _BetweenNodes):
    name: Optional[Name] = None
    group: Optional[Name] = None
    offsets: Optional[Offsets] = None


@dataclass(frozen=True)
class _OnNode:
    node: NodeOrPoint


@dataclass(frozen=True)
class SupportTable(_OnNode):
    held: Freedoms


@dataclass(frozen=True)
class SpringTable:
    x: Optional[Stiffness] = None
    y: Optional[Stiffness] = None
    z: Optional[Stiffness] = None
    rx: Optional[TurningStiffness] = None
    ry: Optional[TurningStiffness] = None
    rz: Optional[TurningStiffness] = None


@dataclass(frozen=True)
class NodeSpringTable(SpringTable, _OnNode):
    pass


@dataclass(frozen=True)
class LoadTable:
    case: Name = SELF_WEIGHT_CASE
    node: Optional[NodeOrPoint] = None
    member: Optional[Name] = None
    group: Optional[Name] = None
    force: Optional[Force] = None
    moment: Optional[Moment] = None
    settlement: Optional[Displacement] = None
    rotation: Optional[Rotation] = None
    line: Optional[LineForce] = None
    line_end: Optional[LineForce] = None
    between: Optional[Fractions] = None
    at: Optional[Number] = None
    axes: Optional[Annotated[str, OneOf(("global", "local"))]] = None
    temperature: Optional[Warming] = None
    gradient: Optional[Gradient] = None
