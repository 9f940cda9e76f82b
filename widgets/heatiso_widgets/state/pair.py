"""The two graphs of a run as the user gave or drew them, and where their vertices are."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any

import networkx as nx

import heatiso_nb as hi
from heatiso_widgets.figures.layouts import arrange, layout_of

MOST_VERTICES = 10_000
Places = dict[Hashable, tuple[float, float]]


@dataclass(eq=False)
class Pair:
    """All runs on the same graphs share one, so a vertex stays where it is in each of them.

    Attributes:
        graphs: Copies with all their attributes. They are never changed: an edit makes a new pair.
        places: For each graph, once it has been laid out. A move replaces the dictionary.
        is_given: For each graph, whether its places came with it.
        is_drawn: Whether the graphs have been edited.
    """

    graphs: tuple[nx.Graph, nx.Graph]
    node_label: Any = None
    edge_label: Any = None
    places: dict[int, Places] = field(default_factory=dict)
    is_given: dict[int, bool] = field(default_factory=dict)
    is_drawn: bool = False

    @classmethod
    def of(cls, g: Any, h: Any, node_label: Any = None, edge_label: Any = None) -> Pair:
        first, second = (checked_size(hi.as_graph(graph)).copy() for graph in (g, h))
        return cls((first, second), node_label, edge_label)

    def lay_out(self, step: hi.Step) -> None:
        """Make the step's own copies of the graphs take these places."""
        for side, graph in enumerate(step.graphs):
            if side in self.places:
                arrange(graph, self.places[side], self.is_given[side])
            else:
                layout = layout_of(graph)
                self.is_given[side] = layout.is_given
                self.places[side] = dict(
                    zip(graph, map(tuple, layout.places.tolist()), strict=True)
                )

    def copies(self) -> tuple[nx.Graph, nx.Graph]:
        """Graphs for the user to keep. Those that were drawn have their places in "pos"."""
        first, second = (graph.copy() for graph in self.graphs)
        compared = self.node_label if isinstance(self.node_label, list) else [self.node_label]
        if self.is_drawn and "pos" not in compared:
            for side, graph in enumerate((first, second)):
                nx.set_node_attributes(graph, self.places[side], "pos")
        return first, second


def checked_size(graph: nx.Graph) -> nx.Graph:
    if len(graph) > MOST_VERTICES:
        raise hi.HeatisoError(
            f"The explorer draws at most {MOST_VERTICES:,} vertices in each graph, and one of "
            f"these has {len(graph):,}. hi.solve compares larger graphs without drawing them."
        )
    return graph


def attribute_names(graphs: tuple[nx.Graph, ...]) -> tuple[list[Hashable], list[Hashable]]:
    """The vertex attributes and the edge attributes that could serve as labels."""
    of_vertices = {name for graph in graphs for _, data in graph.nodes(data=True) for name in data}
    of_edges = {name for graph in graphs for *_, data in graph.edges(data=True) for name in data}
    return sorted(of_vertices - {"pos"}, key=str), sorted(of_edges, key=str)
