"""Looking for an isomorphism by random walks down the search trees of two graphs.

In a graph with much symmetry or none that is hidden, a walk in H that keeps to the trace of a walk
in G ends at a matching leaf. Otherwise, among N kinds of leaf, about √N free walks in each graph
meet, as birthdays do. This is Anders and Schweitzer's method. It cannot prove graphs different.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from math import isqrt

import numpy as np

from heatiso_nb.graphs.working_graph import WorkingGraph
from heatiso_nb.kernels.arrays import Indices
from heatiso_nb.kernels.partition import CURRENT, FIRST, PartitionArrays
from heatiso_nb.kernels.walks import ROOT_CELLS, ROOT_LENGTH, ROOT_ORDER, walk

_WORK_OF_A_CALL, _MOST_PATIENCE = 3_000, 30_000_000
# The walks end once they remember this many leaves, so that their memory is bounded.
_MOST_LEAVES = 100_000


class Walker:
    """Walks in one graph. `leaves` has the digest of each leaf seen, with the walk's seed."""

    def __init__(self, graph: WorkingGraph) -> None:
        self._partition = PartitionArrays.sized(graph.size)
        self._status = self._partition.status[0]
        self._status["coloured"] = graph.has_edge_colours
        self._root = np.zeros(ROOT_ORDER + graph.size, np.int32)
        self._given = (graph.rows, graph.vertex_colours, tuple(self._partition), self._root)
        self.size = graph.size
        self.leaves: dict[int, int] = {}

    @property
    def work(self) -> int:
        return int(self._status["work"])

    @property
    def root_trace(self) -> int:
        """A digest of the colour refinement before any choice, once there has been a walk."""
        return int(self._partition.traces[CURRENT, self._root[ROOT_LENGTH] - 1])

    @property
    def needs_no_choice(self) -> bool:
        """Has that refinement left every vertex alone in its cell?"""
        return bool(self._root[ROOT_CELLS] == self.size)

    def walk(self, seed: int) -> int:
        digest = walk(*self._given, seed, 0)
        self.leaves[digest] = seed
        return digest

    def follow(self, other: Walker, seed: int, until: int) -> int:
        """Keep to the trace of the other's latest walk. 0 if that fails before work `until`."""
        length = self._status["first_length"] = other._status["length"]
        self._partition.traces[FIRST, :length] = other._partition.traces[CURRENT, :length]
        return walk(*self._given, seed, until)

    def mapping_to(self, other: Walker) -> Indices:
        """From the latest leaf here to the latest there."""
        return other._partition.slots["vertex"][self._partition.vertices["slot"]]


def meetings(g: Walker, h: Walker) -> Iterator[int | Indices]:
    """Yield amounts of work, and a mapping whenever two leaves have the same digest."""
    following = True
    for seed in count():
        before = g.work + h.work
        digest = g.walk(seed)
        if digest in h.leaves:
            h.walk(h.leaves[digest])
            yield g.mapping_to(h)
        # Following is given up once it has come to a dead end, save for ever rarer attempts.
        if following or not seed & (seed - 1):
            until = h.work + min(isqrt(g.size) * (g.work + h.work - before), _MOST_PATIENCE)
            if h.follow(g, seed, until) == digest:
                yield g.mapping_to(h)
            following = h.work >= until
        if seed and (digest := h.walk(seed)) in g.leaves:
            g.walk(g.leaves[digest])
            yield g.mapping_to(h)
        yield g.work + h.work - before + 2 * _WORK_OF_A_CALL
        if len(g.leaves) > _MOST_LEAVES:
            return
