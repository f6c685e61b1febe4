"""What `benchmarks.features` times, and how."""
