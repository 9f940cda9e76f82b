"""The exact engine never builds a gadget. Here they are built, and the two are compared."""

import random
from collections import Counter
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import heatiso_nb as hi
from heatiso_nb.graphs.inputs import accept_pair
from heatiso_nb.heat.inverse import centred, inverse, multiply
from heatiso_nb.heat.resolvent import Resolvent
from heatiso_nb.kernels.mixing import mix
from heatiso_nb.kernels.modular import probed_values
from heatiso_nb.progress import Monitor
from tests.oracles import as_sets, shuffled
from tests.random_pairs import KINDS, pairs

PRIME = hi.Config().prime
ONE_PASS = hi.Config(repeat=False, probing="never")


def plain_inverse(rows, prime):
    n = len(rows)
    work = np.hstack([np.array(rows, object) % prime, np.eye(n, dtype=int).astype(object)])
    for k in range(n):
        found = [i for i in range(k, n) if work[i, k]]
        if not found:
            return None
        work[[k, found[0]]] = work[[found[0], k]]
        pivot = work[k] * pow(int(work[k, k]), -1, prime) % prime
        work = (work - np.outer(work[:, k], pivot)) % prime
        work[k] = pivot
    return work[:, n:]


def add_clique(graph, endpoints, size):
    new = range(len(graph), len(graph) + size)
    graph.add_edges_from((u, v) for u in new for v in [*endpoints, *new] if u != v)


def literal(graph, holders, endpoints=()):
    graph = graph.copy()
    for size, vertex in enumerate(holders, 3):
        add_clique(graph, [vertex], size)
    q = 3 + len(holders)
    if endpoints:
        add_clique(graph, endpoints, q)
    for role, (vertex, length) in enumerate(zip(endpoints, (1, 2, 0), strict=False)):
        add_clique(graph, [vertex], q + 1 + role)
        nx.add_path(graph, [vertex, *range(len(graph), len(graph) + length)])
    return graph


def laplacian(graph):
    return nx.laplacian_matrix(graph, nodelist=range(len(graph))).toarray().astype(object)


def literal_resolvent(graph, z):
    return plain_inverse(laplacian(graph) + z * np.eye(len(graph), dtype=int), PRIME)


def literal_classes(graph, n, values, depth=None):
    """The paper's BFS signatures, with the gadget vertices in their layers."""
    classes = {}
    for x in range(n):
        distances = nx.single_source_shortest_path_length(graph, x, depth)
        signature = Counter((distance, values[y]) for y, distance in distances.items())
        classes.setdefault(frozenset(signature.items()), []).append(x)
    return as_sets(classes.values())


def case(seed):
    rng = random.Random(seed)
    graph = [
        nx.cycle_graph(9),
        nx.petersen_graph(),
        nx.hypercube_graph(3),
        nx.disjoint_union(nx.cycle_graph(4), nx.cycle_graph(4)),
        nx.gnp_random_graph(9, 0.3, seed=seed),
        nx.circular_ladder_graph(6),
    ][seed % 6]
    graph = nx.convert_node_labels_to_integers(graph)
    vertices = range(len(graph))
    return graph, rng.sample(vertices, rng.randint(0, 2)), rng.sample(vertices, rng.randint(2, 3))


def step_with(graph, holders, config):
    step = next(hi.refine(graph, graph, config))
    for vertex in holders:
        _, step, *_ = hi.branch(step, pair=(vertex, vertex))
    return step


@pytest.mark.parametrize("seed", range(24))
def test_cliques_and_probes_change_the_resolvent_entry_for_entry(seed):
    graph, holders, endpoints = case(seed)
    n = len(graph)
    resolvent = Resolvent(accept_pair(graph, graph, None, None)[0].graph, PRIME, Monitor())
    updates = resolvent.bare
    for size, vertex in enumerate(holders, 3):
        updates = resolvent.with_clique(updates, vertex, size)
    expected = literal_resolvent(literal(graph, holders), resolvent.z)[:n, :n]
    assert resolvent.rows(updates).tolist() == expected.tolist()
    assert updates.diagonal.tolist() == expected.diagonal().tolist()

    values, gadget = np.zeros(n, np.uint64), resolvent.gadget(3 + len(holders), len(endpoints))
    ends, colours = np.array(endpoints, np.int32), np.zeros(n, np.uint64)
    probed_values(resolvent.rows(updates), updates.diagonal, ends, gadget, colours, PRIME, values)
    diagonal = literal_resolvent(literal(graph, holders, endpoints), resolvent.z).diagonal()[:n]
    with np.errstate(over="ignore"):
        digests = [mix.py_func(0, entry) for entry in diagonal]
        for role, vertex in enumerate(endpoints, 1):
            digests[vertex] = mix.py_func(digests[vertex], role)
    assert values.tolist() == digests


@pytest.mark.parametrize("seed", range(24))
def test_partitions_equal_those_of_graphs_built_literally(seed):
    graph, holders, endpoints = case(seed)
    step = step_with(graph, holders, ONE_PASS)
    for found, ends in (
        (step.partitions[0], ()),
        (hi.probe(step, *endpoints).partition, endpoints),
    ):
        built = literal(graph, holders, ends)
        values = literal_resolvent(built, 123_456_789).diagonal()
        assert as_sets(found) == literal_classes(built, len(graph), values)


@pytest.mark.parametrize(("order", "depth"), [(1, 0), (2, 0), (3, 1), (6, 0), (2, 2)])
def test_a_finite_order_and_depth_cut_the_expansion_and_the_layers(order, depth):
    graph = nx.lollipop_graph(3, 14)
    step = step_with(graph, [9], replace(ONE_PASS, order=order, depth=depth))
    built = literal(graph, [9])
    powers = [np.linalg.matrix_power(laplacian(built), k).diagonal() for k in range(1, order + 1)]
    values = list(zip(*powers, strict=True))
    assert as_sets(step.partitions[0]) == literal_classes(built, len(graph), values, depth)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("config", [hi.Config(), hi.Config.fast(), hi.Config.paper(engine="exact")])
def test_relabelling_changes_no_partition(kind, config):
    for g, _, labels in pairs(kind, 6):
        nx.set_node_attributes(g, {v: v for v in g}, "was")
        h = shuffled(g, 5)
        first, second = (
            next(s for s in hi.refine(x, x, config, **labels) if s.kind == "partition")
            for x in (g, h)
        )
        renamed = [[h.nodes[v]["was"] for v in members] for members in second.partitions[0]]
        assert as_sets(first.partitions[0]) == as_sets(renamed)


@pytest.mark.parametrize("prime", [PRIME, 5])
@pytest.mark.parametrize("n", [1, 7, 97, 210])
def test_the_blocked_inverse_is_the_inverse(n, prime):
    for seed in range(4):
        half = np.random.default_rng(seed).integers(0, prime, (n, n))
        matrix = (half + half.T) % prime
        found = inverse(centred(matrix, prime), prime, Monitor())
        if found is None:
            assert plain_inverse(matrix, prime) is None
        else:
            product = matrix.astype(object) @ found.astype(np.int64).astype(object)[:, :9] % prime
            assert (product == np.eye(n, dtype=int)[:, :9]).all()


def test_long_sums_of_the_largest_residues_stay_exact():
    left = np.full((2, 9000), PRIME // 2 - 1023.0 - 2**21)
    right = np.full((9000, 2), PRIME // 2, float)
    expected = 9000 * int(left[0, 0]) * (PRIME // 2) % PRIME
    assert (multiply(left, right, PRIME, Monitor()) % PRIME == expected).all()
