"""Deciding which diagnosis holds for a class, and what to do about it."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import numpy as np

from heatiso_nb.analysis.diagnosis.ladder import Trial, climb
from heatiso_nb.analysis.diagnosis.records import Diagnosis, DiagnosisKind, Remedy, Rung, Witness
from heatiso_nb.analysis.diagnosis.rounding import check_rounding
from heatiso_nb.analysis.symmetries import Automorphism
from heatiso_nb.engines.choice import at_full_resolution
from heatiso_nb.graphs.hashing import cells_of
from heatiso_nb.graphs.inputs import SIDES, Vertex
from heatiso_nb.kernels.residual import TRUE_TWINS
from heatiso_nb.progress import Monitor
from heatiso_nb.refinement.survey import twin_kinds
from heatiso_nb.steps.snapshot import Partition
from heatiso_nb.steps.step import Step, content_of, sizes_differ
from heatiso_nb.symmetry.stabilisers import Stabilisers
from heatiso_nb.text.wording import counted, sizes


class Examination:
    def __init__(self, step: Step, vertex: int, side: int, budget: int, monitor: Monitor) -> None:
        content = content_of(step)
        self._step, self._vertex, self._side = step, vertex, side
        self._budget, self._monitor = budget, monitor
        self._source = content.event.attempt.inputs[side]
        self._holders = [clique[side] for clique in content.event.cliques]
        self._class = content.snapshot.class_at(side, vertex)
        self._numbers = content.snapshot.numbers_of(side)
        self._members = np.flatnonzero(self._numbers == self._class.number).astype(np.int32)
        self._title = f"Class {self._class.name} of {SIDES[side]}"
        self._found = partial(Diagnosis, graph=side, members=self._class.members[side])

    def diagnosis(self) -> Diagnosis:
        if rounding := check_rounding(self._step, self._vertex, self._side, self._monitor):
            text, details, remedy = rounding
            kind = DiagnosisKind.ROUNDING
            return self._found(kind=kind, explanation=text, rounding=details, remedy=remedy)
        whole = (self._class.members[self._side],)
        if len(self._members) == 1:
            text = f"{self._title} is the single vertex {whole[0][0]}, so it is not stuck."
            return self._found(kind=DiagnosisKind.SINGLETON, explanation=text, orbits=whole)
        return self._twins() or self._orbits()

    def _twins(self) -> Diagnosis | None:
        members = self._members
        cells = cells_of(self._numbers)
        kind = twin_kinds(self._source.graph, cells)[1][cells[self._vertex]]
        if not kind or np.isin(members, self._holders).any():
            return None
        how = (
            "true twins: adjacent, and" if kind == TRUE_TWINS else "false twins: not adjacent, but"
        )
        swap = np.array([self._vertex, members[members != self._vertex][0]], np.int32)
        return self._found(
            kind=DiagnosisKind.TWINS,
            explanation=f"{self._title} is {len(members):,} {how} with the same neighbours outside "
            "the class. Any order will do, so it never has to split.",
            orbits=(self._source.named(members),),
            automorphism=Automorphism(self._source, (swap, swap[::-1])),
        )

    def _orbits(self) -> Diagnosis:
        group = Stabilisers(self._source.graph, self._monitor).group(tuple(self._holders))
        orbits = self._groups(group.orbits[self._members])
        moving = [moves for moves in group.generators if self._vertex in moves[0]]
        shown = min(moving, key=lambda moves: len(moves[0]), default=None)
        automorphism = None if shown is None else Automorphism(self._source, shown)
        found = partial(self._found, orbits=orbits, automorphism=automorphism)
        given = f" with {counted(len(self._holders), 'clique')} on" if self._holders else ""
        if len(orbits) == 1:
            text = (
                f"{self._title} is a true orbit{given}: automorphisms map its "
                f"{len(self._members):,} vertices to one another, so no signature or probe can "
                "split it. Only a chosen clique breaks the symmetry."
            )
            return found(kind=DiagnosisKind.ORBIT, explanation=text, remedy=self._guess())

        trials = list(
            climb(
                self._source,
                self._holders,
                self._members,
                self._step.config,
                self._budget,
                self._monitor,
            )
        )
        ladder = tuple(map(self._rung, trials))
        text = f"{self._title} looks uniform but is {len(orbits):,} orbits{given}, of size "
        text += f"{sizes(map(len, orbits))}."
        for trial, rung in zip(trials, ladder, strict=True):
            if rung.groups and rung.splits and trial.witness:
                text += f" The cheapest rung that splits it is “{rung.name}”."
                other = self._source.numbers[self._apart(rung.groups)]
                witness, remedy = trial.witness(self._vertex, other), self._climb_to(trial)
                break
        else:
            text += " No rung that was tried splits it."
            x, y = self._source.names[self._vertex], self._apart(orbits)
            witness = Witness((x, y), f"A full search found no automorphism from {x} to {y}.")
            remedy = self._guess()
        kind = DiagnosisKind.SEVERAL_ORBITS
        if len(self._holders) > content_of(self._step).snapshot.cliques:
            kind = DiagnosisKind.PENDING
            text = (
                f"{self._title} was computed before the newest clique went on. With that clique it "
                f"is {len(orbits):,} orbits, of size {sizes(map(len, orbits))}. It is too early to "
                "call it stuck."
            )
            remedy = Remedy("Go on: the next partition takes it in.", self._step, self._step.config)
        return found(kind=kind, explanation=text, ladder=ladder, witness=witness, remedy=remedy)

    def _groups(self, values: np.ndarray) -> Partition:
        groups: dict[int, list[int]] = {}
        for member, value in zip(self._members.tolist(), values.tolist(), strict=True):
            groups.setdefault(value, []).append(member)
        return tuple(map(self._source.named, sorted(groups.values(), key=len, reverse=True)))

    def _apart(self, groups: Partition) -> Vertex:
        """A vertex of the largest group that the diagnosed one is not in."""
        return next(own[0] for own in groups if self._source.names[self._vertex] not in own)

    def _rung(self, trial: Trial) -> Rung:
        if trial.values is not None:
            return Rung(trial.name, self._groups(trial.values))
        note = f"Too costly to try: {trial.work:.1e} units of work, and {self._budget:.1e} allowed."
        return Rung(trial.name, None, trial.note or note)

    def _free(self, side: int) -> list:
        """The class's vertices that a branch may use, the diagnosed one first."""
        if sizes_differ(self._step):
            return []
        held = {clique.vertices[side] for clique in self._step.cliques}
        own = [self._source.names[self._vertex]] if side == self._side else []
        return [vertex for vertex in (*own, *self._class.members[side]) if vertex not in held]

    def _guess(self) -> Remedy | None:
        in_g, in_h = self._free(0), self._free(1)
        if not in_g or not in_h:
            return None
        text = f"Attach a clique to {in_g[0]} in G and {in_h[0]} in H, and backtrack if need be."
        config = replace(self._step.config, wrong_guess="backtrack")
        return Remedy(text, self._step, config, pair=(in_g[0], in_h[0]))

    def _climb_to(self, trial: Trial) -> Remedy | None:
        config = replace(at_full_resolution(self._step.config), subdivisions=0, **trial.settings)
        if not trial.settings:
            text = (
                "Go on with exact signatures of unlimited order and depth, repeated until stable."
            )
            return Remedy(text, self._step, config)
        if not self._free(0) or not self._class.is_stuck:
            return None
        text = f"Select class {self._class.name} now, and run {trial.name} on it."
        return Remedy(text, self._step, config, select=self._free(0)[0])
