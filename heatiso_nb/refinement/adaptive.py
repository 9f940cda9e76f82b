"""Probing where it pays.

Backtracking brings the search to one position of G many times, each time with other cliques in
H. Once the failures below that position have cost more than probing would, G is probed there
once. H is then probed only up to its first profile that G does not have, which is usually soon.

Trial cliques on single vertices come first. If failures go on, pair probes with exact heat follow.
"""

from __future__ import annotations

from collections.abc import Container

import numpy as np

from heatiso_nb.graphs.hashing import digest
from heatiso_nb.kernels.arrays import Indices
from heatiso_nb.progress import Monitor
from heatiso_nb.refinement import effort
from heatiso_nb.refinement.events import FIRST_CLIQUE_SIZE, Tables
from heatiso_nb.refinement.position import Matching, Position
from heatiso_nb.refinement.probe_table import ProbeTable, probe_rows

# A table of pair probes takes O(n²) memory, so only a few positions may keep theirs.
_MOST_TABLES = 4


def probe_where_it_pays(
    now: Matching, members: tuple[Indices, Indices], monitor: Monitor
) -> Tables | None:
    g, h, costs = now.g, now.h, now.g.costs
    if not costs.wasted:
        return None
    size, candidates = g.side.graph.size, len(members[0])
    each = effort.of_pair_profile(size)
    price = candidates * each + effort.of_resolvents(size)
    if costs.wasted + costs.profit > price:
        if costs.pairs is None:
            costs.pairs = _pair_probes(g, members[0], None, monitor)
            holding = g.side.with_tables
            holding.append(costs)
            if len(holding) > _MOST_TABLES:
                oldest = holding.pop(0)
                oldest.pairs, oldest.profit = None, -oldest.wasted
        table = _pair_probes(h, members[1], set(costs.pairs.profiles.values()), monitor)
        spent = each * len(table.profiles)
        h.side.effort += spent
        costs.profit -= spent
        if sorted(table.profiles.values()) != sorted(costs.pairs.profiles.values()):
            costs.profit += costs.wasted // costs.visits
        elif len(set(table.profiles.values())) == 1:  # nothing learnt: wait for twice the waste
            costs.profit = -2 * costs.wasted
        return costs.pairs, table

    if costs.singles is None and costs.wasted > effort.TRIAL * candidates:
        costs.singles = _trial_cliques(g, members[0], None, monitor)
    if costs.singles is None or len(costs.singles.keys) == 1:
        return None
    expected = set(costs.singles.profiles.values())
    return costs.singles, _trial_cliques(h, members[1], expected, monitor)


def _trial_cliques(
    position: Position, members: Indices, expected: Container[int] | None, monitor: Monitor
) -> ProbeTable:
    """The outcome of a clique on each member, up to the first that is not `expected`."""
    side, profiles = position.side, {}
    for done, u in enumerate(members.tolist()):
        monitor.tick("Trying cliques", done, len(members))
        side.effort += effort.TRIAL
        profiles[u] = position.refiner.attach(position.colouring, [(u, position.q)]).key
        if expected is not None and profiles[u] not in expected:
            break
    places = {key: np.array([at]) for at, key in enumerate(dict.fromkeys(profiles.values()))}
    stored = {u: places[key] for u, key in profiles.items()}
    keys = np.array(list(places), np.uint64)
    return ProbeTable(side.graph.size, 1, profiles, keys, stored, {}, len(profiles))


def _pair_probes(
    position: Position, members: Indices, expected: Container[int] | None, monitor: Monitor
) -> ProbeTable:
    """The pair profile of each member, up to the first that is not `expected`."""
    heat, size = position.side.heat(), position.side.graph.size
    cliques = [(x, q) for q, x in enumerate(position.holders, FIRST_CLIQUE_SIZE)]
    colouring, outcomes = heat.attach(heat.start(), cliques), {}
    for done, u in enumerate(members.tolist()):
        monitor.tick("Probing pairs", done, len(members))
        outcomes[u] = heat.probe(colouring, position.q, probe_rows(size, 2, u))
        if expected is not None and digest(outcomes[u]) not in expected:
            break
    return ProbeTable.of(size, 2, outcomes, {}, len(outcomes) * (size - 1))
