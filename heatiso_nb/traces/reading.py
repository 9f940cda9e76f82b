"""A JSON document as steps. Every reference is checked here, so that no step fails later."""

from __future__ import annotations

from collections.abc import Sequence
from math import comb
from typing import Any, TypeVar

import networkx as nx
import numpy as np

from heatiso_nb.config import Config
from heatiso_nb.graphs.inputs import Inputs, accept_pair
from heatiso_nb.kernels.arrays import Indices
from heatiso_nb.refinement.bijection import fault
from heatiso_nb.refinement.probe_table import Moves, ProbeTable
from heatiso_nb.steps.profiles import Probing
from heatiso_nb.steps.records import Result, StepKind, Verdict
from heatiso_nb.steps.snapshot import Snapshot
from heatiso_nb.steps.step import FIRST_CLIQUE_SIZE, Attached, Content, Retreat, Setting, Step
from heatiso_nb.traces.values import decode

Entry = TypeVar("Entry")


def steps_of(document: dict[str, Any]) -> list[Step]:
    labels = decode(document["node_label"]), decode(document["edge_label"])
    g, h = (_graph(data, *labels) for data in document["graphs"])
    inputs = accept_pair(g, h, *labels)
    settings = [
        Setting(inputs, Config(**row["config"]), int(row["subdivisions"]), row["universal_vertex"])
        for row in document["settings"]
    ]
    snapshots: list[Snapshot] = []
    for row in document["partitions"]:
        snapshots.append(_snapshot(row, inputs, snapshots))
    chains: list[tuple[Attached, ...]] = []
    for earlier, *row in document["cliques"]:
        chain, clique = () if earlier is None else _at(chains, earlier), _clique(row, inputs)
        _require(clique.size == FIRST_CLIQUE_SIZE + len(chain), "a clique is out of order")
        chains.append((*chain, clique))
    probings = [
        Probing(
            _at(snapshots, row["partition"]),
            (_table(row, 0, len(g)), _table(row, 1, len(h))),
        )
        for row in document["probes"]
    ]

    def step(row: dict[str, Any]) -> Step:
        content = Content(
            _at(settings, row["setting"]),
            _at(snapshots, row["partition"]),
            () if row["clique"] is None else _at(chains, row["clique"]),
            str(row["explanation"]),
            None if row["selected"] is None else _at(range(len(g)), row["selected"]),
            None if row["probes"] is None else _at(probings, row["probes"]),
            None if row["backtrack"] is None else _retreat(row["backtrack"], inputs),
            bool(row["dead_end"]),
        )
        result = None if row["result"] is None else _result(row["result"], inputs)
        return Step(int(row["index"]), StepKind(row["kind"]), int(row["round"]), result, content)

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


def _graph(data: dict[str, Any], node_label: Any, edge_label: Any) -> nx.Graph:
    graph, names = nx.MultiGraph(name=data["name"]), [decode(name) for name in data["vertices"]]
    for name, label, position in zip(names, data["labels"], data["positions"], strict=True):
        attributes = {} if position is None else {"pos": tuple(map(float, position))}
        graph.add_node(name, **attributes)
        if node_label is not None:
            graph.nodes[name][node_label] = decode(label)
    _require(len(graph) == len(names), "two vertices have one name")
    graph.add_edges_from(
        (_at(names, u), _at(names, v), {edge_label: decode(label[0])} if label else {})
        for u, v, *label in data["edges"]
    )
    return graph


def _snapshot(row: dict[str, Any], inputs: Inputs, earlier: list[Snapshot]) -> Snapshot:
    if row["classes"] is None:
        return Snapshot.blank(inputs)
    g, h = (
        _numbers(classes, 2**31, len(source.names))
        for classes, source in zip(row["classes"], inputs, strict=True)
    )
    parent = None if row["parent"] is None else _at(earlier, row["parent"])
    return Snapshot(inputs, (g, h), parent, int(row["cliques"]))


def _clique(row: list[Any], inputs: Inputs) -> Attached:
    u, v = (_at(range(len(inputs[side].names)), row[side]) for side in (0, 1))
    size, forced, round_number, by_user = row[2:]
    return Attached(u, v, int(size), bool(forced), int(round_number), bool(by_user))


def _retreat(row: list[Any], inputs: Inputs) -> Retreat:
    failed, *skipped, exhausted = row
    symmetric, differing = (tuple(_numbers(v, len(inputs[1].names)).tolist()) for v in skipped)
    return Retreat(_clique(failed, inputs), symmetric, differing, bool(exhausted))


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
    holds = len(g.names) == len(h.names) and fault(g.graph, h.graph, images) is None
    _require(holds, "its mapping is no isomorphism of its graphs")
    return Result(verdict, dict(zip(g.names, h.named(images), strict=True)), str(row["reason"]))
