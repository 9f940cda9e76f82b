"""Taking a node of the search apart.

The components of the residual graph (see `kernels/residual.py`) are independent: each can be put
in canonical order alone, and then they are sorted. That one rule covers twins, which are single
vertices there, hanging trees, disjoint unions, joins, and nestings of them all. A part that holds
more than half of the open vertices stays in the search, so parts within parts go only log n deep.
"""

from __future__ import annotations

import hashlib
from dataclasses import dataclass

import numpy as np

from heatiso_nb.kernels.arrays import Indices, Rows
from heatiso_nb.kernels.parts import LEAST_SET_ASIDE
from heatiso_nb.kernels.residual import residual
from heatiso_nb.symmetry.permutations import Generators, Group
from heatiso_nb.symmetry.pieces import Pieces


@dataclass(frozen=True, eq=False)
class SetAside:
    """Parts that are done with: their vertices in canonical order, a digest, and their group."""

    order: Indices
    digest: int
    group: Group


def parts_of(rows: Rows, cells: Indices, depth: int) -> tuple[Indices, Pieces] | None:
    """The vertices to set aside, part by part, and those parts. None if they are too few."""
    residual_rows, components, _ = residual(rows, cells)
    is_open = np.bincount(cells)[cells] > 1
    weights = np.bincount(components[is_open], minlength=len(cells))
    largest, total = int(weights.argmax()), np.count_nonzero(is_open)
    if total - weights[largest] < LEAST_SET_ASIDE[min(depth, 1)]:
        return None
    if 2 * weights[largest] > total:
        weights[largest] = 0
    vertices = np.flatnonzero(weights[components]).astype(np.int32)
    vertices = vertices[components[vertices].argsort(kind="stable")]
    bounds = np.flatnonzero(np.diff(components[vertices], prepend=-1, append=-1)).astype(np.int32)
    return vertices, Pieces.cut_from(residual_rows, cells, vertices, bounds)


def sorted_parts(vertices: Indices, parts: Pieces, order: Indices, within: Group) -> SetAside:
    """Sort the parts, given their canonical `order` and the automorphisms `within` them."""
    certificates = parts.certificates(order)
    ranking = sorted(range(len(certificates)), key=certificates.__getitem__)
    ranked = [certificates[part] for part in ranking]
    is_new = np.array([True, *map(bytes.__ne__, ranked, ranked[1:])])
    sizes = parts.sizes[ranking]
    offsets = np.cumsum(sizes) - sizes
    sequence = order[np.arange(len(order)) + np.repeat(parts.bounds[ranking] - offsets, sizes)]

    # Equal parts can be put in any order, so the first copy's generators serve for all.
    in_first_copy = np.empty(len(order), bool)
    in_first_copy[sequence] = np.repeat(is_new, sizes)
    own = within.generators.only(in_first_copy[within.generators.first_points()])
    firsts = np.flatnonzero(is_new)
    copies = np.diff(firsts, append=len(sizes))
    starts, size = offsets[firsts], sizes[firsts]
    rotations = _rotations(starts[copies > 1], size[copies > 1], copies[copies > 1])
    swaps = _rotations(starts[copies > 2], size[copies > 2], 2)
    generators = Generators.joined([own, rotations.renamed(sequence), swaps.renamed(sequence)])
    counting = np.arange(1, len(sizes) + 1) - np.repeat(firsts, copies)
    factors = np.concatenate([within.factors, counting[counting > 1]], dtype=np.int32)

    digest = int.from_bytes(hashlib.sha256(b"".join(ranked)).digest()[:8])
    group = Group(len(order), generators.renamed(vertices), factors)
    return SetAside(vertices[sequence], digest, group)


def _rotations(starts: np.ndarray, sizes: np.ndarray, copies: np.ndarray | int) -> Generators:
    """For each run of `copies` blocks of one size, the move of each block to the next."""
    lengths = sizes * copies
    within = np.arange(lengths.sum()) - np.repeat(np.cumsum(lengths) - lengths, lengths)
    start, size, length = (np.repeat(values, lengths) for values in (starts, sizes, lengths))
    return Generators(lengths, start + within, start + (within + size) % length)
