"""Whole polyhedra: their extreme points, their containments and their integrality gaps."""
