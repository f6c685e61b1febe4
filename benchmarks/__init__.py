"""Timings beside the alternatives. Each module with a `main()` is a section."""
