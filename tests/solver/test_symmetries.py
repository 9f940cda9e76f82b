"""Orbits, generators and isomorphism classes against nauty."""

import math

import networkx as nx
import pytest

import heatiso_nb as hi
from tests.oracles import as_sets, certificate, is_isomorphism, nauty_group, shuffled
from tests.public_graphs import FOLDER, load, needs_public_graphs, table
from tests.random_pairs import KINDS, LABELS, labelled, pairs, regular


def check_group(graph, labels):
    group, (orbits, order) = hi.automorphisms(graph, **labels), nauty_group(graph, **labels)
    assert as_sets(group.orbits) == orbits
    assert graph.is_multigraph() or group.order == pytest.approx(order)
    assert all(is_isomorphism(each, graph, graph, **labels) for each in group.generators)


@pytest.mark.parametrize("kind", KINDS)
def test_groups_of_random_graphs(kind):
    for g, _, labels in pairs(kind, 30):
        check_group(g, labels)


@needs_public_graphs
def test_groups_of_the_papers_graphs():
    for row in table("paper/table.tsv"):
        check_group(shuffled(load(f"paper/{row['file']}"), 0), {})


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


@pytest.mark.parametrize(("kind", "labels"), [(regular, {}), (labelled, LABELS)])
def test_classify_agrees_with_nauty(kind, labels):
    graphs = [graph for g, h, _ in pairs(kind, 60) for graph in (g, h)]
    expected = {}
    for index, graph in enumerate(graphs):
        expected.setdefault(certificate(graph, **labels), []).append(index)
    assert hi.classify(graphs, **labels) == list(expected.values())


@needs_public_graphs
def test_classify_strongly_regular_graphs_and_their_copies():
    path = FOLDER / "srg" / "sr251256.g6"
    graphs = nx.read_graph6(path)
    assert hi.classify(path) == [[index] for index in range(15)]
    copies = (shuffled(graph, 3) for graph in graphs)
    assert hi.classify([*graphs, *copies]) == [[index, index + 15] for index in range(15)]


def test_classify_keeps_keys_and_names_a_bad_graph():
    assert hi.classify([]) == []
    named = {"square": nx.cycle_graph(4), "k22": nx.complete_bipartite_graph(2, 2)}
    assert hi.classify(named) == [["square", "k22"]]
    with pytest.raises(hi.HeatisoError, match="Graph 'arrow' is directed"):
        hi.classify(named | {"arrow": nx.DiGraph([(0, 1)])})
    with pytest.raises(hi.HeatisoError, match="collection"):
        hi.classify(nx.cycle_graph(4))


def test_classify_reports_progress(monkeypatch):
    monkeypatch.setattr("heatiso_nb.progress._SECONDS_BETWEEN_REPORTS", 0)
    reports = []
    hi.classify([nx.path_graph(n) for n in range(3)], progress=reports.append)
    assert [(report.done, report.total) for report in reports] == [(0, 3), (1, 3), (2, 3)]


def test_a_group_prints_however_large_its_order_is():
    assert "order 2, with 1 generator and 2 orbits" in repr(hi.automorphisms(nx.path_graph(4)))
    assert "order about 3.316e+5735," in repr(hi.automorphisms(nx.star_graph(2000)))
