"""Branches, settings and the Probes and Search panels, with the mouse."""


def test_an_unlucky_pairing_starts_a_branch_that_recovers(notebook, expect):
    notebook.show('explore(nx.path_graph(5), nx.path_graph("abcde"))')
    notebook.click(0, 0)
    expect(notebook.output.locator(".heatiso-selection")).to_contain_text("0 in G")
    notebook.click(1, 2)
    notebook.press("Pair these two")
    expect(notebook.caption).to_contain_text("expect a mismatch")
    assert notebook.run("print(shown.run().verdict)") == "isomorphic"
    notebook.open_tab("Search")
    notebook.panel.locator("tr", has_text="failed").click()
    expect(notebook.caption).to_contain_text("as you chose")
    notebook.output.get_by_label("Branch", exact=True).select_option("First run")
    expect(notebook.counter).to_have_text("step 1 of 1 so far")


def test_a_cell_of_the_heatmap_shows_its_probe(notebook, expect):
    notebook.show('explore(*hi.gallery.pair("shrikhande-rook"))')
    notebook.run("shown.step(4)")
    notebook.open_tab("Probes")
    expect(notebook.panel).to_contain_text("G has")
    notebook.click_point(notebook.panel.locator(".heatiso-plot").first, [0, 3], trace=1)
    expect(notebook.panel).to_contain_text("H has")
    expect(notebook.graphs.last).to_contain_text("K₅")


def test_a_preset_and_a_setting_each_start_a_branch(notebook, expect):
    notebook.show('explore(*hi.gallery.pair("two-cycles"))')
    notebook.press("Settings")
    notebook.panel.get_by_label("Preset").select_option("Paper: as published")
    expect(notebook.caption).to_contain_text("To normalise")
    rare = notebook.panel.get_by_role("textbox", name="Vertices per edge")
    expect(rare).to_be_hidden()
    notebook.press("Rare settings")
    rare.fill("1")
    notebook.press("Apply from the start")
    expect(notebook.caption).to_contain_text("1 extra vertex")
    expect(notebook.output.locator(".heatiso-branches option")).to_have_count(3)
