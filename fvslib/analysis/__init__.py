"""Questions about a polyhedron: its points, tight sets, bases, extreme points and gaps."""
