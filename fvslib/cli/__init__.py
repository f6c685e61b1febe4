"""The fvs command."""
