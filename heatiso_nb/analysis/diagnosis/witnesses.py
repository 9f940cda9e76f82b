"""For each rung of the ladder, the difference that it sees between two vertices a and b."""

from __future__ import annotations

from collections import Counter
from decimal import Decimal

import numpy as np

from heatiso_nb.analysis.diagnosis.records import Witness
from heatiso_nb.graphs.hashing import combine, with_neighbours
from heatiso_nb.graphs.inputs import Input
from heatiso_nb.kernels.arrays import Hashes, Indices
from heatiso_nb.kernels.layers import UNREACHABLE, Distances, digest_layers
from heatiso_nb.refinement.events import FIRST_CLIQUE_SIZE
from heatiso_nb.refinement.probe_table import ProbeTable, probe_rows
from heatiso_nb.text.wording import counted, listed, times

_MOST_ADDITIONS = 3_000_000


def first_colours(source: Input, holders: list[int]) -> Hashes:
    """A digest of each vertex's degree, label, loops and clique."""
    held = np.zeros(source.graph.size, np.int64)
    held[holders] = np.arange(len(holders)) + 1
    colours = combine(combine(source.graph.vertex_colours, source.graph.degrees), held)
    return combine(colours, combine(*_arc_counts(source))) if source.palette.directed else colours


def _arc_counts(source: Input) -> tuple[np.ndarray, np.ndarray]:
    """How many arcs leave each vertex, and how many arrive there, loops aside."""
    graph, kinds = source.graph, source.palette.edge_kinds
    counts = np.array([(len(leaving), len(arriving)) for leaving, arriving in kinds])
    leaving, arriving = (
        np.bincount(graph.tails(), column, graph.size).astype(int)
        for column in counts[graph.edge_colours].T
    )
    return leaving, arriving


def of_degree(source: Input, holders: list[int], a: int, b: int) -> Witness:
    (x, y), near = source.named([a, b]), [_neighbours(source, end) for end in (a, b)]
    if a in holders or b in holders:
        return Witness((x, y), f"Vertex {x if a in holders else y} has a clique of its own.")
    if source.palette.directed:
        for counts, way in zip(_arc_counts(source), ("leave", "arrive at"), strict=True):
            if counts[a] != counts[b]:
                text = f"Of the arcs, {counts[a]} {way} vertex {x} and {counts[b]} {way} {y}."
                return Witness((x, y), text, (source.named(near[0]), source.named(near[1])))
    if len(near[0]) == len(near[1]):
        return Witness((x, y), f"Vertices {x} and {y} differ in their labels or loops.")
    text = f"Vertex {x} has {counted(len(near[0]), 'neighbour')} and {y} has {len(near[1])}."
    return Witness((x, y), text, (source.named(near[0]), source.named(near[1])))


def of_colours(source: Input, holders: list[int], a: int, b: int) -> Witness:
    graph, tails = source.graph, source.graph.tails()
    colours = first_colours(source, holders)
    for rounds in range(graph.size):
        following = with_neighbours(graph, colours)
        if following[a] != following[b]:
            seen = combine(graph.edge_colours, colours[graph.neighbours])
            ends = _unequal(seen[tails == a], seen[tails == b])
            near = [_neighbours(source, x)[some] for x, some in zip((a, b), ends, strict=True)]
            what = f"colour after {counted(rounds, 'round')}" if rounds else "degree"
            where = "joined to it in one way" if graph.has_edge_colours else "next to it"
            return _counts(source, (a, b), near, where, what)
        colours = following
    raise AssertionError("colour refinement does not tell these vertices apart")


def of_values(source: Input, name: str, values: list[object], a: int, b: int) -> Witness:
    x, y = source.named([a, b])
    return Witness((x, y), f"“{name}” gives {values[a]!r:.60} at {x} and {values[b]!r:.60} at {y}.")


