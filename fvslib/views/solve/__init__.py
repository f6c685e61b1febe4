"""The Solve view: a relaxation's optimal point, its dual, and a point of the user's own."""
