from playwright.sync_api import expect


def test_subset_fvs_subdivides_only_the_edges_at_terminals(app):
    app.open("solve").pick("Problem", "Subset FVS")
    expect(app.view()).to_contain_text("No vertex is a terminal")
    app.press("Load a graph with a terminal")
    expect(app.stat("LP value").first).to_have_text("3/2")
    expect(app.stat("Integer optimum").first).to_have_text("2")
    labels = app.page.get_by_role("combobox", name="Show the label").locator("option")
    edges = [text.split()[-1].split("–") for text in labels.all_inner_texts() if "edge" in text]
    assert len(edges) == 3 and all("1" in ends for ends in edges)
    beads = app.stage("stage.scene.beads.map(bead => [bead.tail, bead.head])")
    assert len(beads) >= 3 and all(1 in ends for ends in beads)
    app.shoot("subset")
