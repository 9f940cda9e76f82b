"""Linear algebra modulo a prime below 2**31."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from heatiso_nb.kernels.arrays import INTS, WORDS, Hashes, Indices
from heatiso_nb.kernels.compiler import helper, kernel
from heatiso_nb.kernels.mixing import mix

Floats = NDArray[np.float64]
Residues = NDArray[np.uint32]

_MERSENNE = np.uint64(2**31 - 1)


@helper
def _reduce(word: Any, prime: Any) -> Any:
    """word mod prime. The default prime needs only shifts, which vectorise."""
    if prime != _MERSENNE:
        return word % prime
    word = (word & _MERSENNE) + (word >> np.uint64(31))
    word = (word & _MERSENNE) + (word >> np.uint64(31))
    return word - _MERSENNE if word >= _MERSENNE else word


@helper
def _reciprocal(word: Any, prime: Any) -> Any:
    """1 / word by Fermat's little theorem, and 0 for 0."""
    power, result = np.int64(prime) - 2, np.uint64(word != 0)
    while power:
        if power & 1:
            result = _reduce(result * word, prime)
        word, power = _reduce(word * word, prime), power >> 1
    return result


@kernel(f"boolean(uint64[:, ::1], uint64, {INTS}, int64, int64)")
def invert(matrix: Hashes, prime: int, swapped: Indices, first: int, last: int) -> bool:
    """Gauss-Jordan elimination in place, for the pivots from `first` up to `last`.

    After the last of all, the matrix is its inverse. False means singular. `swapped` remembers the
    exchanges of rows from one call to the next.
    """
    n = len(matrix)
    for k in range(first, last):
        found = k
        while found < n and matrix[found, k] == 0:
            found += 1
        if found == n:
            return False
        swapped[k] = found
        pivot, other = matrix[k], matrix[found]
        for j in range(n):
            pivot[j], other[j] = other[j], pivot[j]
        scale, pivot[k] = _reciprocal(pivot[k], prime), 1
        for j in range(n):
            pivot[j] = _reduce(pivot[j] * scale, prime)
        for i in range(n):
            row = matrix[i]
            if i != k and row[k]:
                factor, row[k] = np.uint32(prime - row[k]), 0
                for j in range(n):
                    row[j] = _reduce(row[j] + np.uint64(factor) * np.uint32(pivot[j]), prime)
    for k in range(n - 1 if last == n else -1, -1, -1):
        for i in range(n):
            matrix[i, k], matrix[i, swapped[k]] = matrix[i, swapped[k]], matrix[i, k]
    return True


@kernel("void(float64[:, ::1], float64, float64[:, ::1], float64)")
def shift_and_add(total: Floats, shift: float, term: Floats, prime: float) -> None:
    """total = total * shift + term, reduced to about ±prime / 2. Exact below 2**53."""
    for i in range(total.shape[0]):
        for j in range(total.shape[1]):
            value = total[i, j] * shift + term[i, j]
            total[i, j] = value - prime * np.rint(value * (1 / prime))


@kernel(f"void(uint32[:, ::1], {WORDS}, {INTS}, uint64[:, ::1], {WORDS}, uint64, {WORDS})")
def probed_values(
    resolvent: Residues,
    diagonal: Hashes,
    endpoints: Indices,
    gadget: Hashes,
    colours: Hashes,
    prime: int,
    out: Hashes,
) -> None:
    """Digest each vertex's colour with the diagonal of R − R[:,S] (I + T R[S,S])⁻¹ T R[S,:].

    S is the two or three `endpoints`, each of which gets a colour of its own, and T is the 3 × 3
    `gadget`, padded with zeros. Where the bracket is singular, the diagonal stays as it is.
    """
    ends = (endpoints[0], endpoints[1], endpoints[-1])
    small = np.zeros((6, 3), np.uint64)
    bracket, middle = small[:3], small[3:]
    for i in range(3):
        for j in range(3):
            total = np.uint64(i == j)
            for k in range(3):
                total += gadget[i, k] * resolvent[ends[k], ends[j]]
            bracket[i, j] = _reduce(total, prime)
    if invert(bracket, prime, np.zeros(3, np.int32), 0, 3):
        for i in range(3):
            for j in range(3):
                total = np.uint64(0)
                for k in range(3):
                    total += bracket[i, k] * gadget[k, j]
                middle[i, j] = _reduce(prime - _reduce(total, prime), prime)
    # The middle matrix is symmetric, so its upper half is enough.
    aa, bb, cc = middle[0, 0], middle[1, 1], middle[2, 2]
    ab, ac, bc = middle[0, 1] + middle[1, 0], middle[0, 2] + middle[2, 0], middle[1, 2]
    ab, ac, bc = _reduce(ab, prime), _reduce(ac, prime), _reduce(bc + bc, prime)
    first, second, third = resolvent[ends[0]], resolvent[ends[1]], resolvent[ends[2]]
    for y in range(len(out)):
        a, b, c = np.uint64(first[y]), np.uint64(second[y]), np.uint64(third[y])
        value = diagonal[y] + a * _reduce(aa * a + ab * b + ac * c, prime)
        value += b * _reduce(bb * b + bc * c, prime) + c * _reduce(cc * c, prime)
        out[y] = mix(colours[y], _reduce(value, prime))
    for role in range(len(endpoints)):
        out[endpoints[role]] = mix(out[endpoints[role]], np.uint64(role + 1))
