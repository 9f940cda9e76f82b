"""The arrays that kernels take: their types in Python, and their names in a kernel's signature."""

import numpy as np
from numpy.typing import NDArray

Indices = NDArray[np.int32]
Hashes = NDArray[np.uint64]
Flags = NDArray[np.bool_]
# A graph in compressed rows: starts, neighbours and edge colours.
Rows = tuple[Indices, Indices, Indices]

INTS = "int32[::1]"
WORDS = "uint64[::1]"
FLAGS = "boolean[::1]"
ROWS = f"UniTuple({INTS}, 3)"
