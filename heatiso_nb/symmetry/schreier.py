"""Random elements of a stabiliser in a known group, by Schreier's method.

They need not generate the whole stabiliser. The search uses them only to skip work, and what it
returns does not depend on how much is skipped.
"""

from __future__ import annotations

from random import Random

import numpy as np

from heatiso_nb.kernels.arrays import Indices
from heatiso_nb.symmetry.permutations import Generators

_ELEMENTS = 5


class StabiliserChain:
    """A few elements of the group, of the stabiliser of a point, of two points, and so on.

    The chain for the latest points is kept, as the next ones mostly start alike.
    """

    def __init__(self, generators: Generators, size: int) -> None:
        self._random, self._identity = Random(0), np.arange(size, dtype=np.int32)
        elements = [self._identity.copy() for _ in range(_ELEMENTS)]
        for points, images in generators:
            for element in self._random.sample(elements, self._random.randint(2, 3)):
                element[points] = element[images]
        for _ in range(6 * _ELEMENTS):
            first, second = self._random.sample(range(_ELEMENTS), 2)
            elements[first] = elements[first][elements[second]]
        self._points: list[int] = []
        self._levels = [elements]

    def elements_fixing(self, points: list[int]) -> list[Indices]:
        for level, point in enumerate(points):
            if self._points[level : level + 1] != [point]:
                del self._points[level:], self._levels[level + 1 :]
                self._points.append(point)
                self._levels.append(self._fixing(self._levels[level], point))
        return self._levels[len(points)]

    def _fixing(self, elements: list[Indices], point: int) -> list[Indices]:
        if all(element[point] == point for element in elements):
            return elements
        # For each vertex of the point's orbit, an element that takes it nearer to the point.
        nearer = np.full(len(self._identity), -1)
        nearer[point], reached = 0, 1
        while True:
            known = nearer >= 0
            for number, element in enumerate(elements):
                nearer[known[element] & ~known] = number
            if reached == (reached := int(np.count_nonzero(nearer >= 0))):
                break
        found, product = [], self._identity
        for _ in range(_ELEMENTS):
            for element in self._random.choices(elements, k=4):
                product = element[product]
            sifted = product
            while sifted[point] != point:
                sifted = elements[nearer[sifted[point]]][sifted]
            if (sifted != self._identity).any():
                found.append(sifted)
        return found
