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


def record(**fields: str) -> np.dtype:
    """The type of a record, whose fields a kernel reads as attributes."""
    return np.dtype(list(fields.items()), align=True)


def records(kind: np.dtype) -> str:
    """The name in a signature of an array of these records."""
    fields = (
        f"({name!r}, {{'type': {field[0].name}, 'offset': {field[1]}}})"
        for name, field in (kind.fields or {}).items()
    )
    return f"Record([{', '.join(fields)}], {kind.itemsize}, True)[::1]"
