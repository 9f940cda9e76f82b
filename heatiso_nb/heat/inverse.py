"""Products and inverses modulo a prime, carried out exactly by floating-point BLAS.

Residues are held as float64 near ±prime / 2. One operand of a product is cut into three 11-bit
pieces, so that no sum passes 2**53.
"""

from __future__ import annotations

import numpy as np

from heatiso_nb.kernels.modular import Floats, invert, shift_and_add
from heatiso_nb.progress import Monitor

_PIECE = 2.0**11
_LONGEST_SUM = 4096  # 2**12 terms of 2**10 × 2**30 each
_WORK_BETWEEN_TICKS = 2**31
_ENTRIES_BETWEEN_TICKS = 2**23
_DIRECT_SIZE = 96


class _Singular(Exception):
    pass


def centred(matrix: np.ndarray, prime: int) -> Floats:
    """Whole numbers below 2**53 as residues near ±prime / 2."""
    result = np.array(matrix, np.float64, order="C")
    shift_and_add(result, 0, result, prime)
    return result


def multiply(left: Floats, right: Floats, prime: int, monitor: Monitor) -> Floats:
    """left @ right modulo the prime."""
    result = np.zeros((len(left), right.shape[1]))
    band = max(256, _WORK_BETWEEN_TICKS // max(right.size, 1))
    for top in range(0, len(left), band):
        for start in range(0, len(right), _LONGEST_SUM):
            monitor.tick("Computing the resolvent")
            rest = np.array(left[top : top + band, start : start + _LONGEST_SUM], order="C")
            block, total = right[start : start + _LONGEST_SUM], result[top : top + band]
            partial = np.zeros_like(total)
            for weight in (_PIECE**2, _PIECE, 1.0):
                piece = np.rint(rest * (1 / weight))
                rest -= piece * weight
                shift_and_add(partial, _PIECE, piece @ block, prime)
            shift_and_add(total, 1, partial, prime)
    return result


def inverse(matrix: Floats, prime: int, monitor: Monitor) -> Floats | None:
    """The inverse of a symmetric matrix, or None if it is singular."""
    try:
        return _by_halves(matrix, prime, monitor)
    except _Singular:
        # A singular block says nothing about the whole, and depends on the order of vertices.
        # It turns up about once in prime / (n / 96) matrices; pivoting over all rows settles it.
        return _by_pivoting(matrix, prime, monitor) if len(matrix) > _DIRECT_SIZE else None


def _by_pivoting(matrix: Floats, prime: int, monitor: Monitor) -> Floats | None:
    words = np.mod(matrix, prime).astype(np.uint64, order="C")
    n, swapped = len(words), np.zeros(len(words), np.int32)
    pivots = max(1, _ENTRIES_BETWEEN_TICKS // max(words.size, 1))
    for first in range(0, n, pivots):
        monitor.tick("Computing the resolvent")
        if not invert(words, prime, swapped, first, min(first + pivots, n)):
            return None
    return centred(words, prime)


def _by_halves(matrix: Floats, prime: int, monitor: Monitor) -> Floats:
    """Invert [[A, B], [Bᵀ, D]] through A and its Schur complement D − Bᵀ A⁻¹ B."""
    if len(matrix) <= _DIRECT_SIZE:
        if (direct := _by_pivoting(matrix, prime, monitor)) is None:
            raise _Singular
        return direct
    half = len(matrix) // 2
    upper, side = _by_halves(matrix[:half, :half], prime, monitor), matrix[:half, half:]
    solved = multiply(upper, side, prime, monitor)
    complement = centred(matrix[half:, half:] - multiply(side.T, solved, prime, monitor), prime)
    lower = _by_halves(complement, prime, monitor)
    corner = multiply(solved, lower, prime, monitor)
    shift_and_add(upper, 1, multiply(corner, solved.T, prime, monitor), prime)
    return np.block([[upper, -corner], [-corner.T, lower]])
