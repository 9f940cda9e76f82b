"""Each compiled kernel against a plain version. The modular ones are with the gadget formulas."""

import random
from collections import Counter
from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import pytest

from heatiso_nb import Config
from heatiso_nb.engines.colour_refinement import ColourRefiner
from heatiso_nb.graphs.inputs import accept_pair
from heatiso_nb.kernels.layers import UNREACHABLE, digest_layers, fill_distances
from heatiso_nb.kernels.permutations import merge_orbits
from heatiso_nb.kernels.residual import pair_off, residual
from heatiso_nb.progress import Monitor
from heatiso_nb.refinement.survey import twin_kinds
from tests.oracles import as_sets, is_isomorphism, shuffled
from tests.random_pairs import KINDS, forests, pairs


def working(graph, labels):
    return accept_pair(graph, graph, labels.get("node_label"), labels.get("edge_label"))[0].graph


def edges_of(rows):
    starts, neighbours, colours = (row.tolist() for row in rows)
    return [dict(zip(neighbours[a:b], colours[a:b], strict=True)) for a, b in pairwise(starts)]


def classes_of(values):
    return as_sets([x for x, own in enumerate(values) if own == value] for value in values)


def cases(kind):
    """A graph, its edges, and cells: stable ones, and arbitrary ones."""
    for seed, (g, _, labels) in enumerate(pairs(kind, 10)):
        graph = working(g, labels)
        colours = np.random.default_rng(seed).integers(0, 3, graph.size)
        arbitrary = np.searchsorted(np.sort(colours), colours).astype(np.int32)
        for cells in (ColourRefiner(graph, Config.fast(), Monitor()).start().cells, arbitrary):
            yield graph, edges_of(graph.rows), cells


def plain_colour_refinement(edges, colours):
    for _ in edges:
        seen = [
            (colours[x], *sorted((colours[y], colour) for y, colour in row.items()))
            for x, row in enumerate(edges)
        ]
        colours = [sorted(set(seen)).index(own) for own in seen]
    return classes_of(colours)


@pytest.mark.parametrize("kind", KINDS)
def test_refine_colours(kind):
    for seed, (g, _, labels) in enumerate(pairs(kind, 6)):
        graph = working(g, labels)
        engine, colours = (
            ColourRefiner(graph, Config.fast(), Monitor()),
            graph.vertex_colours.tolist(),
        )
        colouring = engine.start()
        for size, vertex in enumerate(random.Random(seed).sample(range(len(g)), min(3, len(g)))):
            expected = plain_colour_refinement(edges_of(graph.rows), colours)
            assert classes_of(colouring.cells) == classes_of(colouring.signatures) == expected
            following = engine.attach(colouring, [(vertex, 3 + size)])
            for other in range(len(g)):
                alike = engine.attach(colouring, [(other, 3 + size)]).key == following.key
                assert engine.could_match(colouring, other, following) == alike
            colouring, colours[vertex] = following, -1 - size


@pytest.mark.parametrize("kind", KINDS[:4])
def test_fill_distances_and_digest_layers(kind):
    for g, _, _ in pairs(kind, 10):
        n, lengths = len(g), dict(nx.shortest_path_length(g))
        distances = np.zeros((n, n), np.int16)
        for beyond in (2, UNREACHABLE):
            fill_distances(working(g, {}).rows, 0, beyond, distances)
            assert distances.tolist() == [
                [min(lengths[x].get(y, beyond), beyond) for y in g] for x in g
            ]

        linked, values = list(g)[:2], [(1 + x % 2) << 40 for x in g]
        digests = np.zeros(n, np.uint64)
        digest_layers(distances, np.array(values, np.uint64), np.array(linked, np.int32), digests)
        g.add_edges_from((n, x) for x in linked)
        lengths = dict(nx.shortest_path_length(g))
        layers = [Counter((lengths[x].get(y), values[y]) for y in range(n)) for x in range(n)]
        assert classes_of(digests) == classes_of(layers)


@pytest.mark.parametrize("kind", KINDS)
def test_find_twins(kind):
    for graph, edges, cells in cases(kind):
        sizes, kinds = twin_kinds(graph, cells)
        for members in classes_of(cells):
            inside = {edges[x].get(y) for x, y in combinations(members, 2)}
            outside = {
                (
                    graph.vertex_colours[x],
                    *sorted(e for e in edges[x].items() if e[0] not in members),
                )
                for x in members
            }
            expected = 0 if len(inside) != 1 or len(outside) != 1 else 2 if None in inside else 1
            assert (sizes[cells[min(members)]], kinds[cells[min(members)]]) == (
                len(members),
                expected,
            )


@pytest.mark.parametrize("kind", KINDS)
def test_fill_residual_and_find_components(kind):
    for graph, edges, cells in cases(kind):
        expected = [{} for _ in edges]
        for first in classes_of(cells):
            for second in classes_of(cells):
                joins = {(x, y): edges[x].get(y) for x in first for y in second if x != y}
                present = [colour for colour in joins.values() if colour is not None]
                flip = len(set(present)) == 1 and 2 * len(present) > len(joins)
                for (x, y), colour in joins.items():
                    if (colour is None) == flip:
                        expected[x][y] = colour or 0
        rows, components, plain = residual(graph.rows, cells)
        assert edges_of(rows) == expected
        left = nx.Graph({x: list(row) for x, row in enumerate(expected)})
        assert classes_of(components) == as_sets(nx.connected_components(left))
        for part in map(left.subgraph, nx.connected_components(left)):
            assert set(plain[list(part)]) == {nx.is_tree(part) or nx.density(part) == 1}


def test_pair_off_matches_forests():
    for g, _, _ in pairs(forests, 40):
        h, sides = shuffled(g, 9), []
        for graph in (working(g, {}), working(h, {})):
            cells = ColourRefiner(graph, Config.fast(), Monitor()).start().cells
            rows, _, plain = residual(graph.rows, cells)
            sides += [rows, cells, plain]
        mapping = np.zeros(len(g), np.int32)
        pair_off(*sides, mapping)
        assert is_isomorphism(dict(enumerate(mapping.tolist())), g, h)


def test_first_fault():
    rng, outcomes = random.Random(0), set()
    for _ in range(600):
        g = nx.MultiGraph(nx.cycle_graph(4))
        g.add_edges_from((rng.randrange(4), rng.randrange(4)) for _ in range(rng.randint(0, 1)))
        graph = working(g, {})
        images = rng.sample(range(4), 4) if rng.random() < 0.7 else rng.choices(range(4), k=4)
        holds = graph.fault(graph, np.array(images, np.int32)) is None
        assert holds == is_isomorphism(dict(enumerate(images)), g, g)
        outcomes.add(holds)
    assert outcomes == {True, False}


def test_merge_orbits():
    rng = random.Random(0)
    for _ in range(50):
        cycles = [rng.sample(range(20), 3) for _ in range(6)]
        points, orbits = np.array(cycles, np.int32), np.arange(20, dtype=np.int32)
        merge_orbits(points.ravel(), np.roll(points, 1, axis=1).ravel(), orbits)
        joined = nx.empty_graph(20)
        for cycle in cycles:
            nx.add_path(joined, cycle)
        assert orbits.tolist() == [min(nx.node_connected_component(joined, x)) for x in joined]
