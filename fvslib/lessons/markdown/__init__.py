"""The one reader of Markdown, from source text to typed nodes."""
