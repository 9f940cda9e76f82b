"""Names for the vertices that the algorithm adds."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count
from typing import Literal

import networkx as nx

from heatiso_nb.graphs.conversion import GraphLike, as_graph
from heatiso_nb.graphs.inputs import Vertex

Kind = Literal["subdivision", "universal", "clique", "shared", "path"]


@dataclass(frozen=True)
class Auxiliary:
    """An added vertex. It takes part in diffusion, but is never classed or matched.

    It equals no string, number or tuple, so it cannot clash with a vertex of the user's.

    Attributes:
        kind: What added it.
        number: Its own number among the graph's auxiliary vertices.
        anchors: The ends of the edge that it subdivides, or the vertices that hold its gadget.
    """

    kind: Kind
    number: int
    anchors: tuple[Vertex, ...] = field(default=(), compare=False, repr=False)

    def __str__(self) -> str:
        return f"{self.kind} vertex {self.number}"


def original_vertices(graph: GraphLike) -> list[Vertex]:
    """The vertices that are not `Auxiliary`, in the graph's order.

    >>> from heatiso_nb.heat import subdivide
    >>> original_vertices(subdivide(nx.path_graph("ab"), 3))
    ['a', 'b']
    """
    return [vertex for vertex in as_graph(graph) if not isinstance(vertex, Auxiliary)]


def unused_numbers(graph: nx.Graph) -> Iterator[int]:
    return count(1 + max((v.number for v in graph if isinstance(v, Auxiliary)), default=0))


def original_max_degree(graph: nx.Graph) -> int:
    """The maximum degree before anything was added. Subdivision leaves degrees as they were."""
    return max((sum(map(_on_original_edge, graph[v])) for v in original_vertices(graph)), default=0)


def _on_original_edge(vertex: Vertex) -> bool:
    if not isinstance(vertex, Auxiliary):
        return True
    return vertex.kind == "subdivision" and all(map(_on_original_edge, vertex.anchors))
