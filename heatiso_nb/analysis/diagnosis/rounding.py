"""Holding a fitted class against exact arithmetic, and finding a setting that mends it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from heatiso_nb.analysis.diagnosis.records import Remedy, Rounding
from heatiso_nb.config import Config
from heatiso_nb.engines.choice import with_exact_heat
from heatiso_nb.graphs.inputs import SIDES
from heatiso_nb.heat.quantisation import QUANTA
from heatiso_nb.progress import Monitor
from heatiso_nb.refinement.position import Position
from heatiso_nb.refinement.working_pair import WorkingPair
from heatiso_nb.steps.step import Step, content_of

_MOST_COMPARED = 50


def check_rounding(
    step: Step, vertex: int, side: int, monitor: Monitor
) -> tuple[str, Rounding, Remedy] | None:
    """None if this vertex's class is the one that exact heat gives with the same BFS passes.

    Vertices are numbered across both graphs here, G's first, as in the step's snapshot.
    """
    content, config = content_of(step), step.config
    if not step.engine.rounded or content.snapshot.is_blank:
        return None
    inputs = content.event.attempt.inputs
    pair = WorkingPair(inputs, config, monitor)
    # A step that attaches cliques still shows the classes from before them.
    cliques = content.event.cliques[: content.snapshot.cliques]

    def read(settings: Config) -> list[Position]:
        return [pair.position(i, settings, [clique[i] for clique in cliques]) for i in (0, 1)]

    def like_vertex(settings: Config) -> np.ndarray:
        signatures = np.concatenate([position.colouring.signatures for position in read(settings)])
        return signatures == signatures[own]

    places = [(i, x) for i in (0, 1) for x in range(len(inputs[i].names))]
    own, numbers = places.index((side, vertex)), content.snapshot.numbers
    exact_config = with_exact_heat(config)
    exact, fitted = like_vertex(exact_config), numbers == numbers[own]
    parted = np.flatnonzero(exact & ~fitted)
    merged = np.flatnonzero(fitted & ~exact & (np.array(places)[:, 0] == side))
    hides = not len(parted)
    if hides and not len(merged):
        return None

    layers = [_layers(position, config.depth) for position in read(config)]
    others = [places[other] for other in (merged if hides else parted)[:_MOST_COMPARED]]
    gaps = [_gap(layers[side](vertex), layers[i](x)) for i, x in others]
    (other_side, other), gap = others[int(np.argmax(gaps))], max(gaps)
    names = inputs[side].names[vertex], inputs[other_side].names[other]
    quantum = config.quantum or QUANTA[config.fit]

    change = {name: getattr(exact_config, name) for name in ("engine", "order", "prime")}
    for trial in _trials(config, hides, gap, quantum):
        alike = like_vertex(replace(config, **trial))
        if alike[exact].all() and not (hides and alike[places.index((other_side, other))]):
            change = trial
            break
    changed = {name: value for name, value in change.items() if getattr(config, name) != value}
    setting = ", ".join(f"{name}={value!r}" for name, value in (changed or change).items())
    effect = "it tells them apart" if hides else "it puts them in one class"
    remedy = Remedy(
        f"Set {setting}. That was tried, and {effect}.", step, replace(config, **change)
    )

    who = f"{names[0]} in {SIDES[side]} and {names[1]} in {SIDES[other_side]}"
    if side == other_side:
        who = f"vertices {names[0]} and {names[1]} of {SIDES[side]}"
    text = f"Rounding has made a false difference: {who} have exactly the same heat signature, yet"
    if hides:
        text = f"Rounding hides a real difference: exact heat tells {who} apart, but"
    text += (
        f" their fitted coefficients differ by {'at most ' if hides else ''}{gap:.2g} and are "
        f"rounded to steps of {quantum:.3g}."
    )
    return text, Rounding(hides, names, (side, other_side), gap, quantum), remedy


def _trials(config: Config, hides: bool, gap: float, quantum: float) -> Iterator[dict[str, Any]]:
    """Changes to the fit that might mend it, the smallest first."""
    if hides:
        if 0 < gap < quantum:
            yield {"quantum": 10.0 ** int(np.floor(np.log10(gap / 2)))}
        if config.order is not None:
            yield {"order": None}
        for exponent in (0.5, 0.25):
            if exponent != config.exponent:
                yield {"exponent": exponent}
    else:
        if config.fit != "stable" or config.quantum is not None:
            yield {"fit": "stable", "quantum": None}
        yield {"quantum": 10.0 ** int(np.ceil(np.log10(100 * max(gap, quantum))))}


def _layers(position: Position, depth: int | None) -> Callable[[int], dict[int, np.ndarray]]:
    """For a vertex: by distance, each unrounded coefficient's sorted values over that layer."""
    passes = position.refiner.passes(position.colouring)

    def of(vertex: int) -> dict[int, np.ndarray]:
        distances = passes.distances[vertex]
        return {
            distance: np.sort(passes.unrounded[distances == distance], axis=0)
            for distance in np.unique(distances).tolist()
            if depth is None or distance <= depth
        }

    return of


def _gap(first: dict[int, np.ndarray], second: dict[int, np.ndarray]) -> float:
    comparable = [d for d in first if d in second and first[d].shape == second[d].shape]
    return max(float(np.nan_to_num(np.abs(first[d] - second[d])).max()) for d in comparable)
