"""Automorphisms and orbits of one graph, and all the isomorphisms of two."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from math import floor, log10

from heatiso_nb.config import checked_time_limit
from heatiso_nb.errors import HeatisoError
from heatiso_nb.graphs.conversion import GraphLike
from heatiso_nb.graphs.inputs import Input, Vertex, accept_one, accept_pair
from heatiso_nb.graphs.labels import LabelName
from heatiso_nb.progress import ProgressCallback, monitored
from heatiso_nb.symmetry.edge_orbits import orbits_of_ends
from heatiso_nb.symmetry.elements import compositions
from heatiso_nb.symmetry.pair import Proof, decide
from heatiso_nb.symmetry.permutations import Group, Moves
from heatiso_nb.symmetry.stabilisers import Stabilisers
from heatiso_nb.text.wording import counted, listed

Edge = tuple[Vertex, Vertex]


class Automorphism(Mapping[Vertex, Vertex]):
    """A verified automorphism: a read-only mapping of every vertex, which stores only `moved`."""

    def __init__(self, source: Input, moves: Moves) -> None:
        self._source, self._moves = source, moves

    @cached_property
    def _moved(self) -> dict[Vertex, Vertex]:
        order = self._moves[0].argsort()
        points, images = (self._source.named(numbers[order]) for numbers in self._moves)
        return dict(zip(points, images, strict=True))

    @property
    def moved(self) -> dict[Vertex, Vertex]:
        """The vertices that are not fixed, with their images."""
        return dict(self._moved)

    def __getitem__(self, vertex: Vertex) -> Vertex:
        if vertex not in self._source.numbers:
            raise KeyError(vertex)
        return self._moved.get(vertex, vertex)

    def __iter__(self) -> Iterator[Vertex]:
        return iter(self._source.numbers)

    def __len__(self) -> int:
        return len(self._source.numbers)

    def __repr__(self) -> str:
        cycles, left = [], self.moved
        while left:
            cycle = [next(iter(left))]
            while (image := left.pop(cycle[-1])) in left:
                cycle.append(image)
            cycles.append(f"({' '.join(map(repr, cycle))})")
        return f"<Automorphism {''.join(cycles) or 'identity'}>"


@dataclass(frozen=True, repr=False)
class AutomorphismGroup:
    """Generators of the whole group, its number of elements, and its orbits."""

    generators: tuple[Automorphism, ...]
    order: int
    orbits: list[set[Vertex]]
    _found: tuple[Input, Group] | None = field(default=None, compare=False)

    @cached_property
    def edge_orbits(self) -> list[set[Edge]]:
        """The sets of edges that automorphisms map to each other, as `graph.edges()` names them.

        Parallel edges are one pair (u, v) here, and a loop is (v, v).
        """
        if self._found is None:
            raise HeatisoError("Only a group from automorphisms() knows its graph's edges.")
        source, group = self._found
        graph, names, palette = source.graph, source.names, source.palette
        found: dict[int, set[Edge]] = {}
        bundles, kinds = palette.bundles, palette.vertex_kinds
        ends = orbits_of_ends(graph, group.generators)
        columns = (graph.tails(), graph.neighbours, graph.edge_colours, ends)
        for x, y, colour, orbit in zip(*(column.tolist() for column in columns), strict=True):
            if bundles[colour] and (palette.directed or x < y):
                found.setdefault(orbit, set()).add((names[x], names[y]))
        for x, colour in enumerate(graph.vertex_colours.tolist()):
            if kinds[colour][1]:
                found.setdefault(-1 - int(group.orbits[x]), set()).add((names[x], names[x]))
        return list(found.values())

    def __repr__(self) -> str:
        # Python refuses to print an int of over 4,300 digits, such as the order for a large star.
        power = floor(log10(self.order))
        rough = f"about {10 ** (log10(self.order) - power):.3f}e+{power}"
        order = f"{self.order:,}" if power < 18 else rough
        parts = counted(len(self.generators), "generator"), counted(len(self.orbits), "orbit")
        return f"<AutomorphismGroup of order {order}, with {listed(parts)}>"


def automorphisms(
    g: GraphLike,
    *,
    node_label: LabelName = None,
    edge_label: LabelName = None,
    time_limit: float | None = None,
    progress: ProgressCallback | bool | None = None,
) -> AutomorphismGroup:
    """The automorphism group. Raises `UndecidedError` after `time_limit` seconds.

    >>> import networkx as nx
    >>> automorphisms(nx.petersen_graph()).order
    120
    >>> automorphisms(nx.path_graph(4)).generators
    (<Automorphism (0 3)(1 2)>,)
    """
    source, group = _group(g, node_label, edge_label, time_limit, progress)
    generators = tuple(Automorphism(source, moves) for moves in group.generators)
    return AutomorphismGroup(generators, group.order(), _orbits(source, group), (source, group))


def orbits(
    g: GraphLike,
    *,
    node_label: LabelName = None,
    edge_label: LabelName = None,
    time_limit: float | None = None,
    progress: ProgressCallback | bool | None = None,
) -> list[set[Vertex]]:
    """The sets of vertices that automorphisms map to each other, in order of first vertex.

    >>> import networkx as nx
    >>> orbits(nx.path_graph(5))
    [{0, 4}, {1, 3}, {2}]
    """
    return _orbits(*_group(g, node_label, edge_label, time_limit, progress))


def isomorphisms(
    g: GraphLike,
    h: GraphLike,
    *,
    node_label: LabelName = None,
    edge_label: LabelName = None,
    time_limit: float | None = None,
    progress: ProgressCallback | bool | None = None,
) -> Iterator[dict[Vertex, Vertex]]:
    """Every mapping from G to H, once each, computed only as it is asked for.

    The graphs are checked and copied at once. `time_limit` counts all the computing, and not the
    time between mappings. After it, `UndecidedError` is raised.

    >>> import networkx as nx
    >>> list(isomorphisms(nx.path_graph(3), nx.path_graph("xyz")))
    [{0: 'x', 1: 'y', 2: 'z'}, {0: 'z', 1: 'y', 2: 'x'}]
    """
    limit = checked_time_limit(time_limit)
    first, second = accept_pair(g, h, node_label, edge_label)

    def mappings() -> Iterator[dict[Vertex, Vertex]]:
        with monitored(progress, limit) as monitor:
            mapping = decide(first.graph, second.graph, monitor)
            if isinstance(mapping, Proof):
                return
            for done, _ in enumerate(compositions(mapping, Stabilisers(first.graph, monitor))):
                monitor.tick("Listing mappings", done)
                named = dict(zip(first.names, second.named(mapping), strict=True))
                monitor.pause()
                yield named
                monitor.resume()

    return mappings()


def _group(
    g: GraphLike,
    node_label: LabelName,
    edge_label: LabelName,
    time_limit: float | None,
    progress: ProgressCallback | bool | None,
) -> tuple[Input, Group]:
    with monitored(progress, checked_time_limit(time_limit)) as monitor:
        source = accept_one(g, node_label, edge_label)
        return source, Stabilisers(source.graph, monitor).group(())


def _orbits(source: Input, group: Group) -> list[set[Vertex]]:
    found: dict[int, set[Vertex]] = {}
    for name, orbit in zip(source.names, group.orbits.tolist(), strict=True):
        found.setdefault(orbit, set()).add(name)
    return list(found.values())
