"""Where two graphs differ: a short script of edits that turns one into the other."""

from __future__ import annotations

from collections.abc import Hashable

import networkx as nx

from heatiso_nb.analysis.difference.edits import Edit, EditKind
from heatiso_nb.analysis.difference.records import Difference
from heatiso_nb.analysis.difference.script import LabelledPair, turns_g_into_h, write_script
from heatiso_nb.api import solve
from heatiso_nb.graphs.conversion import GraphLike
from heatiso_nb.graphs.inputs import accept_pair
from heatiso_nb.progress import ProgressCallback

__all__ = ["MAX_DIFF_VERTICES", "Difference", "Edit", "EditKind", "diff"]

MAX_DIFF_VERTICES = 20_000


def diff(
    g: GraphLike,
    h: GraphLike,
    *,
    node_label: Hashable = None,
    edge_label: Hashable = None,
    time_limit: float | None = None,
    progress: ProgressCallback | bool | None = None,
) -> Difference:
    """Find a short script of edits that turns G into H."""
    g, h = (source.networkx for source in accept_pair(g, h, node_label, edge_label))
    pair = LabelledPair(g, h, node_label, edge_label)
    mapping = solve(g, h, node_label=node_label, edge_label=edge_label, progress=progress).mapping
    bound = int(mapping is None)
    if mapping is None:
        by_degree = dict(zip(*(sorted(x, key=x.degree)[::-1] for x in (g, h)), strict=False))
        by_name = {vertex: vertex for vertex in nx.nodes(g) if vertex in h}
        mapping = min(by_name, by_degree, key=lambda found: len(write_script(pair, found)))
    edits = write_script(pair, mapping)
    assert turns_g_into_h(pair, mapping, edits)
    return Difference((g, h), node_label, edge_label, mapping, edits, bound, False, False)
