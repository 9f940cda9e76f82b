"""Sorting in kernels. numba's own sort takes seconds to compile."""

from __future__ import annotations

from typing import Any

from heatiso_nb.kernels.arrays import record
from heatiso_nb.kernels.compiler import helper

ENTRY = record(key="u8", item="i8")


@helper
def sort_entries(entries: Any) -> None:
    """Shell sort by key. Entries with equal keys end up in no particular order."""
    gap = 1
    while gap * 9 < len(entries):
        gap = gap * 3 + 1
    while gap:
        for place in range(gap, len(entries)):
            key, item, hole = entries[place].key, entries[place].item, place
            while hole >= gap and entries[hole - gap].key > key:
                entries[hole].key, entries[hole].item = (
                    entries[hole - gap].key,
                    entries[hole - gap].item,
                )
                hole -= gap
            entries[hole].key, entries[hole].item = key, item
        gap //= 3
