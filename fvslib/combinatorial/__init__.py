"""Algorithms and separation oracles that need no LP solver, in exact arithmetic."""
