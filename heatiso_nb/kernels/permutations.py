"""Checking mappings, and merging orbits."""

from __future__ import annotations

from typing import Any

import numpy as np

from heatiso_nb.kernels.arrays import INTS, ROWS, Indices, Rows
from heatiso_nb.kernels.compiler import helper, kernel


@kernel(f"int64({ROWS}, {INTS}, {ROWS}, {INTS}, {INTS}, {INTS})")
def first_fault(
    rows: Rows,
    colours: Indices,
    image_rows: Rows,
    image_colours: Indices,
    mapping: Indices,
    vertices: Indices,
) -> int:
    """The first of `vertices` at which `mapping` is no isomorphism, or -1 if there is none.

    A vertex passes if its image is its alone, has its colour, and has exactly the images of its
    edges, colour for colour.
    """
    starts, neighbours, edge_colours = rows
    image_starts, image_neighbours, image_edge_colours = image_rows
    ints = np.zeros((3, len(image_colours)), np.int32)
    taken, seen_from, seen_colour = ints[0], ints[1], ints[2]
    for x in vertices:
        image = mapping[x]
        if image < 0 or taken[image] or colours[x] != image_colours[image]:
            return x
        taken[image] = 1
        if starts[x + 1] - starts[x] != image_starts[image + 1] - image_starts[image]:
            return x
        for edge in range(image_starts[image], image_starts[image + 1]):
            y = image_neighbours[edge]
            seen_from[y], seen_colour[y] = x + 1, image_edge_colours[edge]
        for edge in range(starts[x], starts[x + 1]):
            y = mapping[neighbours[edge]]
            if y < 0 or seen_from[y] != x + 1 or seen_colour[y] != edge_colours[edge]:
                return x
    return -1


@helper
def root_of(parents: Indices, x: Any) -> int:
    while parents[x] != x:
        parents[x] = parents[parents[x]]
        x = parents[x]
    return x


@helper
def unite(parents: Indices, x: Any, y: Any) -> bool:
    """Merge the sets of x and y, under the lesser root. False if they were one already."""
    a, b = root_of(parents, np.int64(x)), root_of(parents, np.int64(y))
    parents[max(a, b)] = min(a, b)
    return a != b


@kernel(f"void({INTS}, {INTS}, {INTS})")
def merge_orbits(points: Indices, images: Indices, orbits: Indices) -> None:
    """Merge `orbits`, each named by its least point, so that each point is with its image."""
    for index in range(len(points)):
        unite(orbits, points[index], images[index])
    for x in range(len(orbits)):
        orbits[x] = orbits[orbits[x]]
