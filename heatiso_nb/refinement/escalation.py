"""The paper's two schedules: more resolution before probing, and new attempts after a failure."""

from __future__ import annotations

from dataclasses import replace

from heatiso_nb.config import Config
from heatiso_nb.refinement.loop import Refinement


def raised(loop: Refinement) -> Config | None:
    """The settings with order and depth doubled, if classes are stuck before any probing."""
    config, stage = loop.config, loop.stage
    if not config.raises or stage.cliques or (config.order is None and config.depth is None):
        return None
    if not stage.g.survey(config).any_stuck:
        return None
    order = None if config.order is None else 2 * config.order
    depth = None if config.depth is None else max(1, 2 * config.depth)
    return replace(config, order=order, depth=depth, raises=config.raises - 1)


def later_attempts(first: Config) -> list[tuple[str, Config]]:
    """What follows a failed attempt, each with words for what it changes.

    Pairs give way to triplets, and those to stricter numerics where there is rounding. Then the
    same is tried with the other rule for selecting a class.
    """
    if first.wrong_guess != "escalate":
        return []
    other = replace(first, select="largest" if first.select == "smallest" else "smallest")
    attempts = []
    for config in (first, other):
        attempts.append((f"and selects the {config.select} class in each round", config))
        if not config.triplets and config.probing in ("always", "budget"):
            config = replace(config, triplets=True)
            attempts.append(("with triplet probes", config))
        if config.engine == "fitted":
            from heatiso_nb.engines.fitted import stricter

            attempts.append(("with stricter numerical settings", stricter(config)))
    return attempts[1:]
