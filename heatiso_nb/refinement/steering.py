"""A run that goes on from a point of another, with a choice made by the user."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from heatiso_nb.config import Config
from heatiso_nb.progress import Monitor
from heatiso_nb.refinement.events import (
    Attached,
    Change,
    Conclusion,
    Escalation,
    Event,
    Ground,
    Remark,
    StepKind,
    Why,
)
from heatiso_nb.refinement.guesses import Guess
from heatiso_nb.refinement.loop import Refinement
from heatiso_nb.refinement.run import Run
from heatiso_nb.refinement.tree import SearchTree
from heatiso_nb.refinement.working_pair import WorkingPair


@dataclass(frozen=True)
class Steer:
    """A vertex of G whose class is to be probed next, or a pair that is to get a clique.

    A `remark` is an event that comes first and changes nothing, such as a probe by the user.
    """

    vertex: int | None = None
    pair: tuple[int, int] | None = None
    remark: tuple[StepKind, Remark] | None = None


class BranchRun(Run):
    """Inherited guesses go back on the stack, so they are retried like any other.

    Inherited forced cliques are not taken on trust: they may come from rounded numbers or from a
    file. If the branch fails with any of them attached, it starts again with none.
    """

    def __init__(
        self, origin: Event, index: int, steer: Steer, config: Config, monitor: Monitor
    ) -> None:
        """`index` is that of the `origin`'s step."""
        super().__init__(origin.attempt.inputs, config, monitor)
        self.last, self.tree = origin, SearchTree(origin.tree, index + 1)
        self._steer, self._inherited = steer, origin.cliques

    def _events(self) -> Iterator[Event]:
        pair = self._prepare()
        if not self._inherited and self._steer == Steer():
            yield from self._attempts(pair)
            return
        for event in self._steered(self._replay(pair)):
            yield event
        if event.mapping is not None:
            return
        trusted = not any(clique.forced for clique in self._inherited)
        if trusted and (conclusion := self._proof()):
            yield self._conclude(conclusion)
        elif self.attempt.config.wrong_guess == "stop":
            yield self._conclude(Conclusion(Ground.BRANCH_FAILED, self.tally, None))
        else:
            yield self._announce(StepKind.ESCALATE, Escalation(self.tally, Change.OWN_CHOICES))
            yield from self._attempts(pair)

    def _replay(self, pair: WorkingPair) -> Refinement:
        """Attach the inherited cliques in their batches, for as long as the graphs agree."""
        start = pair.start(self.attempt.config)
        loop = Refinement(self.attempt, start, self.tree, self.monitor, self.round)
        for _, batch in groupby(self._inherited, lambda c: c.round if c.forced else -c.size):
            if not loop.now.agrees:
                break
            self.monitor.tick("Attaching the cliques so far")
            added, component = tuple(batch), loop.now.component
            if not added[0].forced:
                component = _push(loop, added[0]).component
                self.tally.guesses += 1
            loop.now = loop.now.attach(added, component)
        self.tree.keep(self.tally.guesses)
        self.tree.hold("open")
        return loop

    def _steered(self, loop: Refinement) -> Iterator[Event]:
        """The user's choice, if the graphs agree so far, and then the loop's own rounds."""
        steer, alive = self._steer, True
        if steer.remark is not None:
            yield loop.event(*steer.remark)
        if loop.now.agrees and steer.pair is not None:
            loop.selected = steer.pair[0]
            clique = Attached(*steer.pair, loop.now.g.q, False, loop.round, by_user=True)
            yield from loop.try_guess(_push(loop, clique))
        elif loop.now.agrees and steer.vertex is not None:
            loop.selected = steer.vertex
            yield loop.event(StepKind.SELECT_CLASS, Why.BY_USER)
            alive = yield from loop.individualise(steer.vertex)
        if alive or (yield from loop.backtrack()):
            yield from loop.rounds()


def _push(loop: Refinement, clique: Attached) -> Guess:
    now = loop.now
    loop.guesses.leave_finished_components(now)
    return loop.guesses.push(now, clique, now.h.members(now.g.colouring.signatures[clique.u]))
