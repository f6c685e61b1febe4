"""Words with live views between them: the course, and the user's own notebook."""
