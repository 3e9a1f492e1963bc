"""From a design to its steelwork."""

from __future__ import annotations

from collections.abc import Iterator

from kingpost.design import Design
from kingpost.design.assumptions import is_american
from kingpost.design.diagrams import roof_loading
from kingpost.detailing.camber import camber_of, require_seated
from kingpost.detailing.placement import ELEVATION, lie_of
from kingpost.detailing.requirements import require_makeable
from kingpost.detailing.shop import Practice, Shop, practice_of
from kingpost.detailing.steelwork import Assembly, Steelwork
from kingpost.loads.parameters import spacing_of
from kingpost.model.arguments import require_kind
from kingpost.rules import shown_in
from kingpost.rules.quantities import METRES


def detail(design: Design, shop: Shop | None = None) -> Steelwork:
    """Cut the members to fit, add plates, bolts and welds, split the whole for transport, and mark the parts.

    A splice is made only where one passes its checks. A piece that is left too long gets a warning.

    Raises:
        InputError: If the structure cannot be cambered or repeated as the shop asks.
    """
    shop = shop or Shop()
    require_kind("design", design, Design, "a Design, from check or size")
    require_kind("shop", shop, Shop, "a Shop, such as Shop(trusses=3)")
    with shown_in(design.criteria.units):
        return _detail(design, shop)


def _detail(design: Design, shop: Shop) -> Steelwork:
    # Here, so that importing the package does not load shapely.
    from kingpost.detailing import building
    from kingpost.detailing.assembling import assemblies_of, with_short_marks
    from kingpost.detailing.frames import frame_kit
    from kingpost.detailing.portal_purlins import in_a_building
    from kingpost.detailing.portals import portal_kit
    from kingpost.detailing.trusses import truss_kit

    model, practice = design.model, practice_of(shop, design.criteria.units, is_american(design.criteria))
    roof = roof_loading(design)
    require_makeable(model, roof.loads if roof else None, shop)
    lie = lie_of(model.coordinates)
    camber = camber_of(model, shop.camber, lie)
    require_seated(model, camber)
    if model.framing or model.portal:
        kit, lie = portal_kit(design) if model.portal else frame_kit(design), lie._replace(axes=ELEVATION)
    else:
        kit, seats = truss_kit(design, practice, camber, lie)
    assemblies, bolts = assemblies_of(kit.parts, kit.welds, lie, "piece"), kit.bolts
    if model.portal and shop.trusses > 1:
        assemblies, bolts = in_a_building(design, kit, assemblies, shop.trusses, practice)
    elif roof and shop.trusses > 1:
        assemblies, bolts = building.repeated(assemblies, bolts, seats, shop.trusses, spacing_of(roof.loads), practice)
        kit.notes.append(building.NOT_DESIGNED)
    assemblies = with_short_marks(assemblies)
    return Steelwork(
        design,
        shop,
        practice,
        tuple(assemblies),
        tuple(bolts),
        tuple(weld for weld in kit.welds if weld.on_site),
        tuple(kit.junctions),
        {name: camber.lifted(point) for name, point in zip(model.nodes, model.coordinates)},
        tuple(kit.notes),
        (*kit.warnings, *_oversized(assemblies, practice)),
    )


def _oversized(assemblies: list[Assembly], practice: Practice) -> Iterator[str]:
    for mark, assembly in {each.mark: each for each in assemblies}.items():
        width, length = sorted(assembly.size)[1:]
        if length > practice.transport_length:
            cause = ", and no flange splice fits and passes" if assembly.role == "truss" else ""
            limit = METRES.show(practice.transport_length)
            yield f"Piece {mark} is {METRES.show(length)} long, beyond the transport length of {limit}{cause}."
        if width > practice.transport_width:
            limit = METRES.show(practice.transport_width)
            yield f"Piece {mark} is {METRES.show(width)} across, beyond the transport width of {limit}."
