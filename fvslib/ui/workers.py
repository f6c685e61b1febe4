"""Warm worker processes to borrow. Starting one takes seconds, so they are kept ready."""

import threading

from fvslib.ui.worker import Worker


class Workers:
    def __init__(self, warm: int) -> None:
        self._warm = warm
        self._changed = threading.Condition()
        self._idle: list[Worker] = []
        self._starting: list[Worker] = []
        self._quick = 0
        """How many are lent out and expected back soon."""
        self._closed = False
        self.failure = ""
        """Why the last worker did not start, if it did not."""
        self.top_up()

    def borrow(self, timeout: float) -> Worker | None:
        with self._changed:
            self._idle = [worker for worker in self._idle if worker.alive()]
            if not self._changed.wait_for(lambda: self._idle, timeout):
                return None
            self._quick += 1
            return self._idle.pop()

    def give_back(self, worker: Worker) -> None:
        with self._changed:
            self._quick -= 1
            self._shelve(worker)
        self.top_up()

    def write_off(self) -> None:
        """A borrowed worker has a long job and will not come back, so start another."""
        with self._changed:
            self._quick -= 1
        self.top_up()

    def top_up(self) -> None:
        """Start a worker if too few are warm. Each job that ends asks again."""
        with self._changed:
            # One at a time, so that the first is ready soon and the server keeps a core.
            if not (self._closed or self._starting) and len(self._idle) + self._quick < self._warm:
                try:
                    self._starting.append(worker := Worker())
                except OSError as error:
                    self.failure = error.strerror or "no reason given"
                    return
                threading.Thread(target=self._await, args=(worker,), daemon=True).start()

    def _await(self, worker: Worker) -> None:
        message = worker.receive(None)
        with self._changed:
            self._starting.remove(worker)
            self.failure = "" if message and message.kind == "ready" else "its process died"
            if not self.failure:
                self._shelve(worker)

    def _shelve(self, worker: Worker) -> None:
        if self._closed:
            worker.kill()
        elif worker.alive():
            self._idle.append(worker)
            self._changed.notify()

    def close(self) -> None:
        with self._changed:
            self._closed = True
            for worker in self._idle + self._starting:
                worker.kill()
