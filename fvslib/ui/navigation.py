"""The pages, their groups, and the page on which each kind of view stands."""

from fvslib.export.resources import APP_FOLDER

_GROUPS = (
    ("", ("Home",)),
    ("Learn", ("Course", "Exercises", "Notebook")),
    ("Workbench", ("Graph", "Solve", "Algorithms", "Proofs", "Compare")),
    ("", ("Reference",)),
)
PAGES = {
    title: path
    for _, titles in _GROUPS
    for title in titles
    if (
        APP_FOLDER / (path := "app.py" if title == "Home" else f"pages/{title.lower()}.py")
    ).exists()
}
GROUPS = [
    (group, shown) for group, titles in _GROUPS if (shown := [t for t in titles if t in PAGES])
]
PAGE_OF_VIEW = {
    "graph": "Graph",
    "remainder": "Graph",
    "solve": "Solve",
    "glance": "Solve",
    "algorithms": "Algorithms",
    "proofs": "Proofs",
    "compare": "Compare",
    "exercise": "Exercises",
}
