"""A graph as its file lists it, and its conversion to networkx."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any

import networkx as nx

from heatiso_nb.readers.limits import MAX_EDGES, MAX_VERTICES, require_at_most
from heatiso_nb.readers.problems import GraphFileError, Reading, quoted
from heatiso_nb.readers.repeats import Attributes, Edge, Rule, apply_rule, pair_off
from heatiso_nb.readers.source import Source

COLOUR = "colour"


@dataclass
class Draft:
    """The vertices and edge records of one graph, held within the limits.

    Attributes:
        repeats: What repeated records mean in this format.
        directed: Whether a record is an arc unless it says otherwise.
        edges: The records without a direction.
        arcs: Those with one.
        simple: Whether the format cannot join a pair twice, which saves looking for repeats.
        description: The format in words, where it is not that of the whole file.
    """

    repeats: Rule
    directed: bool = False
    vertices: dict[Hashable, Attributes] = field(default_factory=dict)
    edges: list[Edge] = field(default_factory=list)
    arcs: list[Edge] = field(default_factory=list)
    attributes: Attributes = field(default_factory=dict)
    simple: bool = False
    description: str = ""

    def number_vertices(self, size: int, first: int, line: int | None) -> None:
        """Add the vertices that a header announces."""
        require_at_most(size, MAX_VERTICES, "vertices", line)
        self.vertices = {vertex: {} for vertex in range(first, first + size)}

    def declare(self, name: Hashable, attributes: Attributes, line: int | None) -> None:
        """Add a vertex that must be new."""
        if name in self.vertices:
            raise GraphFileError(f"the vertex {quoted(name)} is declared twice.", line)
        self.vertices[name] = attributes
        require_at_most(len(self.vertices), MAX_VERTICES, "vertices", line)

    def mention(self, name: Hashable, line: int | None) -> None:
        """Add a vertex unless it is known."""
        if name not in self.vertices:
            self.declare(name, {}, line)

    def join(
        self,
        tail: Hashable,
        head: Hashable,
        attributes: Attributes,
        line: int | None,
        directed: bool | None = None,
    ) -> None:
        """Add a record between two known vertices."""
        if tail not in self.vertices or head not in self.vertices:
            end = head if tail in self.vertices else tail
            raise GraphFileError(f"an edge ends at {quoted(end)}, which is no vertex.", line)
        is_arc = self.directed if directed is None else directed
        (self.arcs if is_arc else self.edges).append(Edge(tail, head, attributes))
        require_at_most(len(self.edges) + len(self.arcs), MAX_EDGES, "edges", line)

    def name_by_labels(self) -> None:
        """Call the vertices by their labels, if each has one of its own."""
        names = {vertex: found.get("label") for vertex, found in self.vertices.items()}
        if all(isinstance(name, str | int) and name != "" for name in names.values()):
            self.rename(names)

    def rename(self, names: Mapping[Any, Any]) -> None:
        """Give each vertex its new name, unless two would get the same."""
        if len(set(names.values())) == len(names):
            self.vertices = {names[vertex]: found for vertex, found in self.vertices.items()}
            for records in (self.edges, self.arcs):
                records[:] = [Edge(names[tail], names[head], rest) for tail, head, rest in records]

    def drop_unit_weights(self) -> None:
        """A matrix of zeros and ones has no weights."""
        if all(arc.attributes["weight"] == 1 for arc in self.arcs):
            for arc in self.arcs:
                arc.attributes.clear()

    def drop_direction_if_symmetric(self) -> None:
        """A matrix has only arcs, and stands for an undirected graph when it is symmetric."""
        entries = Counter((tail, head, frozenset(rest.items())) for tail, head, rest in self.arcs)
        if all(entries[head, tail, rest] == n for (tail, head, rest), n in entries.items()):
            self.edges += pair_off(self.arcs)
            self.arcs, self.directed = [], False

    def finish(self, source: Source) -> nx.Graph:
        """The graph, in the plainest networkx class that holds it."""
        rule = source.options.repeats or self.repeats
        directed = bool(self.arcs) or (self.directed and not self.edges)
        records = apply_rule(self.edges, rule)
        if source.options.repeats is None and not self.simple:
            self._note_repeats(records, source)
        if directed and source.options.undirected:
            directed = False
            records = records + (self.arcs if rule == "merge" else apply_rule(self.arcs, "mirror"))
        elif directed:
            back = [Edge(head, tail, rest) for tail, head, rest in records if tail != head]
            records = self.arcs + records + back
        if rule == "merge" and self.arcs:
            records = apply_rule(records, rule, directed=directed)
        graph = self._build(nx.DiGraph() if directed else nx.Graph(), records)
        if not self.simple and graph.number_of_edges() < len(records):
            graph = self._build(nx.MultiDiGraph() if directed else nx.MultiGraph(), records)
        description, options = self.description or source.description, source.options.given()
        graph.reading = Reading(description, len(graph), len(records), directed, options)
        return graph

    def _build(self, graph: nx.Graph, records: list[Edge]) -> nx.Graph:
        graph.graph.update(self.attributes)
        graph.add_nodes_from(self.vertices)
        if any(self.vertices.values()):
            nx.set_node_attributes(graph, self.vertices)
        graph.add_edges_from(records)
        return graph

    def _note_repeats(self, kept: list[Edge], source: Source) -> None:
        """Speak up where the format's rule may not be what the file's author meant."""
        listed = {(tail, head) for tail, head, _ in self.edges if tail != head}
        both_ways = sum((head, tail) in listed for tail, head in listed)
        if self.repeats == "keep" and 0 < both_ways == len(listed):
            source.note(
                "every edge is listed in both directions, which in this format makes it a double "
                'edge. If they are single, give repeats="mirror".'
            )
        if self.repeats != "mirror":
            return
        if 0 < both_ways < len(listed) and not source.options.undirected:
            source.note(
                f"{both_ways // 2} of the pairs are listed in both directions, and each was read "
                'as one undirected edge. If they are double edges, give repeats="keep".'
            )
        if extra := len(kept) - len({frozenset(edge[:2]) for edge in kept}):
            source.note(
                f"{extra} of the edges repeat an earlier one, and were kept as parallel edges. "
                'To count each pair once, give repeats="merge".'
            )
