"""Views as HTML and pyvis data."""
