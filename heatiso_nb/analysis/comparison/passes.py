"""What each engine's BFS passes take in, which a run itself keeps only as digests."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from heatiso_nb.config import Config
from heatiso_nb.engines.collapsed import FAR
from heatiso_nb.engines.exact import ExactEngine
from heatiso_nb.engines.fitted import FittedEngine
from heatiso_nb.engines.protocol import Attachment
from heatiso_nb.graphs.working_graph import WorkingGraph
from heatiso_nb.kernels.arrays import Hashes
from heatiso_nb.kernels.layers import UNREACHABLE, Distances
from heatiso_nb.progress import Monitor


@dataclass(frozen=True, eq=False)
class Passes:
    """One working graph with its cliques.

    Attributes:
        heat: Each row's value in the first pass.
        sizes: How many vertices each row stands for.
        distances: From each original vertex, at least, to each row.
        beyond: The least distance that has no layer of its own.
        counts_beyond: Whether what lies that far is part of a signature.
        following: The values of the next pass, from those of this one.
        seen: The values as a pass sees them, which is with the labels of their edges.
    """

    heat: Hashes
    sizes: np.ndarray
    distances: Distances
    beyond: int
    counts_beyond: bool
    following: Callable[[Hashes], Hashes]
    seen: Callable[[Hashes], Hashes] = np.asarray

    def values(self) -> Iterator[Hashes]:
        values = self.heat
        while True:
            yield self.seen(values)
            values = self.following(values)


def passes_of(
    graph: WorkingGraph, config: Config, cliques: list[Attachment], monitor: Monitor
) -> Passes:
    return (_fitted if config.engine == "fitted" else _exact)(graph, config, cliques, monitor)


def _exact(
    graph: WorkingGraph, config: Config, cliques: list[Attachment], monitor: Monitor
) -> Passes:
    engine = ExactEngine(graph, config, monitor)
    heat = engine.attach(engine.start(), cliques).memo.values
    beyond = UNREACHABLE if config.depth is None else min(config.depth + 1, UNREACHABLE)
    once = np.ones(graph.size, np.int64)
    return Passes(
        heat, once, engine.distances, beyond, True, engine.bfs_pass, engine.with_edge_labels
    )


def _fitted(
    graph: WorkingGraph, config: Config, cliques: list[Attachment], monitor: Monitor
) -> Passes:
    engine = FittedEngine(graph, config, monitor)
    working = engine.with_cliques(tuple(cliques))
    heat = engine.values(working)

    def following(values: Hashes) -> Hashes:
        monitor.tick("Computing signatures")
        return engine.bfs_pass(working, values, len(values))

    beyond = FAR if config.depth is None else min(config.depth + 1, FAR)
    return Passes(heat, working.sizes, working.distances, beyond, False, following)
