"""Python's cycle collector, set for a process that loads much code and then serves for long."""

import gc

_ALLOCATIONS_BETWEEN_COLLECTIONS = 50_000


def collect_seldom() -> None:
    """Raise the collector's threshold. The default costs a tenth of each import and click."""
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)


def keep_what_is_loaded() -> None:
    """Exclude existing objects from collection, so that forks go on sharing their memory."""
    gc.freeze()
