"""Every element of an automorphism group, once each, in O(n) memory a level.

A group is the union of the cosets S·t, where S fixes some point and t runs through one element for
each vertex of the point's orbit. S is computed only once the first cosets have been used up.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from heatiso_nb.kernels.arrays import Indices
from heatiso_nb.symmetry.permutations import Generators, Moves
from heatiso_nb.symmetry.stabilisers import Stabilisers


def compositions(
    mapping: Indices, stabilisers: Stabilisers, fixed: tuple[int, ...] = ()
) -> Iterator[None]:
    """Change `mapping` in place to mapping ∘ a for each automorphism a that moves none of `fixed`.

    It yields at each, the identity first, and leaves `mapping` as it was.
    """
    yield
    generators = stabilisers.group(fixed).generators
    if len(generators):
        point = int(generators.points[0])
        tour = _tour(generators, point, len(mapping))
        within = compositions(mapping, stabilisers, (*fixed, point))
        next(within)
        yield from _other_cosets(mapping, tour)
        for _ in within:
            yield
            yield from _other_cosets(mapping, tour)


def _other_cosets(mapping: Indices, tour: list[tuple[Moves, bool]]) -> Iterator[None]:
    for (points, images), is_new in tour:
        mapping[points] = mapping[images]
        if is_new:
            yield


def _tour(generators: Generators, point: int, size: int) -> list[tuple[Moves, bool]]:
    """Generators that lead depth first through the point's orbit (True), and inverses back."""
    by_image = generators.images.argsort(kind="stable")
    starts = np.searchsorted(generators.images[by_image], np.arange(size + 1))
    owners = np.repeat(np.arange(len(generators)), generators.sizes)
    moves = list(generators)

    def arriving(vertex: int) -> Iterator[tuple[int, int]]:
        entries = by_image[starts[vertex] : starts[vertex + 1]]
        return zip(generators.points[entries].tolist(), owners[entries].tolist(), strict=True)

    tour: list[tuple[Moves, bool]] = []
    seen, stack = {point}, [(arriving(point), -1)]
    while stack:
        for vertex, generator in stack[-1][0]:
            if vertex not in seen:
                seen.add(vertex)
                tour.append((moves[generator], True))
                stack.append((arriving(vertex), generator))
                break
        else:
            if (generator := stack.pop()[1]) >= 0:
                tour.append(((moves[generator][1], moves[generator][0]), False))
    return tour
