"""Curvatures: the coefficients of each vertex's return curve at short times."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from heatiso_nb.errors import HeatisoError
from heatiso_nb.graphs.conversion import GraphLike
from heatiso_nb.graphs.inputs import Vertex
from heatiso_nb.heat.arguments import Exponent, Fit, Floats, known_fit, whole_number
from heatiso_nb.heat.eigenvalues import Spectrum, spectrum
from heatiso_nb.heat.expansion import Expansion, expand, truncation_order
from heatiso_nb.heat.quantisation import round_coefficients


@dataclass(frozen=True, eq=False)
class Curvatures(Expansion):
    """Every vertex's curvature vector, with the curve that it was fitted to.

    Attributes:
        vertices: The vertex of each row of `coefficients`, `returns` and `fitted`.
        coefficients: u₀ … u_K, not yet rounded.
        times: The sampled times.
        returns: K(v, v, t) at those times.
        fitted: What the truncated expansion gives in place of `returns`.
        fit: "stable" or "printed".
        dimension: The graph's spectral dimension dₛ.
        exponent: The s that was used.
        window: The short-time window, which holds `times`.
    """

    vertices: tuple[Vertex, ...] = field(repr=False)

    @property
    def order(self) -> int:
        """The truncation order K."""
        return self.coefficients.shape[1] - 1

    def u(self, k: int = 1) -> dict[Vertex, float]:
        """The coefficient uₖ of every vertex. On a manifold, u₁ is the scalar curvature over 6."""
        if whole_number(k, "k", 0) > self.order:
            raise HeatisoError(f"There is no coefficient {k}: the fit has order {self.order}.")
        return dict(zip(self.vertices, self.coefficients[:, k].tolist(), strict=True))

    def quantised(self, quantum: float | None = None) -> Floats:
        """`coefficients` as the algorithm compares them, rounded to multiples of `quantum`.

        None is 1.28·10⁻⁴ for the stable fit and 10⁻⁶ for the printed one.
        """
        return round_coefficients(self.coefficients, self.fit, quantum)


def curvatures(
    graph: GraphLike | Spectrum,
    *,
    fit: Fit = "stable",
    order: int | None = None,
    exponent: Exponent = 1.0,
) -> Curvatures:
    """Fit each vertex's return curve over the short-time window. With d = dₛ/s:

    - "printed" is K(v, v, t) ≈ t^(−d/2) Σ uₖ(v) tᵏ, as in the paper. It is ill-conditioned.
    - "stable" is log K(v, v, t) + (d/2) log 4πt ≈ Σ uₖ(v) Tₖ(x), with Chebyshev polynomials Tₖ
      and x running from −1 to 1 as log t crosses the window.

    Args:
        graph: A graph or its spectrum. It is not subdivided for you: see `normalised`.
        fit: Which of the two forms to use.
        order: The truncation order K. None is 6 for "stable", and the maximum degree plus 2 for
            "printed". There are 42 samples, so an order above 41 counts as 41.
        exponent: The s of the fractional Laplacian, or "auto".

    >>> import networkx as nx
    >>> u1 = curvatures(nx.path_graph(9)).u(1)
    >>> abs(u1[0] - u1[8]) < 1e-12 < abs(u1[0] - u1[4])
    True
    """
    fit = known_fit(fit)
    order = None if order is None else whole_number(order, "order", 1)
    modes = spectrum(graph)
    order = truncation_order(order, fit, modes.max_degree)
    once = np.ones(len(modes.vertices), np.int64)
    expansion = expand(modes.eigenvalues, once, modes.eigenvectors**2, fit, order, exponent)
    return Curvatures(**vars(expansion), vertices=modes.vertices)
