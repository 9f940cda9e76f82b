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
from heatiso_nb.refinement.position import Position, Stage
from heatiso_nb.refinement.probe_table import ProbeTable, probe_rows
from heatiso_nb.steps.step import FIRST_CLIQUE_SIZE

Tables = tuple[ProbeTable, ProbeTable]

# A table of pair probes takes O(n²) memory, so only a few positions may keep theirs.
_MOST_TABLES = 4


def probe_where_it_pays(
    stage: Stage, members: tuple[Indices, Indices], monitor: Monitor
) -> Tables | None:
    g, h, account = stage.g, stage.h, stage.g.account
    if not account.wasted:
        return None
    size, candidates = g.side.graph.size, len(members[0])
    each = effort.of_pair_profile(size)
    price = candidates * each + effort.of_resolvents(size)
    if account.wasted + account.profit > price and not h.side.symmetry.hurried:
        if account.pairs is None:
            account.pairs = _pair_probes(g, members[0], None, monitor)
            holding = g.side.symmetry.probed
            holding.append(account)
            if len(holding) > _MOST_TABLES:
                oldest = holding.pop(0)
                oldest.pairs, oldest.profit = None, -oldest.wasted
        table = _pair_probes(h, members[1], set(account.pairs.profiles.values()), monitor)
        spent = each * len(table.profiles)
        h.side.symmetry.effort += spent
        account.profit -= spent
        if sorted(table.profiles.values()) != sorted(account.pairs.profiles.values()):
            account.profit += account.wasted // account.visits
        elif len(set(table.profiles.values())) == 1:  # nothing learnt: wait for twice the waste
            account.profit = -2 * account.wasted
        return account.pairs, table

    if account.singles is None and account.wasted > effort.TRIAL * candidates:
        account.singles = _trial_cliques(g, members[0], None, monitor)
    if account.singles is None or len(account.singles.keys) == 1:
        return None
    expected = set(account.singles.profiles.values())
    return account.singles, _trial_cliques(h, members[1], expected, monitor)


def _trial_cliques(
    position: Position, members: Indices, expected: Container[int] | None, monitor: Monitor
) -> ProbeTable:
    """The outcome of a clique on each member, up to the first that is not `expected`."""
    side, profiles = position.side, {}
    for done, u in enumerate(members.tolist()):
        monitor.tick("Trying cliques", done, len(members))
        side.symmetry.effort += effort.TRIAL
        profiles[u] = side.engine.attach(position.reading, [(u, position.q)]).key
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
    engine, size = position.side.symmetry.heat(), position.side.graph.size
    cliques = [(x, q) for q, x in enumerate(position.holders, FIRST_CLIQUE_SIZE)]
    reading, outcomes = engine.attach(engine.start(), cliques), {}
    for done, u in enumerate(members.tolist()):
        monitor.tick("Probing pairs", done, len(members))
        outcomes[u] = engine.probe(reading, position.q, probe_rows(size, 2, u))
        if expected is not None and digest(outcomes[u]) not in expected:
            break
    return ProbeTable.of(size, 2, outcomes, {}, len(outcomes) * (size - 1))
