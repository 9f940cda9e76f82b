"""Redraw the explorer's pictures in docs/images: `python -m docs.screenshots`.

With `--review FOLDER`, photograph every view instead: on a laptop and on a large screen, in both
themes, on a molecule, Les Misérables, a CFI pair and a network of 500 vertices.
"""

import argparse
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

from heatiso_widgets.panels.registry import PANELS
from tests.browser.lab import chromium, jupyterlab
from tests.browser.notebook import DESKTOP, LAPTOP, Notebook, watched_page

IMAGES = Path(__file__).parent / "images"
GRAPHS = """
novel = nx.les_miserables_graph()
novel.name = "Les Misérables"
changed = nx.double_edge_swap(novel.copy(), seed=3)
changed.name = "With two edges switched"
network = nx.relabel_nodes(nx.powerlaw_cluster_graph(500, 2, 0.4, seed=1), "user{}".format)
caffeine = nx.Graph(name="Caffeine")
caffeine.add_nodes_from((k, {"element": e}) for k, e in enumerate("NCNCCCNCNOOCCC" + "H" * 10))
nx.add_path(caffeine, [11, 0, 1, 2, 3, 8, 7, 6, 4, 5, 0], order=1)
caffeine.add_edges_from([(2, 12), (6, 13)], order=1)
caffeine.add_edges_from(zip([11, 12, 13] * 3 + [7], range(14, 24)), order=1)
caffeine.add_edges_from([(3, 4), (7, 8), (1, 9), (5, 10)], order=2)
"""
REVIEWED = {
    "molecule": 'explore(caffeine, node_label="element", edge_label="order")',
    "novel": "explore(novel, changed)",
    "cfi": 'explore(*hi.gallery.pair("cfi"))',
    "network": "explore(network)",
}
VIEWS = {
    "classes": "pass",
    "heat": "shown.show('heat')",
    "edit": "shown.edit()",
    "verdict": "shown.edit(False); shown.run()",
    "difference": "shown.show('difference')",
    **{
        f"panel-{kind.title.lower()}": f"shown.go_to(4); shown.panel({kind.title!r})"
        for kind in PANELS
    },
}


def photograph(notebook: Notebook, code: str, path: Path) -> None:
    notebook.run(f"{code}; shown._stage.wait();")
    notebook.page.mouse.move(0, 0)
    notebook.scroll_to_top()
    if notebook.button("Pause").is_visible():
        notebook.slider("Time of the heat").fill("290")
        notebook.slider("Time of the heat").blur()
    notebook.page.wait_for_timeout(1400 if "run" in code or "difference" in code else 600)
    notebook.frame.screenshot(path=path)


def manual(notebook: Notebook) -> None:
    notebook.show('explore(*hi.gallery.pair("two-cycles"))', GRAPHS)
    photograph(notebook, "shown.next_round(); shown.show('heat')", IMAGES / "explorer.png")
    notebook.show(REVIEWED["novel"])
    photograph(notebook, VIEWS["difference"], IMAGES / "explorer-difference.png")
    notebook.set_theme("Dark")
    notebook.show('explore(*hi.gallery.pair("chang"))')
    diagnosis = "shown.select(0, graph=1); shown.panel('Diagnose')"
    photograph(notebook, diagnosis, IMAGES / "explorer-diagnose.png")


def review(notebook: Notebook, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for size, theme in product((LAPTOP, DESKTOP), ("Light", "Dark")):
        notebook.page.set_viewport_size(size)
        notebook.set_theme(theme)
        for name, opening in REVIEWED.items():
            notebook.show(opening, GRAPHS)
            for view, code in VIEWS.items():
                path = folder / f"{size['width']}-{theme.lower()}-{name}-{view}.png"
                photograph(notebook, code, path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--review", type=Path, metavar="FOLDER")
    folder = parser.parse_args().review
    with (
        TemporaryDirectory() as home,
        chromium() as browser,
        jupyterlab(Path(home)) as server,
        watched_page(browser) as (page, problems),
    ):
        notebook = Notebook(page, server)
        if folder is None:
            manual(notebook)
        else:
            review(notebook, folder)
        if problems:
            raise SystemExit("\n".join(problems))


if __name__ == "__main__":
    main()
