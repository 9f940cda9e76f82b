"""The heat kernel K(t) = exp(−t Lˢ), whole or in part.

Every function takes `exponent`, the s of the fractional Laplacian. 1 is ordinary diffusion,
a smaller s lets heat jump further, and "auto" is dₛ/2 kept between ½ and 2.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from heatiso_nb.errors import HeatisoError
from heatiso_nb.graphs.conversion import GraphLike
from heatiso_nb.graphs.inputs import Vertex
from heatiso_nb.heat.arguments import Exponent, Floats, time_array
from heatiso_nb.heat.dimension import resolve_exponent
from heatiso_nb.heat.eigenvalues import Spectrum, spectrum


def heat_kernel(graph: GraphLike | Spectrum, t: float, exponent: Exponent = 1.0) -> Floats:
    """The matrix K(t) = V exp(−t Λˢ) Vᵀ. Entry (i, j) is the heat at j from a unit put on i.

    >>> import networkx as nx
    >>> heat_kernel(nx.path_graph(2), 0.5).round(3).tolist()
    [[0.684, 0.316], [0.316, 0.684]]
    """
    modes = spectrum(graph)
    return (modes.eigenvectors * _decay_at(modes, t, exponent)) @ modes.eigenvectors.T


def heat_from(
    graph: GraphLike | Spectrum, source: Vertex, t: float, exponent: Exponent = 1.0
) -> dict[Vertex, float]:
    """The heat K(source, v, t) at every vertex v, at time t after a unit is put on `source`.

    >>> import networkx as nx
    >>> round(heat_from(nx.path_graph("ab"), "a", 0.5)["b"], 3)
    0.316
    """
    modes = spectrum(graph)
    start = modes.eigenvectors[modes.index(source)]
    heat = modes.eigenvectors @ (start * _decay_at(modes, t, exponent))
    return dict(zip(modes.vertices, heat.tolist(), strict=True))


def heat_returns(graph: GraphLike | Spectrum, times: ArrayLike, exponent: Exponent = 1.0) -> Floats:
    """The return curves K(v, v, t): a row for each vertex, a column for each of `times`.

    >>> import networkx as nx
    >>> heat_returns(nx.path_graph(3), [0, 1]).round(2).tolist()
    [[1.0, 0.53], [1.0, 0.37], [1.0, 0.53]]
    """
    modes = spectrum(graph)
    return modes.eigenvectors**2 @ _decay(modes, times, exponent)


def heat_trace(graph: GraphLike | Spectrum, times: ArrayLike, exponent: Exponent = 1.0) -> Floats:
    """Tr K(t) = Σ exp(−t λˢ) at each of `times`. It falls from n to the number of components.

    >>> import networkx as nx
    >>> heat_trace(nx.path_graph(3), [0, 100]).tolist()
    [3.0, 1.0]
    """
    return _decay(spectrum(graph), times, exponent).sum(axis=0)


def _decay(modes: Spectrum, times: ArrayLike, exponent: Exponent) -> Floats:
    rates = modes.eigenvalues ** resolve_exponent(exponent, modes.distinct, modes.multiplicities)
    with np.errstate(over="ignore"):
        return np.exp(-np.outer(rates, time_array(times)))


def _decay_at(modes: Spectrum, t: float, exponent: Exponent) -> Floats:
    if time_array(t).size != 1:
        raise HeatisoError(f"t must be one time, not {t!r:.60}.")
    return _decay(modes, t, exponent)[:, 0]
