"""A store of verified automorphisms, and the orbits that they give."""

from __future__ import annotations

import numpy as np

from heatiso_nb.kernels.arrays import Flags, Indices
from heatiso_nb.kernels.permutations import merge_orbits
from heatiso_nb.refinement.probe_table import Moves

# The store forgets its older half beyond this many moved points a vertex, so that its memory
# stays linear however long a search runs. Forgetting costs time only.
_POINTS_PER_VERTEX = 500


class Generators:
    """Automorphisms of one graph. `found` counts all that were ever added."""

    def __init__(self, size: int) -> None:
        self.found = 0
        self._size = size
        self._moves: list[Moves] = []
        self._bounds = np.zeros(1, np.int32)
        self._points = self._images = np.empty(0, np.int32)

    def add(self, permutation: Indices) -> Moves:
        points = np.flatnonzero(permutation != np.arange(self._size)).astype(np.int32)
        moves = (points, permutation[points])
        if len(self._points) > _POINTS_PER_VERTEX * self._size:
            half = len(self._moves) // 2
            cut = self._bounds[half]
            self._moves, self._bounds = self._moves[half:], self._bounds[half:] - cut
            self._points, self._images = self._points[cut:], self._images[cut:]
        self._moves.append(moves)
        self._points = np.concatenate([self._points, moves[0]])
        self._images = np.concatenate([self._images, moves[1]])
        self._bounds = np.append(self._bounds, np.int32(len(self._points)))
        self.found += 1
        return moves

    def generators(self, fixed: tuple[int, ...]) -> list[Moves]:
        """Those that move none of `fixed`."""
        mask = self._mask(fixed)
        return [moves for moves in self._moves if not mask[moves[0]].any()]

    def orbits(self, fixed: tuple[int, ...]) -> Indices:
        """The least vertex of each vertex's orbit under `generators(fixed)`."""
        orbits = np.arange(self._size, dtype=np.int32)
        merge_orbits(self._bounds, self._points, self._images, self._mask(fixed), orbits)
        return orbits

    def equivalent(self, fixed: tuple[int, ...], vertices: Indices, others: list[int]) -> Flags:
        """Which of `vertices` are known to share an orbit with one of `others`?"""
        if not self.found:
            return np.zeros(len(vertices), bool)
        orbits, marked = self.orbits(fixed), np.zeros(self._size, bool)
        marked[orbits[others]] = True
        return marked[orbits[vertices]]

    def _mask(self, fixed: tuple[int, ...]) -> Flags:
        mask = np.zeros(self._size, bool)
        mask[list(fixed)] = True
        return mask
