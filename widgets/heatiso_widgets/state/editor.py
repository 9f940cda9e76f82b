"""Edits of the graphs on show, with undo and redo."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, NamedTuple

import networkx as nx

import heatiso_nb as hi
from heatiso_widgets.figures.labels import label_text
from heatiso_widgets.names import has_numbers, unused_names
from heatiso_widgets.state.pair import Pair, Places, checked_size
from heatiso_widgets.state.session import Session

_MOST_UNDOS = 200


class Version(NamedTuple):
    pair: Pair
    places: dict[int, Places]


class Editor:
    """Each edit makes a new pair and runs it. The graphs before the first edit keep their run."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._undos: list[Version] = []
        self._redos: list[Version] = []
        self._latest: Pair | None = None

    @property
    def can_undo(self) -> bool:
        return bool(self._undos) and self._latest is self._session.run.pair

    @property
    def can_redo(self) -> bool:
        return bool(self._redos) and self._latest is self._session.run.pair

    def add_vertex(self, side: int, place: tuple[float, float], label: str = "") -> None:
        """Its name is the first that is free, in the style of the others."""
        with self._edit(side) as (pair, graph):
            vertex = next(unused_names(graph, has_numbers(graph) if graph else side == 0))
            others = (data for each in pair.graphs for data in each.nodes.values())
            graph.add_node(vertex)
            graph.nodes[vertex].update(_attributes(label, pair.node_label, others))
            pair.places[side] = pair.places[side] | {vertex: place}
            checked_size(graph)

    def remove_vertex(self, side: int, vertex: Hashable) -> None:
        with self._edit(side) as (_, graph):
            graph.remove_node(vertex)

    def add_edge(self, side: int, u: Hashable, v: Hashable, label: str = "") -> None:
        """An edge that is there already is taken away, except in a multigraph."""
        with self._edit(side) as (pair, graph):
            if graph.has_edge(u, v) and not graph.is_multigraph():
                graph.remove_edge(u, v)
            else:
                others = (data for each in pair.graphs for *_, data in each.edges(data=True))
                graph.add_edges_from([(u, v, _attributes(label, pair.edge_label, others))])

    def remove_edge(self, side: int, u: Hashable, v: Hashable) -> None:
        with self._edit(side) as (_, graph):
            if graph.has_edge(u, v):
                graph.remove_edge(u, v)

    def clear(self, side: int) -> None:
        with self._edit(side) as (_, graph):
            graph.clear()

    def copy_g_to_h(self) -> None:
        with self._edit(1) as (pair, _):
            pair.graphs = (pair.graphs[0], pair.graphs[0])
            pair.places[1], pair.is_given[1] = pair.places[0], pair.is_given[0]

    def set_directed(self, directed: bool) -> None:
        """Edges become arcs one way, and arcs become edges."""
        with self._edit(0) as (pair, _):
            first, second = (_with_directions(graph, directed) for graph in pair.graphs)
            pair.graphs = (first, second)

    def move(self, side: int, places: Places) -> None:
        """Moving changes no graph, so the run stays as it is."""
        before = self._version()
        self._restore(Version(before.pair, before.places | {side: before.places[side] | places}))
        self._remember(before)

    def undo(self) -> None:
        if self.can_undo:
            self._redos.append(self._version())
            self._restore(self._undos.pop())
            self._latest = self._session.run.pair

    def redo(self) -> None:
        if self.can_redo:
            self._undos.append(self._version())
            self._restore(self._redos.pop())
            self._latest = self._session.run.pair

    @contextmanager
    def _edit(self, side: int) -> Iterator[tuple[Pair, nx.Graph]]:
        """A new pair, with a copy of one graph to change. If it is refused, nothing changes."""
        before = self._version()
        (g, h), graph = before.pair.graphs, before.pair.graphs[side].copy()
        if graph.name and not graph.name.endswith(", edited"):
            graph.name += ", edited"
        pair = replace(
            before.pair,
            graphs=(g, graph) if side else (graph, h),
            places=dict(before.places),
            is_given=dict(before.pair.is_given),
            is_drawn=True,
        )
        yield pair, graph
        self._session.redraw(pair)
        self._remember(before)

    def _version(self) -> Version:
        pair = self._session.run.pair
        if pair is None or len(pair.places) < 2:
            raise hi.HeatisoError("There are no graphs to edit yet.")
        return Version(pair, dict(pair.places))

    def _restore(self, version: Version) -> None:
        version.pair.places = dict(version.places)
        if version.pair is self._session.run.pair:
            self._session.rearrange()
        else:
            self._session.redraw(version.pair)

    def _remember(self, before: Version) -> None:
        earlier = self._undos[1 - _MOST_UNDOS :] if self._latest is before.pair else []
        self._undos, self._redos, self._latest = [*earlier, before], [], self._session.run.pair


def _attributes(text: str, label: Any, others: Iterable[dict]) -> dict[Hashable, Any]:
    """The label that was typed. If another vertex or edge reads the same, it is that one's."""
    if label is None or not (text := text.strip()):
        return {}
    names = label if isinstance(label, list) else [label]
    if alike := next((data for data in others if label_text(data, label) == text), None):
        return {name: alike[name] for name in names if name in alike}
    values = [value.strip() for value in text.split(",", len(names) - 1)]
    return dict(zip(names, (int(v) if v.isdecimal() else v for v in values), strict=False))


def _with_directions(graph: nx.Graph, directed: bool) -> nx.Graph:
    if not directed:
        return graph.to_undirected()
    arcs = nx.create_empty_copy(graph).to_directed()
    arcs.add_edges_from(graph.edges(data=True))
    return arcs
