"""The graded look-alike pairs of the last lesson, and which tools tell each pair apart."""

from __future__ import annotations

from collections.abc import Callable
from math import cos, sin, tau
from typing import Any, NamedTuple

import networkx as nx

import heatiso_nb as hi
from course.display import TICK, Table, say
from course.steps import COLOUR_REFINEMENT, DEGREES, HEAT, tells_apart

Invariant = Callable[[nx.Graph], Any]

_SIGNATURES = {"degrees": DEGREES, "colour refinement": COLOUR_REFINEMENT, "heat": HEAT}
# Without backtracking, a run proves that graphs differ only if it sees so before its first guess.
_PROBES = hi.Config(probing="always", wrong_guess="stop")


class GradedPair(NamedTuple):
    """Two graphs that are not isomorphic. The higher the grade, the more alike they look."""

    grade: int
    g: nx.Graph
    h: nx.Graph


def graded_pairs() -> dict[str, GradedPair]:
    """The pairs of the scoreboard by name, from the easiest to the hardest."""
    pair, graph, cfi = hi.gallery.pair, hi.gallery.graph, hi.gallery.cfi
    path, petersen = list(nx.path_graph(6).edges), nx.petersen_graph()
    return {
        "path, star": GradedPair(1, nx.path_graph(5), nx.star_graph(4)),
        "two trees": GradedPair(2, nx.Graph([*path, (1, 6)]), nx.Graph([*path, (2, 6)])),
        "cospectral graphs": GradedPair(2, *pair("cospectral")),
        "hexagon, two triangles": GradedPair(3, *pair("hexagon-triangles")),
        "cube, Möbius ladder": GradedPair(3, nx.cubical_graph(), nx.circulant_graph(8, [1, 4])),
        "dodecahedron, Desargues": GradedPair(3, _ring_and_star(2), _ring_and_star(3)),
        "Shrikhande, rook": GradedPair(4, *pair("shrikhande-rook")),
        "two Latin squares": GradedPair(4, graph("latin-5"), graph("latin-sw-5")),
        "two Chang graphs": GradedPair(4, *pair("chang-2-3")),
        "CFI over K₄": GradedPair(5, *pair("cfi")),
        "CFI over Petersen": GradedPair(5, cfi(petersen), cfi(petersen, twisted=True)),
    }


def _ring_and_star(stride: int) -> nx.Graph:
    """A ring of ten, with spokes to a star of ten in which each vertex skips to a later one.

    With a stride of 2 this is the dodecahedron, and with 3 the Desargues graph.
    """
    graph = nx.empty_graph(20)
    for k in range(10):
        graph.add_edges_from([(k, (k + 1) % 10), (k, 10 + k), (10 + k, 10 + (k + stride) % 10)])
        x, y = sin(k * tau / 10), cos(k * tau / 10)
        graph.nodes[k]["pos"], graph.nodes[10 + k]["pos"] = (x, y), (0.62 * x, 0.62 * y)
    return graph


def config_of(invariant: Invariant) -> hi.Config:
    """The settings under which a run's first classes are those of the function alone."""
    return hi.Config(engine=hi.invariant_engine(invariant))


def scoreboard(*invariants: Invariant) -> Table:
    """Which pairs the course's four tools tell apart, with a column for each function given.

    A function that fails, or is no invariant, gets a sentence that says why and no column.
    """
    pairs = graded_pairs()
    columns = {
        name: [tells_apart(g, h, config) for _, g, h in pairs.values()]
        for name, config in _SIGNATURES.items()
    }
    columns["probes"] = [
        hi.solve(g, h, _PROBES).verdict == "not_isomorphic" for _, g, h in pairs.values()
    ]
    for invariant in invariants:
        config, heading = config_of(invariant), f"{getattr(invariant, '__name__', 'yours')}()"
        while heading in columns:
            heading += "′"
        try:
            columns[heading] = [tells_apart(g, h, config) for _, g, h in pairs.values()]
        except hi.HeatisoError as error:
            say(error)
    rows = [
        {"grade": pair.grade, "pair": name}
        | {heading: TICK if told[row] else "·" for heading, told in columns.items()}
        for row, (name, pair) in enumerate(pairs.items())
    ]
    totals = {heading: sum(told) for heading, told in columns.items()}
    return Table([*rows, {"grade": "", "pair": f"score, of {len(pairs)}", **totals}])
