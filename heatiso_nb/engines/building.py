"""A working graph with its cliques and gadgets built in, as a networkx graph on 0, 1, 2, …"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations, pairwise, product

import networkx as nx

from heatiso_nb.engines.protocol import Attachment
from heatiso_nb.graphs.copying import to_networkx
from heatiso_nb.graphs.labels import Palette
from heatiso_nb.graphs.working_graph import WorkingGraph
from heatiso_nb.heat.gadgets import PATH_LENGTHS

Edges = list[tuple[int, int]]


def gadget_edges(
    size: int, cliques: Sequence[Attachment], q: int = 0, endpoints: Sequence[int] = ()
) -> tuple[int, Edges]:
    """The number of vertices with the cliques and one probe added, and the edges that they add."""
    edges: Edges = []
    held: list[tuple[Sequence[int], int]] = [((x,), count) for x, count in cliques]
    if endpoints:
        held += [(endpoints, q), *(((x,), q + 1 + role) for role, x in enumerate(endpoints))]
    for holders, count in held:
        new, size = range(size, size + count), size + count
        edges += [*combinations(new, 2), *product(holders, new)]
    for x, length in zip(endpoints, PATH_LENGTHS, strict=False):
        edges += pairwise([x, *range(size, size + length)])
        size += length
    return size, edges


class GadgetBuilder:
    """Makes a fresh graph each time, so a function that changes its argument does no harm.

    Every vertex and edge has the compared attributes. Where there is no label, they are None.
    """

    def __init__(self, graph: WorkingGraph, palette: Palette) -> None:
        plain = to_networkx(graph, palette, range(graph.size))
        self._kind, self._directed = type(plain), palette.directed
        self._no_label = dict.fromkeys(palette.of_vertices.names)
        self._no_edge_label = dict.fromkeys(palette.of_edges.names)
        self._vertices = [self._no_label | data for data in plain.nodes.values()]
        self._edges = [(x, y, self._no_edge_label | data) for x, y, data in plain.edges(data=True)]

    def build(self, names: Sequence[int], gadgets: Edges) -> nx.Graph:
        """Vertex x is called names[x]. Vertices and edges are listed in order of name."""
        added = gadgets + [(y, x) for x, y in gadgets if self._directed]
        edges = self._edges + [(x, y, self._no_edge_label) for x, y in added]
        labels = self._vertices + [self._no_label] * (len(names) - len(self._vertices))
        graph = self._kind()
        graph.add_nodes_from(sorted(zip(names, labels, strict=True), key=lambda pair: pair[0]))
        renamed = [(names[x], names[y], data) for x, y, data in edges]
        graph.add_edges_from(sorted(renamed, key=lambda edge: edge[:2]))
        return graph
