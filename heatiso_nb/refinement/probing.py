"""Structured probing: the profile of each candidate in a class, in both graphs."""

from __future__ import annotations

from collections.abc import Iterator
from math import comb

import numpy as np

from heatiso_nb.config import Config
from heatiso_nb.kernels.arrays import Indices
from heatiso_nb.kernels.permutations import merge_orbits
from heatiso_nb.progress import Monitor
from heatiso_nb.refinement import effort
from heatiso_nb.refinement.adaptive import probe_where_it_pays
from heatiso_nb.refinement.bijection import fault
from heatiso_nb.refinement.events import OverBudget, Tables, Why
from heatiso_nb.refinement.position import Matching, Position
from heatiso_nb.refinement.probe_table import ProbeTable, probe_rows, row_numbers
from heatiso_nb.symmetry.pair import Proof, decide
from heatiso_nb.symmetry.permutations import Group, Moves, dense
from heatiso_nb.symmetry.stabilisers import with_fixed

Derived = dict[int, tuple[int, Moves]]

_WORK_BETWEEN_TICKS = 100_000_000
# Below this much work a candidate, looking for symmetries among its partners does not pay.
_WORTH_REDUCING = 20_000_000
# Above this, some seconds, probes whose outcome cannot matter are skipped and not shown.
_WORTH_SKIPPING = 5_000_000_000
_TASKS = {2: "Probing pairs", 3: "Probing triplets"}


def probe_refine(
    now: Matching, members: tuple[Indices, Indices], config: Config, monitor: Monitor
) -> Iterator[tuple[int, Tables | OverBudget | Why]]:
    """Each kind of probing that the settings call for, with its arity: pairs, then triplets."""
    if config.probing == "adaptive":
        if tables := probe_where_it_pays(now, members, monitor):
            yield tables[0].arity, tables
    elif config.probing != "never":
        for arity in (2, 3) if config.triplets and now.g.side.graph.size > 2 else (2,):
            outcome = _probe_both(now, members, arity, config, monitor)
            yield arity, outcome
            if isinstance(outcome, OverBudget | Why) or len(matched_groups(outcome) or ()) != 1:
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
    return probes * position.refiner.probe_cost(position.colouring)


def derive_by_symmetry(position: Position, members: Indices, work: int) -> Derived:
    """Find which candidates are images of others, for a small share of `work`."""
    generators = [
        (moves, dict(zip(moves[0].tolist(), moves[1].tolist(), strict=True)))
        for moves in _stabiliser(position, position.holders, work).generators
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
    n = position.side.graph.size
    sources = [u for u in members.tolist() if u not in derived]
    batch = max(1, _WORK_BETWEEN_TICKS // position.refiner.probe_cost(position.colouring))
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
            keys[some] = position.refiner.probe(position.colouring, position.q, rows[some])
        outcomes[u], evaluated = keys[same_as], evaluated + len(needed)
    return ProbeTable.of(n, arity, outcomes, derived, evaluated)


def _probe_both(
    now: Matching, members: tuple[Indices, Indices], arity: int, config: Config, monitor: Monitor
) -> Tables | OverBudget | Why:
    positions, each = (now.g, now.h), work_of_candidate(now.g, arity)
    everything = each * len(members[0])
    budget = config.probe_budget if config.probing == "budget" else everything
    plans = []
    for position, candidates in zip(positions, members, strict=True):
        derived = {}
        if config.symmetry and each <= budget:
            derived = derive_by_symmetry(position, candidates, min(everything, budget))
        if (work := each * (len(candidates) - len(derived))) > budget:
            return OverBudget(work)
        plans.append((position, candidates, arity, derived))
    one_source_each = all(len(derived) + 1 == len(own) for _, own, _, derived in plans)
    skippable = config.symmetry and each > _WORTH_SKIPPING and one_source_each
    if skippable and _are_images(now, int(members[0][0]), int(members[1][0]), monitor):
        return Why.ALL_ALIKE
    return probe_class(*plans[0], config, monitor), probe_class(*plans[1], config, monitor)


def _merge_symmetric_rows(position: Position, rows: Indices, same_as: Indices, work: int) -> None:
    """Probes that an automorphism fixing the candidate maps to each other have one outcome."""
    n, fixed = position.side.graph.size, (*position.holders, int(rows[0, 0]))
    points = same_as.copy()
    for moves in _stabiliser(position, fixed, work).generators:
        merge_orbits(points, row_numbers(n, dense(moves, n)[rows]).astype(np.int32), same_as)


def _stabiliser(position: Position, fixed: tuple[int, ...], work: int) -> Group:
    """As much of it as a quarter of the probing `work` finds."""
    allowed = effort.allowed_for_symmetry(work // (4 * effort.PAIRS_PER_UNIT))
    return position.side.stabilisers.group(fixed, allowed)


def _are_images(now: Matching, u: int, v: int, monitor: Monitor) -> bool:
    """Does a verified isomorphism keep the cliques and map u to v?

    Then the two have one profile. If each is its class's only source, probing would give one group
    in each graph, and the loop would choose as it does without. The isomorphism itself is not used.
    """
    g = with_fixed(now.g.side.graph, (*now.g.holders, u))
    h = with_fixed(now.h.side.graph, (*now.h.holders, v))
    found = decide(g, h, monitor)
    return not isinstance(found, Proof) and fault(now, found) is None
