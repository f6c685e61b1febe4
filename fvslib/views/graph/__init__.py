"""The views of the graph itself: editing it, and deleting vertices by hand."""
