"""Publishing a course as static files."""

import os
import pickle
import warnings
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

from fvslib.analysis.sweeps.workers import all_cores
from fvslib.errors import FvsWarning
from fvslib.jobs.tasks import Stopped, Task
from fvslib.jobs.workers import Workers
from fvslib.lessons.chosen import chosen_course
from fvslib.lessons.course import address, key_of
from fvslib.lessons.editions import Edition
from fvslib.lessons.lesson_file import Lesson
from fvslib.lessons.proofreading import problems_in
from fvslib.session.address import EMBED, TITLES, Address
from fvslib.site.downloads import PublishError, cache_folder
from fvslib.site.folder import published_before, write_site
from fvslib.site.runtime import engine_archives
from fvslib.site.shell import site_files
from fvslib.site.snapshots import Snapshot, group_of, snapshot_from

_MOST_WORKERS = 6


def publish(
    lessons: Sequence[str | os.PathLike[str]],
    folder: str | os.PathLike[str],
    report: Callable[[str], None] = lambda _: None,
    *,
    title: str = "",
    author: str = "",
    solutions: bool = False,
    notes: bool = False,
) -> None:
    """Write a live course as files for any static web server.

    The first call fetches the browser's Python with pip and npm. docs/publishing.md has the rest.

    Parameters
    ----------
    lessons : sequence of str or path-like
        Lessons in Markdown, saved notebooks, or keys of fvslib's own lessons, in the order of the
        course. With none, it is fvslib's whole course.
    folder : str or path-like
        A new or empty folder, or one that was published before.
    report : callable, optional
        It is told each stage of the work.
    title, author : str, optional
        They head the course, on which the site then opens. A site with a lecturer's own lesson
        has them by default from that lesson.
    solutions : bool, default False
        Whether withheld questions and answers are included.
    notes : bool, default False
        Whether private notes are included.

    Raises
    ------
    FvsError
        If a lesson cannot be read, the folder holds other files, or a tool or the network is
        missing. The folder is then as it was.

    Warns
    -----
    FvsWarning
        For each problem in a lesson, with its file and line, and for whatever could not be
        computed.
    """
    folder = Path(folder)
    published_before(folder)
    course = chosen_course(lessons, title, author)
    for name in filter(os.path.isfile, map(str, lessons)):
        report(f"Proofreading {name}")
        for problem in problems_in(course[key_of(name)], course=course):
            warnings.warn(f"{name}, {problem}", FvsWarning, stacklevel=2)
    course = course.for_readers(Edition(solutions, notes))
    if empty := [key for key, lesson in course.items() if not lesson.document.slides()]:
        raise PublishError(f"all of the lesson {empty[0]} is private; leave it out")
    try:
        engine = engine_archives(report)
    except OSError as error:
        raise PublishError(
            f"cannot use the cache {cache_folder()}: {(error.strerror or '').lower()}; "
            "name another folder in FVS_CACHE"
        ) from None
    snapshots = _snapshots(course, report)
    report("Writing the files")
    write_site(folder, site_files(course, snapshots, engine))


def _snapshots(course: dict[str, Lesson], report: Callable[[str], None]) -> dict[str, Snapshot]:
    starts = [*map(address, course), *TITLES, EMBED]
    pickled, count = pickle.dumps(course), min(all_cores(), _MOST_WORKERS)
    snapshots = {}
    with ThreadPoolExecutor(count) as threads, closing(Workers(count, at_once=count)) as workers:
        tasks = [Task(f"Publishing /{start}", snapshot_from, (start, pickled)) for start in starts]
        replies = threads.map(workers.run, tasks)
        for place, start in enumerate(starts, 1):
            report(f"Computing page {place} of {len(starts)}: /{start}")
            try:
                reply = next(replies)
            except ChildProcessError as error:
                raise PublishError(f"no worker could be started: {error}") from None
            if reply.kind == "died":
                raise PublishError(f"the worker for /{start} died, perhaps for lack of memory")
            if isinstance(reply.content, Stopped):
                raise PublishError(reply.content.reason)
            snapshots[group_of(Address.parse(start))] = reply.content
            for trouble in dict.fromkeys(reply.content.troubles):
                warnings.warn(f"on /{start}: {trouble}", FvsWarning, stacklevel=3)
    return snapshots
