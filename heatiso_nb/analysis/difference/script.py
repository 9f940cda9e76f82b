"""The edits that a mapping calls for, and the check that they turn G into H.

Both work on the networkx graphs, and share nothing with the search.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

import networkx as nx

from heatiso_nb.analysis.difference.edits import Edit, EditKind, Place, make_edit
from heatiso_nb.graphs.labels import by_value

VertexMapping = dict[Hashable, Hashable]

_NOTHING = object()


@dataclass(frozen=True)
class LabelledPair:
    """G and H, with the names of the attributes that are compared."""

    g: nx.Graph
    h: nx.Graph
    node_label: Hashable
    edge_label: Hashable

    def vertices(self, graph: nx.Graph) -> dict[Hashable, Any]:
        """The label of each vertex."""
        return {vertex: data.get(self.node_label) for vertex, data in graph.nodes(data=True)}

    def edges(self, graph: nx.Graph) -> Iterator[tuple[Hashable, Hashable, Any]]:
        """The ends and the label of each edge."""
        return ((u, v, data.get(self.edge_label)) for u, v, data in graph.edges(data=True))

    def key(self, u: Hashable, v: Hashable) -> Hashable:
        """Equal for the edges that join the same vertices in the same direction."""
        return (u, v) if self.g.is_directed() else frozenset((u, v))


def write_script(pair: LabelledPair, mapping: VertexMapping) -> tuple[Edit, ...]:
    """The fewest edits that make `mapping` an isomorphism."""
    inverse = {image: vertex for vertex, image in mapping.items()}
    changes = [*_vertex_changes(pair, mapping, inverse), *_edge_changes(pair, mapping, inverse)]
    edits = [make_edit(*change, pair.g.is_directed()) for change in changes]
    return tuple(edit for kind in EditKind for edit in edits if edit.kind is kind)


Change = tuple[EditKind, Place, Place, Any, Any]


def _vertex_changes(
    pair: LabelledPair, mapping: VertexMapping, inverse: VertexMapping
) -> Iterator[Change]:
    new = pair.vertices(pair.h)
    for vertex, label in pair.vertices(pair.g).items():
        image = mapping.get(vertex)
        if image is None:
            yield EditKind.REMOVE_VERTEX, (vertex,), (None,), label, None
        elif by_value(label) != by_value(new[image]):
            yield EditKind.RELABEL_VERTEX, (vertex,), (image,), label, new[image]
    for image, label in new.items():
        if image not in inverse:
            yield EditKind.ADD_VERTEX, (None,), (image,), None, label


def _edge_changes(
    pair: LabelledPair, mapping: VertexMapping, inverse: VertexMapping
) -> Iterator[Change]:
    # For each pair of vertices: its place in G and in H, and the labels of its edges in each.
    joins: dict[Hashable, tuple[Place, Place, list[Any], list[Any]]] = {}
    for u, v, label in pair.edges(pair.g):
        images = (mapping.get(u), mapping.get(v))
        if u in mapping and v in mapping:
            joins.setdefault(pair.key(*images), ((u, v), images, [], []))[2].append(label)
        else:
            yield EditKind.REMOVE_EDGE, (u, v), images, label, None
    for x, y, label in pair.edges(pair.h):
        origins = (inverse.get(x), inverse.get(y))
        joins.setdefault(pair.key(x, y), (origins, (x, y), [], []))[3].append(label)
    for in_g, in_h, before, after in joins.values():
        gone, come = _without(before, after), _without(after, before)
        for old, new in zip_longest(gone, come, fillvalue=_NOTHING):
            if new is _NOTHING:
                yield EditKind.REMOVE_EDGE, in_g, in_h, old, None
            elif old is _NOTHING:
                yield EditKind.ADD_EDGE, in_g, in_h, None, new
            else:
                yield EditKind.RELABEL_EDGE, in_g, in_h, old, new


def _without(labels: list[Any], others: list[Any]) -> list[Any]:
    """The labels that are left when each of the others has cancelled one of equal value."""
    unused: dict[Hashable, int] = {}
    for value in map(by_value, others):
        unused[value] = unused.get(value, 0) + 1
    left = []
    for label in labels:
        if unused.get(value := by_value(label)):
            unused[value] -= 1
        else:
            left.append(label)
    return left


def turns_g_into_h(pair: LabelledPair, mapping: VertexMapping, edits: Sequence[Edit]) -> bool:
    """Apply the edits to G, with its vertices renamed by `mapping`, and compare with H."""

    def renamed(vertex: Hashable) -> Hashable:
        return mapping.get(vertex, (_NOTHING, vertex))

    def items(graph: nx.Graph, name: Any) -> Counter[Hashable]:
        found = [item((name(v),), label) for v, label in pair.vertices(graph).items()]
        found += [item((name(u), name(v)), label) for u, v, label in pair.edges(graph)]
        return Counter(found)

    def item(place: Place, label: Any) -> Hashable:
        return place if len(place) == 1 else pair.key(*place), by_value(label)

    edited = items(pair.g, renamed)
    for edit in edits:
        if edit.kind not in (EditKind.ADD_VERTEX, EditKind.ADD_EDGE):
            taken = item(tuple(map(renamed, edit.in_g)), edit.old)
            if not edited[taken]:
                return False
            edited[taken] -= 1
        if edit.kind not in (EditKind.REMOVE_VERTEX, EditKind.REMOVE_EDGE):
            edited[item(edit.in_h, edit.new)] += 1
    one_to_one = len(set(mapping.values())) == len(mapping)
    return one_to_one and edited == items(pair.h, lambda vertex: vertex)
