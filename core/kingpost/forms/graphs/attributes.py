"""What the nodes and edges of a graph say."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Callable, NamedTuple

from kingpost.errors import InputError, require_choice, require_plausible
from kingpost.model import FREEDOMS, SUPPORTS, Model, Vector
from kingpost.model.member import ENDS
from kingpost.sections import Material, Section, material, section

# A user who sets one of these expects it to act.
_UNREAD_ON_NODES = ("supports", "springs", "load", "loads")
_UNREAD_ON_EDGES = ("role", "roll", "offsets", "tension_only", "buckling_factor", "buckling_length", "load", "loads")


class Node(NamedTuple):
    point: Vector
    support: tuple[str, ...]


class Edge(NamedTuple):
    """`traits` are the fields of Member that the edge gives, with a section or a material perhaps as its name."""

    start: str
    end: str
    traits: dict[str, Any]


def nodes_of(graph: Any) -> dict[str, Node]:
    nodes: dict[str, Node] = {}
    for key in graph.nodes():
        with about(f"Node {key!r}"):
            if str(key) in nodes:
                raise InputError("another node's key reads the same: give each its own")
            given = _given(graph.node_attributes(key), _UNREAD_ON_NODES)
            x, y, z = (_number(axis, given.get(axis)) for axis in "xyz")
            nodes[str(key)] = Node((x, y, z), _support(given.get("support", ())))
    return nodes


def edges_of(graph: Any) -> list[Edge]:
    edges = []
    for start, end in graph.edges():
        with about(f"Edge {(start, end)!r}"):
            given = _given(graph.edge_attributes((start, end)), _UNREAD_ON_EDGES)
            if "layer" in given:
                given.setdefault("group", given["layer"])
            traits = {key: read(given[key]) for key, read in _READERS.items() if key in given}
            edges.append(Edge(str(start), str(end), traits))
    return edges


class Stock:
    """Finds sections and materials by name: the model's own, and behind them the built-in ones."""

    def __init__(self, model: Model) -> None:
        listed = (each for sections in model.catalogues.values() for each in sections)
        self._own = {
            "section": _by_name({*(member.section for member in model.members if member.section), *listed}),
            "material": _by_name({member.material for member in model.members}),
        }

    def resolved(self, traits: dict[str, Any]) -> dict[str, Any]:
        traits = dict(traits)
        for key, built_in in (("section", section), ("material", material)):
            if isinstance(name := traits.get(key), str):
                traits[key], *others = self._own[key].get(name) or [built_in(name)]
                if others:
                    raise InputError(f"the model has more than one {key} called {name!r}: give the object itself")
        return traits


@contextmanager
def about(thing: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{thing}: {error}") from None


def _by_name(things: Iterable[Any]) -> dict[str, list[Any]]:
    found: dict[str, list[Any]] = {}
    for thing in things:
        found.setdefault(thing.name, []).append(thing)
    return found


def _given(attributes: Any, unread: Sequence[str]) -> dict[str, Any]:
    given = {key: attributes[key] for key in attributes if attributes[key] is not None}
    for key in (key for key in unread if key in given):
        mend = "call it 'support'" if key == "supports" else "remove it, and set that on the model"
        raise InputError(f"the attribute {key!r} is not read from a graph: {mend}")
    return given


def _number(name: str, value: Any) -> float:
    try:
        if math.isfinite(value):
            return float(value)
    except (TypeError, OverflowError):
        pass
    raise InputError(f"{name} must be a finite number, not {value!r}")


def _support(held: Any) -> tuple[str, ...]:
    if not isinstance(held, (list, tuple)):
        require_choice("support", held, SUPPORTS)
        return SUPPORTS[held]
    for freedom in held:
        require_choice("freedom", freedom, FREEDOMS)
    return tuple(held)


def _text_or(key: str, kind: type) -> Callable[[Any], Any]:
    def read(value: Any) -> Any:
        if not isinstance(value, (str, kind)) or value == "":
            raise InputError(f"its {key} must be a name, not {value!r}")
        return str(value) if isinstance(value, int) else value

    return read


def _ends(word: Any) -> Any:
    require_choice("kind of end", word, ENDS)
    return ENDS[word], ENDS[word]


def _spans(pair: Any) -> tuple[float | None, ...]:
    if not isinstance(pair, (list, tuple)) or len(pair) != 2:
        raise InputError(f"buckling_span must be a pair, about y and about z, each in m or None, not {pair!r}")
    spans = tuple(None if each is None else _number("buckling_span", each) for each in pair)
    for span in (span for span in spans if span is not None):
        require_plausible("buckling_span", span, 0.001, 1000, "m")
    return spans


_READERS: dict[str, Callable[[Any], Any]] = {
    "name": _text_or("name", int),
    "group": _text_or("group", int),
    "section": _text_or("section", Section),
    "material": _text_or("material", Material),
    "ends": _ends,
    "buckling_span": _spans,
}
