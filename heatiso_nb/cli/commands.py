"""Choosing the subcommand, and keeping every failure away from the verdicts' exit codes."""

from __future__ import annotations

import argparse
import sys
import traceback
from collections.abc import Sequence
from importlib import metadata

from heatiso_nb.cli import check, classify, compiling, diff, lab
from heatiso_nb.cli.console import BAD_INPUT, UNDECIDED, complain
from heatiso_nb.errors import HeatisoError


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, by default on the process's own arguments, and return its exit code."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    no_answer = diff.TROUBLE if words[:1] == ["diff"] else UNDECIDED
    try:
        return _dispatch(words)
    except SystemExit as stop:  # argparse: 0 after --help, and 2 for a mistake
        return BAD_INPUT if stop.code else 0
    except HeatisoError as error:
        complain(f"error: {error}")
        return BAD_INPUT
    except KeyboardInterrupt:
        complain("interrupted.")
        return no_answer
    except MemoryError:
        complain("the run ran out of memory.")
        return no_answer
    except Exception:  # left to Python, this would exit with 1, which means "not isomorphic"
        traceback.print_exc()
        complain("this is a fault in heatiso, and says nothing about the graphs.")
        return no_answer


def _dispatch(words: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="heatiso", description="Let heat decide whether two graphs are the same."
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {_version()}")
    commands = parser.add_subparsers(dest="command", required=True)
    for command in (check, diff, classify, lab, compiling):
        command.add_parser(commands)
    if words[:1] == ["lab"]:
        own, for_jupyter = lab.separate(words[1:])
        return lab.run(parser.parse_args(["lab", *own]), for_jupyter)
    arguments = parser.parse_args(words)
    named = {"check": check, "classify": classify, "compile": compiling, "diff": diff}
    return named[arguments.command].run(arguments)


def _version() -> str:
    try:
        return metadata.version("heatiso-nb")
    except metadata.PackageNotFoundError:
        return "(not installed)"
