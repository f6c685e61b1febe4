"""Questions about a polyhedron: its points, tight sets, bases, corners and gaps."""
