"""What a session needs from the place where it runs: a server, or a browser's web worker."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

from fvslib.graphs.instance import Instance
from fvslib.jobs.tasks import Task
from fvslib.render.network import NetworkBuilder

if TYPE_CHECKING:
    from fvslib.voting.rooms import Rooms


class Signal(Protocol):
    def is_set(self) -> bool: ...

    def wait(self, timeout: float, /) -> bool: ...


class RunningJob(Protocol):
    """A task that has been started."""

    @property
    def done(self) -> Signal: ...

    @property
    def answer(self) -> Any: ...

    @property
    def progress(self) -> str: ...

    @property
    def asked(self) -> float:
        """When it was first asked for, by `time.monotonic`."""


class Jobs(Protocol):
    """Where slow work runs. A job lives for as long as somebody goes on watching it."""

    def watch(self, task: Task[Any], watcher: Hashable) -> RunningJob: ...

    def leave(self, task: Task[Any], watcher: Hashable) -> None: ...

    def forget(self, task: Task[Any]) -> None: ...


class Given(NamedTuple):
    """The graph named on the command line. A browser takes it once for each token."""

    graph: Instance
    token: str


class PublishedFigure(NamedTuple):
    """A lesson's figure in its first state, as a site has it ready."""

    svg: str
    """The path of its SVG file from the site's root, or "" if it is too large for one."""
    embed: str
    """The address of the page that shows it alone."""


class FollowedFiles(Protocol):
    """The lessons of `fvs preview`."""

    files: dict[str, str]
    refusal: str

    def refresh(self) -> None: ...


@dataclass(frozen=True)
class Host:
    jobs: Jobs
    network: NetworkBuilder
    given: Given | None = None
    unavailable_files: frozenset[str] = frozenset()
    """The kinds of export that cannot be made here, such as "png" and "handout"."""
    figures: Mapping[Hashable, PublishedFigure] | None = None
    """On a published site, its figures by `pages.share_on_site.figure_key`. A server has None."""
    preview: FollowedFiles | None = None
    """Given only to the author of those files, whose session also sees their private parts."""
    rooms: "Rooms | None" = None
    """Where phones vote. Only a server has them."""
