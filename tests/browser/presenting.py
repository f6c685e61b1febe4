"""Helpers for the tests of slides."""

from playwright.sync_api import expect


def go_to(app, address):
    send = "({app}, address) => app.send({type: 'go', address})"
    app.page.locator(".app").evaluate(send, address)
    return app.settle()


def present_lesson(app, markdown):
    """Open a lesson as the notebook, and show its first slide."""
    file = {"name": "talk.md", "mimeType": "text/markdown", "buffer": markdown.encode()}
    app.open("notebook").page.locator("input[type=file]").set_input_files(file)
    expect(app.page.get_by_role("link", name="Present")).to_be_visible()
    return go_to(app, "notebook?slide=1&present=1")
