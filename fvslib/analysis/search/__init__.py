"""Local search over graphs, costs and terminals for an extreme value of a measure."""
