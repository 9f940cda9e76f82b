"""`solve` beside bliss, nauty and VF2++: python -m benchmarks.solvers [SUITE ...]

A wrong answer from any solver stops the benchmark. It needs Linux or macOS, and the public graphs
for the suites paper, hard and srg.
"""

from __future__ import annotations

import argparse
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import combinations
from random import Random

import networkx as nx

from benchmarks.peers import SOLVERS, warm_up
from benchmarks.timing import Timing, capped, duration, print_table, print_versions
from heatiso_nb import gallery
from heatiso_nb.gallery import random_models
from tests.oracles import shuffled
from tests.public_graphs import FOLDER, load, table

Case = tuple[nx.Graph, nx.Graph, bool]

MODELS = (
    *("geometric", "powerlaw_cluster", "stochastic_block", "regular"),
    *("barabasi_albert", "watts_strogatz", "erdos_renyi", "tree"),
)


def race(case: Case, cap: float) -> dict[str, Timing]:
    g, h, expected = case
    timings = {name: capped(partial(solver, g, h), cap) for name, solver in SOLVERS.items()}
    for name, timing in timings.items():
        if timing.answer is not None and timing.answer != expected:
            raise SystemExit(f"{name} gave a wrong answer on {g.name or g}")
    return timings


def summarise(title: str, cases: Iterable[tuple[str, Case]], cap: float) -> None:
    """Totals over many pairs. A pair that reaches the cap counts as the cap."""
    results = {name: race(case, cap) for name, case in cases}
    totals = {name: sum(row[name].seconds for row in results.values()) for name in SOLVERS}
    rows = []
    for name, total in totals.items():
        decided = sum(row[name].answer is not None for row in results.values())
        slowest = max(results, key=lambda pair: results[pair][name].seconds)
        ratio, worst = f"{total / totals['bliss']:.2f}", f"{results[slowest][name]} ({slowest})"
        rows.append((name, f"{decided} of {len(results)}", duration(total), ratio, worst))
    header = ("solver", f"decided in {cap:g} s", "total", "× bliss", "slowest")
    print_table(title, header, rows)


def itemise(
    title: str, cases: Iterable[tuple[str, Case]], cap: float, memory: bool = False
) -> None:
    def rows() -> Iterator[list[object]]:
        for name, case in cases:
            timings = race(case, cap)
            used = [f"{timings['heatiso'].memory / 1e6:,.0f} MB"] if memory else []
            yield [name, *timings.values(), *used]

    print_table(title, ["pair", *SOLVERS, *(["heatiso's memory"] if memory else [])], rows())


def copy_of(graph: nx.Graph) -> Case:
    return graph, shuffled(graph, 1), True


def paper() -> None:
    rows = table("paper/table.tsv")
    cases = ((row["name"], copy_of(load(f"paper/{row['file']}"))) for row in rows)
    summarise("The paper's 121 rows", cases, 3)


def hard() -> None:
    def case(row: dict[str, str]) -> Case:
        g = load(f"hard/{row['first']}")
        if row["second"] == "-":
            return copy_of(g)
        return g, load(f"hard/{row['second']}"), row["verdict"] == "isomorphic"

    summarise("Hard pairs", ((row["first"], case(row)) for row in table("hard/pairs.tsv")), 10)


def srg() -> None:
    cases = (
        (f"{path.stem} {i}, {j}", (g, h, False))
        for path in sorted((FOLDER / "srg").glob("*.g6"))
        for (i, g), (j, h) in combinations(enumerate(nx.read_graph6(path)), 2)
    )
    summarise("Strongly regular graphs, every pair within a file", cases, 3)


def structured() -> None:
    def cases() -> Iterator[tuple[str, Case]]:
        for size, seed in ((20, 0), (20, 1), (20, 2), (100, 0)):
            base = nx.random_regular_graph(3, size, seed)
            twisted = shuffled(gallery.cfi(base, twisted=True), seed)
            yield f"CFI against twisted, n = {10 * size:,}", (gallery.cfi(base), twisted, False)
        trees = (nx.random_labeled_tree(50, seed=seed % 10) for seed in range(100))
        yield "forest of 100 trees, n = 5,000", copy_of(nx.disjoint_union_all(trees))
        yield "500 Petersen graphs", copy_of(nx.disjoint_union_all([nx.petersen_graph()] * 500))
        one, other = gallery.pair("shrikhande-rook")
        g, h = (nx.disjoint_union_all([one] * k + [other] * (60 - k)) for k in (30, 31))
        yield "30 Shrikhande + 30 rook against 31 + 29", (g, shuffled(h, 1), False)
        yield "complete multipartite, 200 × 5", copy_of(nx.complete_multipartite_graph(*[5] * 200))

    itemise("Twisted and repetitive graphs", cases(), 10)


def random(size: int = 500, cap: float = 10) -> None:
    cases = (
        (model.replace("_", " "), copy_of(getattr(random_models, model)(size, Random(0))))
        for model in MODELS
    )
    itemise(f"The paper's random families, n = {size:,}", cases, cap, memory=size > 500)


SUITES = {suite.__name__: suite for suite in (paper, hard, srg, structured, random)}
SUITES["large"] = partial(random, 5000, 60)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="*", help=f"any of {', '.join(SUITES)}; all by default")
    parser.add_argument("--without", action="append", default=[], choices=("nauty", "VF2++"))
    options = parser.parse_args()
    for name in options.suites or SUITES:
        if name not in SUITES:
            parser.error(f"there is no suite {name!r}")
        if name in ("paper", "hard", "srg") and not FOLDER.is_dir():
            parser.error(f"{name} needs the public graphs; set HEATISO_GRAPHS to their folder")
    for name in options.without:
        SOLVERS.pop(name, None)
    print_versions("networkx", "numba", "igraph", "pynauty")
    warm_up()
    for solver in SOLVERS.values():
        solver(*gallery.pair("shrikhande-rook"))  # warm up before forking
    for name in options.suites or SUITES:
        SUITES[name]()


if __name__ == "__main__":
    main()
