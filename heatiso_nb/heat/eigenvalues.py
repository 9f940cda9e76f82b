"""The Laplacian and its spectrum, with near-equal eigenvalues grouped."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

import networkx as nx
import numpy as np

from heatiso_nb.errors import HeatisoError
from heatiso_nb.graphs.conversion import GraphLike
from heatiso_nb.graphs.inputs import Vertex
from heatiso_nb.heat.arguments import Counts, Floats, simple_graph
from heatiso_nb.heat.auxiliary import original_max_degree

RELATIVE_TOLERANCE = 1e-7
# An eigensolver's error is some units in the last place of the largest eigenvalue.
NOISE_IN_ULPS = 1024


@dataclass(frozen=True, eq=False)
class Spectrum:
    """The eigendecomposition L = V Λ Vᵀ.

    Attributes:
        vertices: The vertex of each row of `eigenvectors`.
        eigenvalues: All n, rising. There is an exact 0 for each component.
        eigenvectors: Orthonormal columns, one for each eigenvalue.
        distinct: The eigenvalues after near-equal ones are merged.
        multiplicities: How many eigenvalues each of `distinct` stands for.
        max_degree: That of the original graph, which sets the order of the printed fit.
    """

    vertices: tuple[Vertex, ...] = field(repr=False)
    eigenvalues: Floats = field(repr=False)
    eigenvectors: Floats = field(repr=False)
    distinct: Floats
    multiplicities: Counts
    max_degree: int = field(repr=False)

    def index(self, vertex: Vertex) -> int:
        """The row of a vertex."""
        try:
            return self._rows[vertex]
        except (KeyError, TypeError):
            raise HeatisoError(f"The graph has no vertex {vertex!r}.") from None

    @cached_property
    def _rows(self) -> dict[Vertex, int]:
        return {vertex: row for row, vertex in enumerate(self.vertices)}


def laplacian(graph: GraphLike) -> Floats:
    """The matrix L = D − A of degrees and adjacencies.

    >>> laplacian(nx.path_graph(2)).tolist()
    [[1.0, -1.0], [-1.0, 1.0]]
    """
    adjacency = nx.to_numpy_array(simple_graph(graph), weight=None)
    return np.diag(adjacency.sum(axis=1)) - adjacency


def spectrum(graph: GraphLike | Spectrum) -> Spectrum:
    """The eigenvalues and eigenvectors of the Laplacian. A `Spectrum` is returned as it is.

    Neighbouring eigenvalues are merged if they differ by under 10⁻⁷ of their size, or by under
    1,024 units in the last place of the largest.

    >>> petersen = spectrum(nx.petersen_graph())
    >>> petersen.distinct.round(9).tolist(), petersen.multiplicities.tolist()
    ([0.0, 2.0, 5.0], [1, 5, 4])
    """
    if isinstance(graph, Spectrum):
        return graph
    graph = simple_graph(graph)
    if not len(graph):
        raise HeatisoError("The graph has no vertices, so it has no spectrum.")
    values, vectors = decompose(laplacian(graph))
    distinct, multiplicities = group(values, np.ones(len(values), np.int64))
    degree = original_max_degree(graph)
    return Spectrum(tuple(graph), values, vectors, distinct, multiplicities, degree)


def decompose(matrix: Floats) -> tuple[Floats, Floats]:
    """Eigenvalues and eigenvectors, with noise about 0 removed: a small power would magnify it."""
    values, vectors = np.linalg.eigh(matrix)
    values[values <= _noise(values)] = 0
    return values, vectors


def group(values: Floats, multiplicities: Counts) -> tuple[Floats, Counts]:
    """The mean and the total multiplicity of each run of near-equal values, rising."""
    rising = np.argsort(values)
    values, multiplicities = values[rising], multiplicities[rising]
    tolerances = np.maximum(RELATIVE_TOLERANCE * values[1:], _noise(values))
    starts = np.flatnonzero(np.concatenate([[True], values[1:] - values[:-1] > tolerances]))
    totals = np.add.reduceat(multiplicities, starts)
    return np.add.reduceat(values * multiplicities, starts) / totals, totals


def _noise(rising: Floats) -> float:
    return float(NOISE_IN_ULPS * np.spacing(rising[-1]))
