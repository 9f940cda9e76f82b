"""Evidence that a person can check, for graphs already proved not to be isomorphic.

Each test gives every vertex a property that any isomorphism keeps. The first property that the
graphs have unequally often is put into words. Tests run from the plainest to the most laborious.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import Any

import numpy as np

from heatiso_nb.graphs.inputs import SIDES, Input, Inputs
from heatiso_nb.graphs.labels import Bundle
from heatiso_nb.graphs.working_graph import WorkingGraph
from heatiso_nb.kernels.layers import UNREACHABLE, fill_distances
from heatiso_nb.kernels.residual import find_components
from heatiso_nb.text.wording import counted, listed, sizes

# A property of each vertex of G and of H, and how to say "a vertex with this property".
Test = tuple[list[Sequence[Hashable]], Callable[[Any], str]]

_LARGEST_FOR_MATRICES = 1500
_MOST_EDGES = 500_000
_MOST_MULTIPLICATIONS = 5e9
_LONGEST_WALK = 12


def find_witness(inputs: Inputs) -> str | None:
    """A sentence that tells the graphs apart, or None if no simple count does."""
    g, h = inputs
    if len(g.names) != len(h.names):
        return f"G has {counted(len(g.names), 'vertex')} and H has {len(h.names):,}."
    if (edges := _edge_count(g)) != _edge_count(h):
        return f"G has {counted(edges, 'edge')} and H has {_edge_count(h):,}."
    for properties, describe in _tests(inputs):
        tallies = [Counter(side) for side in properties]
        if tallies[0] != tallies[1]:
            # A property that one graph lacks altogether is the easiest to check.
            unequal = [key for key in tallies[0] | tallies[1] if tallies[0][key] != tallies[1][key]]
            value = min(unequal, key=lambda key: min(tallies[0][key], tallies[1][key]))
            more = int(tallies[1][value] > tallies[0][value])
            example = inputs[more].names[properties[more].index(value)]
            most, fewest = tallies[more][value], tallies[1 - more][value]
            return (
                f"{SIDES[more]} has {counted(most, 'vertex')} {describe(value)} "
                f"(such as {example}), and {SIDES[1 - more]} has {fewest or 'none'}."
            )
    return None


def _edge_count(source: Input) -> int:
    """Parallel edges and loops included."""
    multiplicity = np.array([len(bundle) for bundle in source.palette.bundles])
    loops = np.array([len(bundle) for _, bundle in source.palette.vertex_kinds])
    ends = np.bincount(source.graph.edge_colours, minlength=len(multiplicity)) @ multiplicity
    return int(ends // 2 + loops[source.graph.vertex_colours].sum())


def _tests(inputs: Inputs) -> Iterator[Test]:
    graphs, palette = [source.graph for source in inputs], inputs[0].palette
    bundles, kinds = palette.bundles, palette.vertex_kinds

    def label(number: int) -> str:
        return f"label {palette.labels[number]!r}" if number else "no label"

    def edges(bundle: Bundle, noun: str) -> str:
        labels = f" ({listed([label(number) for number in bundle])})" if any(bundle) else ""
        return counted(len(bundle), noun) + labels

    def joins(key: tuple[int, int]) -> str:
        bundle, count = bundles[key[0]], key[1]
        if len(bundle) == 1:
            return f"with exactly {counted(count, 'edge')} of {label(bundle[0])}"
        return f"with exactly {counted(count, 'bundle')} of {edges(bundle, 'parallel edge')}"

    colours = [[kinds[colour] for colour in graph.vertex_colours.tolist()] for graph in graphs]
    yield [[kind[0] for kind in side] for side in colours], lambda key: f"with {label(key)}"
    yield [[kind[1] for kind in side] for side in colours], lambda key: f"with {edges(key, 'loop')}"
    yield [g.degrees.tolist() for g in graphs], lambda key: f"with {counted(key, 'neighbour')}"
    yield list(map(_component_sizes, graphs)), lambda key: f"in a component of size {key:,}"
    if graphs[0].edge_count > _MOST_EDGES:
        return
    for colour in range(1, min(len(bundles), 50)):
        counts = [np.bincount(g.tails(), g.edge_colours == colour, g.size) for g in graphs]
        yield [[(colour, int(count)) for count in side] for side in counts], joins
    yield (
        [_around(graph, graph.degrees) for graph in graphs],
        lambda key: f"whose neighbours have degrees {sizes(key)}",
    )
    if palette.node_label is not None:
        own = [np.array([kind[0] for kind in side], np.int32) for side in colours]
        yield (
            [
                list(zip(a.tolist(), _around(g, a), strict=True))
                for g, a in zip(graphs, own, strict=True)
            ],
            lambda key: (
                f"with {label(key[0])} and neighbours of {listed([*map(label, key[1])], 8)}"
            ),
        )
    if graphs[0].size <= _LARGEST_FOR_MATRICES:
        yield from _matrix_tests(graphs)


def _matrix_tests(graphs: list[WorkingGraph]) -> Iterator[Test]:
    size = graphs[0].size
    matrices = [np.zeros((size, size)) for _ in graphs]
    for graph, matrix in zip(graphs, matrices, strict=True):
        matrix[graph.tails(), graph.neighbours] = 1
    powers = [matrix @ matrix for matrix in matrices]
    yield (
        [((a * b).sum(axis=1) // 2).tolist() for a, b in zip(matrices, powers, strict=True)],
        lambda key: _inside(int(key), "triangle"),
    )
    yield (
        list(map(_layer_sizes, graphs)),
        lambda key: f"with {listed(key, len(key))} vertices at distances 1 to {len(key)}",
    )
    if (graphs[0].degrees.astype(float) ** 3).sum() < _MOST_MULTIPLICATIONS:
        yield (
            list(map(_four_cliques, matrices)),
            lambda key: f"{_inside(key, 'clique')} of four vertices",
        )
    for length in range(3, _LONGEST_WALK + 1):
        powers = [a @ b for a, b in zip(powers, matrices, strict=True)]
        if (
            max(power.max() for power in powers) >= 2**53
            or length * size**3 > _MOST_MULTIPLICATIONS
        ):
            return
        yield (
            [[(length, int(count)) for count in power.diagonal()] for power in powers],
            lambda key: f"at which {counted(key[1], 'closed walk')} of length {key[0]} start",
        )


def _inside(count: int, noun: str) -> str:
    return f"in exactly {counted(count, noun)}" if count else f"in no {noun}"


def _component_sizes(graph: WorkingGraph) -> list[int]:
    components = np.empty(graph.size, np.int32)
    find_components(graph.rows, components, np.empty(graph.size, bool))
    return np.bincount(components)[components].tolist()


def _around(graph: WorkingGraph, values: np.ndarray) -> list[tuple[int, ...]]:
    rows = np.split(values[graph.neighbours], graph.starts[1:-1])
    return [tuple(np.sort(row).tolist()) for row in rows]


def _layer_sizes(graph: WorkingGraph) -> list[tuple[int, ...]]:
    distances = np.empty((graph.size, graph.size), np.int16)
    fill_distances(graph.rows, 0, UNREACHABLE, distances)
    return [tuple(np.bincount(row[row < UNREACHABLE])[1:].tolist()) for row in distances]


def _four_cliques(matrix: np.ndarray) -> list[int]:
    insides = (matrix[row > 0][:, row > 0] for row in matrix)
    return [int((inside @ inside * inside).sum()) // 6 for inside in insides]
