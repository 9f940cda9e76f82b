"""The whole automorphism group, from a chain of stabilisers.

Cliques go on u₁, u₂, … until only twins are left. Then, from the last to the first, every vertex
that looks like uₖ is either reached by a verified automorphism that fixes the earlier ones, or
proved out of reach. Those automorphisms and the twins' generate the group, and its order is the
product of the orbits' sizes.
"""

from __future__ import annotations

from dataclasses import dataclass
from math import factorial

import numpy as np

from heatiso_nb.graphs.working_graph import WorkingGraph
from heatiso_nb.kernels.arrays import Indices
from heatiso_nb.kernels.permutations import merge_orbits
from heatiso_nb.progress import Monitor
from heatiso_nb.refinement.bijection import fault
from heatiso_nb.refinement.position import Position
from heatiso_nb.refinement.probe_table import Moves, dense
from heatiso_nb.refinement.survey import select_vertex
from heatiso_nb.refinement.symmetry import SEARCH_CONFIG, Symmetry


@dataclass
class Group:
    """`orbits` holds the least vertex of each vertex's orbit."""

    generators: list[Moves]
    orbits: Indices
    order: int = 1

    def add(self, moves: Moves) -> None:
        self.generators.append(moves)
        bounds = np.array([0, len(moves[0])], np.int32)
        merge_orbits(bounds, *moves, np.zeros(len(self.orbits), bool), self.orbits)


def automorphism_group(graph: WorkingGraph, fixed: tuple[int, ...], monitor: Monitor) -> Group:
    """The automorphisms that move none of `fixed`."""
    symmetry = Symmetry(graph, monitor)
    position = symmetry.position(fixed)
    chain: list[tuple[Position, int]] = []
    while (survey := position.survey(SEARCH_CONFIG)).any_stuck:
        monitor.tick("Breaking symmetries", len(chain))
        u = select_vertex(survey, position.reading.cells, None, SEARCH_CONFIG)
        chain.append((position, u))
        position = position.attach([u])

    group = Group([], np.arange(graph.size, dtype=np.int32))
    _add_twins(group, position, symmetry)
    for done, (position, u) in enumerate(reversed(chain)):
        waiting = np.flatnonzero(position.reading.cells == position.reading.cells[u])
        waiting = waiting[group.orbits[waiting] != group.orbits[u]]
        while len(waiting):
            monitor.tick("Finding automorphisms", done, len(chain))
            v = int(waiting[0])
            if moves := symmetry.find(position, u, v):
                group.add(moves)
            waiting = waiting[group.orbits[waiting] != group.orbits[v]]
        group.order *= int(np.count_nonzero(group.orbits == group.orbits[u]))
    return group


def _add_twins(group: Group, position: Position, symmetry: Symmetry) -> None:
    """A swap and a rotation generate all orders of a twin class."""
    graph, cells = position.side.graph, position.reading.cells
    for cell in np.flatnonzero(np.bincount(cells) > 1):
        twins = np.flatnonzero(cells == cell).astype(np.int32)
        group.order *= factorial(len(twins))
        for moved in (twins[:2], twins) if len(twins) > 2 else (twins,):
            permutation = dense((moved, np.roll(moved, -1)), graph.size)
            assert fault(graph, graph, permutation) is None
            group.add(symmetry.add(permutation))