def of_heat(source: Input, holders: list[int], a: int, b: int) -> Witness:
    """The first power of the Laplacian whose diagonal differs, in whole numbers."""
    graph, (x, y) = source.graph, source.named([a, b])
    text = f"The heat-return curves of {x} and {y} differ"
    if graph.has_edge_colours or graph.vertex_colours.any():
        return Witness((x, y), f"{text}, with labels and multiplicities taken as weights.")
    sizes = np.arange(len(holders), dtype=object)[:, None] + FIRST_CLIQUE_SIZE
    tails, degrees = graph.tails(), graph.degrees.astype(object)[:, None]
    column, cliques = np.zeros((graph.size, 2), object), np.zeros((len(holders), 2), object)
    column[a, 0] = column[b, 1] = 1
    for order in range(1, 2 + _MOST_ADDITIONS // (graph.size + len(tails))):
        following, flow = degrees * column, column[holders] - cliques
        np.subtract.at(following, tails, column[graph.neighbours])
        following[holders] += sizes * flow
        column, cliques = following, -flow
        if (first := column[a, 0]) != (second := column[b, 1]):
            if max(first, second) > 10**12:
                digits = Decimal(first).adjusted() - Decimal(first - second).adjusted()
                values = f"agrees in about {digits} digits"
            else:
                values = f"is {first:,} at {x} and {second:,} at {y}"
            return Witness((x, y), f"{text} first at order {order}: that power of L {values}.")
    return Witness((x, y), f"{text}, but only beyond order {order}.")


def of_layers(source: Input, distances: Distances, values: Hashes, a: int, b: int) -> Witness:
    """The first BFS layer that differs, in the first pass in which one does."""
    graph = source.graph
    for passes in range(graph.size):
        if graph.has_edge_colours:
            values = with_neighbours(graph, values)
        for distance in np.unique(distances[[a, b]]).tolist():
            layers = [np.flatnonzero(distances[x] == distance) for x in (a, b)]
            if sorted(values[layers[0]]) != sorted(values[layers[1]]):
                some = _unequal(values[layers[0]], values[layers[1]])
                where = f"at distance {distance}" if distance < UNREACHABLE else "out of reach"
                what = f"signature after pass {passes}" if passes else "heat curve"
                near = [layers[0][some[0]], layers[1][some[1]]]
                return _counts(source, (a, b), near, where, what)
        signatures = np.empty(graph.size, np.uint64)
        digest_layers(distances, values, np.empty(0, np.int32), signatures)
        values = signatures
    raise AssertionError("signatures do not tell these vertices apart")


def of_probes(source: Input, table: ProbeTable, a: int, b: int) -> Witness:
    some = _unequal(table.outcomes(a), table.outcomes(b))
    rows = [probe_rows(table.n, table.arity, x)[at] for x, at in zip((a, b), some, strict=True)]
    (x, y), example = source.named([a, b]), source.named(np.concatenate(rows)[0])
    text = (
        f"The outcome of probing {listed(example)} turns up {times(len(rows[0]))} in the "
        f"profile of {x}, and {times(len(rows[1]))} in that of {y}."
    )
    first, second = (source.named(np.unique(probes[:, 1:])) for probes in rows)
    return Witness((x, y), text, (first, second))


def _neighbours(source: Input, x: int) -> Indices:
    return source.graph.neighbours[source.graph.starts[x] : source.graph.starts[x + 1]]


def _unequal(first: np.ndarray, second: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Where the two hold the rarest value of those that they hold unequally often."""
    counts = Counter(first.tolist()), Counter(second.tolist())
    differing = [value for value in counts[0] | counts[1] if counts[0][value] != counts[1][value]]
    value = min(differing, key=lambda value: counts[0][value] + counts[1][value])
    return np.flatnonzero(first == value), np.flatnonzero(second == value)


def _counts(
    source: Input, ends: tuple[int, int], near: list[np.ndarray], where: str, what: str
) -> Witness:
    (x, y), example = source.named(ends), source.names[np.concatenate(near)[0]]
    first = counted(len(near[0]), "vertex") if len(near[0]) else "no vertex"
    text = (
        f"Vertex {x} has {first} {where} with the same {what} as vertex {example}, "
        f"and vertex {y} has {len(near[1]) or 'none'}."
    )
    return Witness((x, y), text, (source.named(near[0]), source.named(near[1])))
