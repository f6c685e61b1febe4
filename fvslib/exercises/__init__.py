"""Exercises that are made from a seed and checked by the mathematics."""
