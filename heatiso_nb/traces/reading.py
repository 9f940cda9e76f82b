"""A JSON document as steps. Every reference is checked here, so that no step fails later."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from math import comb
from typing import Any, TypeVar, get_args

import networkx as nx
import numpy as np

from heatiso_nb.config import Config
from heatiso_nb.engines.invariant import InvariantEngine
from heatiso_nb.graphs.inputs import Inputs, accept_pair
from heatiso_nb.graphs.labels import LabelSource, Palette
from heatiso_nb.kernels.arrays import Indices
from heatiso_nb.refinement.events import (
    FIRST_CLIQUE_SIZE,
    Attached,
    Attempt,
    Event,
    Signatures,
    StepKind,
    Undone,
)
from heatiso_nb.refinement.probe_table import ProbeTable
from heatiso_nb.refinement.tree import Fate, TreeEntry, TreeState
from heatiso_nb.steps.narration import Narrator
from heatiso_nb.steps.records import Result
from heatiso_nb.steps.step import Step
from heatiso_nb.symmetry.permutations import Moves
from heatiso_nb.traces.values import decode
from heatiso_nb.verdict import Verdict

Entry = TypeVar("Entry")


def steps_of(document: dict[str, Any]) -> list[Step]:
    labels = decode(document["node_label"]), decode(document["edge_label"])
    kind = nx.MultiDiGraph if document["directed"] else nx.MultiGraph
    g, h = (_graph(kind(), data, Palette(*labels)) for data in document["graphs"])
    inputs = accept_pair(g, h, *labels)
    attempts = [_attempt(row, inputs) for row in document["settings"]]
    partitions: list[Signatures | None] = []
    for row in document["partitions"]:
        partitions.append(_signatures(row, inputs, partitions))
    chains: list[tuple[Attached, ...]] = []
    for earlier, *row in document["cliques"]:
        chain, clique = () if earlier is None else _at(chains, earlier), _clique(row, inputs)
        _require(clique.size == FIRST_CLIQUE_SIZE + len(chain), "a clique is out of order")
        chains.append((*chain, clique))
    probes = [(_table(row, 0, len(g)), _table(row, 1, len(h))) for row in document["probes"]]
    logs = [_log(rows, inputs) for rows in document["trees"]]
    narrator = Narrator()

    def step(row: dict[str, Any]) -> Step:
        cliques = () if row["clique"] is None else _at(chains, row["clique"])
        event = Event(
            kind=StepKind(row["kind"]),
            round=int(row["round"]),
            attempt=_at(attempts, row["setting"]),
            tree=_tree(row["tree"], logs, sum(not clique.forced for clique in cliques)),
            signatures=_at(partitions, row["partition"]),
            cliques=cliques,
            selected=None if row["selected"] is None else _at(range(len(g)), row["selected"]),
            tables=None if row["probes"] is None else _at(probes, row["probes"]),
            dead_end=bool(row["dead_end"]),
            undone=None if row["backtrack"] is None else _undone(row["backtrack"], inputs),
        )
        made = narrator.step(event, int(row["index"]), str(row["explanation"]))
        return (
            made if row["result"] is None else replace(made, result=_result(row["result"], inputs))
        )

    _require(len(document["steps"]) > 0, "it has no steps")
    return [step(row) for row in document["steps"]]


def _require(holds: object, fault: str) -> None:
    if not holds:
        raise ValueError(fault)


def _at(table: Sequence[Entry], number: Any) -> Entry:
    _require(type(number) is int and 0 <= number < len(table), f"{number!r} refers to nothing")
    return table[number]


def _numbers(values: Any, below: int, length: int | None = None) -> Indices:
    _require(all(type(value) is int and 0 <= value < below for value in values), "a bad number")
    _require(length in (None, len(values)), "a list has the wrong length")
    return np.array(values, np.int32)


def _graph(graph: nx.Graph, data: dict[str, Any], palette: Palette) -> nx.Graph:
    def attributes(source: LabelSource, label: Any) -> dict[Any, Any]:
        return dict.fromkeys(source.names) | source.attributes(decode(label))

    graph.name, names = data["name"], [decode(name) for name in data["vertices"]]
    for name, label, position in zip(names, data["labels"], data["positions"], strict=True):
        graph.add_node(name, **({} if position is None else {"pos": tuple(map(float, position))}))
        graph.nodes[name].update(attributes(palette.of_vertices, label))
    _require(len(graph) == len(names), "two vertices have one name")
    graph.add_edges_from(
        (_at(names, u), _at(names, v), attributes(palette.of_edges, label[0]) if label else {})
        for u, v, *label in data["edges"]
    )
    return graph


def _attempt(row: dict[str, Any], inputs: Inputs) -> Attempt:
    settings = dict(row["config"])
    if isinstance(settings["engine"], dict):
        settings["engine"] = InvariantEngine(name=str(settings["engine"]["name"]))
    return Attempt(inputs, Config(**settings), int(row["subdivisions"]), row["universal_vertex"])


def _signatures(
    row: dict[str, Any], inputs: Inputs, earlier: list[Signatures | None]
) -> Signatures | None:
    if row["classes"] is None:
        return None
    g, h = (
        _numbers(classes, 2**31, len(source.names))
        for classes, source in zip(row["classes"], inputs, strict=True)
    )
    parent = None if row["parent"] is None else _at(earlier, row["parent"])
    return Signatures((g, h), parent, int(row["cliques"]))


def _log(rows: list[list[Any]], inputs: Inputs) -> tuple[list[TreeEntry], list[TreeEntry]]:
    """The log of a tree, and the first entry of each of its nodes."""
    log: list[TreeEntry] = []
    nodes: list[TreeEntry] = []
    for node, parent, vertex, partners, step, by_user, fate in rows:
        _require(fate in get_args(Fate) and partners, "a guess is incomplete")
        entry = TreeEntry(
            node=_at(range(len(nodes) + 1), node),
            parent=None if parent is None else _at(range(node), parent),
            vertex=_at(range(len(inputs[0].names)), vertex),
            partners=tuple(_numbers(partners, len(inputs[1].names)).tolist()),
            step=int(step),
            by_user=bool(by_user),
            fate=fate,
        )
        log.append(entry)
        nodes += [entry] * (node == len(nodes))
    return log, nodes


def _tree(row: list[Any], logs: list[Any], guesses: int) -> TreeState:
    number, length, tip = row
    log, nodes = _at(logs, number)
    state = TreeState(log, _at(range(len(log) + 1), length), tip)
    for _ in range(guesses):
        tip = _at(nodes, tip).parent
    _require(tip is None, "its tree of guesses does not fit its cliques")
    return state


def _clique(row: list[Any], inputs: Inputs) -> Attached:
    u, v = (_at(range(len(inputs[side].names)), row[side]) for side in (0, 1))
    size, forced, round_number, by_user = row[2:]
    return Attached(u, v, int(size), bool(forced), int(round_number), bool(by_user))


def _undone(row: list[Any], inputs: Inputs) -> Undone:
    failed, *skipped, exhausted = row
    symmetric, differing = (tuple(_numbers(v, len(inputs[1].names)).tolist()) for v in skipped)
    return Undone(_clique(failed, inputs), symmetric, differing, bool(exhausted))


def _table(row: dict[str, Any], side: int, n: int) -> ProbeTable:
    data, arity = row["graphs"][side], _at((1, 2, 3), row["arity"] - 1)
    length = comb(n - 1, arity - 1)
    outcomes = {u: _numbers(some, 2**31, length) for u, some in data["outcomes"]}
    keys = np.unique(np.concatenate(list(outcomes.values())))
    stored = {_at(range(n), u): np.searchsorted(keys, some) for u, some in outcomes.items()}
    moves: list[Moves] = []
    for points, images in data["automorphisms"]:
        _require(sorted(set(points)) == sorted(images), "an automorphism is no permutation")
        moves.append((_numbers(points, n), _numbers(images, n, len(points))))
    derived: dict[int, tuple[int, Moves]] = {}
    for u, source, which in data["copies"]:
        known = [vertex in stored or vertex in derived for vertex in (source, u)]
        _require(known == [True, False], "a probe profile is copied from nowhere")
        derived[_at(range(n), u)] = (source, _at(moves, which))
    profiles = {u: int(profile) for u, profile in data["profiles"]}
    _require(profiles.keys() == stored.keys() | derived.keys(), "a profile has no outcomes")
    return ProbeTable(n, arity, profiles, keys, stored, derived, int(data["evaluated"]))


def _result(row: dict[str, Any], inputs: Inputs) -> Result:
    verdict, (g, h) = Verdict(row["verdict"]), inputs
    if verdict is not Verdict.ISOMORPHIC:
        return Result(verdict, None, str(row["reason"]))
    images = _numbers(row["mapping"], len(h.names), len(g.names))
    holds = len(g.names) == len(h.names) and g.graph.fault(h.graph, images) is None
    _require(holds, "its mapping is no isomorphism of its graphs")
    return Result(verdict, dict(zip(g.names, h.named(images), strict=True)), str(row["reason"]))
