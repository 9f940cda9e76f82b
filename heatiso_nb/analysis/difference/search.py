"""The search as a whole: mappings that get cheaper, and a lower bound that rises to meet them.

An attempt grows a few mappings and merges them. It then grows regions around the remaining edits
again, until that has not helped for a while. Attempts are made until the cost meets the bound, or
the budget is spent.
"""

from __future__ import annotations

from contextlib import suppress
from math import inf

import numpy as np

from heatiso_nb.analysis.difference.alignment import Alignment
from heatiso_nb.analysis.difference.bounds import (
    counting_bound,
    degree_bound,
    has_labels,
    label_gap,
    with_parity,
    without_labels,
)
from heatiso_nb.analysis.difference.exhaustion import Exhaustion, TooManyScripts
from heatiso_nb.analysis.difference.grower import Grower
from heatiso_nb.analysis.difference.heat import staying_heat
from heatiso_nb.analysis.difference.joint import JointGraph
from heatiso_nb.analysis.difference.likeness import have_little_in_common
from heatiso_nb.analysis.difference.stars import star_bound
from heatiso_nb.kernels.alignment.costs import FREE
from heatiso_nb.kernels.arrays import Indices
from heatiso_nb.progress import Monitor

# The budget for growing, by vertex. Small graphs get as much as those of _SMALL vertices.
_WORK_PER_VERTEX = 400_000
_SMALL = 300
# What the copying and checking of one edge take from it, down to a quarter.
_WORK_PER_EDGE = 1_500
# So little work that no pair is given up before it.
_QUICK = 160_000_000
# Shares of that budget: before graphs are given up as unrelated; for the first mappings of an
# attempt; and, on top of it, for the exhaustive search, whose memory grows with its work.
_FIRST_SHARE = 0.3
_START_SHARE = 0.1
_EXHAUSTION_SHARE = 0.4
_MOST_EXHAUSTION = 400_000_000
_MOST_STARTS = 24
# Work without a gain after which an attempt ends, for each vertex and edge.
_PATIENCE = 12_000
# Regions of each size get this share of the work that those of twice the size get.
_SMALLER_SHARE = 0.7


class ScriptSearch:
    """`best` and `lower_bound` hold at all times, so the time limit may end `run` anywhere."""

    def __init__(self, joint: JointGraph, monitor: Monitor) -> None:
        self.joint, self.monitor = joint, monitor
        self._by_name = joint.mates(joint.namesakes)
        self.best = Alignment(joint, _completed_by_degree(joint, self._by_name))
        counted = max(counting_bound(joint.tables), star_bound(joint))
        self.lower_bound = with_parity(joint.tables, counted)
        self._budget = _budget(joint)
        self._grower = Grower(joint, self._budget, monitor)

    @property
    def is_done(self) -> bool:
        return self.best.cost <= self.lower_bound

    def run(self) -> None:
        if not self.is_done and not self.lower_bound:
            self._learn(Exhaustion(self.joint.tables, inf, self.monitor).find_mapping(0, 0))
        first = max(_FIRST_SHARE * self._budget, min(self._budget, _QUICK))
        current = self._first_attempt(first)
        if self.is_done:
            return
        if first < self._budget and have_little_in_common(self.best):
            current = self._attempts(current, first)
            if have_little_in_common(self.best):
                return
        self.exhaust()
        self._attempts(current, self._budget)

    def _first_attempt(self, limit: float) -> Alignment | None:
        """Start from the names, and from a mapping grown without heat, which often do at once."""
        if self.is_done:
            return None
        grower = self._grower
        rough = grower.complete()
        self.best.merge(rough)
        grower.trusts_names = True
        named = grower.complete(self._by_name)
        self.best.merge(named)
        if named.names_kept() and (named.cost <= rough.cost or not have_little_in_common(named)):
            self._improve(named, limit / 2)
        grower.trusts_names = False
        if self.is_done:
            return None
        grower.heat = staying_heat(self.joint, self.monitor)
        return self._attempt(None, limit)

    def _attempts(self, current: Alignment | None, limit: float) -> Alignment | None:
        while not self.is_done and self._grower.work < limit:
            current = self._attempt(current, limit)
        return current

    def _attempt(self, current: Alignment | None, limit: float) -> Alignment | None:
        """Go on with an attempt, or start one. Return it if the work reached `limit` first."""
        current = current or self._start()
        if not self.is_done:
            self._improve(current, limit)
        return current if self._grower.work >= limit else None

    def _start(self) -> Alignment:
        limit = self._grower.work + _START_SHARE * self._budget
        current = self._grower.complete()
        for _ in range(_MOST_STARTS):
            self.best.merge(current)
            if self.is_done or self._grower.work > limit:
                break
            current.merge(self._grower.complete())
        return current

    def _improve(self, current: Alignment, limit: float) -> None:
        grower, size = self._grower, self.joint.size
        patience = _PATIENCE * (size + len(self.joint.tails) // 2)
        # The weighted work spent on regions of 2 to 4 vertices, of 4 to 8, and so on.
        spent = [0.0] * (max(size - 1, 3).bit_length() - 1)
        give_up_at = grower.work + patience
        try:
            while current.cost > self.lower_bound and grower.work < min(limit, give_up_at):
                scale, work, cost = spent.index(min(spent)), grower.work, current.cost
                grower.regrow(current, 2 << scale)
                spent[scale] += (grower.work - work) * _SMALLER_SHARE**scale
                if current.cost < cost:
                    give_up_at = grower.work + patience
        finally:
            self.best.merge(current)

    def exhaust(self) -> None:
        """Raise the bound one length at a time: first without labels, where that is cheaper."""
        tables = self.joint.tables
        budget = int(min(_EXHAUSTION_SHARE * self._budget, _MOST_EXHAUSTION))
        moves = degree_bound(tables)
        if has_labels(tables):
            budget //= 2
            moves = self._exhaust_without_labels(moves, budget)
        exhaustion = Exhaustion(tables, budget, self.monitor)
        with suppress(TooManyScripts):
            while not self.is_done:
                self._learn(exhaustion.find_mapping(self.lower_bound, moves))

    def _exhaust_without_labels(self, moves: int, budget: int) -> int:
        """Raise a bound on the edges removed and added, and return it."""
        g, h = self.joint.tables
        of_vertices, resized = label_gap(g.vertex_labels, h.vertex_labels), abs(g.size - h.size)
        exhaustion = Exhaustion((without_labels(g), without_labels(h)), budget, self.monitor)
        with suppress(TooManyScripts):
            while not self.is_done and exhaustion.find_mapping(moves + resized, moves) is None:
                moves += 1
                self.lower_bound = max(self.lower_bound, moves + of_vertices)
        return moves

    def _learn(self, images: Indices | None) -> None:
        """Take in a mapping whose cost is the bound, or the proof that there is none."""
        if images is None:
            self.lower_bound = with_parity(self.joint.tables, self.lower_bound + 1)
        else:
            self.best.merge(Alignment(self.joint, self.joint.mates(images + self.joint.size)))


def _budget(joint: JointGraph) -> int:
    whole = _WORK_PER_VERTEX * min(max(joint.size, _SMALL), 40 * joint.size)
    return max(whole - _WORK_PER_EDGE * len(joint.tails) // 4, whole // 4)


def _completed_by_degree(joint: JointGraph, partial: Indices) -> Indices:
    mate = partial.copy()
    free = np.split(np.flatnonzero(mate == FREE), 2)
    in_g, in_h = (own[np.argsort(joint.loads[own], kind="stable")] for own in free)
    mate[in_g], mate[in_h] = in_h, in_g
    return mate
