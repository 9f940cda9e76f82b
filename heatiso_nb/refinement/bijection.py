"""Building a mapping from the classes, and verifying it on the untouched graphs."""

from __future__ import annotations

import numpy as np

from heatiso_nb.kernels.arrays import Flags, Indices
from heatiso_nb.kernels.permutations import first_fault
from heatiso_nb.kernels.residual import pair_off, residual
from heatiso_nb.refinement.position import Matching


def from_classes(now: Matching) -> Indices:
    """Pair the vertices of each class in order. Among twins any order is as good as another."""
    g, h = now.g.colouring.cells, now.h.colouring.cells
    mapping = np.empty_like(g)
    mapping[g.argsort(kind="stable")] = h.argsort(kind="stable")
    return mapping


def by_walking(now: Matching) -> Indices:
    """Pair off trees and cliques of the residual graphs. It is a proposal, and may be wrong."""
    g, h = now.g.colouring.cells, now.h.colouring.cells
    g_rows, _, g_plain = residual(now.g.side.graph.rows, g)
    h_rows, _, h_plain = residual(now.h.side.graph.rows, h)
    mapping = np.empty_like(g)
    pair_off(g_rows, g, g_plain, h_rows, h, h_plain, mapping)
    return mapping


def fault(now: Matching, mapping: Indices) -> int | None:
    """A vertex whose label, loops or edges the mapping does not keep. None proves isomorphism."""
    return now.g.side.graph.fault(now.h.side.graph, mapping)


def component_is_matched(before: Matching, after: Matching, component: Flags) -> bool:
    """Do the cliques added since `before` map this component of G onto a component of H?

    If so, any isomorphism that fits `before` can be rearranged, by exchanging equal components,
    into one that fits `after`. Other ways of matching the component then need no trial.
    """
    g, h = before.g, before.h
    mapping, vertices = by_walking(after), np.flatnonzero(component).astype(np.int32)
    added = after.cliques[len(before.cliques) :]
    if not all(component[clique.u] and mapping[clique.u] == clique.v for clique in added):
        return False
    g_colours, h_colours = g.side.graph.vertex_colours, h.side.graph.vertex_colours
    if (g_colours[vertices] != h_colours[mapping[vertices]]).any():
        return False
    g_rows, h_rows = (residual(side.side.graph.rows, side.colouring.cells)[0] for side in (g, h))
    return first_fault(g_rows, g.colouring.cells, h_rows, h.colouring.cells, mapping, vertices) < 0
