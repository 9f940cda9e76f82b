"""The explorer in real JupyterLab. Each test also fails on a page error or a foreign request."""

import re

from heatiso_widgets.panels.registry import PANELS
from tests.browser.notebook import IMPORTS, Notebook, watched_page

HOSTILE = "<img src=x onerror=alert(1)>$x^2$"
CYCLES = 'explore(*hi.gallery.pair("two-cycles"))'


def test_run_all_in_a_fresh_kernel_draws_and_a_reload_draws_again(browser, server, expect):
    cells = (f"{IMPORTS}\nshown = {CYCLES}\nshown", "shown.step(6);", "ClassesPanel(shown.current)")
    with watched_page(browser) as (page, problems):
        notebook = Notebook(page, server, cells)
        notebook.command("notebook:run-all-cells")
        expect(notebook.caption).to_contain_text("A clique of size 3")
        expect(page.locator(".heatiso-table")).to_have_count(1)
        expect(notebook.graphs.first).to_contain_text("K₃")
        page.evaluate("jupyterapp.shell.currentWidget.context.save()")
        page.reload()
        expect(notebook.graphs.first).to_contain_text("K₃")
        notebook.press("Step")
        expect(notebook.counter).to_have_text("step 8 of 8 so far")
        assert not problems


def test_the_transport_buttons_and_the_timeline(notebook, expect):
    notebook.show(CYCLES)
    notebook.output.get_by_role("button", name="line 3").click()
    current_line = notebook.output.locator(".heatiso-listing [aria-current]")
    expect(current_line).to_contain_text("partition")
    notebook.press("Step")
    expect(notebook.caption).to_contain_text("The graphs agree")
    expect(current_line).to_contain_text("differ")
    notebook.press("Back")
    expect(notebook.counter).to_have_text("step 1 of 2 so far")
    notebook.press("Next round")
    expect(notebook.counter).to_have_text("step 8 of 8 so far")
    notebook.output.get_by_role("slider", name="Timeline").fill("3")
    expect(notebook.counter).to_have_text("step 4 of 8 so far")
    notebook.press("Run")
    expect(notebook.caption).to_contain_text("the graphs are isomorphic")
    expect(notebook.button("Step")).to_be_disabled()
    notebook.press("Restart")
    expect(notebook.counter).to_have_text("step 1 of 18")


def test_stop_pauses_a_long_run(notebook, expect):
    notebook.show('explore(hi.gallery.graph("cfi-20"))')
    standing = notebook.output.locator(".heatiso-standing")
    notebook.press("Settings")
    notebook.panel.get_by_label("Speed of Run").select_option("Slow")
    notebook.press("Run")
    expect(standing).to_contain_text("running")
    expect(notebook.counter).not_to_have_text(re.compile("^step 1 "))
    notebook.press("Stop")
    expect(standing).to_contain_text("paused")
    number = int(notebook.run("print(shown.session.wait(30) and shown.current.index + 1)"))
    notebook.press("Step")
    expect(notebook.counter).to_contain_text(f"step {number + 1} of")


def test_one_selection_is_shared_by_mouse_table_and_python(notebook, expect):
    notebook.show(CYCLES)
    notebook.run("shown.next_round(); shown.panel('Classes');")
    expect(notebook.graphs.nth(1)).to_contain_text("K₃")
    selected = notebook.output.locator(".heatiso-selection")
    notebook.click(1, 4)
    expect(selected).to_contain_text("in H")
    check = "s = shown.selection; print(s.vertex == list(shown.current.graphs[1])[4], s.graph)"
    assert notebook.run(check) == "True 1"
    name = notebook.run("shown.select(2); print(shown.current.class_of(2).name)")
    expect(notebook.panel.locator("tr.heatiso-current")).to_have_attribute("data-key", name)
    notebook.panel.locator('tr[data-key="C"]').click()
    expect(selected).to_contain_text("Selected: class C")


def test_every_panel_fits_a_laptop_and_a_hostile_name_stays_text(notebook, expect):
    setup = f"g = nx.cycle_graph([{HOSTILE!r}, *'abcde']); g.name = {HOSTILE!r}"
    notebook.show("explore(g, g)", setup)
    notebook.run("shown.step(6)")
    expect(notebook.caption).to_contain_text(HOSTILE)
    expect(notebook.graphs.first).to_contain_text("K₃")
    notebook.click(0, 0)
    expect(notebook.output.locator(".heatiso-selection")).to_contain_text(HOSTILE)
    expect(notebook.graphs.first).to_contain_text("<img src=x")
    for panel in PANELS:
        notebook.open_tab(panel.title)
        assert notebook.run(f"print(shown.panel({panel.title!r}).error)") == ""
        notebook.scroll_to_top()
        expect(
            notebook.panel.locator(":is(.main-svg, table, h3, ol):visible").first
        ).to_be_visible()
        assert notebook.frame.bounding_box()["height"] <= 650
        expect(notebook.graphs.last).to_be_in_viewport(ratio=1)
        expect(notebook.panel).to_be_in_viewport(ratio=1)
        expect(notebook.button("Step")).to_be_in_viewport(ratio=1)
        expect(notebook.output.locator("img, mjx-container, .MathJax")).to_have_count(0)
