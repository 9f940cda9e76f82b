"""A networkx graph as arrays, and the arrays as a networkx graph again."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import accumulate, chain, count
from operator import contains, eq
from typing import Any

import networkx as nx
import numpy as np

from heatiso_nb.graphs.labels import Attributes, Bundle, Palette
from heatiso_nb.graphs.working_graph import WorkingGraph
from heatiso_nb.kernels.arrays import Indices

Vertex = Hashable
Row = dict[Vertex, Any]


def to_arrays(graph: nx.Graph, palette: Palette) -> WorkingGraph:
    """Vertex i of the result is the graph's i-th. This is most of the time of an easy `solve`."""
    names, multiple = list(graph), graph.is_multigraph()
    rows = leaving = arriving = _rows(graph, names)
    if palette.directed:
        arriving = _rows(graph.reverse(copy=False), names)
        rows = [{**out, **into} for out, into in zip(leaving, arriving, strict=True)]

    def edges(data: Any) -> Any:
        return () if data is None else data.values() if multiple else (data,)

    vertex_colours = np.zeros(len(names), np.int32)
    if palette.node_label is not None or any(map(contains, leaving, names)):
        for x, name in enumerate(names):
            loops = edges(leaving[x].get(name))
            vertex_colours[x] = palette.vertex_colour(graph.nodes[name], loops)
            if loops:
                rows[x] = _without(rows[x], name)

    starts = np.fromiter(accumulate(map(len, rows), initial=0), np.int32, len(rows) + 1)
    ends = int(starts[-1])
    neighbours = _numbered(rows, names, ends)
    if not (multiple or palette.directed or palette.edge_label is not None):
        edge_colours = np.zeros(ends, np.int32)
        return WorkingGraph(starts, neighbours, edge_colours, vertex_colours, len(names))

    def colours() -> Iterator[int]:
        plain = not multiple and palette.edge_label is None
        for row, out, into in zip(rows, leaving, arriving, strict=True):
            for other in row:
                if plain:
                    yield palette.edge_colour((0,) * (other in out), (0,) * (other in into))
                else:
                    away = palette.bundle(edges(out.get(other)))
                    back = palette.bundle(edges(into.get(other))) if palette.directed else away
                    yield palette.edge_colour(away, back)

    edge_colours = np.fromiter(colours(), np.int32, ends)
    opposites = palette.opposites() if palette.directed else None
    return WorkingGraph(starts, neighbours, edge_colours, vertex_colours, len(names), opposites)


def _rows(graph: nx.Graph, names: list[Vertex]) -> list[Row]:
    return list(map(dict(graph.adjacency()).__getitem__, names))


def _without(row: Row, name: Vertex) -> Row:
    row = dict(row)
    del row[name]
    return row


def _numbered(rows: list[Row], names: list[Vertex], ends: int) -> Indices:
    """The number of each neighbour in each row. Vertices 0, 1, 2, … need no looking up."""
    if set(map(type, names)) <= {int} and all(map(eq, names, count())):
        return np.fromiter(chain.from_iterable(rows), np.int32, ends)
    numbers = dict(zip(names, count()))
    return np.fromiter(map(numbers.__getitem__, chain.from_iterable(rows)), np.int32, ends)


def to_networkx(
    graph: WorkingGraph,
    palette: Palette,
    names: Sequence[Vertex],
    label_order: Callable[[int], Any] = int,
    joined_labels: bool = True,
) -> nx.Graph:
    """A new graph with the compared labels. It is a multigraph only if it has parallel edges.

    Args:
        label_order: The key by which parallel edges are sorted, given their labels' numbers.
        joined_labels: Whether a label of several attributes is also kept whole.
    """
    bundles, kinds = palette.bundles, palette.vertex_kinds
    vertices = [kinds[colour] for colour in graph.vertex_colours.tolist()]
    ends = (graph.tails(), graph.neighbours, graph.edge_colours)
    tails, heads, colours = (
        part.tolist() for part in (ends if palette.directed else graph.edges())
    )
    edges: list[tuple[int, int, Bundle]]
    edges = list(zip(tails, heads, map(bundles.__getitem__, colours), strict=True))
    edges += [(x, x, loops) for x, (_, loops) in enumerate(vertices) if loops]

    simple, multiple = (nx.Graph, nx.MultiGraph)
    if palette.directed:
        simple, multiple = (nx.DiGraph, nx.MultiDiGraph)
    copy = multiple() if any(len(bundle) > 1 for *_, bundle in edges) else simple()
    copy.add_nodes_from(names)
    for data, (label, _) in zip(copy.nodes.values(), vertices, strict=True):
        data.update(palette.of_vertices.attributes(palette.labels[label], joined_labels))

    def attributes(label: int) -> Attributes:
        return palette.of_edges.attributes(palette.labels[label], joined_labels)

    copy.add_edges_from(
        (names[x], names[y], attributes(label))
        for x, y, bundle in edges
        for label in sorted(bundle, key=label_order)
    )
    return copy
