"""Checks for lesson 10."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import networkx as nx

import heatiso_nb as hi
from course.feedback import call, require, vertices, whole_number

_CLUB_LATER = Path(__file__).parents[2] / "data" / "club-later.g6"


def suspects(answer: Any) -> str:
    ladder, rungs, crossed = nx.circular_ladder_graph(12), [(2, 14), (8, 20)], [(2, 20), (8, 14)]
    cases: list[tuple[nx.Graph, list[Any], list[Any], str]] = [
        (ladder, rungs, crossed, "a ladder in which two rungs have swapped ends"),
        (nx.cycle_graph(30), [(2, 3)], [(10, 20)], "a ring in which an edge has moved"),
        (nx.path_graph("abcdefghijkl"), [], [("c", "i")], "a path with a new edge"),
    ]
    for g, removed, added, what in cases:
        h = g.copy()
        h.remove_edges_from(removed)
        h.add_edges_from(added)
        h = _with_vertices_reversed(h)
        ends = {vertex for edge in removed + added for vertex in edge}
        found = vertices(call(answer, g, h, len(ends)), g)
        require(len(found) == len(ends), f"Return {len(ends)} vertices, not {len(found)}.")
        require(
            set(found) == ends,
            f"For {what} you name {found}, but the edit is at {sorted(ends)}. Take the largest "
            "changes of either sign, and mind that h may list its vertices in another order.",
        )
    return "The return changes most at the ends of an edit, whether it rises or falls."


def _with_vertices_reversed(graph: nx.Graph) -> nx.Graph:
    return nx.compose(nx.empty_graph(reversed(list(graph))), graph)


def lost_friendship(answer: Any) -> str:
    club, copy = nx.karate_club_graph(), hi.read_graph(_CLUB_LATER)
    ends = vertices(answer, club)
    require(len(ends) == 2, "Name exactly two vertices.")
    require(club.has_edge(*ends), "Those two are not friends in the club. Use the club's names.")
    club.remove_edge(*ends)
    require(hi.is_isomorphic(club, copy), "The club without that edge is not the copy.")
    return "The club without that edge is isomorphic to the copy, so the script is proved."


def mapping_cost(answer: Any) -> str:
    path, square, star = nx.path_graph(4), nx.cycle_graph(4), nx.star_graph("abcd")
    same = {v: v for v in path}
    cases = [
        (square, path, same, "a square onto a path"),
        (path, square, same, "a path onto a square"),
        (square, square, {v: -v % 4 for v in square}, "a reflection of a square"),
        (path, path, {0: 1, 1: 2, 2: 3, 3: 0}, "a path, shifted along by one"),
        (path, star, {0: "b", 1: "a", 2: "c", 3: "d"}, "a path onto a star"),
    ]
    for g, h, mapping, what in cases:
        truth = nx.symmetric_difference(nx.relabel_nodes(g, mapping), h).number_of_edges()
        found = whole_number(call(answer, g, h, mapping))
        require(
            found == truth,
            f"For {what} it is {truth}, not {found}. Count the edges to remove and those to "
            "add, where (u, v) and (v, u) are one edge.",
        )
    return "Any mapping gives a script, and one of cost 0 is an isomorphism."


CHECKS = {"10.1": suspects, "10.2": lost_friendship, "10.3": mapping_cost}
