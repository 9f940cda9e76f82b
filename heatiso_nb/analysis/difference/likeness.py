"""Whether a mapping shows more likeness than unrelated graphs have.

The share of edges that a mapping keeps does not say: two random trees can be laid on each other
but for one edge in six. So two ways to write down the smaller graph are compared: alone, and by
what the mapping keeps of the larger one. Unless the second is much shorter, the larger graph says
little about the smaller.
"""

from __future__ import annotations

from math import lgamma

import numpy as np

from heatiso_nb.analysis.difference.alignment import Alignment

# Graphs with fewer differing pairs of neighbours than either of these are alike in any case.
_FEWEST_DIFFERENCES = 12
_SMALLEST_SHARE = 0.11
# Graphs drawn from one model, such as two geometric ones, share this much of their edges by chance.
_KEPT_BY_CHANCE = 0.72
_MUCH_SHORTER = 0.7


def have_little_in_common(alignment: Alignment) -> bool:
    """Labels, loops, directions and multiplicities play no part."""
    joint = alignment.joint
    size, (fewer, more) = joint.size, sorted(source.graph.edge_count for source in joint.inputs)
    kept = _kept_pairs(alignment)
    if fewer + more - 2 * kept < max(_FEWEST_DIFFERENCES, _SMALLEST_SHARE * (fewer + more)):
        return False
    if kept < _KEPT_BY_CHANCE * fewer and 2 * alignment.names_kept() < size:
        return True

    smaller = min((source.graph for source in joint.inputs), key=lambda graph: graph.edge_count)
    # The order of the vertices need not be written down, unless their names fix it.
    orders = lgamma(max(smaller.size - alignment.names_kept(), 0) + 1)
    alone = max(_log_choices(_pairs(smaller.size), fewer) - orders, fewer)
    given = _log_choices(more, kept) + _log_choices(_pairs(size) - more, fewer - kept)
    return given >= _MUCH_SHORTER * alone


def _kept_pairs(alignment: Alignment) -> int:
    """How many pairs of neighbours in G become neighbours in H."""
    joint = alignment.joint
    ends, in_g = np.array([joint.tails, joint.rows[1]]), joint.tails < joint.size
    to_number = np.array([2 * joint.size, 1], np.int64)
    images, pairs = to_number @ alignment.mate[ends[:, in_g]], to_number @ ends[:, ~in_g]
    return len(np.intersect1d(images, pairs, assume_unique=True)) // 2


def _pairs(vertices: int) -> int:
    return vertices * (vertices - 1) // 2


def _log_choices(among: int, chosen: int) -> float:
    return lgamma(among + 1) - lgamma(chosen + 1) - lgamma(among - chosen + 1)
