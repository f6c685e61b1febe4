"""The pages, their groups, and the page on which each kind of view stands."""

GROUPS = (
    ("", ("Home",)),
    ("Learn", ("Course", "Exercises", "Notebook")),
    ("Workbench", ("Graph", "Solve", "Algorithms", "Proofs", "Compare")),
    ("", ("Reference",)),
)
PAGES = {
    title: "app.py" if title == "Home" else f"pages/{title.lower()}.py"
    for _, titles in GROUPS
    for title in titles
}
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
VIEW_OF_PAGE = {page: kind for kind, page in reversed(PAGE_OF_VIEW.items())}
"""The first kind that stands on a page is that page's own."""
