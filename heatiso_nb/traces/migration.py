"""Older traces in the current format."""

from __future__ import annotations

from typing import Any

from heatiso_nb.refinement.tree import SearchTree


def up_to_date(run: dict[str, Any], version: int) -> dict[str, Any]:
    return _from_version_1(run) if version == 1 else run


def _from_version_1(run: dict[str, Any]) -> dict[str, Any]:
    """Version 1 had no arcs and no tree of guesses. The tree is played back from its steps."""
    tree, in_force, steps = SearchTree(), list[list[Any]](), []
    for row in run["steps"]:
        tree.step, guesses, undone = row["index"], _guesses(run, row["clique"]), row["backtrack"]
        # A trace may start part-way through a run, or hold branches, so any guess may be new.
        needed = guesses if undone is None else [*guesses, undone[0]]
        kept = 0
        while kept < min(len(needed), len(in_force)) and needed[kept] == in_force[kept]:
            kept += 1
        tree.keep(kept)
        for u, v, *_, by_user in needed[kept:]:
            tree.guess(u, v, by_user)
        if undone is not None:
            tree.take_back(len(guesses), tuple(undone[1]), tuple(undone[2]))
        elif row["dead_end"]:
            tree.fail()
        elif row["result"] is not None and row["result"]["mapping"] is not None:
            tree.hold()
        in_force = guesses
        steps.append(row | {"tree": [0, tree.state.length, tree.state.tip]})
    return run | {"directed": False, "trees": [tree.state.log], "steps": steps}


def _guesses(run: dict[str, Any], latest: int | None) -> list[list[Any]]:
    """The chosen cliques in the chain that ends at `latest`, oldest first."""
    found = []
    while latest is not None:
        earlier, *clique = run["cliques"][latest]
        if earlier is not None and not 0 <= earlier < latest:
            raise ValueError(f"{earlier!r} refers to nothing")
        _, _, _, forced, _, _ = clique
        found += [] if forced else [clique]
        latest = earlier
    return found[::-1]
