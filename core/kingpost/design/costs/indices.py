"""Two fabricators' cost models as relative indices, from the ratios in Saunders (Witwatersrand, 2023).

The source gives no prices, only what a tonne of round tube costs over a tonne of open section. docs/costs.md says
which parts are published, which follow from those, and which are assumed.
"""

from __future__ import annotations

from typing import NamedTuple

CLASSES = ("tube", "open light", "open heavy")
BASE = 100.0  # points for a tonne of light open section, made and erected, without plates

# Assumed: the source's plates over the material of a light open section. It moves only the share of erection.
PLATE_ALLOWANCE = 0.15


class Ratios(NamedTuple):
    """Tube over open section. Pairs are for sections up to 25 kg/m and for heavier ones; the rest for the first."""

    material: tuple[float, float]
    labour: tuple[float, float]
    fabrication: float
    material_with_plates: float
    total: float


PUBLISHED = {
    "saunders-1": Ratios((1.61, 1.59), (1.23, 1.35), fabrication=1.44, material_with_plates=1.58, total=1.26),
    "saunders-2": Ratios((1.23, 1.23), (1.28, 1.28), fabrication=1.25, material_with_plates=1.28, total=1.23),
}
INDICES = tuple(PUBLISHED)


def index_rates(name: str) -> dict[str, object]:
    """The arguments of `Rates`, in points per kg."""
    ratios = PUBLISHED[name]
    # Everything is first found as a share of making a light open section, whose material and labour add up to 1.
    material = (ratios.fabrication - ratios.labour[0]) / (ratios.material[0] - ratios.labour[0])
    labour, with_plates = 1 - material, material * (1 + PLATE_ALLOWANCE)
    tube = with_plates * ratios.material_with_plates + labour * ratios.labour[0]
    erection = (tube - ratios.total * (with_plates + labour)) / (ratios.total - 1)
    points = BASE / 1e3 / (1 + erection)

    def by_class(light: float, ratios: tuple[float, float]) -> dict[str, float]:
        return {each: light * ratios[0] / ratio * points for each, ratio in zip(CLASSES, (1, *ratios))}

    return {
        "currency": f"index points ({name})",
        "steel": by_class(material, ratios.material),
        "labour": by_class(labour, ratios.labour),
        "erection": erection * points,
        "plates": material * points,
    }
