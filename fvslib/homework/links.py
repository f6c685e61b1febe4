"""The address at which students open their homework."""

from urllib.parse import urlsplit

from fvslib.errors import ChoiceError, quote_text
from fvslib.export.links import LOCAL_APP, url_parameters
from fvslib.homework.ticket import PARAMETER, Ticket
from fvslib.views.registry import KINDS

_PAGES = {"course", "notebook", "reference", "embed", *(kind.page for kind in KINDS.values())}


def site_root(url: str) -> str:
    """Where the app or the site begins, given that address or the address of one of its pages.

    A folder may be called "course" too, so only parameters show that such a name is a page.

    >>> site_root("https://example.edu/lp/course/?lesson=cycles#slide")
    'https://example.edu/lp'
    >>> site_root("https://example.edu/course/index.html")
    'https://example.edu/course'
    """
    try:
        parts = urlsplit(url.strip())
    except ValueError:
        parts = urlsplit("")
    if parts.scheme not in ("http", "https") or not parts.netloc:
        raise ChoiceError(f"the address {quote_text(url, 80)} must begin with http:// or https://")
    path = parts.path.removesuffix("index.html").rstrip("/")
    folder, _, page = path.rpartition("/")
    is_page = page == "exercises" or (page in _PAGES and "=" in parts.query + parts.fragment)
    return f"{parts.scheme}://{parts.netloc}{folder if is_page else path}"


def link_to(ticket: Ticket, url: str) -> str:
    return f"{site_root(url)}/exercises{url_parameters({PARAMETER: ticket.code()})}"


def is_on_this_computer(url: str) -> bool:
    host = urlsplit(site_root(url)).hostname or ""
    return host in ("localhost", "::1", "0.0.0.0") or host.startswith("127.")


def who_can_open(url: str) -> str:
    """A sentence on where the links lead, and whom they suit."""
    root = site_root(url)
    if root.replace("127.0.0.1", "localhost") == LOCAL_APP:
        return f"The links lead to {root}, so they suit only students who run fvs app themselves."
    if is_on_this_computer(root):
        return f"The links lead to {root}, so they open only on this computer."
    if (page := root.rpartition("/")[2]) in _PAGES:
        return (
            f"The links take {root}/ for the site's home page. If it is the site's page "
            f'"{page}", set the homework again with the address of the home page.'
        )
    return f"The links lead to the site at {root}/."
