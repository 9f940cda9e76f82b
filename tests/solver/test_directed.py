"""Directed graphs against bliss and nauty."""

from collections import defaultdict
from itertools import pairwise

import igraph
import networkx as nx
import pytest

import heatiso_nb as hi
from tests.oracles import all_digraphs, as_sets, certificate, is_isomorphism, nauty_group, shuffled
from tests.random_pairs import DIRECTED, pairs

SETTINGS = [
    hi.Config(),
    hi.Config.fast(),
    hi.Config.fast(shortcuts=False),
    hi.Config(subdivisions=1, order=3),
]


@pytest.fixture(scope="module")
def digraphs():
    return [graph for size in range(1, 6) for graph in all_digraphs(size)]


def test_groups_of_all_digraphs_of_up_to_five_vertices(digraphs):
    assert len(digraphs) == 9_846
    for graph in digraphs:
        theirs, ours = igraph.Graph(len(graph), list(graph.edges), True), hi.automorphisms(graph)
        assert ours.order == int(theirs.count_automorphisms())
        joined = nx.empty_graph(graph)
        for images in theirs.automorphism_group():
            joined.add_edges_from(enumerate(images))
        assert as_sets(ours.orbits) == as_sets(nx.connected_components(joined))


def test_verdicts_on_all_digraphs_of_up_to_five_vertices(digraphs):
    """Each against a copy, and against the next of nauty's classes with the same degrees."""
    by_degrees = defaultdict(list)
    for number, graph in enumerate(digraphs):
        by_degrees[*sorted((graph.in_degree(v), graph.out_degree(v)) for v in graph)].append(graph)
        copy = shuffled(graph, number)
        for config in (None, hi.Config()) if number % 8 == 0 else (None,):
            assert is_isomorphism(hi.solve(graph, copy, config).mapping, graph, copy)
    rivals = [pair for alike in by_degrees.values() for pair in pairwise(alike)]
    assert not any(hi.is_isomorphic(*pair) for pair in rivals)
    assert not any(hi.is_isomorphic(*pair, hi.Config()) for pair in rivals[::8])


@pytest.mark.parametrize("kind", DIRECTED)
@pytest.mark.parametrize("config", SETTINGS)
def test_verdicts_on_seeded_digraphs(kind, config):
    verdicts = set()
    for g, h, labels in pairs(kind, 24):
        result = hi.solve(g, h, config, **labels)
        alike = certificate(g, **labels) == certificate(h, **labels)
        assert result.verdict == ("isomorphic" if alike else "not_isomorphic")
        assert not alike or is_isomorphism(result.mapping, g, h, **labels)
        verdicts.add(alike)
    assert verdicts == {True, False}


@pytest.mark.parametrize("kind", DIRECTED)
def test_steps_keep_the_arcs_and_survive_a_trace(kind, tmp_path):
    for g, h, labels in pairs(kind, 6):
        steps = list(hi.refine(g, h, **labels))
        assert steps[0].graphs[0].is_directed()
        assert sorted(steps[0].graphs[0].edges()) == sorted(g.edges())
        assert all(step.explanation.endswith(".") for step in steps)
        hi.save_trace(steps, tmp_path / "run.json")
        assert hi.load_trace(tmp_path / "run.json") == steps


@pytest.mark.parametrize("kind", DIRECTED)
def test_a_diagnosis_gives_the_true_orbits(kind):
    for g, _, labels in pairs(kind, 12):
        step = next(hi.refine(g, g, hi.Config(order=1, depth=0), **labels))
        diagnosis, orbits = hi.diagnose(step, 0), nauty_group(g, **labels)[0]
        assert as_sets(diagnosis.orbits) <= orbits
        assert (diagnosis.witness is not None) == (len(diagnosis.orbits) > 1)


def test_a_diagnosis_counts_arcs_in_and_out():
    star = nx.DiGraph([(0, 1), (0, 2), (3, 0)])
    diagnosis = hi.diagnose(next(hi.refine(star, star, hi.Config(depth=0))), 1)
    assert diagnosis.cheapest.name == "degree"
    assert diagnosis.witness.text == "Of the arcs, 0 leave vertex 1 and 1 leave 3."


def test_graphs_that_differ_only_in_direction():
    into, out_of = nx.DiGraph([(1, 0), (2, 0)]), nx.DiGraph([(0, 1), (0, 2)])
    assert not hi.is_isomorphic(into, out_of)
    assert next(hi.refine(into, into)) != next(hi.refine(out_of, out_of))


def test_what_cannot_take_arcs_says_so():
    cycle = nx.cycle_graph(3, nx.DiGraph)
    with pytest.raises(hi.HeatisoError, match="G is directed and H is not"):
        hi.solve(cycle, nx.cycle_graph(3))
    with pytest.raises(hi.HeatisoError, match=r"arcs, which the fitted engine cannot.*exact"):
        hi.refine(cycle.to_undirected().to_directed(), cycle, hi.Config.paper())
    with pytest.raises(hi.HeatisoError, match=r"directed.*to_undirected"):
        hi.heat.spectrum(cycle)
