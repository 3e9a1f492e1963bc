"""Size a cold-formed portal, and search its geometry and its channels' shapes, for the least steel per floor area."""

from kingpost.design.portals.search import search_portal
from kingpost.design.portals.space import Space
