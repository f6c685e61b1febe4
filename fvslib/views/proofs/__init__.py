"""The two extreme point theorems, drawn on the user's graph."""
