"""Asking the solver for an isomorphism, on the clock of the search."""

from __future__ import annotations

import networkx as nx
import numpy as np

from heatiso_nb.analysis.difference.bounds import Tables, labels_vary
from heatiso_nb.api import solve
from heatiso_nb.graphs.edge_table import EdgeTable
from heatiso_nb.kernels.arrays import Indices
from heatiso_nb.progress import Monitor, OutOfTime, Progress, announce_compiling
from heatiso_nb.steps.records import Verdict


def find_isomorphism(tables: Tables, monitor: Monitor) -> Indices | None:
    """The image of each vertex, or None where it is proved that there is no isomorphism."""

    def relay(report: Progress) -> None:
        if report.compiling:
            announce_compiling()
        else:
            monitor.tick(report.task, report.done, report.total)

    g, h = tables
    node_label = "label" if labels_vary(g.vertex_labels, h.vertex_labels) else None
    edge_label = "label" if labels_vary(g.labels, h.labels) else None
    result = solve(
        _graph(g), _graph(h), node_label=node_label, edge_label=edge_label, progress=relay
    )
    if result.verdict is Verdict.UNDECIDED:
        raise OutOfTime(result.reason)
    if result.mapping is None:
        return None
    return np.array([result.mapping[x] for x in range(g.size)], np.int32)


def _graph(table: EdgeTable) -> nx.Graph:
    pairs = np.sort(table.tails * table.size + table.heads)
    simple, multiple = (
        (nx.DiGraph, nx.MultiDiGraph) if table.directed else (nx.Graph, nx.MultiGraph)
    )
    graph = simple() if np.diff(pairs).all() else multiple()
    graph.add_nodes_from((x, {"label": own}) for x, own in enumerate(table.vertex_labels.tolist()))
    rows = zip(table.tails.tolist(), table.heads.tolist(), table.labels.tolist(), strict=True)
    graph.add_edges_from((tail, head, {"label": label}) for tail, head, label in rows)
    return graph
