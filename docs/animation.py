"""Record the README's animation in real JupyterLab: `python -m docs.animation`."""

from __future__ import annotations

import io
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image

from docs.screenshots import GRAPHS, IMAGES, REVIEWED
from tests.browser.lab import chromium, jupyterlab
from tests.browser.notebook import Notebook, watched_page

# A picture, and the milliseconds for which it shows.
Frame = tuple[Image.Image, int]


def frames(notebook: Notebook) -> Iterator[Frame]:
    """Heat spreads, the algorithm steps to a mapping, and a real network shows its difference."""

    def shot(milliseconds: int, settling: int = 1500) -> Frame:
        notebook.page.mouse.move(0, 0)
        notebook.page.wait_for_timeout(settling)
        picture = Image.open(io.BytesIO(notebook.frame.screenshot()))
        return picture.convert("RGB"), milliseconds

    def after(code: str, milliseconds: int) -> Frame:
        notebook.run(f"{code}; shown._stage.wait();")
        notebook.scroll_to_top()
        return shot(milliseconds)

    notebook.show('explore(*hi.gallery.pair("hexagon-triangles"), show="heat")', GRAPHS)
    time = notebook.slider("Time of the heat")
    time.wait_for()
    last = int(time.get_attribute("max") or 0)
    for position in range(0, last * 3 // 4, last // 28):
        time.fill(str(position))
        time.blur()
        yield shot(110, settling=150)
    yield shot(900, settling=0)

    notebook.show('explore(*hi.gallery.pair("two-cycles"))')
    yield shot(1200)
    for index in (4, 7, 14):
        yield after(f"shown.go_to({index})", 1400)
    yield after("shown.run()", 1800)

    notebook.show(REVIEWED["novel"])
    yield after("shown.run(); shown.show('difference')", 3500)


def main() -> None:
    with (
        TemporaryDirectory() as home,
        chromium() as browser,
        jupyterlab(Path(home)) as server,
        watched_page(browser) as (page, problems),
    ):
        pictures, durations = zip(*frames(Notebook(page, server)), strict=True)
    if problems:
        raise SystemExit("\n".join(problems))
    first, *rest = (picture.quantize(128, dither=Image.Dither.NONE) for picture in pictures)
    first.save(IMAGES / "tour.gif", save_all=True, append_images=rest, duration=durations, loop=0)


if __name__ == "__main__":
    main()
