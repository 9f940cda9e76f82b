"""A "not isomorphic" names evidence that can be checked."""

import networkx as nx
import pytest

import heatiso_nb as hi
from heatiso_nb import gallery


def ring(*elements):
    graph = nx.cycle_graph(len(elements))
    nx.set_node_attributes(graph, dict(enumerate(elements)), "element")
    return graph


def legs(*lengths):
    graph = nx.Graph()
    for leg, length in enumerate(lengths):
        nx.add_path(graph, ["body", *((leg, joint) for joint in range(length))])
    return graph


@pytest.mark.parametrize(
    ("g", "h", "evidence"),
    [
        (nx.path_graph(3), nx.path_graph(4), "G has 3 vertices and H has 4."),
        (nx.path_graph(4), nx.cycle_graph(4), "G has 3 edges and H has 4."),
        (nx.star_graph(3), nx.path_graph(4), "G has 1 vertex with 3 neighbours (namely 0)"),
        (*gallery.pair("hexagon-triangles"), "H has a triangle"),
        (legs(1, 1, 3), legs(1, 2, 2), "between two vertices of degree 2"),
        (
            nx.circular_ladder_graph(3),
            nx.complete_bipartite_graph(3, 3),
            "G has a triangle",
        ),
        (nx.petersen_graph(), nx.circular_ladder_graph(5), "H has a cycle of 4 vertices"),
        (*gallery.pair("shrikhande-rook"), "form 2 triangles"),
    ],
)
def test_the_plainest_difference_is_named(g, h, evidence):
    result = hi.solve(g, h)
    assert result.verdict == "not_isomorphic"
    assert evidence in result.reason


def test_labels_are_named():
    reason = hi.solve(ring(*"CCCN"), ring(*"CCCO"), node_label="element").reason
    assert reason.startswith("H has 1 vertex labelled 'O' (namely 3), and G has none.")
    reason = hi.solve(ring(*"CCNN"), ring(*"CNCN"), node_label="element").reason
    assert "between two vertices labelled 'N'" in reason


def test_where_no_count_differs_the_search_is_accounted_for():
    base = nx.petersen_graph()
    reason = hi.solve(gallery.cfi(base), gallery.cfi(base, twisted=True)).reason
    assert reason.startswith("Every choice was tried, and no vertex of H can stand for vertex")
    assert "verified automorphisms" in reason
