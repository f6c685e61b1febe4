"""A lecturer's own questions: exercises whose wording and graph are given."""
