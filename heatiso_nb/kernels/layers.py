"""BFS distances, and the digest of a vertex's BFS layers."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from heatiso_nb.kernels.arrays import INTS, ROWS, WORDS, Hashes, Indices, Rows
from heatiso_nb.kernels.compiler import kernel
from heatiso_nb.kernels.mixing import mix

Distances = NDArray[np.int16]

# Longer than any path, and small enough that two of them add up within 16 bits.
UNREACHABLE = 16_000


@kernel(f"void({ROWS}, int64, int64, int16[:, ::1])")
def fill_distances(rows: Rows, first: int, beyond: int, out: Distances) -> None:
    """Row i of `out` gets the distances from vertex `first` + i, capped at `beyond`."""
    starts, neighbours, _ = rows
    size = out.shape[1]
    queue = np.zeros(size, np.int32)
    for row in range(len(out)):
        distance = out[row]
        for y in range(size):
            distance[y] = beyond
        queue[0], distance[first + row] = first + row, 0
        head, tail = 0, 1
        while head < tail < size and distance[queue[head]] + 1 < beyond:
            x = queue[head]
            head += 1
            for edge in range(starts[x], starts[x + 1]):
                y = neighbours[edge]
                if distance[y] == beyond:
                    queue[tail], distance[y] = y, distance[x] + 1
                    tail += 1


@kernel(f"void(int16[:, ::1], {WORDS}, {INTS}, {WORDS})")
def digest_layers(distances: Distances, values: Hashes, linked: Indices, out: Hashes) -> None:
    """out[x] digests x's own value and the multiset of (distance from x, value) over all vertices.

    The `linked` vertices share a clique, which is a shortcut of length 2 between any two.
    The inner loop keeps to 16 and 32 bits so that it vectorises.
    """
    size = len(values)
    short, to_link = np.zeros(size, np.uint32), np.zeros(size, np.int16)
    for y in range(size):
        short[y], to_link[y] = values[y] >> np.uint64(32), UNREACHABLE
    for endpoint in linked:
        for y in range(size):
            to_link[y] = min(to_link[y], distances[endpoint, y])
    for x in range(len(out)):
        row, through, total = distances[x], np.int16(to_link[x] + 2), np.uint32(0)
        for y in range(size):
            distance = min(row[y], np.int16(through + to_link[y]))
            word = np.uint32(np.uint32(short[y] + np.uint16(distance)) * np.uint32(0x9E3779B1))
            word = np.uint32(word ^ np.uint32(word >> np.uint32(15)))
            total = np.uint32(total + np.uint32(word * np.uint32(word | np.uint32(1))))
        out[x] = mix(values[x], np.uint64(total))
