"""The host of a site's sessions: the same when publishing and in the browser, but for its jobs."""

from collections.abc import Hashable, Mapping

from fvslib.render.network import plain_network
from fvslib.session.host import Host, Jobs, PublishedFigure

# These are laid out with Shapely and Pillow, or hold a font, and a browser has none of those.
_UNAVAILABLE_FILES = frozenset(
    {"svg", "png", "pdf", "tikz", "html", "beamer", "handout", "article", "sheet"}
)


def site_host(jobs: Jobs, figures: Mapping[Hashable, PublishedFigure]) -> Host:
    """A host with these jobs, on a site that has these figures as files."""
    return Host(jobs, plain_network, unavailable_files=_UNAVAILABLE_FILES, figures=figures)
