from playwright.sync_api import expect


def test_subset_fvs_subdivides_only_the_edges_at_terminals(app):
    app.open("solve").pick("Problem", "Subset FVS")
    expect(app.view()).to_contain_text("No vertex is a terminal")
    app.press("Load a graph with a terminal")
    expect(app.stat("LP value").first).to_have_text("3/2")
    expect(app.stat("Integer optimum").first).to_have_text("2")
    beads = app.stage("stage.scene.beads.map(bead => [bead.tail, bead.head])")
    assert len(beads) == 9 and all(1 in ends for ends in beads)
    app.shoot("subset")
