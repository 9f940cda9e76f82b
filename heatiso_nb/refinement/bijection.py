"""Building a mapping from the classes, and verifying it on the untouched graphs."""

from __future__ import annotations

import numpy as np

from heatiso_nb.graphs.working_graph import WorkingGraph
from heatiso_nb.kernels.arrays import Flags, Indices
from heatiso_nb.kernels.permutations import first_fault
from heatiso_nb.kernels.residual import pair_off
from heatiso_nb.refinement.position import Stage
from heatiso_nb.refinement.survey import residual


def from_classes(stage: Stage) -> Indices:
    """Pair the vertices of each class in order. Among twins any order is as good as another."""
    g, h = stage.g.reading.cells, stage.h.reading.cells
    mapping = np.empty_like(g)
    mapping[g.argsort(kind="stable")] = h.argsort(kind="stable")
    return mapping


def by_walking(stage: Stage) -> Indices:
    """Pair off trees and cliques of the residual graphs. It is a proposal, and may be wrong."""
    g, h = stage.g.reading.cells, stage.h.reading.cells
    g_rows, _, g_plain = residual(stage.g.side.graph, g)
    h_rows, _, h_plain = residual(stage.h.side.graph, h)
    mapping = np.empty_like(g)
    pair_off(g_rows, g, g_plain, h_rows, h, h_plain, mapping)
    return mapping


def fault(g: WorkingGraph, h: WorkingGraph, mapping: Indices) -> int | None:
    """A vertex whose label, loops or edges the mapping does not keep. None proves isomorphism."""
    everything = np.arange(g.size, dtype=np.int32)
    found = first_fault(g.rows, g.vertex_colours, h.rows, h.vertex_colours, mapping, everything)
    return None if found < 0 else found


def part_is_matched(before: Stage, after: Stage, part: Flags) -> bool:
    """Do the cliques added since `before` map this component of G onto a component of H?

    If so, any isomorphism that fits `before` can be rearranged, by exchanging equal components,
    into one that fits `after`. Other ways of matching the component then need no trial.
    """
    g, h = before.g, before.h
    mapping, vertices = by_walking(after), np.flatnonzero(part).astype(np.int32)
    added = after.cliques[len(before.cliques) :]
    if not all(part[clique.u] and mapping[clique.u] == clique.v for clique in added):
        return False
    sizes = np.bincount(g.reading.cells)
    if (sizes[g.reading.cells[list(g.holders)]] > 1).any():
        return False
    g_colours, h_colours = g.side.graph.vertex_colours, h.side.graph.vertex_colours
    if (g_colours[vertices] != h_colours[mapping[vertices]]).any():
        return False
    g_rows, h_rows = (residual(side.side.graph, side.reading.cells)[0] for side in (g, h))
    return first_fault(g_rows, g.reading.cells, h_rows, h.reading.cells, mapping, vertices) < 0
