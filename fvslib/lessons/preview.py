"""The files that `fvs preview` follows."""

import threading
from codecs import BOM_UTF8
from collections.abc import Sequence
from pathlib import Path

from fvslib.errors import FvsError
from fvslib.formats.disk import read_bytes
from fvslib.lessons.chosen import chosen_course
from fvslib.lessons.course import key_of, use_course
from fvslib.lessons.editions import Edition
from fvslib.lessons.pictures import picture_candidates


class LessonPreview:
    """Makes some files the course of this process, and reads them again when one has changed."""

    def __init__(self, names: Sequence[str]) -> None:
        self.files = {key_of(name): name for name in names}
        self.refusal = ""
        """Why the last save could not be read. The version before it is then shown."""
        self._names, self._lock = names, threading.Lock()
        self._unwritten = list(names)
        """The files that have always been empty. One that becomes so is being saved."""
        self._watched = list(map(Path, names))
        self._seen = self._state()
        self._load()

    def refresh(self) -> None:
        with self._lock:
            if (state := self._state()) == self._seen:
                return
            self._seen = state
            try:
                self._load()
            except FvsError as error:
                self.refusal = str(error)

    def _load(self) -> None:
        self._unwritten = [name for name in self._unwritten if _is_blank(Path(name))]
        course = chosen_course(self._names, unwritten=self._unwritten)
        use_course(course.for_readers(Edition()), for_author=course)
        self.refusal = ""
        self._watched = list(map(Path, self._names))
        for key, name in self.files.items():
            as_written = course[key].document.without_pictures()
            for paths in picture_candidates(as_written, Path(name).parent).values():
                self._watched += paths

    def _state(self) -> list[tuple[int, int] | None]:
        return list(map(_version, self._watched))


def _is_blank(path: Path) -> bool:
    return path.is_file() and not read_bytes(path).removeprefix(BOM_UTF8).strip()


def _version(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:  # Some editors save by deleting the file and writing a new one.
        return None
    return status.st_mtime_ns, status.st_size
