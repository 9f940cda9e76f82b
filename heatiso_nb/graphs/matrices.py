"""Adjacency matrices as graphs."""

from __future__ import annotations

from typing import Any

import networkx as nx
import numpy as np

from heatiso_nb.errors import HeatisoError
from heatiso_nb.graphs.working_graph import check_sparse_size


def is_matrix(source: object) -> bool:
    return isinstance(source, np.ndarray) or hasattr(source, "tocoo")


def graph_of_matrix(matrix: Any, title: str) -> nx.Graph:
    """The graph on 0 … n − 1 with an edge for each non-zero entry, which becomes its "weight"."""
    from scipy import sparse

    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise HeatisoError(
            f"{title} has shape {matrix.shape}, but an adjacency matrix is square. "
            "For a list of edges, pass networkx.Graph(edges.tolist())."
        )
    check_sparse_size(matrix.shape[0], title)
    if matrix.dtype.kind not in "biuf":
        raise HeatisoError(f"{title} holds {matrix.dtype} entries, but needs real numbers.")
    wide = {"b": np.int64, "f": np.float64}.get(matrix.dtype.kind, matrix.dtype.type)
    entries = sparse.csr_array(matrix.astype(wide))
    entries.sum_duplicates()
    entries.eliminate_zeros()
    if not np.isfinite(entries.data).all():
        raise HeatisoError(f"{title} has an entry that is NaN or infinite. Use 0 for no edge.")
    rows, columns = (entries != entries.T).nonzero()
    if len(rows):
        i, j = rows[0], columns[0]
        raise HeatisoError(
            f"{title} is not symmetric: entry ({i}, {j}) is {entries[i, j]} and entry ({j}, {i}) "
            f"is {entries[j, i]}, so it is a directed graph. To compare it undirected, pass "
            "(A != 0) + (A.T != 0)."
        )
    upper = sparse.triu(entries, format="coo")
    graph = nx.empty_graph(matrix.shape[0])
    edges = zip(upper.row.tolist(), upper.col.tolist(), upper.data.tolist(), strict=True)
    graph.add_weighted_edges_from(edges)
    return graph
