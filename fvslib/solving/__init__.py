"""LPs, integer optima and certificates: found in floating point, and proven in rationals."""
