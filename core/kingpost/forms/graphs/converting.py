"""A model as a compas graph, and a graph as a model."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from kingpost.errors import InputError
from kingpost.forms.graphs.attributes import Edge, Node, Stock, about, edges_of, nodes_of
from kingpost.forms.graphs.editing import edited
from kingpost.forms.lines import model_from_lines
from kingpost.forms.lines.repairs import summary
from kingpost.model import Model
from kingpost.model.arguments import flag

_ORIGINAL = "kingpost"


def to_graph(model: Model) -> Any:
    """A compas Graph whose nodes have x, y, z and `support`, and whose edges `name`, `group`, `section` and `material`.

    The model itself goes with it, as the graph's attribute "kingpost".

    Raises:
        InputError: If two members have the same start and the same end.
    """
    from compas.datastructures import Graph

    if not isinstance(model, Model):
        raise InputError(f"to_graph takes a Model, such as design.model, and not a {type(model).__name__}")
    graph = Graph(name=str(model.name))
    graph.attributes[_ORIGINAL] = model
    for name, (x, y, z) in zip(model.nodes, model.coordinates.tolist()):
        graph.add_node(name, x=x, y=y, z=z, support=list(model.supports.get(name, ())))
    for member in model.members:
        edge = member.start, member.end
        if graph.has_edge(edge):
            other = graph.edge_attribute(edge, "name")
            raise InputError(
                f"Members {other!r} and {member.name!r} would be one edge of a graph: reverse or remove one"
            )
        section = member.section.name if member.section else None
        graph.add_edge(*edge, name=member.name, group=member.group, section=section, material=member.material.name)
    return graph


def from_graph(graph: Any, *, keep_loads: bool = False) -> Model:
    """The model of a compas Graph in m: the one that `to_graph` was given, with any edits, or else one of its lines.

    Args:
        keep_loads: Confirms that the model's loads still hold after its shape has changed.

    Raises:
        InputError: If an attribute is wrong, or an edit puts loads, buckling spans or a frame's joints out of date.
    """
    if not hasattr(graph, "node_attributes"):
        raise InputError(f"from_graph takes a compas Graph, and not a {type(graph).__name__}")
    nodes, edges, original = nodes_of(graph), edges_of(graph), graph.attributes.get(_ORIGINAL)
    if original is None:
        return _from_lines(nodes, edges)
    if not isinstance(original, Model):
        raise InputError(f"The graph's attribute {_ORIGINAL!r} is not a Model: remove it to read the lines alone")
    if graph.name not in (original.name, type(graph).__name__):  # the second is what a graph with no name is called
        original = replace(original, name=str(graph.name))
    return edited(original, nodes, edges, flag("keep_loads", keep_loads))


def _from_lines(nodes: dict[str, Node], edges: list[Edge]) -> Model:
    """Lines are joined and split, so what an edge says can only be kept for its whole group."""
    lines = []
    by_group: dict[str | None, dict[str, Any]] = {}
    for start, end, given in edges:
        traits = {key: value for key, value in given.items() if key not in ("name", "group")}
        group = given.get("group")
        if group is None and traits:
            raise InputError(f"Edge {(start, end)!r} has its own {next(iter(traits))}: give it a group too")
        if (first := by_group.setdefault(group and group.strip(), traits)) != traits:
            key = next(key for key in (*first, *traits) if first.get(key) != traits.get(key))
            raise InputError(f"The edges of group {group!r} differ in their {key}: make them alike, or part the group")
        lines.append((nodes[start].point, nodes[end].point, group))
    model, repairs = model_from_lines(lines, supports=[node for node in nodes.values() if node.support])
    stock, members = Stock(model), list(model.members)
    for group, traits in by_group.items():
        if group and traits:
            with about(f"Group {group!r}"):
                resolved = stock.resolved(traits)
            for index in model.groups.get(group, ()):
                members[index] = replace(members[index], **resolved)
    return replace(model, members=tuple(members), warnings=tuple(summary(repairs)))
