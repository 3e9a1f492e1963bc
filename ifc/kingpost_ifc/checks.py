"""What was checked of each element, and of the whole, as the values of its Kingpost_Checks."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Union

import numpy as np

from kingpost.design.connection_records import ConnectionResult
from kingpost.design.records import JointResult, MemberResult
from kingpost.design.verdicts import governing
from kingpost.detailing.names import original_of
from kingpost.detailing.parts import Bar, Bolt, Plate, Weld
from kingpost.detailing.steelwork import Flange, Junction, Steelwork
from kingpost.units import mm
from kingpost_ifc.properties import Values

CHECKS, NOT_DESIGNED = "Kingpost_Checks", "not designed"

Joint = Union[JointResult, ConnectionResult, Flange]

_UNCHECKED: Values = {"Status": ("IfcLabel", NOT_DESIGNED)}
_MOST_PROBLEMS = 20


class Checks:
    def __init__(self, steelwork: Steelwork) -> None:
        self._design, self._copies = steelwork.design, steelwork.shop.trusses
        self._junctions: dict[str, list[tuple[Junction, Joint]]] = {}
        for junction in steelwork.junctions:
            for name in (*junction.parts, *junction.bolts, *junction.welds):
                if junction.result:
                    self._junctions.setdefault(name, []).append((junction, junction.result))

    def of_bar(self, bar: Bar) -> Values:
        """Those of the worst of its members, with the greatest forces in any."""
        results = [self._design.members[name] for name in bar.members]
        worst = governing({each.name: each for each in results})
        if worst is None:
            return _UNCHECKED
        values = {
            "Group": ("IfcLabel", worst.group),
            **_verdict(worst),
            "SectionClass": ("IfcInteger", worst.section_class),
            "Members": ("IfcText", ", ".join(bar.members)),
            "MaxTension": ("IfcForceMeasure", _greatest(each.tension for each in results)),
            "MaxCompression": ("IfcForceMeasure", _greatest(each.compression for each in results)),
            "Provisional": ("IfcText", " ".join(dict.fromkeys(text for each in results for text in each.provisional))),
        }
        values.update(self._connections(bar) if self._design.model.framing else self._joints(bar))
        return values

    def of_fitting(self, fitting: Plate | Bolt | Weld) -> Values:
        """Those of its joint, or of the worse if it belongs to two."""
        results = [result for _, result in self._around(fitting.name)]
        worst = governing({each.name: each for each in results}) if fitting.designed else None
        return _UNCHECKED if worst is None else _connection(worst)

    def _around(self, name: str) -> list[tuple[Junction, Joint]]:
        return self._junctions.get(original_of(name, self._copies), [])

    def _joints(self, bar: Bar) -> Values:
        design, values = self._design, {}
        members = [design.model.members[design.model.member_numbers[name]] for name in bar.members]
        nodes = [node for member in members for node in (member.start, member.end)]
        for end, node in (("Start", nodes[0]), ("End", nodes[-1])) if len(members) == 1 else ():
            if joint := design.joints.get(node):
                values.update(_joint(f"{end}Joint", joint))
                welds = (each.weld for each in joint.braces if each.member == members[0].name)
                values.update({f"{end}WeldThroat": ("IfcLengthMeasure", weld.throat) for weld in welds if weld})
        found: dict[str, Joint] = {node: design.joints[node] for node in nodes if node in design.joints}
        found.update({result.name: result for _, result in self._around(bar.name)})
        if worst := governing(found):
            values.update(_joint("GoverningJoint", worst))
        return values

    def _connections(self, bar: Bar) -> Values:
        """Start and end are those of its members, whichever way round the bar is made."""
        around, model, values = self._around(bar.name), self._design.model, {}
        if bar.role != "brace" or not around:
            return {}
        along = np.array([bar.placement.to_local(junction.views[0].origin)[0] for junction, _ in around])
        along = (along - bar.length / 2) * (bar.placement.axes[0] @ model.spans[model.member_numbers[bar.members[0]]])
        for end, sign in (("Start", -1), ("End", 1)):
            if (sign * along).max() > 0:
                values.update(_joint(f"{end}Connection", around[(sign * along).argmax()][1]))
        return values


def needs_attention(values: Values) -> bool:
    """Whether the element, or a joint of it, fails or is not covered."""
    return any(value in ("failed", "not covered") for name, (_, value) in values.items() if name.endswith("Status"))


def checks_of_the_whole(steelwork: Steelwork) -> Values:
    design, splices = steelwork.design, steelwork.splices
    member, joint, deflection = governing(design.members), governing(design.joints), design.deflection
    problems = [*design.problems, *(f"Splice {each.name}: {each.status}" for each in splices if not each.passed)]
    more = [f"and {len(problems) - _MOST_PROBLEMS} more"] if len(problems) > _MOST_PROBLEMS else []
    values = {
        "Code": ("IfcLabel", design.criteria.code),
        "Passed": ("IfcBoolean", steelwork.passed),
        "Mass": ("IfcMassMeasure", design.mass),
        "MassAsMade": ("IfcMassMeasure", steelwork.mass),
        "Trusses": ("IfcInteger", int(steelwork.shop.trusses) if steelwork.shop.trusses > 1 else None),
        "MaxUtilisation": ("IfcRatioMeasure", design.max_utilisation),
        "SpliceUtilisation": ("IfcRatioMeasure", _greatest(each.utilisation for each in splices) if splices else None),
        "GoverningMember": ("IfcLabel", member and member.name),
        "GoverningJoint": ("IfcLabel", joint and joint.name),
        "Deflection": ("IfcLengthMeasure", deflection.value),
        "DeflectionLimit": ("IfcLengthMeasure", deflection.limit),
        "Camber": ("IfcLengthMeasure", steelwork.shop.camber or None),
        "Problems": ("IfcText", "; ".join(problems[:_MOST_PROBLEMS] + more)),
        "Warnings": ("IfcText", " ".join((*design.model.warnings, *steelwork.warnings))),
        "NotDesigned": ("IfcText", " ".join(steelwork.notes)),
    }
    if design.model.framing or design.model.portal:
        connection = governing(design.connections)
        values["ConnectionMass"] = "IfcMassMeasure", design.connection_mass
        values["GoverningConnection"] = "IfcLabel", connection and connection.name
    if sway := design.sway:
        values["Sway"], values["SwayLimit"] = ("IfcLengthMeasure", sway.value), ("IfcLengthMeasure", sway.limit)
    if framing := design.model.framing:
        values["Scheme"] = "IfcLabel", framing.scheme
        values["DriftUtilisation"] = "IfcRatioMeasure", _greatest(each.utilisation for each in design.storeys)
    return values


def _greatest(values: Iterable[float]) -> float:
    """NaN if any is."""
    return float(max(values, key=lambda value: (value != value, value)))


def _verdict(result: MemberResult | Joint) -> Values:
    return {
        "Status": ("IfcLabel", result.status),
        "Utilisation": ("IfcRatioMeasure", result.utilisation),
        "GoverningCheck": ("IfcLabel", result.governing.name),
        "GoverningCombination": ("IfcLabel", result.governing.combination),
        "NotCovered": ("IfcText", "; ".join(result.not_covered)),
        "Provisional": ("IfcText", " ".join(result.provisional)),
    }


def _type(joint: Joint) -> str:
    return "flange splice" if isinstance(joint, Flange) else joint.type


def _joint(prefix: str, joint: Joint) -> Values:
    return {
        prefix: ("IfcLabel", joint.name),
        f"{prefix}Type": ("IfcLabel", _type(joint)),
        f"{prefix}Status": ("IfcLabel", joint.status),
        f"{prefix}Utilisation": ("IfcRatioMeasure", joint.utilisation),
        f"{prefix}Provisional": ("IfcText", " ".join(joint.provisional)),
    }


def _connection(joint: Joint) -> Values:
    values = {"Connection": ("IfcLabel", joint.name), "Type": ("IfcLabel", _type(joint)), **_verdict(joint)}
    if not isinstance(joint, JointResult):
        values["Bolting"] = "IfcLabel", joint.bolting
        values["MaxTension"] = "IfcForceMeasure", joint.tension
        values["MaxCompression"] = "IfcForceMeasure", joint.compression
    if isinstance(joint, ConnectionResult):
        welds = (f"{seam.joins}: {seam.count} x throat {seam.throat / mm:.3g} mm" for seam in joint.seams)
        values["TensionResistance"] = "IfcForceMeasure", joint.tension_resistance
        values["CompressionResistance"] = "IfcForceMeasure", joint.compression_resistance
        values["Welds"] = "IfcText", "; ".join(dict.fromkeys(welds))
    values["Details"] = "IfcText", " ".join(joint.details)
    return values
