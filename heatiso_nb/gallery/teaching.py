"""Small pairs of graphs that each make one point."""

from __future__ import annotations

from collections.abc import Callable
from difflib import get_close_matches
from functools import partial
from itertools import pairwise

import networkx as nx

from heatiso_nb.errors import HeatisoError
from heatiso_nb.gallery import directed, strongly_regular
from heatiso_nb.gallery.cfi_gadgets import gadgets
from heatiso_nb.gallery.layouts import drawn, ring, turn
from heatiso_nb.gallery.look_alikes import BETWEEN_TRIANGLES, IN_TRIANGLE, two_prisms
from heatiso_nb.gallery.relabelling import relabel

Pair = tuple[nx.Graph, nx.Graph]


def pair(name: str) -> Pair:
    """Build a teaching pair. `pairs()` lists them, and says what each shows.

    >>> g, h = pair("hexagon-triangles")
    >>> g.name, h.name
    ('Hexagon', 'Two triangles')

    Where the two graphs are isomorphic, the second has shuffled names and a drawing of its own.
    """
    key = name.strip().lower().replace("_", "-").replace(" ", "-") if isinstance(name, str) else ""
    if key not in _PAIRS:
        close = get_close_matches(key, _PAIRS, n=1, cutoff=0.5)
        guess = f" Did you mean {close[0]!r}?" if close else ""
        raise HeatisoError(
            f"The gallery has no pair {name!r}.{guess} Its pairs are {', '.join(_PAIRS)}. "
            "For a single graph of a family, use gallery.graph(name)."
        )
    return _PAIRS[key][0]()


def pairs() -> dict[str, str]:
    """The name of each teaching pair, with a sentence on what it shows, the simplest first.

    >>> list(pairs())[:3]
    ['two-cycles', 'hexagon-triangles', 'cospectral']
    """
    return {name: sentence for name, (_, sentence) in _PAIRS.items()}


def _titled(title: str, graph: nx.Graph) -> nx.Graph:
    graph.name = title
    return graph


def _disguised(title: str, redrawn: nx.Graph, seed: int = 0) -> nx.Graph:
    """Shuffle the names of a second drawing. The places travel under another attribute's name."""
    for _, attributes in redrawn.nodes(data=True):
        attributes["place"] = attributes.pop("pos")
    copy = relabel(redrawn, seed)
    for _, attributes in copy.nodes(data=True):
        attributes["pos"] = attributes.pop("place")
    return _titled(title, copy)


def _walks(*walks: str) -> list[tuple[str, str]]:
    """The edges along walks that are written with one letter a vertex."""
    return [edge for walk in walks for edge in pairwise(walk)]


def _two_cycles() -> Pair:
    edges = _walks("abcdefgha")
    star = drawn(ring("adgbehcf"), edges)
    return _titled("Octagon", drawn(ring("abcdefgh"), edges)), _disguised(
        "Eight-pointed star", star
    )


def _hexagon_triangles() -> Pair:
    hexagon = drawn(ring("abcdef"), _walks("abcdefa"))
    left = {vertex: place - 1.2 for vertex, place in ring("abc").items()}
    right = {vertex: place + 1.2 for vertex, place in ring("def").items()}
    triangles = drawn(left | right, _walks("abca", "defd"))
    return _titled("Hexagon", hexagon), _titled("Two triangles", triangles)


def _cospectral() -> Pair:
    places = {"a": -0.9 + 0.6j, "b": -0.9 - 0.6j, "c": 0, "d": 1.2, "e": 2 + 0.8j, "f": 2 - 0.8j}
    shared = _walks("cabcde", "df")
    near = drawn(places | {"g": 0.3 + 1.1j}, shared + _walks("cg"))
    far = drawn(places | {"g": 2.4}, shared + _walks("dg"))
    return _titled("Leaf on the triangle", near), _titled("Leaf on the fork", far)


def _twins() -> Pair:
    edges = _walks("dabcdb", "ac", "def", "eg")
    clique = {"a": -1 + 0.8j, "b": -1.8, "c": -1 - 0.8j, "d": -0.2}
    fork = {"e": 1, "f": 1.8 + 0.8j, "g": 1.8 - 0.8j}
    return (
        _titled("Clique and fork", drawn(clique | fork, edges)),
        _disguised("A second drawing", drawn(ring("aecgbdf"), edges)),
    )


def _cycle_with_triangle() -> Pair:
    edges = [*pairwise([*range(200), 0]), (0, "a"), ("a", "b"), ("b", 0)]
    outside = ring(range(200)) | {"a": 1.2 * turn(-0.015), "b": 1.2 * turn(0.015)}
    turned = ring(range(200), shift=75)
    inside = turned | {"a": 0.8 * turned[195], "b": 0.8 * turned[5]}
    return (
        _titled("Cycle with a triangle", drawn(outside, edges)),
        _disguised("A second drawing", drawn(inside, edges)),
    )


def _shrikhande_rook() -> Pair:
    return (
        _titled("Shrikhande graph", strongly_regular.shrikhande()),
        _titled("4×4 rook's graph", strongly_regular.lattice(4)),
    )


