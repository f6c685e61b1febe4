"""Graphs with exact costs: the instance, its structure, its layout and the gallery."""
