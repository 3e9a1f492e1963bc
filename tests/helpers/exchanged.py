"""Models that use every field."""

from dataclasses import replace
from functools import cache

import kingpost as kp
from kingpost.forms.frames.schemes import SCHEMES
from kingpost.model import LeaningCombination
from structures import EXAMPLE, ROOF, bar

PROJECTS = [path for path in sorted(EXAMPLE.parent.glob("*.toml")) if path.stem != "joint_study"]


def oddities():
    """All that a model can hold, but for a frame's framing and `actions`. Its names are those that compas looks for."""
    timber = kp.custom_material("timber", 11e9, density=450, fy=24e6)
    solid = kp.generic_section("solid", 0.02, 6e-5, 2e-5, 4e-5, shear_y=0.016, shear_z=0.017)
    hss, angle = kp.section("HSS6x4x1/4"), kp.section("L 70x70x6")
    members = (
        bar("AB", hss, material=kp.material("A1085"), role="chord", roll=0.3, ends=(kp.RIGID, kp.End(ry=5e6, rz=0))),
        bar("BC", solid, material=timber, buckling_span=(None, 7.5), offsets=((0, 0, 0.1), (0.05, 0, 0))),
        bar(
            "CD",
            replace(hss, name="own tube"),
            material=replace(kp.material("A500 B"), E=2e11),
            buckling_factor=(2, 0.7),
        ),
        bar("AC", angle, pinned=True, tension_only=True, group="dtype"),
    )
    return kp.Model(
        nodes={"D": (6, 0, 0), "A": (0, 0, 0), "B": (0, 0, 4), "C": (6, 0.5, 4)},
        members=members,
        supports={"A": ("x", "y", "z", "rx", "ry", "rz"), "D": ("z", "x", "y", "rx", "rz")},
        springs={"C": {"y": 2e6}, "D": {"ry": 3e6}},
        loads=(
            kp.NodeLoad("dtype", "B", (4e3, 0, 0), (0, 1e3, 0)),
            kp.Settlement("S", "D", (0, 0, -0.002), (0.001, 0, 0)),
            kp.LineLoad("Q", "BC", (0, 0, -1e3), (0, 0, -2e3), (0.25, 0.75), local=True),
            kp.PointLoad("Q", "BC", 0.4, (0, 0, -3e3), local=True),
            kp.TemperatureLoad("T", "BC", 20, (0, 50)),
        ),
        combinations=(
            kp.Combination("ULS", {"Q": 1.5, "dtype": 1.2, "S": 1, "T": 0.9}, serviceability=False),
            LeaningCombination("SLS", {"dtype": 1}, False, True, (0.005, 0)),
        ),
        catalogues={"dtype": (angle, kp.section("2L 70x70x6"), solid)},
        self_weight=False,
        max_displacement=0.03,
        name="Façade <frame>",
        assumptions=("The user's own.",),
        second_order=True,
        shear_deformation=True,
        sway_imperfection=1 / 200,
        warnings=("Mind the gap.",),
    )


def frame(scheme="crossed", **options):
    return kp.braced_frame(bays=[6], storeys=[4, 3.5], scheme=scheme, wind=40e3, dead=10e3, **options)


def one_bay():
    """Small enough to keep as a file."""
    sections = {"columns": ["HEA 200"], "beams": ["IPE 300"], "struts": ["CHS 88.9x4"]}
    return kp.braced_frame(
        bays=[6], storeys=[4], wind=40e3, dead=10e3, bolt_diameters=[0.02], single_pin=True, **sections
    )


@cache
def project(path):
    return kp.read_project(path)


def with_any_sections(model):
    """From the heavy half of each catalogue."""
    return model.with_sections({group: each[len(each) * 3 // 4] for group, each in model.catalogues.items()})


SNOW = {"area_loads": {"S": 1e3}}
MODELS = {
    "oddities": oddities,
    "loaded truss": lambda: (
        kp.check(with_any_sections(kp.roof_truss(span=16, end_depth=1.5, panels=8, splices=[7])), ROOF).model
    ),
    "bowstring": lambda: kp.bowstring_truss(span=20, rise=3, panels=6, spacing=5, **SNOW),
    "three chords": lambda: kp.three_chord_truss(span=12, depth=1.5, panels=4, spacing=5, **SNOW),
    "grid": lambda: kp.double_layer_grid(span_x=6, span_y=6, depth=1.5, panels_x=2, panels_y=2, **SNOW),
    **{f"{scheme} frame": lambda scheme=scheme: frame(scheme) for scheme in SCHEMES},
    **{path.stem: lambda path=path: project(path).model for path in PROJECTS},
}