def _chang(first: int, second: int) -> Pair:
    """Two of the four graphs with these parameters. Number 0 is T(8)."""
    g, h = (
        _titled(f"Chang graph {number}", strongly_regular.chang(number))
        if number
        else _titled("Triangular graph T(8)", strongly_regular.triangular(8))
        for number in (first, second)
    )
    return g, h


def _cfi() -> Pair:
    centres = ring(range(3)) | {3: 0j}
    base = [(1, 2), (0, 1), (0, 2), (0, 3), (1, 3), (2, 3)]
    return (
        _titled("CFI graph over K₄", drawn(*gadgets(centres, base))),
        _titled("Twisted CFI graph over K₄", drawn(*gadgets(centres, base, twist=0))),
    )


def _needs_triplets() -> Pair:
    redrawn = two_prisms(IN_TRIANGLE, twisted_first=True, turns=1)
    return (
        _titled("Plain and twisted prisms", two_prisms(IN_TRIANGLE)),
        _disguised("A second drawing", redrawn),
    )


def _wrong_first_guess() -> Pair:
    """A guess pairs the first vertices of a class. G lists its plain part first, and H last."""
    redrawn = two_prisms(BETWEEN_TRIANGLES, twisted_first=True, turns=1)
    shuffled = _disguised("A second drawing", redrawn)
    leftmost = min(shuffled, key=lambda vertex: shuffled.nodes[vertex]["pos"])
    twisted = nx.node_connected_component(shuffled, leftmost)
    h = nx.Graph(name=shuffled.name)
    h.add_nodes_from(sorted(shuffled.nodes(data=True), key=lambda item: item[0] not in twisted))
    h.add_edges_from(shuffled.edges)
    return _titled("Plain and twisted prisms", two_prisms(BETWEEN_TRIANGLES)), h


def _roundabouts() -> Pair:
    g, h = (directed.two_roundabouts(5, same_way) for same_way in (True, False))
    return _titled("Turning together", g), _titled("Turning against each other", h)


def _tournaments() -> Pair:
    g, h = directed.paley_tournament(7), directed.rotational_tournament(7)
    return _titled("Paley tournament", g), _titled("Rotational tournament", h)


_PAIRS: dict[str, tuple[Callable[[], Pair], str]] = {
    "two-cycles": (
        _two_cycles,
        "Two drawings of one cycle: all vertices are alike, so it takes two choices to fix a "
        "mapping, and no choice is wrong.",
    ),
    "hexagon-triangles": (
        _hexagon_triangles,
        "Every vertex has two neighbours, so colour refinement cannot tell a hexagon from two "
        "triangles, but heat can, because more of it stays in a triangle.",
    ),
    "cospectral": (
        _cospectral,
        "These two have the same degrees and the same Laplacian eigenvalues, so their total heat "
        "agrees at all times, but the heat at single vertices tells them apart.",
    ),
    "twins": (
        _twins,
        "Three joined twins and two unjoined twins share all their other neighbours, so heat "
        "never separates them, and any way of pairing them is right.",
    ),
    "cycle-with-triangle": (
        _cycle_with_triangle,
        "Far from the triangle on this 200-cycle, heat curves differ by less than rounding keeps, "
        "while exact arithmetic or a BFS pass sees all 102 orbits.",
    ),
    "shrikhande-rook": (
        _shrikhande_rook,
        "Both are strongly regular with the same parameters, so all 32 vertices have one heat "
        "curve and one signature, and it takes a probe to tell the graphs apart.",
    ),
    "chang": (
        partial(_chang, 0, 1),
        "T(8) and the first Chang graph are strongly regular with the same parameters, but the "
        "vertices of T(8) are all alike, while the Chang graph hides orbits of 4 and 24.",
    ),
    "chang-2-3": (
        partial(_chang, 2, 3),
        "The other two Chang graphs have those parameters too, and one signature hides orbits of "
        "4 and 24 in one and of 10 and 18 in the other.",
    ),
    "cfi": (
        _cfi,
        "One twisted link makes these two graphs different, yet the twist can be moved to any "
        "link, so no small region shows which graph has it.",
    ),
    "needs-triplets": (
        _needs_triplets,
        "A plain and a twisted part lie side by side, and the first class to be probed has an "
        "orbit in each: pair probes leave it whole, and triplet probes split it.",
    ),
    "wrong-first-guess": (
        _wrong_first_guess,
        "These graphs are isomorphic, but the first guess pairs a vertex of the plain part with "
        "one of the twisted part, so the paper's method must escalate and a search must backtrack.",
    ),
    "roundabouts": (
        _roundabouts,
        "Without their arrows these are one prism, and each vertex has as many arcs in and out as "
        "its counterpart, but the two cycles turn together in one and not in the other.",
    ),
    "tournaments": (
        _tournaments,
        "Seven players each win three games and lose three, so heat and scores see no difference, "
        "but those whom a player beats form a cycle in one and a ranking in the other.",
    ),
}
