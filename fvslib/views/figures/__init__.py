"""What a view draws: scenes on the graph, and the diagrams beside it."""
