"""Primal–dual runs in which the user decides: by hand, or by a rule of their own."""
