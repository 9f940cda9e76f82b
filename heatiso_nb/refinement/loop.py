"""Algorithm 1 of the paper, with backtracking. Every preset runs this loop.

Each round partitions both graphs by signature and compares the partitions. If only singletons and
twins are left, the classes give a bijection, which is verified. Otherwise one class is split into
groups by probe profile, and cliques go on matched vertices: on every singleton group, which is
forced, or else on one chosen pair, which is a guess. A mismatch sends the search back to its
latest guess.
"""

from __future__ import annotations

from collections.abc import Generator, Iterator
from typing import Any

import numpy as np

from heatiso_nb.kernels.arrays import Indices
from heatiso_nb.progress import Monitor
from heatiso_nb.refinement import bijection, effort
from heatiso_nb.refinement.events import (
    Alternatives,
    Attached,
    Attempt,
    Detail,
    Event,
    Fault,
    Forced,
    OverBudget,
    StepKind,
    Tables,
    Why,
)
from heatiso_nb.refinement.guesses import Guess, Guesses
from heatiso_nb.refinement.position import Matching
from heatiso_nb.refinement.probing import matched_groups, probe_refine
from heatiso_nb.refinement.survey import select_vertex
from heatiso_nb.refinement.tree import SearchTree

_PROBE_KINDS = {1: StepKind.PROBE_SINGLES, 2: StepKind.PROBE_PAIRS, 3: StepKind.PROBE_TRIPLETS}


class Refinement:
    """One attempt to match two graphs. `rounds` ends on a verified mapping or a last dead end."""

    def __init__(
        self, attempt: Attempt, now: Matching, tree: SearchTree, monitor: Monitor, round_number: int
    ) -> None:
        self.attempt, self.config, self.monitor = attempt, attempt.config, monitor
        self.now, self.tree, self.round = now, tree, round_number
        self.guesses = Guesses(self.config, monitor)
        self.selected: int | None = None
        self.tables: Tables | None = None

    def rounds(self) -> Iterator[Event]:
        while not (yield from self._descend()):
            if not (yield from self.backtrack()):
                return

    def _descend(self) -> Generator[Event, None, bool]:
        """Run rounds until a mapping is verified (True) or the graphs disagree (False)."""
        while True:
            self.monitor.tick("Refining", self.round)
            now, self.round, self.selected, self.tables = self.now, self.round + 1, None, None
            yield self.event(StepKind.PARTITION)

            yield self.event(StepKind.COMPARE, dead_end=not now.agrees)
            if not now.agrees:
                return False

            survey = now.g.survey(self.config)
            if not survey.any_stuck:
                yield self.event(StepKind.TWIN_CHECK)
                return (yield from self._verify(bijection.from_classes(now)))
            self.guesses.leave_finished_components(now)
            if not survey.any_open:
                mapping = bijection.by_walking(now)
                if bijection.fault(now, mapping) is None:
                    yield self.event(StepKind.TWIN_CHECK, Why.SHORTCUT)
                    return (yield from self._verify(mapping))
            yield self.event(StepKind.TWIN_CHECK)

            if now.g.selected is None:
                focus = None if now.component is None else now.component.vertices
                now.g.selected = select_vertex(survey, now.g.colouring.cells, focus, self.config)
            self.selected = now.g.selected
            yield self.event(StepKind.SELECT_CLASS, Why.WITHIN_COMPONENT if now.component else None)
            if not (yield from self.individualise(self.selected)):
                return False

    def individualise(self, u: int) -> Generator[Event, None, bool]:
        """Probe the class of u and attach cliques. False if the profiles disagree."""
        now, q = self.now, self.now.g.q
        signature = now.g.colouring.signatures[u]
        members = now.g.members(signature), now.h.members(signature)
        partners = members[1]
        for arity, outcome in probe_refine(now, members, self.config, self.monitor):
            if isinstance(outcome, OverBudget | Why):
                yield self.event(_PROBE_KINDS[arity], outcome)
            else:
                self.tables = outcome
                yield self.event(_PROBE_KINDS[arity])

        if self.tables is not None:
            groups = matched_groups(self.tables)
            yield self.event(StepKind.MATCH_GROUPS, dead_end=groups is None)
            if groups is None:
                return False
            singletons = [(in_g[0], in_h[0]) for in_g, in_h in groups if len(in_g) == 1]
            if singletons:
                added = tuple(
                    Attached(*pair, size, True, self.round)
                    for size, pair in enumerate(singletons, q)
                )
                yield self.event(StepKind.ATTACH_SINGLETONS, Forced(len(added)), added)
                self.now = now.attach(added, now.component)
                return True
            u, partners = u if u in groups[0][0] else groups[0][0][0], np.array(groups[0][1])

        clique = Attached(u, int(partners[0]), q, False, self.round)
        yield from self.try_guess(self.guesses.push(now, clique, partners))
        return True

    def try_guess(self, guess: Guess) -> Iterator[Event]:
        clique, others = guess.clique, Alternatives(len(guess.waiting), len(guess.failed))
        self.tree.guess(clique.u, clique.v, clique.by_user)
        yield self.event(StepKind.ATTACH_PAIR, others, (clique,))
        self.now = self.now.attach((clique,), guess.component)

    def _verify(self, mapping: Indices) -> Generator[Event, None, bool]:
        fault = bijection.fault(self.now, mapping)
        if fault is None:
            self.tree.hold()
            yield self.event(StepKind.VERIFY, mapping=mapping)
        else:
            yield self.event(StepKind.VERIFY, Fault(fault, int(mapping[fault])), dead_end=True)
        return fault is None

    def backtrack(self) -> Generator[Event, None, bool]:
        """Go back to the latest guess with a partner left, and try it. False if there is none."""
        self.now.h.side.effort += effort.DEAD_END
        while self.config.wrong_guess == "backtrack" and (guess := self.guesses.latest()):
            undone = self.guesses.advance(guess, self.round)
            self.now, self.selected, self.tables = guess.made_at, guess.clique.u, None
            depth = sum(not clique.forced for clique in self.now.cliques)
            self.tree.take_back(depth, undone.symmetric, undone.differing)
            yield self.event(StepKind.BACKTRACK, undone=undone)
            if not undone.exhausted:
                yield from self.try_guess(guess)
                return True
        return False

    def event(
        self,
        kind: StepKind,
        detail: Detail | None = None,
        added: tuple[Attached, ...] = (),
        **outcome: Any,
    ) -> Event:
        """The state now, with any cliques that are just being `added`."""
        if outcome.get("dead_end"):
            self.tree.fail()
        return Event(
            kind=kind,
            round=self.round,
            attempt=self.attempt,
            tree=self.tree.state,
            signatures=self.now.signatures,
            cliques=self.now.cliques + added,
            selected=self.selected,
            tables=self.tables,
            detail=detail,
            **outcome,
        )
