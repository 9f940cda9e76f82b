"""Answers that owe nothing to the solver: nauty's, and a plain check of a mapping."""

import math
import os
import random
import shutil
import subprocess
from collections import Counter

import networkx as nx
import pytest


def shuffled(graph, seed):
    """A copy with other names, and with its vertices and edges in another order."""
    rng = random.Random(seed)
    names = dict(zip(graph, rng.sample(range(len(graph)), len(graph)), strict=True))
    copy = graph.__class__()
    vertices = [(names[v], data) for v, data in graph.nodes(data=True)]
    copy.add_nodes_from(sorted(vertices, key=lambda vertex: vertex[0]))
    edges = [(names[u], names[v], data) for u, v, data in graph.edges(data=True)]
    copy.add_edges_from(rng.sample(edges, len(edges)))
    return copy


def is_isomorphism(mapping, g, h, node_label=None, edge_label=None):
    def edges(graph, rename):
        found = graph.edges(data=True)
        pair = tuple if graph.is_directed() else frozenset
        return Counter((pair(map(rename, ends)), d.get(edge_label)) for *ends, d in found)

    return (
        set(mapping) == set(g)
        and len(g) == len(h)
        and set(mapping.values()) == set(h)
        and all(g.nodes[v].get(node_label) == h.nodes[mapping[v]].get(node_label) for v in g)
        and edges(g, mapping.get) == edges(h, lambda v: v)
    )


def _for_nauty(graph, node_label, edge_label, fixed=()):
    """Arcs, labelled edges, loops and parallel edges become coloured vertices."""
    pynauty = pytest.importorskip("pynauty")
    index = {v: i for i, v in enumerate(graph)}
    colours = [("vertex", repr(data.get(node_label))) for data in graph.nodes.values()]
    for place, v in enumerate(fixed):
        colours[index[v]] = ("fixed", str(place))
    plain = edge_label is None and not graph.is_multigraph() and not nx.number_of_selfloops(graph)
    plain = plain and not graph.is_directed()
    adjacency = {i: [] for i in index.values()}
    for u, v, data in graph.edges(data=True):
        if plain:
            adjacency[index[u]].append(index[v])
        elif graph.is_directed():
            adjacency[len(colours)] = [index[u], len(colours) + 1]
            adjacency[len(colours) + 1] = [index[v]]
            colours += [("tail", repr(data.get(edge_label))), ("head", "")]
        else:
            adjacency[len(colours)] = list({index[u], index[v]})
            colours.append(("edge", repr(data.get(edge_label))))
    cells = [{i for i, own in enumerate(colours) if own == kind} for kind in sorted(set(colours))]
    return pynauty, pynauty.Graph(len(colours), False, adjacency, cells), sorted(colours)


def certificate(graph, node_label=None, edge_label=None):
    """Equal exactly for isomorphic graphs, if both are simple or both are multigraphs."""
    if not graph:
        return None
    pynauty, converted, colours = _for_nauty(graph, node_label, edge_label)
    return pynauty.certificate(converted), tuple(colours)


def nauty_group(graph, node_label=None, edge_label=None, fixed=()):
    """The orbits as a set of frozensets, and the order (of a simple graph's group) as a float."""
    pynauty, converted, _ = _for_nauty(graph, node_label, edge_label, fixed)
    _, mantissa, exponent, orbit_of, _ = pynauty.autgrp(converted)
    orbits = {}
    for v, orbit in zip(graph, orbit_of, strict=False):
        orbits.setdefault(orbit, set()).add(v)
    return as_sets(orbits.values()), mantissa * 10.0**exponent


def as_sets(partition):
    return set(map(frozenset, partition))


def vertex_group_order(graph, node_label=None, edge_label=None):
    """nauty's order, less the ways of exchanging parallel edges, which move no vertex."""
    pair = tuple if graph.is_directed() else frozenset
    parallel = Counter((pair(ends), d.get(edge_label)) for *ends, d in graph.edges(data=True))
    order = nauty_group(graph, node_label, edge_label)[1]
    return order / math.prod(map(math.factorial, parallel.values()))


def nauty_tool(name, *arguments, given=None):
    """The lines that one of nauty's programs prints. CI has them; elsewhere the test may skip."""
    program = shutil.which(f"nauty-{name}") or shutil.which(name)
    if program is None and os.environ.get("CI") != "true":
        pytest.skip(f"nauty's {name} is not installed")
    command = [program or name, "-q", *map(str, arguments)]
    text = None if given is None else "\n".join(given) + "\n"
    return subprocess.run(
        command, input=text, capture_output=True, text=True, check=True
    ).stdout.splitlines()


def all_graphs(size, *options):
    """One graph of each of nauty's classes."""
    return [nx.from_graph6_bytes(line.encode()) for line in nauty_tool("geng", *options, size)]


def all_digraphs(size):
    found = []
    for line in nauty_tool("directg", "-T", given=nauty_tool("geng", size)):
        _, _, *ends = map(int, line.split())
        found.append(nx.empty_graph(size, nx.DiGraph))
        found[-1].add_edges_from(zip(ends[::2], ends[1::2], strict=True))
    return found
