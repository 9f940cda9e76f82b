"""The state that an explorer and all its panels share."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from dataclasses import fields, replace
from typing import Any

import networkx as nx
from traitlets import Instance, Int, Tuple

import heatiso_nb as hi
from heatiso_widgets.arguments import steps_of
from heatiso_widgets.state.pair import Pair, checked_size
from heatiso_widgets.state.player import Player
from heatiso_widgets.state.run import Branch
from heatiso_widgets.state.selection import Selection
from heatiso_widgets.theme import short

PRESETS = {"Teaching": hi.Config(), "Paper": hi.Config.paper(), "Fast": hi.Config.fast()}


class Session(Player):
    """A run with its branches, the step on show, and one selection. Each can be observed.

    Observers are called on whichever thread made the change, and should be quick.

    Attributes:
        runs: The first run, and then its branches.
        config: The settings that the run on show began with, and that the next pair will get.
        stops: Goes up whenever the user presses Stop, which ends the panels' work too.
        openings: Goes up whenever other graphs are opened.
        arrangements: Goes up whenever vertices are moved.
    """

    selection = Instance(Selection, ())
    runs: Any = Tuple()
    config = Instance(hi.Config, ())
    stops = Int()
    openings = Int()
    arrangements = Int()
    _drawing: Branch | None = None

    def compare(self, g: Any, h: Any, config: hi.Config | None = None, **labels: Hashable) -> None:
        """Start afresh on two graphs. If they are refused, all stays as it was."""
        config = self.config if config is None else config
        self._open(_first_run("First run", Pair.of(g, h, **labels), config))

    def start_drawing(self) -> None:
        """Go on with two empty graphs. Any run so far stays as a branch."""
        empty = (nx.Graph(), nx.Graph())
        with self.lock:
            self.openings += 1
            self.redraw(Pair(empty, None, None, {0: {}, 1: {}}, {0: True, 1: True}, True), True)

    def redraw(self, pair: Pair, is_new: bool = False) -> None:
        """Run edited graphs. The run of the edit before gives way, and any other stays."""
        with self.lock:
            earlier = self.run
            replaces = earlier is self._drawing and earlier is self.runs[-1] and not is_new
            kept = self.runs[:-1] if replaces else self.runs
            name = f"Branch {len(kept)}: your drawing" if kept else "Your drawing"
            self._drawing = run = _first_run(name, pair, self.config)
            self._enter(run, -1)
            self.runs = (*kept, run)
            self.settle()
        if replaces:
            earlier.close(wait=False)

    def rearrange(self) -> None:
        """Show the vertices at the places that the pair now has."""
        with self.lock:
            self.pair.lay_out(self.current())
            self.arrangements += 1

    @property
    def pair(self) -> Pair:
        if self.run.pair is None:
            raise hi.HeatisoError("There is no step yet. Open two graphs first.")
        return self.run.pair

    def replay(self, source: hi.Step | Iterable[hi.Step], position: int = 0) -> None:
        """Start afresh on recorded steps. If they stop short of a verdict, the run can go on."""
        steps = steps_of(source)

        def rest(report: Any) -> Any:
            return hi.branch(steps[-1], progress=report)

        g, h = map(checked_size, steps[0].graphs)
        pair = Pair((g, h), steps[0].node_label, steps[0].edge_label)
        run = Branch("First run", None if steps[-1].result else rest, steps, steps[0].config, pair)
        self._open(run, position)

    def branch(
        self,
        *,
        select: Hashable = None,
        pair: Sequence[Hashable] | None = None,
        probe: Sequence[Hashable] | None = None,
        config: hi.Config | None = None,
        restart: bool = False,
        labels: tuple[Any, Any] | None = None,
    ) -> None:
        """Go on from the step on show as a new run, as `hi.branch` does, and show its first step.

        With `restart`, new settings apply to the same graphs from the very beginning. So do
        `labels`, the vertex and edge attributes to compare.
        """
        choice: dict[str, Any] = {"select": select, "pair": pair, "probe": probe}
        with self.lock:
            name = f"Branch {len(self.runs)}"
            if restart:
                if any(value is not None for value in choice.values()):
                    raise hi.HeatisoError("With restart, only the settings can be changed.")
                graphs, change = self.pair, _described(self.config, config, **choice)
                if labels not in (None, (graphs.node_label, graphs.edge_label)):
                    node_label, edge_label = labels
                    graphs = replace(graphs, node_label=node_label, edge_label=edge_label)
                    change = "other labels"
                run = _first_run(name, graphs, self.config if config is None else config)
                run.name += f": {change}, from the start"
            else:
                step = self.current()

                def source(report: Any) -> Any:
                    return hi.branch(step, config=config, progress=report, **choice)

                run = Branch(name, source, self.history, config or self.config, self.pair)
                run.name += f": {_described(step.config, config, **choice)}"
                run.name += f", after step {self.position + 1}"
                run.probe = None if probe is None else tuple(probe)
            self.runs = (*self.runs, run)
            self._enter(run, len(run.steps) - 1)
            self.forward()

    def switch(self, run: Branch) -> None:
        """Show another of `runs`, at the same position if it has come that far."""
        with self.lock:
            self._enter(run, min(max(self.position, 0), len(run.steps) - 1))
            if self.step is None:
                self.forward()

    @property
    def probe(self) -> tuple[Hashable, ...] | None:
        """The vertices of G that the user probed, if the step on show is that probe."""
        makers = (run for run in self.runs if run.probe and len(run.steps) > run.inherited)
        return next((run.probe for run in makers if run.steps[run.inherited] is self.step), None)

    def select(self, vertex: Hashable, graph: int = 0) -> None:
        """Select a vertex of G (`graph=0`) or H (`graph=1`), or nothing with None."""
        with self.lock:
            if vertex is None:
                self.selection = Selection()
                return
            self.current().class_of(vertex, graph)
            earlier = [pick for pick in self.selection.picks if pick != (graph, vertex)]
            self.selection = Selection(vertex, graph, earlier[-1] if earlier else None)

    def select_class(self, name: str) -> None:
        with self.lock:
            selection = Selection(class_name=name)
            if selection.class_at(self.current()) is None:
                raise hi.HeatisoError(f"There is no class {name!r} at this step.")
            self.selection = selection

    def forget(self, observer: Any, names: list[str]) -> None:
        """Stop telling an observer of changes, whether or not the session is still open."""
        with suppress(KeyError, ValueError):
            self.unobserve(observer, names)

    def close(self) -> None:
        self.unobserve_all()
        self.stop()
        self._worker.close()
        for run in self.runs:
            run.close()

    def current(self) -> hi.Step:
        if self.step is None:
            raise hi.HeatisoError("There is no step yet. Open two graphs first.")
        return self.step

    def _open(self, run: Branch, position: int = 0) -> None:
        with self.lock:
            earlier = self.runs
            self.openings += 1
            self._enter(run, -1)
            self.runs = (run,)
            self.forward(1 + position % max(len(run.steps), 1))
        for old in earlier:
            old.close(wait=False)

    def _enter(self, run: Branch, position: int) -> None:
        self.stop()
        if position >= 0 and run.pair is not None:
            run.pair.lay_out(run.steps[position])
        with self.hold_trait_notifications():
            if run.pair is not self.run.pair:
                self.selection = Selection()
            self.position, self.step = position, run.steps[position] if position >= 0 else None
            self.run, self.config, self.error = run, run.config, ""


def _first_run(name: str, pair: Pair, config: hi.Config) -> Branch:
    def source(report: Any) -> Any:
        labels = {"node_label": pair.node_label, "edge_label": pair.edge_label}
        return hi.refine(*pair.graphs, config, progress=report, **labels)

    return Branch(name, source, (), config, pair)


def _described(
    before: hi.Config, config: hi.Config | None, select: Hashable, pair: Any, probe: Any
) -> str:
    changes = []
    if select is not None:
        changes.append(f"class of {short(select)}")
    if pair is not None:
        changes.append(f"{short(pair[0])} ↔ {short(pair[1])}")
    if probe is not None:
        changes.append(f"probe {', '.join(map(short, probe))}")
    if config in PRESETS.values() and config != before:
        changes += [f"{name} preset" for name, preset in PRESETS.items() if preset == config]
    elif config is not None:
        names = [
            f.name for f in fields(config) if getattr(config, f.name) != getattr(before, f.name)
        ]
        settings = [f"{name}={short(getattr(config, name))}" for name in names]
        changes += settings if len(settings) <= 2 else ["new settings"]
    return ", ".join(changes) or "no change"
