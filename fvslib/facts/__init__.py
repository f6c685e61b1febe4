"""Facts: the numbers that the words of a lesson, or the key of a question, ask about a view."""
