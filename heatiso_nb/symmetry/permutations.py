"""Permutations stored by the points that they move, and the groups that they generate."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from heatiso_nb.kernels.arrays import Flags, Indices
from heatiso_nb.kernels.permutations import merge_orbits

# A permutation, as the points that it moves and their images.
Moves = tuple[Indices, Indices]


def dense(moves: Moves, n: int) -> Indices:
    permutation = np.arange(n, dtype=np.int32)
    permutation[moves[0]] = moves[1]
    return permutation


@dataclass(frozen=True, eq=False)
class Generators:
    """Permutations end to end: the i-th sends the next sizes[i] `points` to their `images`."""

    sizes: Indices
    points: Indices
    images: Indices

    @classmethod
    def joined(cls, lists: Sequence[Generators]) -> Generators:
        columns = zip(*((some.sizes, some.points, some.images) for some in lists), strict=True)
        return cls(*(np.concatenate(column, dtype=np.int32) for column in columns))

    def __len__(self) -> int:
        return len(self.sizes)

    def __iter__(self) -> Iterator[Moves]:
        end = 0
        for size in self.sizes.tolist():
            start, end = end, end + size
            yield self.points[start:end], self.images[start:end]

    def first_points(self) -> Indices:
        return self.points[np.cumsum(self.sizes) - self.sizes]

    def only(self, kept: Flags) -> Generators:
        each = np.repeat(kept, self.sizes)
        return Generators(self.sizes[kept], self.points[each], self.images[each])

    def renamed(self, names: Indices) -> Generators:
        return Generators(self.sizes, names[self.points], names[self.images])


@dataclass(frozen=True, eq=False)
class Group:
    """Automorphisms of a graph on `size` vertices. Their number is the product of `factors`."""

    size: int
    generators: Generators
    factors: Indices

    @cached_property
    def orbits(self) -> Indices:
        """The least vertex of each vertex's orbit."""
        orbits = np.arange(self.size, dtype=np.int32)
        merge_orbits(self.generators.points, self.generators.images, orbits)
        return orbits

    def order(self) -> int:
        # Halving keeps the operands of equal length, where Python multiplies quickly.
        terms = self.factors.tolist()
        while len(terms) > 8:
            terms = [math.prod(terms[at : at + 2]) for at in range(0, len(terms), 2)]
        return math.prod(terms)
