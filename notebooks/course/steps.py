"""The first classes of a run, which several lessons and checks start from."""

from __future__ import annotations

import networkx as nx

import heatiso_nb as hi

DEGREES = hi.Config(order=1, depth=0, repeat=False)
COLOUR_REFINEMENT = hi.Config(order=1, depth=1)
HEAT = hi.Config()


def first_partition(graph: nx.Graph, config: hi.Config | None = None) -> hi.Step:
    """Compare a graph with a shuffled copy, as far as the first classes."""
    steps = hi.refine(graph, hi.gallery.relabel(graph), config)
    return next(step for step in steps if step.kind == "partition")


def tells_apart(g: nx.Graph, h: nx.Graph, config: hi.Config) -> bool:
    """Whether some value occurs more often in one graph than in the other, before any probe.

    Raises:
        HeatisoError: The engine is a function that fails, or that is no invariant.
    """
    first = next(hi.refine(g, h, config))
    if first.result is not None and first.result.verdict == "undecided":
        raise hi.HeatisoError(first.result.reason)
    return any(len(in_g) != len(in_h) for in_g, in_h in (one.members for one in first.classes))
