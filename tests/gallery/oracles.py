"""Answers that come from igraph and from definitions, and not from the product."""

import igraph
import networkx as nx
import numpy as np


def as_igraph(graph):
    numbered = nx.convert_node_labels_to_integers(graph)
    return igraph.Graph(len(numbered), list(numbered.edges()), directed=graph.is_directed())


def isomorphic(g, h):
    return as_igraph(g).isomorphic(as_igraph(h))


def symmetries(graph):
    return as_igraph(graph).count_automorphisms()


def orbits(graph):
    vertices = list(graph)
    moves = nx.empty_graph(vertices)
    for images in as_igraph(graph).automorphism_group():
        moves.add_edges_from(zip(vertices, (vertices[i] for i in images), strict=True))
    return list(nx.connected_components(moves))


def orbit_sizes(graph):
    return sorted(map(len, orbits(graph)))


def regularity(graph):
    """The degrees, and the counts of common neighbours of joined and of unjoined vertices."""
    joined = nx.to_numpy_array(graph, dtype=int)
    common = joined @ joined
    apart = (joined == 0) & ~np.eye(len(graph), dtype=bool)
    return set(common.diagonal()), set(common[joined == 1]), set(common[apart])


def edge_set(graph):
    return set(map(tuple if graph.is_directed() else frozenset, graph.edges()))
