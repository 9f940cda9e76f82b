"""The spectral dimension, and the fractional exponent that may be taken from it."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

import numpy as np

from heatiso_nb.errors import HeatisoError
from heatiso_nb.graphs.conversion import GraphLike
from heatiso_nb.graphs.normalisation import MIN_DISTINCT_EIGENVALUES
from heatiso_nb.heat.arguments import Counts, Exponent, Floats, positive_number
from heatiso_nb.heat.eigenvalues import Spectrum, spectrum
from heatiso_nb.heat.regression import MIN_POINTS, adjusted_r2, best_length

KEPT_SHARE = 0.4
AUTO_EXPONENT_RANGE = (0.5, 2.0)


@dataclass(frozen=True, eq=False)
class DimensionFit:
    """The counting function ρ, and the line log ρ = (dₛ/2) log λ + c fitted to its low end.

    Attributes:
        dimension: dₛ. It is 0 where there are not two distinct positive eigenvalues.
        eigenvalues: The distinct positive eigenvalues λ, rising.
        counts: ρ, the number of positive eigenvalues up to and including each λ.
        used: The part of `eigenvalues` that the line is fitted to.
        line: The line's ρ at ``eigenvalues[used]``.
        adjusted_r2: The line's score. It is NaN with fewer than three points.
    """

    dimension: float
    eigenvalues: Floats = field(repr=False)
    counts: Counts = field(repr=False)
    used: slice
    line: Floats = field(repr=False)
    adjusted_r2: float

    @property
    def degenerate(self) -> bool:
        """Whether the points are so few that the paper would subdivide the graph first."""
        return len(self.eigenvalues) < MIN_DISTINCT_EIGENVALUES


def dimension_fit(graph: GraphLike | Spectrum) -> DimensionFit:
    """The regression behind `spectral_dimension`.

    Lines start at the least positive eigenvalue, take at least 8 distinct eigenvalues where there
    are as many, and beyond those stay within the lowest 40%. The best adjusted R² wins.

    >>> import networkx as nx
    >>> dimension_fit(nx.complete_graph(5)).degenerate
    True
    """
    modes = spectrum(graph)
    return fit_dimension(modes.distinct, modes.multiplicities)


def spectral_dimension(graph: GraphLike | Spectrum) -> float:
    """The dₛ for which the number of eigenvalues below λ grows as λ^(dₛ/2) near 0.

    >>> import networkx as nx
    >>> round(spectral_dimension(nx.grid_2d_graph(20, 20, periodic=True)), 1)
    2.0
    """
    fit = dimension_fit(graph)
    if len(fit.eigenvalues) < 2:
        remedy = "Try normalised(graph)." if len(fit.eigenvalues) else "It has no edges."
        raise HeatisoError(
            "A spectral dimension is a slope, and needs two distinct positive eigenvalues, "
            f"but the graph has {len(fit.eigenvalues)}. {remedy}"
        )
    return fit.dimension


def fit_dimension(distinct: Floats, multiplicities: Counts) -> DimensionFit:
    eigenvalues, counts = distinct[distinct > 0], multiplicities[distinct > 0].cumsum()
    if len(eigenvalues) < 2:
        return DimensionFit(0.0, eigenvalues, counts, slice(0, 0), np.empty(0), math.nan)
    kept = max(MIN_POINTS, math.ceil(KEPT_SHARE * len(eigenvalues)))
    x, y = np.log(eigenvalues[:kept]), np.log(counts[:kept])
    scores = adjusted_r2(x, y)
    used = slice(0, best_length(scores))
    x, y = x[used] - x[used].mean(), y[used]
    slope = float(x @ y / (x @ x))
    line = np.exp(y.mean() + slope * x)
    return DimensionFit(2 * slope, eigenvalues, counts, used, line, float(scores[used][-1]))


def resolve_exponent(exponent: Exponent, distinct: Floats, multiplicities: Counts) -> float:
    """The s of μ = λˢ. The μ have dimension dₛ/s, and "auto" brings that as near 2 as it may."""
    if isinstance(exponent, str) and exponent == "auto":
        dimension = fit_dimension(distinct, multiplicities).dimension
        return float(np.clip(dimension / 2, *AUTO_EXPONENT_RANGE)) if dimension else 1.0
    power = positive_number(exponent, "exponent (unless it is 'auto')")
    if distinct[-1] > 1 and power * math.log10(distinct[-1]) > 150:
        raise HeatisoError(
            f"exponent {power:g} is too large for floating point: it raises the eigenvalue "
            f"{distinct[-1]:.3g} beyond 10¹⁵⁰. Useful exponents lie between about 0.25 and 4."
        )
    return power
