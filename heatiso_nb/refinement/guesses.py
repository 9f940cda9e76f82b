"""The explicit stack of free choices, and what to try when one of them fails."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from heatiso_nb.config import Config
from heatiso_nb.engines.degree import DegreeEngine
from heatiso_nb.kernels.arrays import Flags, Indices
from heatiso_nb.progress import Monitor
from heatiso_nb.refinement import effort
from heatiso_nb.refinement.bijection import part_is_matched
from heatiso_nb.refinement.position import Part, Stage
from heatiso_nb.steps.step import Attached, Retreat


@dataclass(slots=True, eq=False)
class Guess:
    """G's vertex is fixed, and its partner runs through `waiting`.

    Attributes:
        stage: Where the choice was made.
        clique: The pairing under trial.
        part: The component to go on in.
        began: H's count of effort when the choice came up.
        trial_began: The same, when this pairing's trial began.
        failed: The partners tried to the end, with the effort that each took.
    """

    stage: Stage
    clique: Attached
    waiting: Indices
    part: Part | None
    began: int
    trial_began: int
    failed: dict[int, int] = field(default_factory=dict)


@dataclass(frozen=True, slots=True, eq=False)
class Finished:
    """Marks the stage at which a component had no open vertex left."""

    height: int
    vertices: Flags
    stage: Stage


class Guesses:
    def __init__(self, config: Config, monitor: Monitor) -> None:
        self._config, self._monitor = config, monitor
        self._stack: list[Guess | Finished] = []

    def push(self, stage: Stage, clique: Attached, partners: Indices) -> Guess:
        """Record a choice among `partners`. If G has several components, it enters one."""
        part, survey = stage.part, stage.g.survey(self._config)
        if self._config.components and survey.components is not None:
            component = survey.components == survey.components[clique.u]
            others = survey.open > component
            if np.count_nonzero(others if part is None else others & part.vertices):
                part = Part(component, len(self._stack), part)
        spent = stage.h.side.symmetry.effort
        guess = Guess(stage, clique, partners, part, spent, spent)
        self._stack.append(guess)
        return guess

    def leave_finished_parts(self, stage: Stage) -> bool:
        """Move the stage out to the innermost component with an open vertex. Did it move?"""
        part = entered = stage.part
        still_open = stage.g.survey(self._config).open
        while part is not None and not np.count_nonzero(still_open & part.vertices):
            if part.height is not None:
                self._stack.append(Finished(part.height, part.vertices, stage))
            part = part.outer
        stage.part = part
        return part is not entered

    def latest(self) -> Guess | None:
        """The most recent guess that a dead end could be blamed on."""
        while self._stack:
            top = self._stack[-1]
            if isinstance(top, Guess):
                return top
            self._stack.pop()
            first = self._stack[top.height]
            if part_is_matched(first.stage, top.stage, top.vertices):
                del self._stack[top.height :]
        return None

    def advance(self, guess: Guess, round_number: int) -> Retreat:
        """Give up the pairing under trial. Move to the next worth trying, or drop the guess."""
        stage, failed = guess.stage, guess.clique
        symmetry = stage.h.side.symmetry
        guess.failed[failed.v] = symmetry.effort - guess.trial_began
        guess.waiting = guess.waiting[guess.waiting != failed.v]
        symmetric: list[int] = []
        differing: list[int] = []
        partner = self._next_partner(guess, symmetric, differing)
        if partner is None:
            self._stack.pop()
            stage.g.account.visits += 1
            stage.g.account.wasted += symmetry.effort - guess.began
        else:
            guess.clique = Attached(failed.u, partner, failed.size, False, round_number)
            guess.trial_began = symmetry.effort
        return Retreat(failed, tuple(symmetric), tuple(differing), partner is None)

    def _next_partner(self, guess: Guess, symmetric: list[int], differing: list[int]) -> int | None:
        g, h = guess.stage.g, guess.stage.h
        engine, symmetry = h.side.engine, h.side.symmetry
        known = None
        while len(guess.waiting):
            if self._config.symmetry and known != symmetry.found:
                known = symmetry.found
                equivalent = symmetry.equivalent(h.holders, guess.waiting, list(guess.failed))
                symmetric += guess.waiting[equivalent].tolist()
                guess.waiting = guess.waiting[~equivalent]
                continue
            self._monitor.tick("Trying other partners")
            partner, guess.waiting = int(guess.waiting[0]), guess.waiting[1:]
            if isinstance(engine, DegreeEngine):
                symmetry.effort += effort.SCREENING
                target = g.attach([guess.clique.u]).reading
                if not engine.would_match(h.reading, partner, target):
                    differing.append(partner)
                    continue
            if not (self._config.symmetry and symmetry.relate(h, guess.failed, partner)):
                return partner
            symmetric.append(partner)
        return None
