"""Order-free digests of signatures, shared by the engines."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from heatiso_nb.graphs.working_graph import WorkingGraph
from heatiso_nb.kernels.arrays import Hashes, Indices


def scramble(values: NDArray[np.integer]) -> Hashes:
    """A bijection of 64-bit words after which sums of words collide only by chance."""
    words = values.astype(np.uint64) + np.uint64(0x9E3779B97F4A7C15)
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        words = (words ^ (words >> np.uint64(shift))) * np.uint64(factor)
    return words ^ (words >> np.uint64(31))


def combine(first: NDArray[np.integer], second: NDArray[np.integer]) -> Hashes:
    """A digest of each ordered pair of entries."""
    return scramble(scramble(first) + second.astype(np.uint64))


def digest(values: NDArray[np.integer]) -> int:
    """A digest of the multiset of entries."""
    return int(scramble(values).sum())


def cells_of(values: NDArray[np.integer]) -> Indices:
    """For each entry, how many are smaller: the place at which its class starts."""
    return np.searchsorted(np.sort(values), values).astype(np.int32)


def with_neighbours(graph: WorkingGraph, values: Hashes) -> Hashes:
    """Digest each vertex's value with the multiset of (edge colour, value) of its neighbours."""
    around = np.zeros(graph.size, np.uint64)
    np.add.at(around, graph.tails(), combine(graph.edge_colours, values[graph.neighbours]))
    return combine(values, around)
