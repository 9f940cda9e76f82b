"""Whatever a user passes as a graph, turned into a networkx graph."""

from __future__ import annotations

import os
from typing import Any

import networkx as nx

from heatiso_nb.errors import HeatisoError
from heatiso_nb.graphs.matrices import graph_of_matrix, is_matrix
from heatiso_nb.graphs.working_graph import check_sparse_size
from heatiso_nb.readers import read_graph

# A networkx graph, the path of a graph file, or a numpy or scipy adjacency matrix.
GraphLike = Any


def as_graph(source: GraphLike, title: str = "The graph") -> nx.Graph:
    """The networkx graph that the solver would use for a graph, a path or a matrix.

    A networkx graph is returned as it is. `title` names the input in an error.

    >>> import numpy as np
    >>> list(as_graph(np.array([[0, 1], [1, 0]])).edges)
    [(0, 1)]
    """
    if isinstance(source, str | os.PathLike):
        source = read_graph(source)
    elif is_matrix(source):
        source = graph_of_matrix(source, title)
    elif not isinstance(source, nx.Graph):
        raise HeatisoError(
            f"{title} must be a networkx graph, the path of a graph file, or a numpy or scipy "
            f"adjacency matrix, not {type(source).__name__}."
        )
    check_sparse_size(len(source), title)
    return source
