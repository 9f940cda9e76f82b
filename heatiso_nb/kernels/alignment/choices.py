"""The best partner in H for one free vertex of G, and how sure that choice is."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from heatiso_nb.kernels.alignment.costs import (
    FREE,
    SCRATCH,
    TOKENS,
    Tokens,
    shared_tokens,
    token_count,
)
from heatiso_nb.kernels.alignment.regions import DIGEST_ROUNDS, DIGESTS
from heatiso_nb.kernels.arrays import INTS, ROWS, Hashes, Indices, Rows
from heatiso_nb.kernels.compiler import helper
from heatiso_nb.kernels.mixing import mix

Reals = NDArray[np.float64]

# What a choice goes by: the graph; each vertex's heat, digests and namesake; and the weights.
Clues = tuple[Rows, Tokens, Reals, Hashes, Indices, Reals]
CLUES = f"Tuple(({ROWS}, {TOKENS}, float64[:, ::1], {DIGESTS}, {INTS}, float64[::1]))"

# The weights. A pair's score loses 1 for each edit that it makes certain, and DEGREE for each edge
# by which its ends differ in their free neighbours. It gains KEPT for each edge that it keeps, up
# to DIGEST, HEAT and NAME where those agree, and up to NOISE at random, drawn from SALT. The
# priority of a choice is its score, less DOUBT times the log of the number of equal choices.
KEPT, DEGREE, DIGEST, HEAT, NAME, NOISE, SALT, DOUBT = range(8)

# A mapping as it grows: the mates; the free vertices of G and then of H; rows of numbers by
# vertex; and a tournament tree, whose leaves are the priorities of the free vertices of G.
Growth = tuple[Indices, Indices, Indices, Reals]
GROWTH = f"Tuple(({INTS}, {INTS}, {SCRATCH}, float64[::1]))"

# The rows: the tokens on a vertex's edges to matched vertices, and to free ones; its place among
# the free vertices; its choice; TO_MATCHED of both when it chose; how often it has been put back.
TO_MATCHED, TO_FREE, PLACE, CHOICE, WHEN, DELAYS, _SHARED, _CANDIDATES = range(8)
ROW_COUNT = 8

NO_CHOICE = -1e30
# Scores that are closer than this count as equal.
TIE = 0.25
_SAME_HEAT = 1e-9


@helper
def set_priority(growth: Growth, x: Any, priority: Any) -> None:
    _, free, state, tree = growth
    node = len(free) // 2 + state[PLACE, x]
    tree[node] = priority
    while node > 1:
        node //= 2
        tree[node] = max(tree[2 * node], tree[2 * node + 1])


@helper
def _likeness(clues: Clues, x: Any, y: Any) -> Any:
    """The part of a score that does not come from the mapping. Heat counts by its equal digits."""
    _, _, heat, digests, namesakes, weights = clues
    depth = 0
    while depth < len(DIGEST_ROUNDS) and digests[x, depth] == digests[y, depth]:
        depth += 1
    gaps = 1.0
    for time in range(heat.shape[1]):
        gaps *= abs(heat[x, time] - heat[y, time]) + _SAME_HEAT
    chance = mix(mix(np.uint64(weights[SALT]), np.uint64(x)), np.uint64(y)) / 2.0**64
    return (
        weights[DIGEST] * depth / len(DIGEST_ROUNDS)
        + weights[HEAT] * math.log(gaps) / (heat.shape[1] * math.log(_SAME_HEAT))
        + weights[NAME] * (namesakes[x] == y)
        + weights[NOISE] * chance
    )


@helper
def _list_candidates(clues: Clues, growth: Growth, x: Any, is_seed: Any) -> Any:
    """List x's candidates with the tokens that each would keep. Return their number and the work.

    They are the free neighbours of its neighbours' mates, and its last choice. For a seed they
    are all the free vertices of H.
    """
    (starts, neighbours, edge_colours), tokens = clues[0], clues[1]
    mate, free, state, _ = growth
    shared, candidates, size = state[_SHARED], state[_CANDIDATES], len(free) // 2
    count, work = 0, 20 + starts[x + 1] - starts[x] + size * is_seed
    for edge in range(starts[x], starts[x + 1]):
        image, far_colour = mate[neighbours[edge]], tokens[3][edge_colours[edge]]
        if image != FREE:
            work += starts[image + 1] - starts[image]
            for far in range(starts[image], starts[image + 1]):
                y = neighbours[far]
                gain = (
                    shared_tokens(tokens, far_colour, edge_colours[far]) if mate[y] == FREE else 0
                )
                if gain and not shared[y]:
                    candidates[count] = y
                    count += 1
                shared[y] += gain
    for index in range(size if is_seed else 1):
        y = free[size + index] if is_seed else state[CHOICE, x]
        if y != FREE and mate[y] == FREE and not shared[y]:
            candidates[count] = y
            count += 1
    return count, work + 2 * count


@helper
def choose(clues: Clues, growth: Growth, x: Any, is_seed: Any) -> Any:
    """Give x its choice, or FREE, and its priority. Return the work done."""
    tokens, weights, state = clues[1], clues[5], growth[2]
    count, work = _list_candidates(clues, growth, x, is_seed)
    best, choice, ties, colour = NO_CHOICE, FREE, 1, tokens[0][x]
    most_likeness = weights[DIGEST] + weights[HEAT] + weights[NAME] + weights[NOISE]
    for y in state[_CANDIDATES, :count]:
        own = token_count(tokens, colour) + token_count(tokens, tokens[0][y])
        own -= 2 * shared_tokens(tokens, colour, tokens[0][y])
        edits = (own + state[TO_MATCHED, x] + state[TO_MATCHED, y]) / 2 - state[_SHARED, y]
        to_come = abs(state[TO_FREE, x] - state[TO_FREE, y]) / 2
        score = weights[KEPT] * state[_SHARED, y] / 2 - edits - weights[DEGREE] * to_come
        if score + most_likeness < best - TIE:
            continue
        work += 8
        score += _likeness(clues, x, y)
        ties = 1 if score > best + TIE else ties + (score > best - TIE)
        fits_wholly = edits == 0 and to_come == 0 and not state[TO_FREE, x]
        if score > best or fits_wholly:
            best, choice = score, y
        if fits_wholly:
            break
    for y in state[_CANDIDATES, :count]:
        state[_SHARED, y] = 0
    state[CHOICE, x], state[WHEN, x] = choice, state[TO_MATCHED, x] + state[TO_MATCHED, choice]
    set_priority(growth, x, best - weights[DOUBT] * math.log(ties))
    return work
