"""Labels, loops, parallel edges and arcs, turned into colours that several graphs share."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Set
from typing import Any

import numpy as np

from heatiso_nb.errors import HeatisoError
from heatiso_nb.kernels.arrays import Indices

# The `node_label` or `edge_label` argument: None, the name of an attribute, or a list of names.
LabelName = Hashable | list[Any]
# The labels of the parallel edges between two vertices, or of the loops at one, as sorted numbers.
Bundle = tuple[int, ...]
Attributes = Mapping[Any, Any]


class LabelSource:
    """The attributes that make up a label.

    Attributes:
        names: None, one, or several.
        key: Where a copy of the graph keeps the label: None, the one name, or all as a tuple.
    """

    def __init__(self, argument: str, given: LabelName) -> None:
        names = given if isinstance(given, list) else [given]
        try:
            self.names = () if given is None else tuple(dict.fromkeys(names))
        except TypeError:
            self.names = ()
        if given is not None and (not self.names or any(map(callable, names)) or None in names):
            raise HeatisoError(
                f"{argument} must be the name of one attribute, or a list of names, not {given!r}."
            )
        self.key: Hashable = self.names if len(self.names) > 1 else next(iter(self.names), None)

    def label(self, data: Attributes) -> Any:
        """Several attributes give a tuple. With none of them, the label is None."""
        if len(self.names) == 1:
            return data.get(self.key)
        values = tuple(map(data.get, self.names))
        return None if all(value is None for value in values) else values

    def attributes(self, label: Any, joined: bool = True) -> dict[Hashable, Any]:
        """A copy of the label, as attributes from which `label` would read it again.

        If `joined`, a label of several attributes is also kept whole, under `key`.
        """
        if label is None:
            return {}
        label, found = copied(label), {}
        if len(self.names) > 1:
            parts = zip(self.names, label, strict=True)
            found = {name: value for name, value in parts if value is not None}
        return found | {self.key: label} if joined or not found else found

    @property
    def argument(self) -> LabelName:
        """What to pass for this label again."""
        return list(self.names) if len(self.names) > 1 else self.key


class Palette:
    """Numbers labels by value, in the order in which it meets them.

    Label 0 is no label. A vertex's colour stands for its label and its bundle of loops. Each end
    of an edge has a colour, which stands for the bundle that leaves from there and the bundle that
    arrives there. In an undirected graph the two are the same. Colour 0 is the plain case: no
    label and no loop, or one unlabelled edge, or one unlabelled arc each way.
    """

    def __init__(
        self, node_label: LabelName = None, edge_label: LabelName = None, directed: bool = False
    ) -> None:
        self.of_vertices = LabelSource("node_label", node_label)
        self.of_edges = LabelSource("edge_label", edge_label)
        self.node_label, self.edge_label = self.of_vertices.key, self.of_edges.key
        self.directed = directed
        self.labels: list[Any] = [None]
        self._label_numbers: dict[Hashable, int] = {None: 0}
        self._edge_colours: dict[tuple[Bundle, Bundle], int] = {((0,), (0,)): 0}
        self._vertex_colours: dict[tuple[int, Bundle], int] = {(0, ()): 0}

    @property
    def edge_kinds(self) -> list[tuple[Bundle, Bundle]]:
        """What each edge colour stands for: the bundle that leaves, and the one that arrives."""
        return list(self._edge_colours)

    @property
    def bundles(self) -> list[Bundle]:
        """For each edge colour, the bundle that leaves. It is empty at the head of an arc."""
        return [leaving for leaving, _ in self._edge_colours]

    @property
    def vertex_kinds(self) -> list[tuple[int, Bundle]]:
        """What each vertex colour stands for."""
        return list(self._vertex_colours)

    def opposites(self) -> Indices:
        """For each edge colour, the colour at the edge's other end."""
        colours = self._edge_colours
        return np.array([colours[arriving, leaving] for leaving, arriving in colours], np.int32)

    def bundle(self, edges: Iterable[Attributes]) -> Bundle:
        return tuple(sorted(self._number(data, self.of_edges) for data in edges))

    def edge_colour(self, leaving: Bundle, arriving: Bundle) -> int:
        colours = self._edge_colours
        if (leaving, arriving) not in colours:
            colours[leaving, arriving] = len(colours)
            colours.setdefault((arriving, leaving), len(colours))
        return colours[leaving, arriving]

    def vertex_colour(self, data: Attributes, loops: Iterable[Attributes]) -> int:
        kind = (self._number(data, self.of_vertices), self.bundle(loops))
        return self._vertex_colours.setdefault(kind, len(self._vertex_colours))

    def _number(self, data: Attributes, source: LabelSource) -> int:
        if not source.names:
            return 0
        value = source.label(data)
        number = self._label_numbers.setdefault(by_value(value), len(self.labels))
        if number == len(self.labels):
            self.labels.append(copied(value))
        return number


def copied(value: Any) -> Any:
    """An equal value that shares no list, set, dict or array with this one."""
    if value is None or type(value) in (str, int, float):
        return value
    if isinstance(value, np.ndarray):
        return value.copy() if value.dtype != object else copied(value.tolist())
    if isinstance(value, list):
        return list(map(copied, value))
    if isinstance(value, tuple):
        parts = tuple(map(copied, value))
        return value if all(new is old for new, old in zip(parts, value, strict=True)) else parts
    if isinstance(value, Mapping):
        return {key: copied(item) for key, item in value.items()}
    return set(value) if isinstance(value, Set) and not isinstance(value, frozenset) else value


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
