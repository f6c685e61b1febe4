"""The Compare view: one module for each tab, and the drawings that they use."""
