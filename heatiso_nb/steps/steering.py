"""A run that starts from a step of another, with a choice made by the user."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from heatiso_nb.config import Config
from heatiso_nb.progress import Monitor
from heatiso_nb.refinement.guesses import Guess
from heatiso_nb.refinement.loop import Event, Refinement
from heatiso_nb.refinement.workbench import Workbench
from heatiso_nb.steps import explanations as say
from heatiso_nb.steps import verdicts
from heatiso_nb.steps.records import StepKind, Verdict
from heatiso_nb.steps.run import Run
from heatiso_nb.steps.step import Attached, Step, content_of


@dataclass(frozen=True)
class Choice:
    """A vertex of G whose class is to be probed next, or a pair that is to get a clique.

    A `remark` is a step that comes first and changes nothing, such as a probe by the user.
    """

    vertex: int | None = None
    pair: tuple[int, int] | None = None
    remark: tuple[StepKind, str] | None = None


class Branch(Run):
    """Inherited guesses go back on the stack, so they are retried like any other.

    Inherited forced cliques are not taken on trust: they may come from rounded numbers or from a
    file. If the branch fails with any of them attached, it starts again with none.
    """

    def __init__(self, step: Step, choice: Choice, config: Config, monitor: Monitor) -> None:
        super().__init__(content_of(step).setting.inputs, config, monitor)
        self.last, self._choice, self._inherited = step, choice, content_of(step).cliques

    def _steps(self) -> Iterator[Step]:
        bench = self._prepare()
        if not self._inherited and self._choice == Choice():
            yield from self._attempts(bench)
            return
        loop = self._replay(bench)
        for event in self._events(loop):
            yield self._record(loop, event)
        if event.mapping is not None:
            return
        assert self.last is not None
        trusted = not any(clique.forced for clique in self._inherited)
        complete = trusted and self._tally.covers_everything(self.config)
        if complete and (reason := self._proof(bench, self.last)):
            yield self._conclude(Verdict.NOT_ISOMORPHIC, reason)
            return
        if self.config.wrong_guess == "stop":
            cause = "The branch came to a dead end, which proves nothing about the graphs."
            yield self._conclude(Verdict.UNDECIDED, verdicts.undecided(cause, self.config))
            return
        yield self._announce(
            StepKind.ESCALATE,
            "The branch came to a dead end, which proves nothing about the graphs. "
            "All cliques come off, and the run starts again with its own choices.",
        )
        yield from self._attempts(bench)

    def _replay(self, bench: Workbench) -> Refinement:
        """Attach the inherited cliques in their batches, for as long as the graphs agree."""
        loop = Refinement(bench.start(self.config), self.config, self.monitor, self._round)
        for _, batch in groupby(self._inherited, lambda c: c.round if c.forced else -c.size):
            if not loop.stage.agrees:
                break
            self.monitor.tick("Attaching the cliques so far")
            self._snapshot(loop.stage)
            added, part = tuple(batch), loop.stage.part
            if not added[0].forced:
                part = _push(loop, added[0]).part
                self._tally.guesses += 1
            loop.stage = loop.stage.attach(added, part)
        return loop

    def _events(self, loop: Refinement) -> Iterator[Event]:
        """The user's choice, if the graphs agree so far, and then the loop's own rounds."""
        choice, alive = self._choice, True
        if choice.remark is not None:
            yield Event(*choice.remark)
        if loop.stage.agrees and choice.pair is not None:
            loop.selected = choice.pair[0]
            clique = Attached(*choice.pair, loop.stage.g.q, False, loop.round, by_user=True)
            yield from loop.try_guess(_push(loop, clique))
        elif loop.stage.agrees and choice.vertex is not None:
            loop.selected = choice.vertex
            yield Event(StepKind.SELECT_CLASS, say.user_selection)
            alive = yield from loop.individualise(choice.vertex)
        if alive or (yield from loop.backtrack()):
            yield from loop.rounds()


def _push(loop: Refinement, clique: Attached) -> Guess:
    stage = loop.stage
    loop.guesses.leave_finished_parts(stage)
    return loop.guesses.push(stage, clique, stage.h.members(stage.g.reading.signatures[clique.u]))
