"""`heatiso compile`: compile every kernel now, so that no lesson has to wait for one."""

from __future__ import annotations

import argparse
import pkgutil
from importlib import import_module

from heatiso_nb import gallery, kernels, refine, solve
from heatiso_nb.cli.console import say
from heatiso_nb.kernels.compiler import Compiled


def add_parser(commands: argparse._SubParsersAction) -> None:
    commands.add_parser(
        "compile",
        help="compile the solver's kernels now",
        description="Compile all the kernels and cache them. Otherwise each is compiled when it is "
        "first needed. `heatiso lab` does this in the background.",
    )


def run(_: argparse.Namespace) -> int:
    pair = gallery.pair("two-cycles")
    list(refine(*pair))  # in the order in which the first lesson needs them
    solve(*pair)
    for module in pkgutil.walk_packages(kernels.__path__, f"{kernels.__name__}."):
        for value in vars(import_module(module.name)).values():
            if isinstance(value, Compiled):
                value.load()
    say("The kernels are compiled.")
    return 0
