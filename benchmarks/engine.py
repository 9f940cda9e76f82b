"""The exact engine beside eigh, and the waits that a user sees: python -m benchmarks.engine"""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
import tracemalloc
from collections.abc import Iterator
from time import perf_counter

import networkx as nx
import numpy as np

import heatiso_nb as hi
from benchmarks.timing import best_of, duration, print_table, print_versions
from heatiso_nb.engines.exact import ExactRefiner
from heatiso_nb.graphs.inputs import accept_pair
from heatiso_nb.graphs.working_graph import WorkingGraph
from heatiso_nb.heat.resolvent import Resolvent
from heatiso_nb.progress import Monitor
from heatiso_nb.refinement.probe_table import probe_rows
from tests.oracles import shuffled
from tests.public_graphs import load, table


def working(graph: nx.Graph) -> WorkingGraph:
    return accept_pair(graph, graph, None, None)[0].graph


def eigh_time(graph: nx.Graph, repeats: int) -> float:
    laplacian = hi.heat.laplacian(graph)
    return best_of(lambda: np.linalg.eigh(laplacian), repeats)


def probe_row(size: int) -> tuple[str, ...]:
    """A probe has two orientations, so it stands for two eigendecompositions."""
    graph = nx.random_regular_graph(10, size, seed=0)
    engine, rows = ExactRefiner(working(graph), hi.Config(), Monitor()), probe_rows(size, 2, 0)
    colouring = engine.start()
    ours = best_of(lambda: engine.probe(colouring, 3, rows), 20) / len(rows) / 2
    theirs = eigh_time(hi.heat.probed_graph(graph, (0, 1)), 20)
    ratio = f"{theirs / ours:.0f} times faster"
    return f"one probed graph, n = {size}", duration(ours), duration(theirs), ratio


def resolvent_row(size: int) -> tuple[str, ...]:
    graph = nx.random_regular_graph(10, size, seed=0)
    arrays = working(graph)
    ours = best_of(lambda: Resolvent(arrays, hi.Config().prime, Monitor()), 3)
    theirs = eigh_time(graph, 3)
    ratio = f"{ours / theirs:.2f} times as long"
    return f"first resolvent, n = {size:,}", duration(ours), duration(theirs), ratio


def slowest_step() -> Iterator[tuple[str, str]]:
    """Each step's explanation and partitions are read, as a viewer would."""
    times = []
    for row in table("paper/table.tsv"):
        graph = load(f"paper/{row['file']}")
        steps, start = hi.refine(graph, shuffled(graph, 1)), perf_counter()
        for step in steps:
            _ = step.explanation, step.partitions
            times.append((perf_counter() - start, row["name"], step.kind))
            start = perf_counter()
    if times:
        seconds, name, kind = max(times)
        what = f"slowest of {len(times):,} steps under `Config()` on the paper's graphs"
        yield what, f"{duration(seconds)} ({name}, {kind})"


def start_up() -> Iterator[tuple[str, str]]:
    with tempfile.TemporaryDirectory() as cache:

        def run(code: str) -> None:
            command = [sys.executable, "-c", f"import heatiso_nb as hi; {code}"]
            environment = os.environ | {"NUMBA_CACHE_DIR": cache}
            environment.pop("PYTHONDONTWRITEBYTECODE", None)  # an installation has bytecode
            subprocess.run(command, env=environment, check=True, capture_output=True)

        solve = "hi.solve(*hi.gallery.pair('chang'))"
        yield "start Python, `import heatiso_nb`", duration(best_of(lambda: run(""), 3))
        yield "the same and the first-ever `solve`", duration(best_of(lambda: run(solve), 1))
        yield "the same with kernels cached", duration(best_of(lambda: run(solve), 3))
        shutil.rmtree(cache)
        steps = "steps = hi.refine(*hi.gallery.pair('two-cycles')); "
        first, rest = f"{steps}print(next(steps))", f"{steps}list(map(str, steps))"
        yield "the import and the first-ever step", duration(best_of(lambda: run(first), 1))
        yield (
            "then, in a new process, the rest of that run",
            duration(best_of(lambda: run(rest), 1)),
        )


def memory_by_depth() -> Iterator[tuple[str, str]]:
    """The traced peak of a search that attaches a clique to a quarter of the vertices."""
    for size in (400, 800):
        graph = nx.disjoint_union_all([nx.path_graph(4)] * (size // 4))
        tracemalloc.start()
        *_, last = hi.refine(graph, graph, hi.Config(probing="never"))
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        what = f"peak memory, n = {size}, {len(last.cliques)} cliques deep, all steps kept"
        yield what, f"{peak / size**2:.0f} n² bytes"


def main() -> None:
    print_versions("numpy", "numba")
    rows = [probe_row(200), probe_row(500), resolvent_row(2000)]
    print_table("Exact heat beside `numpy.linalg.eigh`", ("work", "exact", "eigh", "ratio"), rows)
    waits = [*slowest_step(), *start_up(), *memory_by_depth()]
    print_table("Waits and memory", ("what", "measured"), waits)


if __name__ == "__main__":
    main()
