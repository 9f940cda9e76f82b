"""A whole run: normalisation, one or more attempts of the loop, and the verdict, all as steps."""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterator
from dataclasses import replace
from functools import partial

from heatiso_nb.config import Config
from heatiso_nb.graphs.inputs import Inputs
from heatiso_nb.progress import Monitor, OutOfTime
from heatiso_nb.refinement.escalation import later_attempts, raised
from heatiso_nb.refinement.loop import Event, Refinement
from heatiso_nb.refinement.position import Stage
from heatiso_nb.refinement.workbench import Workbench
from heatiso_nb.steps import explanations as say
from heatiso_nb.steps import verdicts
from heatiso_nb.steps.profiles import Probing
from heatiso_nb.steps.records import Result, StepKind, Verdict
from heatiso_nb.steps.snapshot import Snapshot
from heatiso_nb.steps.step import Content, Setting, Step


class Run:
    """Turns the loop's events into steps, and decides what a dead end means."""

    def __init__(self, inputs: Inputs, config: Config, monitor: Monitor, witness: bool = True):
        """Without `witness`, a reason does not look for evidence that is easier to check."""
        self.inputs, self.config, self.monitor, self._witness = inputs, config, monitor, witness
        self.setting = Setting(inputs, config)
        self.last: Step | None = None
        self._tally = verdicts.Tally()

    def steps(self) -> Iterator[Step]:
        try:
            for step in self._steps():
                self.monitor.pause()
                yield step
                self.monitor.resume()
        except OutOfTime:
            yield self._conclude(Verdict.UNDECIDED, verdicts.out_of_time(self.config, self.last))

    def _steps(self) -> Iterator[Step]:
        bench = self._prepare()
        if self.config.subdivisions:
            sizes = (bench.graphs[0].size, bench.graphs[1].size)
            yield self._announce(StepKind.SUBDIVIDE, partial(say.subdivision, sizes))
        yield from self._attempts(bench)

    def _prepare(self) -> Workbench:
        bench = Workbench(self.inputs, self.config, self.monitor)
        self.setting = Setting(self.inputs, self.config, bench.subdivisions, bench.universal)
        return bench

    def _attempts(self, bench: Workbench) -> Iterator[Step]:
        """Start from no cliques, as often as the settings allow."""
        later = None
        while True:
            if (yield from self._attempt(bench)):
                return
            assert self.last is not None
            config, ending = self.setting.config, self.last
            if self._tally.covers_everything(config):
                reason = self._proof(bench, ending)
                if reason is not None:
                    yield self._conclude(Verdict.NOT_ISOMORPHIC, reason)
                    return
            cause = verdicts.cause_of_failure(self._tally, config)
            later = later_attempts(config) if later is None else later
            if not later:
                yield self._conclude(Verdict.UNDECIDED, verdicts.undecided(cause, config))
                return
            change, config = later.pop(0)
            self.setting = replace(self.setting, config=config)
            yield self._announce(StepKind.ESCALATE, f"{cause} The run starts again {change}.")

    def _attempt(self, bench: Workbench) -> Generator[Step, None, bool]:
        """One attempt, begun again whenever its resolution is raised. True if it succeeds."""
        while True:
            config, self._tally = self.setting.config, verdicts.Tally()
            loop = Refinement(bench.start(config), config, self.monitor, self._round)
            for event in loop.rounds():
                yield self._record(loop, event)
                if event.kind is StepKind.TWIN_CHECK and (sharper := raised(loop)):
                    self.setting = replace(self.setting, config=sharper)
                    yield self._announce(StepKind.RAISE_RESOLUTION, say.raised, loop.stage.snapshot)
                    break
                if event.retreat and not event.retreat.exhausted and bench.resolvent_pays(config):
                    yield self._announce(StepKind.RAISE_RESOLUTION, say.resolvent_pays)
                    break
            else:
                return event.mapping is not None

    def _proof(self, bench: Workbench, ending: Step) -> str | None:
        """Why the graphs are not isomorphic. Rounded numbers count only if exact ones agree."""
        if self.setting.config.engine == "fitted":
            exact = Run(self.inputs, bench.exact(self.setting.config), self.monitor, False)
            for ending in exact._steps():
                if ending.kind is StepKind.ATTACH_PAIR:
                    return None
                if ending.dead_end:
                    break
            else:
                return None
            proof = f"Exact arithmetic confirms the fitted mismatch. {verdicts.at_once(ending)}"
        else:
            proof = self._tally.proof(ending)
        return verdicts.with_witness(proof, self.inputs) if self._witness else proof

    @property
    def _round(self) -> int:
        return 0 if self.last is None else self.last.round

    def _snapshot(self, stage: Stage) -> Snapshot:
        if stage.snapshot is None:
            signatures = (stage.g.reading.signatures, stage.h.reading.signatures)
            stage.snapshot = Snapshot(self.inputs, signatures, stage.earlier, len(stage.cliques))
        return stage.snapshot

    def _record(self, loop: Refinement, event: Event) -> Step:
        snapshot, probing, result = self._snapshot(loop.stage), None, None
        if loop.tables is not None:
            probing = None if self.last is None else self.last._content.probing
            if probing is None or probing.tables is not loop.tables:
                probing = Probing(snapshot, loop.tables)
        if event.added or event.retreat:
            self._tally.count(event)
        cliques = loop.stage.cliques + event.added
        content = Content(
            *(self.setting, snapshot, cliques, event.explain),
            *(loop.selected, probing, event.retreat, event.dead_end),
        )
        if event.mapping is not None:
            g, h = self.inputs
            mapping = dict(zip(g.names, h.named(event.mapping), strict=True))
            result = Result(Verdict.ISOMORPHIC, mapping, verdicts.verified(g))
        return self._step(event.kind, loop.round, content, result)

    def _announce(
        self, kind: StepKind, explain: str | Callable[[Step], str], snapshot: Snapshot | None = None
    ) -> Step:
        """A step outside the loop, with no cliques attached."""
        content = Content(self.setting, snapshot or Snapshot.blank(self.inputs), (), explain)
        return self._step(kind, self._round, content)

    def _conclude(self, verdict: Verdict, reason: str) -> Step:
        text = f"{verdict.replace('_', ' ').capitalize()}. {reason}"
        content = Content(self.setting, Snapshot.blank(self.inputs), (), text)
        if self.last is not None:
            content = self.last._content._replace(explain=text, retreat=None, dead_end=False)
        return self._step(StepKind.CONCLUDE, self._round, content, Result(verdict, None, reason))

    def _step(
        self, kind: StepKind, round_number: int, content: Content, result: Result | None = None
    ) -> Step:
        index = 0 if self.last is None else self.last.index + 1
        self.last = Step(index, kind, round_number, result, content)
        return self.last
