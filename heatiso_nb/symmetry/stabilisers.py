"""What the refinement loop asks of the search: the automorphisms that fix its cliques' vertices."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from heatiso_nb.graphs.working_graph import WorkingGraph
from heatiso_nb.progress import Monitor
from heatiso_nb.symmetry.permutations import Group
from heatiso_nb.symmetry.search import Search

_MOST_KEPT = 8


def with_fixed(graph: WorkingGraph, fixed: Sequence[int]) -> WorkingGraph:
    """The graph in which each of these vertices has a colour of its own, by its place."""
    colours = graph.vertex_colours + np.int32(len(fixed))
    colours[list(fixed)] = range(len(fixed))
    return replace(graph, vertex_colours=colours)


class _Started(NamedTuple):
    """A search, the work that it has had, and what it has found."""

    search: Search
    work: int
    group: Group

    @property
    def is_trivial(self) -> bool:
        return self.search.done and not len(self.group.generators)


class Stabilisers:
    """Of one graph. The latest few searches are kept, and go on if they are asked for again.

    `work` is that of all the searches so far.
    """

    def __init__(self, graph: WorkingGraph, monitor: Monitor) -> None:
        self._graph, self._monitor = graph, monitor
        self.work = 0
        self._started: dict[tuple[int, ...], _Started] = {}

    def group(self, fixed: tuple[int, ...], work: float = math.inf) -> Group:
        """The automorphisms that move none of `fixed`, or those that this much work has found."""
        for other, known in self._started.items():
            if known.is_trivial and other == fixed[: len(other)]:
                return known.group
        started = self._started.pop(fixed, None)
        if started is None or (started.work < work and not started.search.done):
            search, spent = started[:2] if started else (self._begin(fixed), 0)
            while not search.done and spent < work:
                self._monitor.tick("Finding automorphisms")
                done = next(search.slices, 0)
                spent, self.work = spent + done, self.work + done
            started = _Started(search, spent, search.group)
        self._started[fixed] = started
        if len(self._started) > _MOST_KEPT:
            del self._started[next(iter(self._started))]
        return started.group

    def _begin(self, fixed: tuple[int, ...]) -> Search:
        return Search.of(with_fixed(self._graph, fixed), canonical=False)
