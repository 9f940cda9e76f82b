"""The resolvent R = (zI + L)⁻¹ modulo a prime, and what gadgets do to it.

R is the Laplace transform of the heat kernel, so two vertices have the same heat-return curve
exactly when their diagonal entries are the same function of z. A gadget is never built:
eliminating its vertices adds a small matrix on its endpoints.

No rule here depends on the numbering of vertices, not even for a zero denominator. A wrong turn
can therefore only merge classes, and a difference is always a proof.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from heatiso_nb.graphs.hashing import scramble
from heatiso_nb.graphs.working_graph import WorkingGraph
from heatiso_nb.heat.gadgets import PATH_LENGTHS
from heatiso_nb.heat.inverse import centred, inverse, multiply
from heatiso_nb.kernels.arrays import Hashes, Indices
from heatiso_nb.kernels.modular import Floats, Residues
from heatiso_nb.progress import Monitor

# Arbitrary. The first at which zI + L is invertible is used.
_POINTS = (1_618_033_988, 1_414_213_562, 1_732_050_807, 1_202_056_903)


@dataclass(frozen=True, eq=False)
class Updates:
    """The cliques so far, as R − Σ scale · column columnᵀ. Later updates share these columns."""

    diagonal: Hashes
    columns: tuple[Residues, ...] = ()
    scales: tuple[int, ...] = ()


class Resolvent:
    """The resolvent of one working graph. It is all zeros if no point makes it exist."""

    def __init__(self, graph: WorkingGraph, prime: int, monitor: Monitor) -> None:
        self.prime, self._monitor, self._originals = prime, monitor, graph.originals
        for point in _POINTS:
            self.z = point % prime
            found = inverse(_shifted_laplacian(graph, self.z, prime), prime, monitor)
            if found is not None:
                break
        else:
            found = np.zeros((graph.size, graph.size))
        self.bare = Updates(self._residues(found.diagonal()).astype(np.uint64))
        self._rows = self._residues(found[: graph.originals])
        self._latest = (self.bare, self._rows)

    def with_clique(self, updates: Updates, vertex: int, size: int) -> Updates:
        """Add a private clique: a change of rank one, in O(n) for each earlier clique."""
        prime = self.prime
        column = self._rows[vertex].astype(np.uint64)
        for earlier, scale in zip(updates.columns, updates.scales, strict=True):
            column += earlier * np.uint64(-scale * int(earlier[vertex]) % prime)
            column %= prime
        term = self._clique_term(size)
        scale = self._divide(term, 1 + term * int(column[vertex]))
        diagonal = updates.diagonal + column * column % prime * np.uint64(-scale % prime)
        columns = (*updates.columns, column.astype(np.uint32))
        return Updates(diagonal % prime, columns, (*updates.scales, scale))

    def rows(self, updates: Updates) -> Residues:
        """The original vertices' rows under these cliques. Only the latest are kept."""
        if not updates.columns:
            return self._rows
        if self._latest[0] is not updates:
            prime, columns = self.prime, np.array(updates.columns)
            scaled = columns[:, : self._originals].T * np.array(updates.scales, np.uint64) % prime
            change = multiply(centred(scaled, prime), centred(columns, prime), prime, self._monitor)
            self._latest = (updates, self._residues(self._rows - change))
        return self._latest[1]

    def gadget(self, q: int, endpoints: int) -> Hashes:
        """What a probe adds on its endpoints, as a 3 × 3 matrix padded with zeros."""
        shared = self._divide(q, self.z + endpoints)
        matrix = np.zeros((3, 3), np.int64)
        matrix[:endpoints, :endpoints] = -shared
        for role in range(endpoints):
            private = self._clique_term(q + 1 + role) + self._path_term(PATH_LENGTHS[role])
            matrix[role, role] += q + private
        return (matrix % self.prime).astype(np.uint64)

    def _clique_term(self, size: int) -> int:
        return self._divide(size * self.z, self.z + 1)

    def _path_term(self, length: int) -> int:
        term = 0
        for _ in range(length):
            term = self._divide(self.z + term, self.z + term + 1)
        return term

    def _divide(self, top: int, bottom: int) -> int:
        return top * pow(bottom, -1, self.prime) % self.prime if bottom % self.prime else 0

    def _residues(self, matrix: Floats) -> Residues:
        whole = matrix.astype(np.int64, order="C")
        whole %= self.prime
        return whole.astype(np.uint32)


def weights(colours: Indices, plain: int, prime: int) -> np.ndarray:
    """A residue for each colour: `plain` for colour 0, an arbitrary one for any other."""
    return np.where(colours, (scramble(colours) % prime).astype(np.int64), plain)


def _shifted_laplacian(graph: WorkingGraph, z: int, prime: int) -> Floats:
    """zI + L, with vertex colours on the diagonal, and weights that forget an arc's direction."""
    matrix = np.zeros((graph.size, graph.size))
    matrix[graph.tails(), graph.neighbours] = -weights(graph.undirected_colours, 1, prime)
    np.fill_diagonal(matrix, z + weights(graph.vertex_colours, 0, prime) - matrix.sum(axis=1))
    return centred(matrix, prime)
