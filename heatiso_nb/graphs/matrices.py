"""Adjacency matrices as graphs: arrays, sparse matrices, lists of lists and pandas frames."""

from __future__ import annotations

import sys
from collections.abc import Hashable, Sequence
from numbers import Real
from typing import Any

import networkx as nx
import numpy as np

from heatiso_nb.errors import HeatisoError
from heatiso_nb.graphs.working_graph import check_sparse_size
from heatiso_nb.readers.tables.header import ends_of_header, likely_ends

_ROUNDING = 1000  # units in the last place, within which two entries were meant to be equal


def is_instance(source: object, module: str, name: str) -> bool:
    """Whether it is of a class of an optional library, which is not imported to find out."""
    return isinstance(source, getattr(sys.modules.get(module), name, ()))


def is_matrix(source: Any) -> bool:
    """Whether the source stands for an adjacency matrix, and not for a list of edges."""
    if is_instance(source, "pandas", "DataFrame"):
        return _is_adjacency_frame(source)
    if isinstance(source, list | tuple):
        return _is_like_matrix(source)
    return isinstance(source, np.ndarray) or hasattr(source, "tocoo")


def _is_adjacency_frame(frame: Any) -> bool:
    """Its rows have the names of its columns, or have no names and the entries of a matrix."""
    columns = list(map(str, frame.columns))
    if len(frame) != len(columns) or likely_ends(columns):
        return False
    same_names = set(map(str, frame.index)) == set(columns)
    if list(frame.index) != list(range(len(frame))) or frame.columns.name is not None:
        return same_names
    rows = frame.to_numpy().tolist()
    if ends_of_header(columns) and rows != frame.T.to_numpy().tolist():
        return False
    return _is_like_matrix(rows)


def _is_like_matrix(rows: Sequence[Any]) -> bool:
    """A square of numbers is a matrix, unless it is small enough to be edges and unlike one."""
    size = len(rows)
    if not size or not all(
        isinstance(row, list | tuple | np.ndarray) and len(row) == size for row in rows
    ):
        return False
    entries = np.array(rows, object)
    if entries.ndim != 2 or not all(isinstance(x, Real | np.bool_) for x in entries.flat):
        return False
    hollow = not entries.diagonal().any() and (size > 2 or (entries == entries.T).all())
    pairs = size == 2 and isinstance(rows, list) and isinstance(rows[0], tuple)
    return size > 3 or (not pairs and (hollow or set(entries.flat) <= {0, 1}))


def graph_of_matrix(matrix: Any, title: str) -> nx.Graph:
    """The graph with an edge for each non-zero entry, which becomes its "weight".

    It is directed unless the matrix is symmetric. A masked entry is no edge. The vertices are
    a frame's names, or else 0 … n − 1.
    """
    from scipy import sparse

    matrix, names = _array_and_names(matrix, title)
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise HeatisoError(
            f"{title} has shape {matrix.shape}, but an adjacency matrix is square. "
            "For an array of edges, pass edges.tolist()."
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
    directed = (entries != entries.T).nnz > 0
    if directed and matrix.dtype.kind == "f":
        _refuse_rounding(entries, min(_ROUNDING * np.finfo(matrix.dtype).eps, 0.002), title)
    listed = entries.tocoo() if directed else sparse.triu(entries, format="coo")
    graph = nx.empty_graph(matrix.shape[0], nx.DiGraph if directed else nx.Graph)
    edges = zip(listed.row.tolist(), listed.col.tolist(), listed.data.tolist(), strict=True)
    graph.add_weighted_edges_from(edges)
    return nx.relabel_nodes(graph, dict(enumerate(names))) if names else graph


def _array_and_names(matrix: Any, title: str) -> tuple[Any, list[Hashable]]:
    if isinstance(matrix, list | tuple):
        return np.array(matrix), []
    if not is_instance(matrix, "pandas", "DataFrame"):
        return matrix.filled(0) if np.ma.isMaskedArray(matrix) else matrix, []
    place = {str(name): column for column, name in enumerate(matrix.columns)}
    if len(place) < len(matrix):
        raise HeatisoError(f"{title} has two columns with the same name.")
    entries = np.array(matrix.to_numpy().tolist())
    if place.keys() != set(map(str, matrix.index)):
        return entries, list(matrix.columns)
    return entries[:, [place[str(name)] for name in matrix.index]], list(matrix.index)


def _refuse_rounding(entries: Any, tolerance: float, title: str) -> None:
    """A matrix that only rounding keeps from being symmetric is not meant to be directed."""
    rows, columns = (entries != entries.T).nonzero()
    one, other = entries[rows, columns], entries[columns, rows]
    if np.allclose(one, other, rtol=tolerance, atol=0):
        raise HeatisoError(
            f"{title} is symmetric but for rounding: entry ({rows[0]}, {columns[0]}) is {one[0]} "
            f"and entry ({columns[0]}, {rows[0]}) is {other[0]}. Pass (A + A.T) / 2, which keeps "
            "the weights. To compare it as a directed graph, pass networkx.DiGraph(A)."
        )
