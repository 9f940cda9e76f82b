"""Algorithm 1 of the paper, with backtracking.

Each round partitions both graphs by signature and compares the partitions. If only singletons and
twins are left, the classes give a bijection, which is verified. Otherwise one class is split into
groups by probe profile, and cliques go on matched vertices: on every singleton group, which is
forced, or else on one chosen pair, which is a guess. A mismatch sends the search back to its
latest guess.

Every preset runs this loop, and so does the search for automorphisms, on two copies of one graph.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from heatiso_nb.config import Config
from heatiso_nb.kernels.arrays import Indices
from heatiso_nb.progress import Monitor
from heatiso_nb.refinement import bijection, effort
from heatiso_nb.refinement.adaptive import Tables
from heatiso_nb.refinement.guesses import Guess, Guesses
from heatiso_nb.refinement.position import Part, Stage
from heatiso_nb.refinement.probing import OverBudget, matched_groups, probe_refine
from heatiso_nb.refinement.survey import select_vertex
from heatiso_nb.steps import explanations as say
from heatiso_nb.steps.records import StepKind
from heatiso_nb.steps.step import Attached, Retreat, Step

_PROBE_KINDS = {1: StepKind.PROBE_SINGLES, 2: StepKind.PROBE_PAIRS, 3: StepKind.PROBE_TRIPLETS}


class Event(NamedTuple):
    """A stage has been carried out. The rest of its step is the loop's state at that moment."""

    kind: StepKind
    explain: str | Callable[[Step], str]
    dead_end: bool = False
    added: tuple[Attached, ...] = ()
    retreat: Retreat | None = None
    mapping: Indices | None = None


class Refinement:
    """One attempt to match two graphs. `rounds` ends on a verified mapping or a last dead end."""

    def __init__(self, stage: Stage, config: Config, monitor: Monitor, round_number: int = 0):
        self.stage, self.config, self.monitor, self.round = stage, config, monitor, round_number
        self.guesses = Guesses(config, monitor)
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
            stage, self.round, self.selected, self.tables = self.stage, self.round + 1, None, None
            graphs = stage.g.side.graph, stage.h.side.graph
            yield Event(StepKind.PARTITION, say.partition)

            yield Event(StepKind.COMPARE, say.comparison, dead_end=not stage.agrees)
            if not stage.agrees:
                return False

            survey = stage.g.survey(self.config)
            if not survey.any_stuck:
                yield Event(StepKind.TWIN_CHECK, say.twin_check)
                return (yield from self._verify(bijection.from_classes(stage)))
            left_a_part = self.guesses.leave_finished_parts(stage)
            if not survey.any_open or (left_a_part and graphs[0] is graphs[1]):
                mapping = bijection.by_walking(stage)
                if bijection.fault(*graphs, mapping) is None:
                    yield Event(StepKind.TWIN_CHECK, say.shortcut)
                    return (yield from self._verify(mapping))
            yield Event(StepKind.TWIN_CHECK, say.twin_check)

            if stage.g.selected is None:
                focus = None if stage.part is None else stage.part.vertices
                stage.g.selected = select_vertex(survey, stage.g.reading.cells, focus, self.config)
            self.selected = stage.g.selected
            yield Event(StepKind.SELECT_CLASS, partial(say.selection, stage.part is not None))
            if not (yield from self.individualise(self.selected)):
                return False

    def individualise(self, u: int) -> Generator[Event, None, bool]:
        """Probe the class of u and attach cliques. False if the profiles disagree."""
        stage, q = self.stage, self.stage.g.q
        signature = stage.g.reading.signatures[u]
        members = stage.g.members(signature), stage.h.members(signature)
        partners = members[1]
        for outcome in probe_refine(stage, members, self.config, self.monitor):
            if isinstance(outcome, OverBudget):
                yield Event(_PROBE_KINDS[outcome.arity], partial(say.over_budget, outcome.work))
            else:
                self.tables = outcome
                yield Event(_PROBE_KINDS[outcome[0].arity], say.probing)

        if self.tables is not None:
            groups = matched_groups(self.tables)
            yield Event(StepKind.MATCH_GROUPS, say.matching, dead_end=groups is None)
            if groups is None:
                return False
            singletons = [(in_g[0], in_h[0]) for in_g, in_h in groups if len(in_g) == 1]
            if singletons:
                added = tuple(
                    Attached(*pair, size, True, self.round)
                    for size, pair in enumerate(singletons, q)
                )
                explain = partial(say.singletons, len(added))
                yield from self._attach(StepKind.ATTACH_SINGLETONS, explain, added, stage.part)
                return True
            u, partners = u if u in groups[0][0] else groups[0][0][0], np.array(groups[0][1])

        clique = Attached(u, int(partners[0]), q, False, self.round)
        yield from self.try_guess(self.guesses.push(stage, clique, partners))
        return True

    def try_guess(self, guess: Guess) -> Iterator[Event]:
        explain = partial(say.pairing, len(guess.waiting), len(guess.failed))
        return self._attach(StepKind.ATTACH_PAIR, explain, (guess.clique,), guess.part)

    def _attach(
        self, kind: StepKind, explain: Callable, added: tuple[Attached, ...], part: Part | None
    ) -> Iterator[Event]:
        yield Event(kind, explain, added=added)
        self.stage = self.stage.attach(added, part)

    def _verify(self, mapping: Indices) -> Generator[Event, None, bool]:
        fault = bijection.fault(self.stage.g.side.graph, self.stage.h.side.graph, mapping)
        if fault is None:
            yield Event(StepKind.VERIFY, say.verified, mapping=mapping)
        else:
            yield Event(StepKind.VERIFY, partial(say.refuted, fault, mapping), dead_end=True)
        return fault is None

    def backtrack(self) -> Generator[Event, None, bool]:
        """Go back to the latest guess with a partner left, and try it. False if there is none."""
        self.stage.h.side.symmetry.effort += effort.DEAD_END
        while self.config.wrong_guess == "backtrack" and (guess := self.guesses.latest()):
            retreat = self.guesses.advance(guess, self.round)
            self.stage, self.selected, self.tables = guess.stage, guess.clique.u, None
            yield Event(StepKind.BACKTRACK, say.backtrack, retreat=retreat)
            if not retreat.exhausted:
                yield from self.try_guess(guess)
                return True
        return False
