"""The loop's events as steps. A sentence is chosen and written only when it is read."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from weakref import WeakKeyDictionary

from heatiso_nb.refinement import events
from heatiso_nb.refinement.events import Event, Signatures, StepKind, Why
from heatiso_nb.steps import explanations as say
from heatiso_nb.steps import verdicts
from heatiso_nb.steps.profiles import Probing
from heatiso_nb.steps.records import Result
from heatiso_nb.steps.snapshot import Snapshot
from heatiso_nb.steps.step import Content, Step, content_of
from heatiso_nb.verdict import Verdict

_BY_KIND: dict[StepKind, Callable[[Step], str]] = {
    StepKind.PARTITION: say.partition,
    StepKind.COMPARE: say.comparison,
    StepKind.TWIN_CHECK: say.twin_check,
    StepKind.RAISE_RESOLUTION: say.raised,
    StepKind.SELECT_CLASS: partial(say.selection, within_part=False),
    StepKind.PROBE_SINGLES: say.probing,
    StepKind.PROBE_PAIRS: say.probing,
    StepKind.PROBE_TRIPLETS: say.probing,
    StepKind.MATCH_GROUPS: say.matching,
    StepKind.VERIFY: say.verified,
    StepKind.BACKTRACK: say.backtrack,
}
_BY_WHY: dict[Why, Callable[[Step], str]] = {
    Why.SHORTCUT: say.shortcut,
    Why.WITHIN_COMPONENT: partial(say.selection, within_part=True),
    Why.BY_USER: say.user_selection,
    Why.ALL_ALIKE: say.all_alike,
    Why.HEAT_PAYS: say.heat_pays,
}


class Narrator:
    """Makes steps of one run, such that those of a round share their classes and profiles."""

    def __init__(self) -> None:
        self._snapshots: WeakKeyDictionary[Signatures, Snapshot] = WeakKeyDictionary()
        self._probing: Probing | None = None

    def steps(self, run: Iterable[Event], first_index: int = 0) -> Iterator[Step]:
        for index, event in enumerate(run, first_index):
            yield self.step(event, index)

    def step(self, event: Event, index: int = 0, explanation: str | None = None) -> Step:
        snapshot = self._snapshot(event)
        if event.tables is None:
            self._probing = None
        elif self._probing is None or self._probing.tables is not event.tables:
            self._probing = Probing(snapshot, event.tables)
        explain = _sentence if explanation is None else explanation
        content = Content(event, snapshot, self._probing, explain)
        return Step(index, event.kind, event.round, result_of(event), content)

    def _snapshot(self, event: Event) -> Snapshot:
        inputs, unseen, signatures = event.attempt.inputs, [], event.signatures
        while signatures is not None and signatures not in self._snapshots:
            unseen.append(signatures)
            signatures = signatures.earlier
        snapshot = None if signatures is None else self._snapshots[signatures]
        for own in reversed(unseen):
            snapshot = self._snapshots[own] = Snapshot(inputs, own.sides, snapshot, own.cliques)
        return snapshot or Snapshot.blank(inputs)


def result_of(event: Event) -> Result | None:
    """None unless the event ends a run."""
    if event.mapping is not None:
        return verdicts.isomorphic(event.attempt.inputs, event.mapping)
    if isinstance(event.detail, events.Conclusion):
        return Result(event.detail.verdict, None, partial(_reason, event, event.detail))
    return None


def _reason(event: Event, conclusion: events.Conclusion) -> str:
    ending = None if conclusion.ending is None else Narrator().step(conclusion.ending)
    if conclusion.verdict is Verdict.NOT_ISOMORPHIC:
        assert ending is not None
        return verdicts.with_evidence(verdicts.proof(conclusion, ending), event.attempt.inputs)
    return verdicts.undecided(conclusion, event.attempt, ending)


def _sentence(step: Step) -> str:
    match content_of(step).event.detail:
        case None:
            return _BY_KIND[step.kind](step)
        case Why() as why:
            return _BY_WHY[why](step)
        case events.Subdivided(sizes):
            return say.subdivision(step, sizes)
        case events.OverBudget(work):
            return say.over_budget(step, work)
        case events.Forced(count):
            return say.singletons(step, count)
        case events.Alternatives(waiting, failed):
            return say.pairing(step, waiting, failed)
        case events.Fault(vertex, image):
            return say.refuted(step, vertex, image)
        case events.Escalation() as escalation:
            return verdicts.escalation(escalation, step.config)
        case events.Remark(text):
            return text
    assert step.result is not None
    return f"{step.result.verdict.replace('_', ' ').capitalize()}. {step.result.reason}"
