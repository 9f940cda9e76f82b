"""Orbits, generators, group orders and lists of isomorphisms against nauty and networkx."""

import math
import random
import tracemalloc
from itertools import islice

import igraph
import networkx as nx
import pytest

import heatiso_nb as hi
from tests.oracles import (
    as_sets,
    certificate,
    is_isomorphism,
    nauty_group,
    shuffled,
    vertex_group_order,
)
from tests.public_graphs import paper_graphs
from tests.random_pairs import (
    DIRECTED,
    KINDS,
    forests,
    labelled,
    pairs,
    regular,
    sparse_or_dense,
)
from tests.symmetry.composites import composite


def check_group(graph, labels):
    group, (orbits, _) = hi.automorphisms(graph, **labels), nauty_group(graph, **labels)
    assert as_sets(group.orbits) == orbits
    assert group.order == pytest.approx(vertex_group_order(graph, **labels))
    assert all(is_isomorphism(each, graph, graph, **labels) for each in group.generators)


@pytest.mark.parametrize("kind", KINDS + DIRECTED)
def test_groups_of_random_graphs(kind):
    for g, _, labels in pairs(kind, 30):
        check_group(g, labels)


def test_groups_of_the_papers_graphs():
    for _, graph in paper_graphs():
        check_group(shuffled(graph, 0), {})


@pytest.mark.parametrize("graph", [nx.petersen_graph(), nx.star_graph(5), nx.balanced_tree(2, 3)])
def test_the_generators_generate_the_whole_group(graph):
    group = hi.automorphisms(graph)
    elements = [tuple(graph)]
    seen = set(elements)
    for element in elements:
        images = {tuple(each[v] for v in element) for each in group.generators} - seen
        seen |= images
        elements += images
    assert len(elements) == group.order == round(nauty_group(graph)[1])


def test_orbits_are_sets_of_the_users_names():
    assert hi.orbits(nx.Graph()) == []
    assert hi.orbits(nx.path_graph(["a", (1, 2), 3.5])) == [{"a", 3.5}, {(1, 2)}]
    assert hi.automorphisms(nx.empty_graph(300)).order == math.factorial(300)


def test_a_time_limit_on_orbits_raises():
    with pytest.raises(hi.UndecidedError, match="time limit"):
        hi.orbits(nx.petersen_graph(), time_limit=1e-9)


def test_a_group_prints_however_large_its_order_is():
    assert "order 2, with 1 generator and 2 orbits" in repr(hi.automorphisms(nx.path_graph(4)))
    assert "order about 3.316e+5735," in repr(hi.automorphisms(nx.star_graph(2000)))


@pytest.mark.parametrize("seed", range(40))
def test_groups_of_graphs_that_the_search_takes_apart(seed):
    graph = shuffled(composite(random.Random(seed)), seed)
    group, expected = hi.automorphisms(graph), igraph.Graph.from_networkx(graph)
    assert group.order == int(expected.count_automorphisms(sh="fsm"))
    assert all(is_isomorphism(each, graph, graph) for each in group.generators[:8])
    joined = nx.empty_graph(graph)
    for images in expected.automorphism_group(sh="fsm"):
        joined.add_edges_from(enumerate(images))
    assert as_sets(group.orbits) == as_sets(nx.connected_components(joined))


@pytest.mark.parametrize(
    ("name", "order"),
    [("pp-9-2", 311_040), ("pp-9-4", 67_392), ("had-52", None), ("cfi-50", 2**26)],
)
def test_groups_that_need_stabilisers_off_the_first_path(name, order):
    graph = hi.gallery.graph(name)
    order = order or int(igraph.Graph.from_networkx(graph).count_automorphisms())
    assert [hi.automorphisms(shuffled(graph, seed)).order for seed in range(3)] == [order] * 3


def test_repeated_parts_take_linear_memory():
    def peak(copies):
        graph = nx.disjoint_union_all([nx.path_graph(3), nx.cycle_graph(5)] * copies)
        tracemalloc.start()
        assert sorted(map(len, hi.orbits(graph))) == [copies, 2 * copies, 5 * copies]
        used = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return used

    peak(50)  # which loads the kernels
    assert peak(2000) < 5 * peak(500)


def test_graphs_beyond_the_limit_for_matrices():
    tree = nx.balanced_tree(3, 9)
    assert len(tree) > 2 * hi.MAX_VERTICES
    assert [len(orbit) for orbit in hi.orbits(tree)] == [3**depth for depth in range(10)]
    assert hi.automorphisms(tree).order == 6 ** ((3**9 - 1) // 2)
    copy = shuffled(tree, 1)
    assert is_isomorphism(hi.solve(tree, copy).mapping, tree, copy)
    assert hi.canonical_hash(tree) == hi.canonical_hash(copy)
    for call in (
        hi.refine,
        lambda g, h: hi.solve(g, h, hi.Config()),
        lambda g, _: hi.heat.spectrum(g),
    ):
        with pytest.raises(hi.HeatisoError, match=r"limit is 10,000.*Use solve"):
            call(tree, copy)
    with pytest.raises(hi.HeatisoError, match="limit is 250,000"):
        hi.orbits(nx.empty_graph(250_001))


def small(kind):
    """Pairs with few enough automorphisms to list."""
    for g, h, labels in pairs(kind, 15):
        if hi.automorphisms(g, **labels).order <= 500:
            yield g, h, labels


@pytest.mark.parametrize("kind", [sparse_or_dense, regular, forests, labelled, *DIRECTED])
def test_isomorphisms_gives_every_mapping_once(kind):
    for g, h, labels in small(kind):
        found = list(hi.isomorphisms(g, h, **labels))
        alike = certificate(g, **labels) == certificate(h, **labels)
        assert len(found) == (round(vertex_group_order(g, **labels)) if alike else 0)
        assert len({tuple(mapping.values()) for mapping in found}) == len(found)
        assert all(is_isomorphism(mapping, g, h, **labels) for mapping in found[::7])


def test_isomorphisms_is_lazy_and_checks_its_graphs_at_once():
    star = nx.star_graph(3000)
    found = list(islice(hi.isomorphisms(star, star), 5))
    assert len({tuple(mapping.values()) for mapping in found}) == 5
    assert list(hi.isomorphisms(nx.Graph(), nx.Graph())) == [{}]
    with pytest.raises(hi.HeatisoError, match="directed"):
        hi.isomorphisms(star, nx.DiGraph())
    with pytest.raises(hi.UndecidedError, match="time limit"):
        list(hi.isomorphisms(star, star, time_limit=0.05))


@pytest.mark.parametrize("kind", [sparse_or_dense, regular, forests, labelled, *DIRECTED])
def test_edge_orbits_are_the_images_of_each_edge(kind):
    for g, _, labels in small(kind):
        elements, edges = list(hi.isomorphisms(g, g, **labels)), set(g.edges())
        images = ({(each[u], each[v]) for each in elements} for u, v in edges)
        if not g.is_directed():
            images = (edges & (own | {(v, u) for u, v in own}) for own in images)
        assert as_sets(hi.automorphisms(g, **labels).edge_orbits) == as_sets(images)
