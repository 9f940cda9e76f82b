"""Labels, loops and parallel edges, turned into colours that several graphs share."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Set
from typing import Any

import numpy as np

from heatiso_nb.errors import HeatisoError

# The labels of the parallel edges between two vertices, or of the loops at one, as sorted numbers.
Bundle = tuple[int, ...]


class Palette:
    """Numbers labels by value, in the order in which it meets them.

    Label 0 is no label. An edge's colour stands for its bundle, and a vertex's for its label and
    its bundle of loops. Colour 0 is the plain case of each.
    """

    def __init__(self, node_label: Hashable = None, edge_label: Hashable = None) -> None:
        for argument, name in (("node_label", node_label), ("edge_label", edge_label)):
            if not isinstance(name, Hashable) or callable(name):
                raise HeatisoError(f"{argument} must be the name of one attribute, not {name!r}.")
        self.node_label, self.edge_label = node_label, edge_label
        self.labels: list[Any] = [None]
        self._label_numbers: dict[Hashable, int] = {None: 0}
        self._edge_colours: dict[Bundle, int] = {(0,): 0}
        self._vertex_colours: dict[tuple[int, Bundle], int] = {(0, ()): 0}

    @property
    def bundles(self) -> list[Bundle]:
        """What each edge colour stands for."""
        return list(self._edge_colours)

    @property
    def vertex_kinds(self) -> list[tuple[int, Bundle]]:
        """What each vertex colour stands for."""
        return list(self._vertex_colours)

    def bundle(self, edges: Iterable[Mapping[Any, Any]]) -> Bundle:
        return tuple(sorted(self._number(data, self.edge_label) for data in edges))

    def edge_colour(self, edges: Iterable[Mapping[Any, Any]]) -> int:
        return self._edge_colours.setdefault(self.bundle(edges), len(self._edge_colours))

    def vertex_colour(self, data: Mapping[Any, Any], loops: Iterable[Mapping[Any, Any]]) -> int:
        kind = (self._number(data, self.node_label), self.bundle(loops))
        return self._vertex_colours.setdefault(kind, len(self._vertex_colours))

    def _number(self, data: Mapping[Any, Any], attribute: Hashable) -> int:
        if attribute is None:
            return 0
        value = data.get(attribute)
        number = self._label_numbers.setdefault(by_value(value), len(self.labels))
        if number == len(self.labels):
            self.labels.append(value)
        return number


def by_value(value: Any) -> Hashable:
    """A hashable stand-in that is equal for equal values. NaN is equal to NaN."""
    if value is None or type(value) in (str, int):
        return value
    if isinstance(value, np.ndarray):
        return by_value(value.tolist())
    if isinstance(value, list | tuple):
        return (list if isinstance(value, list) else tuple, *map(by_value, value))
    if isinstance(value, Set):
        return frozenset(map(by_value, value))
    if isinstance(value, Mapping):
        return (dict, frozenset((key, by_value(item)) for key, item in value.items()))
    try:
        hash(value)
        return value if value == value else (float,)
    except TypeError:
        raise HeatisoError(
            f"The label {value!r} cannot be compared by value. Use numbers, strings, or lists, "
            "tuples, sets and dicts of them."
        ) from None
