"""What a student waits for on a new installation: python -m benchmarks.first_lesson

The page opens as soon as JupyterLab listens, the cell runs as soon as its kernel is idle, and each
Step is pressed at once, so nobody can be quicker.
"""

from __future__ import annotations

import os
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter

from benchmarks.timing import duration, print_table
from heatiso_nb.cli.lab import compile_in_background
from tests.browser.lab import chromium, jupyterlab
from tests.browser.notebook import IMPORTS, Notebook, watched_page


def waits(cache: str, in_background: bool) -> list[str]:
    """For the explorer with its first step, for the first Step, and for the slowest of the rest."""
    os.environ["NUMBA_CACHE_DIR"] = cache
    with TemporaryDirectory() as home, chromium() as browser, watched_page(browser) as (page, _):
        compiler = compile_in_background() if in_background else None
        with jupyterlab(Path(home)) as server:
            notebook, times = Notebook(page, server), []
            notebook.run(IMPORTS)
            for number in range(1, 9):
                start = perf_counter()
                if number == 1:
                    notebook.show('explore(*hi.gallery.pair("two-cycles"))')
                else:
                    notebook.press("Step")
                notebook.counter.get_by_text(f"step {number} of").wait_for()
                times.append(perf_counter() - start)
        if compiler is not None:
            compiler.wait()
    return [duration(seconds) for seconds in (*times[:2], max(times[2:]))]


def main() -> None:
    with TemporaryDirectory() as first, TemporaryDirectory() as second:
        rows = [
            ["none, under `jupyter lab`", *waits(first, in_background=False)],
            ["none, under `heatiso lab`", *waits(second, in_background=True)],
            ["all", *waits(second, in_background=False)],
        ]
    header = ("kernels cached", "explorer opens", "first Step", "slowest of the next six")
    print_table("The first explorer", header, rows)


if __name__ == "__main__":
    main()
