"""One measure over many graphs: where they come from, who measures them, and the record."""
