"""The user's graphs: accepted, checked, and copied into arrays before any work starts."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Any

import networkx as nx
import numpy as np

from heatiso_nb.errors import HeatisoError
from heatiso_nb.graphs.conversion import GraphLike, as_graph
from heatiso_nb.graphs.labels import Bundle, Palette, by_value
from heatiso_nb.graphs.matrices import is_matrix
from heatiso_nb.graphs.working_graph import WorkingGraph

Vertex = Hashable

SIDES = ("G", "H")


@dataclass(frozen=True, eq=False)
class Input:
    """A copy of one of the user's graphs. Vertex i of `graph` is called `names[i]`."""

    names: tuple[Vertex, ...]
    graph: WorkingGraph
    palette: Palette
    title: str
    positions: tuple[Any, ...]

    @cached_property
    def numbers(self) -> dict[Vertex, int]:
        return {name: number for number, name in enumerate(self.names)}

    def number(self, vertex: Vertex, side: int) -> int:
        try:
            return self.numbers[vertex]
        except (KeyError, TypeError):
            examples = ", ".join(map(repr, self.names[:3]))
            hint = f" Its vertices start {examples}." if self.names else ""
            raise HeatisoError(f"{SIDES[side]} has no vertex {vertex!r}.{hint}") from None

    def named(self, numbers: Iterable[int] | np.ndarray) -> tuple[Vertex, ...]:
        plain = numbers.tolist() if isinstance(numbers, np.ndarray) else numbers
        return tuple(map(self.names.__getitem__, plain))

    @cached_property
    def outline(self) -> tuple[tuple[Any, ...], set[tuple[Any, ...]]]:
        """Equal for copies of one graph with the same labels, whatever their palettes."""
        values = list(map(by_value, self.palette.labels))
        bundles, kinds = self.palette.bundles, self.palette.vertex_kinds

        def labels(bundle: Bundle) -> frozenset[tuple[Hashable, int]]:
            return frozenset(Counter(values[label] for label in bundle).items())

        own = (kinds[colour] for colour in self.graph.vertex_colours.tolist())
        vertices = [(values[label], labels(loops)) for label, loops in own]
        colours = list(map(labels, bundles))
        edges = zip(*(column.tolist() for column in self.graph.edges()), strict=True)
        return (self.names, vertices), {(x, y, colours[colour]) for x, y, colour in edges}

    @cached_property
    def networkx(self) -> nx.Graph:
        """The graph as it was compared, frozen, with its labels and any "pos" attributes."""
        palette, names = self.palette, self.names
        bundles, kinds = palette.bundles, palette.vertex_kinds
        vertices = [kinds[colour] for colour in self.graph.vertex_colours.tolist()]
        tails, heads, colours = (column.tolist() for column in self.graph.edges())
        edges = list(zip(tails, heads, map(bundles.__getitem__, colours), strict=True))
        edges += [(x, x, loops) for x, (_, loops) in enumerate(vertices)]

        def attributes(name: Hashable, label: int) -> dict[Hashable, Any]:
            return {name: palette.labels[label]} if label else {}

        graph = nx.MultiGraph() if any(len(bundle) > 1 for *_, bundle in edges) else nx.Graph()
        graph.name = self.title
        for name, (label, _), position in zip(names, vertices, self.positions, strict=True):
            graph.add_node(name, **({} if position is None else {"pos": position}))
            graph.nodes[name].update(attributes(palette.node_label, label))
        graph.add_edges_from(
            (names[x], names[y], attributes(palette.edge_label, label))
            for x, y, bundle in edges
            for label in bundle
        )
        return nx.freeze(graph)


Inputs = tuple[Input, Input]


def accept(
    sources: Sequence[GraphLike], titles: Sequence[str], node_label: Hashable, edge_label: Hashable
) -> list[Input]:
    """Check all the graphs, then copy them with one palette."""
    palette = Palette(node_label, edge_label)
    graphs = [as_graph(source, title) for source, title in zip(sources, titles, strict=True)]
    for source, graph, title in zip(sources, graphs, titles, strict=True):
        if is_matrix(source) and edge_label is None:
            _refuse_unused_weights(graph, title)
    if node_label is not None:
        found = (data for graph in graphs for data in graph.nodes.values())
        _require_attribute("node_label", node_label, "vertex", found)
    if edge_label is not None:
        found = (data for graph in graphs for *_, data in graph.edges(data=True))
        _require_attribute("edge_label", edge_label, "edge", found)
    return [_copy(graph, palette) for graph in graphs]


def accept_pair(g: GraphLike, h: GraphLike, node_label: Hashable, edge_label: Hashable) -> Inputs:
    first, second = accept((g, h), SIDES, node_label, edge_label)
    return first, second


def _refuse_unused_weights(graph: nx.Graph, title: str) -> None:
    for u, v, weight in graph.edges(data="weight"):
        if weight != 1:
            raise HeatisoError(
                f"{title} has {weight} at ({u}, {v}), not 0 or 1. Pass edge_label='weight' to "
                "compare the entries, or pass A != 0 to ignore them."
            )


def _require_attribute(argument: str, name: Hashable, owner: str, found: Iterable[dict]) -> None:
    """A label that nothing carries is most likely misspelt, and would be silently ignored."""
    present: dict[Hashable, Any] = {}
    empty = True
    for data in found:
        if name in data:
            return
        present.update(data)
        empty = False
    if not empty:
        others = f"They have {', '.join(map(repr, present))}." if present else "They have none."
        raise HeatisoError(f"{argument}: no {owner} has the attribute {name!r}. {others}")


def _copy(graph: nx.Graph, palette: Palette) -> Input:
    attributes = dict(graph.nodes(data=True))
    names = tuple(attributes)
    numbers = dict(zip(names, range(len(names)), strict=True))
    rows = list(map(dict(graph.adjacency()).__getitem__, names))
    multiple = graph.is_multigraph()

    vertex_colours = np.zeros(len(names), np.int32)
    for x, name in enumerate(names):
        if name in rows[x]:
            rows[x] = dict(rows[x])
            loops = rows[x].pop(name)
            loops = loops.values() if multiple else [loops]
            vertex_colours[x] = palette.vertex_colour(attributes[name], loops)
        elif palette.node_label is not None:
            vertex_colours[x] = palette.vertex_colour(attributes[name], ())

    starts = np.fromiter(chain([0], map(len, rows)), np.int32, len(rows) + 1).cumsum(dtype=np.int32)
    ends = int(starts[-1])
    neighbours = np.fromiter(map(numbers.__getitem__, chain.from_iterable(rows)), np.int32, ends)
    if multiple or palette.edge_label is not None:
        edges = (data.values() if multiple else [data] for row in rows for data in row.values())
        edge_colours = np.fromiter(map(palette.edge_colour, edges), np.int32, ends)
    else:
        edge_colours = np.zeros(ends, np.int32)
    working = WorkingGraph(starts, neighbours, edge_colours, vertex_colours, len(names))
    positions = tuple([data.get("pos") for data in attributes.values()])
    return Input(names, working, palette, str(graph.name), positions)
