"""Floats find, fractions prove: LPs, integer optima and certificates."""
