"""The digests that kernels share."""

from __future__ import annotations

from typing import Any

import numpy as np

from heatiso_nb.kernels.compiler import helper


@helper
def mix(first: Any, second: Any) -> Any:
    """A 64-bit digest of an ordered pair of words."""
    word = np.uint64(first) * np.uint64(0x9E3779B97F4A7C15) + np.uint64(second)
    word = (word ^ (word >> np.uint64(32))) * np.uint64(0xD6E8FEB86659FD93)
    word = (word ^ (word >> np.uint64(29))) * np.uint64(0xBF58476D1CE4E5B9)
    return word ^ (word >> np.uint64(32))


@helper
def spread(number: Any) -> Any:
    """A cheap digest of one number."""
    word = np.uint64(number + 1) * np.uint64(0x9E3779B97F4A7C15)
    return word ^ (word >> np.uint64(29))
