"""Exact LP relaxations of feedback vertex set and pseudoforest deletion.

>>> import fvslib
>>> fvslib.solve(fvslib.example("butterfly"), "orientation").value
Fraction(1, 3)
"""

import lazy_loader

__version__ = "0.2.0"

# Names load on first use, so that reading a graph does not wait for CVXPY.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
