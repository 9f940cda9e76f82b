"""Structured probing: the profile of each candidate in a class, in both graphs."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from math import comb

import numpy as np

from heatiso_nb.config import Config
from heatiso_nb.kernels.arrays import Indices
from heatiso_nb.kernels.permutations import merge_orbits
from heatiso_nb.progress import Monitor
from heatiso_nb.refinement.adaptive import Tables, probe_where_it_pays
from heatiso_nb.refinement.position import Position, Stage
from heatiso_nb.refinement.probe_table import Moves, ProbeTable, dense, probe_rows, row_numbers

Derived = dict[int, tuple[int, Moves]]

_WORK_BETWEEN_TICKS = 100_000_000
# Below this much work a candidate, looking for symmetries among its partners does not pay.
_WORTH_REDUCING = 20_000_000
_TASKS = {2: "Probing pairs", 3: "Probing triplets"}


@dataclass(frozen=True)
class OverBudget:
    """Probes that were not run, and the work that they would have taken in one graph."""

    arity: int
    work: int


def probe_refine(
    stage: Stage, members: tuple[Indices, Indices], config: Config, monitor: Monitor
) -> Iterator[Tables | OverBudget]:
    """Each kind of probing that the settings call for, in turn: pairs, then triplets."""
    if config.probing == "adaptive":
        if tables := probe_where_it_pays(stage, members, monitor):
            yield tables
    elif config.probing != "never":
        for arity in (2, 3) if config.triplets and stage.g.side.graph.size > 2 else (2,):
            outcome = _probe_both(stage, members, arity, config, monitor)
            yield outcome
            if isinstance(outcome, OverBudget) or len(matched_groups(outcome) or ()) != 1:
                return


def matched_groups(tables: Tables) -> list[tuple[list[int], list[int]]] | None:
    """The candidates of both graphs by profile, smallest group first. None if they disagree."""
    if len(tables[0].profiles) != len(tables[1].profiles):
        return None
    groups: dict[int, tuple[list[int], list[int]]] = {}
    for side, table in enumerate(tables):
        for u, profile in table.profiles.items():
            groups.setdefault(profile, ([], []))[side].append(u)
    if any(len(in_g) != len(in_h) for in_g, in_h in groups.values()):
        return None
    return [groups[key] for key in sorted(groups, key=lambda key: (len(groups[key][0]), key))]


def work_of_candidate(position: Position, arity: int) -> int:
    probes = comb(position.side.graph.size - 1, arity - 1)
    return probes * position.side.engine.probe_cost(position.reading)


def derive_by_symmetry(position: Position, members: Indices, work: int) -> Derived:
    """Find which candidates are images of others, for a small share of `work`."""
    symmetry = position.side.symmetry
    symmetry.discover(position.holders, members, work)
    generators = [
        (moves, dict(zip(moves[0].tolist(), moves[1].tolist(), strict=True)))
        for moves in symmetry.generators(position.holders)
    ]
    derived: Derived = {}
    unseen = dict.fromkeys(members.tolist()[::-1])
    while unseen:
        orbit = [unseen.popitem()[0]]
        for u in orbit:
            for moves, images in generators:
                if (image := images.get(u, u)) in unseen:
                    del unseen[image]
                    derived[image] = (u, moves)
                    orbit.append(image)
    return derived


def probe_class(
    position: Position,
    members: Indices,
    arity: int,
    derived: Derived,
    config: Config,
    monitor: Monitor,
) -> ProbeTable:
    """Probe every candidate that is not `derived` against all its partners."""
    side, n = position.side, position.side.graph.size
    sources = [u for u in members.tolist() if u not in derived]
    batch = max(1, _WORK_BETWEEN_TICKS // side.engine.probe_cost(position.reading))
    outcomes, evaluated = {}, 0
    for done, u in enumerate(sources):
        rows = probe_rows(n, arity, u)
        same_as = np.arange(len(rows), dtype=np.int32)
        if config.symmetry and (work := work_of_candidate(position, arity)) > _WORTH_REDUCING:
            _merge_symmetric_rows(position, rows, same_as, work)
        needed = np.unique(same_as)
        keys = np.zeros(len(rows), np.uint64)
        for start in range(0, len(needed), batch):
            monitor.tick(_TASKS[arity], done * len(needed) + start, len(sources) * len(needed))
            some = needed[start : start + batch]
            keys[some] = side.engine.probe(position.reading, position.q, rows[some])
        outcomes[u], evaluated = keys[same_as], evaluated + len(needed)
    return ProbeTable.of(n, arity, outcomes, derived, evaluated)


def _probe_both(
    stage: Stage, members: tuple[Indices, Indices], arity: int, config: Config, monitor: Monitor
) -> Tables | OverBudget:
    positions, each = (stage.g, stage.h), work_of_candidate(stage.g, arity)
    everything = each * len(members[0])
    budget = config.probe_budget if config.probing == "budget" else everything
    plans = []
    for position, candidates in zip(positions, members, strict=True):
        derived = {}
        if config.symmetry and each <= budget:
            derived = derive_by_symmetry(position, candidates, min(everything, budget))
        if (work := each * (len(candidates) - len(derived))) > budget:
            return OverBudget(arity, work)
        plans.append((position, candidates, arity, derived))
    return probe_class(*plans[0], config, monitor), probe_class(*plans[1], config, monitor)


def _merge_symmetric_rows(position: Position, rows: Indices, same_as: Indices, work: int) -> None:
    """Probes that an automorphism fixing the candidate maps to each other have one outcome."""
    symmetry, n = position.side.symmetry, position.side.graph.size
    fixed = (*position.holders, int(rows[0, 0]))
    symmetry.discover(fixed, np.arange(n, dtype=np.int32), work)
    bounds, points = np.array([0, len(rows)], np.int32), same_as.copy()
    for moves in symmetry.generators(fixed):
        images = row_numbers(n, dense(moves, n)[rows]).astype(np.int32)
        merge_orbits(bounds, points, images, np.zeros(len(rows), bool), same_as)
