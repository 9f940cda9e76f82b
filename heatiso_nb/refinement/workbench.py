"""The working graphs of a run, with their engines and symmetries, kept across its attempts."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from heatiso_nb.config import Config
from heatiso_nb.engines.choice import engine_for, is_colour_refinement
from heatiso_nb.engines.degree import DegreeEngine
from heatiso_nb.engines.exact import ExactEngine
from heatiso_nb.engines.protocol import Engine, Reading
from heatiso_nb.graphs.inputs import Inputs
from heatiso_nb.graphs.normalisation import normalise
from heatiso_nb.progress import Monitor
from heatiso_nb.refinement import effort
from heatiso_nb.refinement.position import Position, Side, Stage
from heatiso_nb.refinement.symmetry import Symmetry
from heatiso_nb.steps.step import Step, content_of

# The resolvent is computed once failed guesses have cost this many times as much.
_RESOLVENT_MARGIN = 4


class Workbench:
    def __init__(self, inputs: Inputs, config: Config, monitor: Monitor) -> None:
        self._originals = self.graphs = tuple(source.graph for source in inputs)
        self.subdivisions, self.universal = 0, False
        if config.subdivisions:
            normalised = normalise(self._originals, config, monitor)
            self.graphs = normalised.graphs
            self.subdivisions, self.universal = normalised.level, normalised.universal
        self._monitor = monitor
        self._symmetries = [Symmetry(graph, monitor) for graph in self._originals]
        self._numerics: tuple | None = None
        self._roots: list[tuple[Engine, Reading]] = []
        self._resolvent_tried = False

    def start(self, config: Config) -> Stage:
        """Both graphs with no cliques. The engines are kept if their settings are unchanged."""
        numerics = tuple(getattr(config, name) for name in _NUMERICS)
        if numerics != self._numerics:
            self._numerics, self._roots = numerics, []
            self._use([engine_for(graph, config, self._monitor) for graph in self.graphs])
        sides = zip(self._originals, self._roots, self._symmetries, strict=True)
        g, h = (Position(Side(graph, root[0], known), root[1]) for graph, root, known in sides)
        return Stage(g, h)

    def read(self, side: int, config: Config, holders: list[int]) -> Position:
        """One graph alone, with cliques on these vertices."""
        engine = engine_for(self.graphs[side], config, self._monitor)
        root = Position(Side(self._originals[side], engine, self._symmetries[side]), engine.start())
        return root.attach(holders)

    def resolvent_pays(self, config: Config) -> bool:
        """Once it is affordable, read the graphs at unlimited order. Did that show anything new?

        If so, the next `start` refines from those classes.
        """
        price = _RESOLVENT_MARGIN * effort.of_resolvents(self.graphs[0].size)
        if self._resolvent_tried or self._symmetries[1].effort < price:
            return False
        self._resolvent_tried = True
        if config.probing != "adaptive" or not is_colour_refinement(config):
            return False
        exact = self.exact(config)
        g, h = (ExactEngine(graph, exact, self._monitor).start() for graph in self.graphs)
        if g.key == h.key and len(np.unique(g.cells)) <= len(np.unique(self._roots[0][1].cells)):
            return False
        colours = (g.memo.colours, h.memo.colours)
        self._use([DegreeEngine(*pair) for pair in zip(self.graphs, colours, strict=True)])
        return True

    @staticmethod
    def exact(config: Config) -> Config:
        """The same settings in exact arithmetic at full resolution."""
        return replace(config, engine="exact", order=None, depth=None, repeat=True)

    def _use(self, engines: list[Engine]) -> None:
        self._roots = [(engine, engine.start()) for engine in engines]


_NUMERICS = ("engine", "order", "depth", "repeat", "fit", "exponent", "quantum", "prime")


def read_step(step: Step, side: int, monitor: Monitor) -> Position:
    """One graph with the cliques of a step, read afresh."""
    content, config = content_of(step), step.config
    bench = Workbench(content.setting.inputs, config, monitor)
    return bench.read(side, config, [clique[side] for clique in content.cliques])
