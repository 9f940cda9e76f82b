"""The orbits of a group on the edges of its graph."""

from __future__ import annotations

import numpy as np

from heatiso_nb.graphs.working_graph import WorkingGraph
from heatiso_nb.kernels.arrays import Indices
from heatiso_nb.kernels.permutations import merge_orbits
from heatiso_nb.symmetry.permutations import Generators


def orbits_of_ends(graph: WorkingGraph, generators: Generators) -> Indices:
    """For each entry of `graph.neighbours`, the least entry of its orbit.

    In an undirected graph the two entries of an edge count as one.
    """
    tails, heads = graph.tails().astype(np.int64), graph.neighbours
    keys = tails * graph.size + heads
    by_key = keys.argsort().astype(np.int32)
    keys = keys[by_key]

    def entries(xs: np.ndarray, ys: np.ndarray) -> Indices:
        return by_key[np.searchsorted(keys, xs.astype(np.int64) * graph.size + ys)]

    everything, opposite = np.arange(len(heads), dtype=np.int32), entries(heads, tails)
    permutation, sources, targets = np.arange(graph.size), [], []
    orbits, gathered = everything.copy(), 0
    if not graph.is_directed:
        merge_orbits(everything, opposite, orbits)
    for number, (points, images) in enumerate(generators, 1):
        permutation[points], degrees = images, graph.degrees[points]
        firsts = graph.starts[points] - (np.cumsum(degrees) - degrees)
        moved = (np.repeat(firsts, degrees) + np.arange(degrees.sum())).astype(np.int32)
        found = entries(permutation[tails[moved]], permutation[heads[moved]])
        permutation[points] = points
        sources += [moved, opposite[moved]]
        targets += [found, opposite[found]]
        gathered += len(moved)
        if gathered > len(heads) or number == len(
            generators
        ):  # a merge takes O(m), so gather first
            merge_orbits(np.concatenate(sources), np.concatenate(targets), orbits)
            sources, targets, gathered = [], [], 0
    return orbits
