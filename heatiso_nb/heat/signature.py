"""BFS-curvature signatures, written out in full. The engines keep only digests of them."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice

import networkx as nx

from heatiso_nb.graphs.conversion import GraphLike
from heatiso_nb.graphs.inputs import Vertex
from heatiso_nb.heat.arguments import Exponent, Fit, simple_graph, vertices_of, whole_number
from heatiso_nb.heat.auxiliary import original_vertices
from heatiso_nb.heat.curvature import curvatures

# Layers, each a sorted tuple of quantised curvature vectors.
Signature = tuple[tuple[tuple[float, ...], ...], ...]


def signatures(
    graph: GraphLike,
    vertices: Iterable[Vertex] | None = None,
    *,
    depth: int | None = None,
    fit: Fit = "stable",
    order: int | None = None,
    exponent: Exponent = 1.0,
    quantum: float | None = None,
) -> dict[Vertex, Signature]:
    """BCS(v): for each distance r from v, the sorted curvature vectors found at that distance.

    Args:
        graph: Its auxiliary vertices appear in layers like any other.
        vertices: The roots. None is all original vertices.
        depth: The greatest distance. None is no limit, and 0 leaves only v's own vector.
        fit, order, exponent: As for `curvatures`.
        quantum: As for `Curvatures.quantised`.

    >>> [len(layer) for layer in signatures(nx.petersen_graph())[0]]
    [1, 3, 6]
    """
    graph = simple_graph(graph)
    roots = vertices_of(graph, vertices, "vertices") if vertices is not None else None
    layers = None if depth is None else min(whole_number(depth, "depth", 0), len(graph)) + 1
    found = curvatures(graph, fit=fit, order=order, exponent=exponent)
    vectors = dict(zip(graph, map(tuple, found.quantised(quantum).tolist()), strict=True))
    return {
        root: tuple(
            tuple(sorted(vectors[vertex] for vertex in layer))
            for layer in islice(nx.bfs_layers(graph, [root]), layers)
        )
        for root in (original_vertices(graph) if roots is None else roots)
    }


def signature_classes(
    graph: GraphLike,
    *,
    depth: int | None = None,
    fit: Fit = "stable",
    order: int | None = None,
    exponent: Exponent = 1.0,
    quantum: float | None = None,
) -> list[set[Vertex]]:
    """The original vertices grouped by equal signature. The parameters are those of `signatures`.

    >>> signature_classes(nx.star_graph(3))
    [{0}, {1, 2, 3}]
    """
    found = signatures(graph, depth=depth, fit=fit, order=order, exponent=exponent, quantum=quantum)
    return list(nx.utils.groups(found).values())
