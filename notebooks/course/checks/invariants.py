"""Checks for lesson 11."""

from __future__ import annotations

from typing import Any

import networkx as nx

import heatiso_nb as hi
from course.feedback import Wrong, call, items, pair_of_graphs, require
from course.scoring import config_of, graded_pairs
from course.steps import tells_apart


def as_sharp_as_heat(answer: Any) -> str:
    count = _passes_up_to(3, answer)
    return f"It tells apart all {count} pairs that heat does."


def sharper_than_heat(answer: Any) -> str:
    count = _passes_up_to(4, answer)
    return f"It tells apart all {count} pairs up to grade 4, with no probe. Is grade 5 in reach?"


def fooling_pair(answer: Any) -> str:
    wanted = "A function and two graphs are wanted, as (invariant, g, h)"
    parts = items(answer, wanted)
    require(len(parts) == 3, f"{wanted}.")
    invariant, (g, h) = parts[0], pair_of_graphs(parts[1:], 200)
    _passes_up_to(3, invariant)
    require(not hi.is_isomorphic(g, h), "These are isomorphic, so nothing can tell them apart.")
    for name, pair in graded_pairs().items():
        is_listed = set(map(hi.canonical_hash, (g, h))) == set(map(hi.canonical_hash, pair[1:]))
        require(not is_listed, f"That is the scoreboard's pair “{name}”. Find one of your own.")
    require(not _tells_apart(invariant, g, h), "Your invariant tells these two apart.")
    return "So equal values prove nothing, which is why the solver always checks a mapping."


def _passes_up_to(grade: int, invariant: Any) -> int:
    """Require that the function tell apart every pair up to a grade, and give their number."""
    call(invariant, nx.path_graph(3))
    pairs = {name: pair for name, pair in graded_pairs().items() if pair.grade <= grade}
    missed = [name for name, (_, g, h) in pairs.items() if not _tells_apart(invariant, g, h)]
    require(not missed, f"It is an invariant, but it is fooled by: {'; '.join(missed)}.")
    return len(pairs)


def _tells_apart(invariant: Any, g: nx.Graph, h: nx.Graph) -> bool:
    try:
        return tells_apart(g, h, config_of(invariant))
    except hi.HeatisoError as error:
        raise Wrong(str(error)) from error


CHECKS = {"11.1": as_sharp_as_heat, "11.2": sharper_than_heat, "11.3": fooling_pair}
