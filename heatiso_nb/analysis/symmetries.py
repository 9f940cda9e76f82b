"""Automorphisms and orbits of one graph."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal

from heatiso_nb.config import Config
from heatiso_nb.graphs.conversion import GraphLike
from heatiso_nb.graphs.inputs import Input, Vertex, accept
from heatiso_nb.graphs.labels import LabelName
from heatiso_nb.progress import ProgressCallback, monitored
from heatiso_nb.refinement.group import automorphism_group
from heatiso_nb.refinement.probe_table import Moves
from heatiso_nb.text.wording import counted, listed


class Automorphism(Mapping[Vertex, Vertex]):
    """A verified automorphism: a read-only mapping of every vertex, which stores only `moved`."""

    def __init__(self, source: Input, moves: Moves) -> None:
        self._vertices = source.numbers
        self._moved = dict(zip(source.named(moves[0]), source.named(moves[1]), strict=True))

    @property
    def moved(self) -> dict[Vertex, Vertex]:
        """The vertices that are not fixed, with their images."""
        return dict(self._moved)

    def __getitem__(self, vertex: Vertex) -> Vertex:
        if vertex not in self._vertices:
            raise KeyError(vertex)
        return self._moved.get(vertex, vertex)

    def __iter__(self) -> Iterator[Vertex]:
        return iter(self._vertices)

    def __len__(self) -> int:
        return len(self._vertices)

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

    def __repr__(self) -> str:
        # Python refuses to print an int of over 4,300 digits, such as the order for a large star.
        order = f"{self.order:,}" if self.order < 10**18 else f"about {Decimal(self.order):.3e}"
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
    limit = Config(time_limit=time_limit).time_limit
    (source,) = accept([g], ["The graph"], node_label, edge_label)
    with monitored(progress, limit) as monitor:
        group = automorphism_group(source.graph, (), monitor)
    found: dict[int, set[Vertex]] = {}
    for name, orbit in zip(source.names, group.orbits.tolist(), strict=True):
        found.setdefault(orbit, set()).add(name)
    generators = tuple(Automorphism(source, moves) for moves in group.generators)
    return AutomorphismGroup(generators, group.order, list(found.values()))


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
    return automorphisms(
        g, node_label=node_label, edge_label=edge_label, time_limit=time_limit, progress=progress
    ).orbits
