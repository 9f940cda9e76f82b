"""The explicit stack of free choices, and what to try when one of them fails."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from heatiso_nb.config import Config
from heatiso_nb.kernels.arrays import Flags, Indices
from heatiso_nb.progress import Monitor
from heatiso_nb.refinement import effort
from heatiso_nb.refinement.bijection import component_is_matched
from heatiso_nb.refinement.events import Attached, Undone
from heatiso_nb.refinement.position import Component, Matching


@dataclass(slots=True, eq=False)
class Guess:
    """G's vertex is fixed, and its partner runs through `waiting`.

    Attributes:
        clique: The pairing under trial.
        component: The one to go on in.
        began: H's count of effort when the choice came up.
        failed: The partners that were tried to the end.
    """

    made_at: Matching
    clique: Attached
    waiting: Indices
    component: Component | None
    began: int
    failed: list[int] = field(default_factory=list)


@dataclass(frozen=True, slots=True, eq=False)
class Finished:
    """Marks the point at which a component had no open vertex left."""

    height: int
    vertices: Flags
    at: Matching


class Guesses:
    def __init__(self, config: Config, monitor: Monitor) -> None:
        self._config, self._monitor = config, monitor
        self._stack: list[Guess | Finished] = []

    def push(self, now: Matching, clique: Attached, partners: Indices) -> Guess:
        """Record a choice among `partners`. If G has several components, it enters one."""
        component, survey = now.component, now.g.survey(self._config)
        if self._config.components and survey.components is not None:
            own = survey.components == survey.components[clique.u]
            others = survey.open & ~own
            if np.count_nonzero(others if component is None else others & component.vertices):
                component = Component(own, len(self._stack), component)
        guess = Guess(now, clique, partners, component, now.h.side.effort)
        self._stack.append(guess)
        return guess

    def leave_finished_components(self, now: Matching) -> None:
        """Move out to the innermost component that has an open vertex."""
        still_open = now.g.survey(self._config).open
        while now.component and not np.count_nonzero(still_open & now.component.vertices):
            self._stack.append(Finished(now.component.height, now.component.vertices, now))
            now.component = now.component.outer

    def latest(self) -> Guess | None:
        """The most recent guess that a dead end could be blamed on."""
        while self._stack:
            top = self._stack[-1]
            if isinstance(top, Guess):
                return top
            self._stack.pop()
            first = self._stack[top.height]
            assert isinstance(first, Guess)
            if component_is_matched(first.made_at, top.at, top.vertices):
                del self._stack[top.height :]
        return None

    def advance(self, guess: Guess, round_number: int) -> Undone:
        """Give up the pairing under trial. Move to the next worth trying, or drop the guess."""
        failed, costs = guess.clique, guess.made_at.g.costs
        guess.failed.append(failed.v)
        guess.waiting = guess.waiting[guess.waiting != failed.v]
        symmetric = self._skip_symmetric(guess)
        differing: list[int] = []
        partner = self._next_partner(guess, differing)
        if partner is None:
            self._stack.pop()
            costs.visits += 1
            costs.wasted += guess.made_at.h.side.effort - guess.began
        else:
            guess.clique = Attached(failed.u, partner, failed.size, False, round_number)
        return Undone(failed, symmetric, tuple(differing), partner is None)

    def _skip_symmetric(self, guess: Guess) -> tuple[int, ...]:
        """Drop and return the waiting partners that an automorphism of H maps to failed ones."""
        if not self._config.symmetry or not len(guess.waiting):
            return ()
        h = guess.made_at.h
        work = effort.allowed_for_symmetry(h.side.effort - guess.began)
        stabilisers, before = h.side.stabilisers, h.side.stabilisers.work
        orbits = stabilisers.group(h.holders, work).orbits
        h.side.effort += (stabilisers.work - before) // effort.EDGES_PER_UNIT
        has_failed = np.zeros(len(orbits), bool)
        has_failed[orbits[guess.failed]] = True
        skipped = has_failed[orbits[guess.waiting]]
        symmetric, guess.waiting = guess.waiting[skipped], guess.waiting[~skipped]
        return tuple(symmetric.tolist())

    def _next_partner(self, guess: Guess, differing: list[int]) -> int | None:
        """The first waiting partner that passes the screening. Others go to `differing`."""
        g, h = guess.made_at.g, guess.made_at.h
        while len(guess.waiting):
            self._monitor.tick("Trying other partners")
            partner, guess.waiting = int(guess.waiting[0]), guess.waiting[1:]
            if not h.refiner.screens:
                return partner
            h.side.effort += effort.SCREENING
            if h.refiner.could_match(h.colouring, partner, g.attach([guess.clique.u]).colouring):
                return partner
            differing.append(partner)
        return None
