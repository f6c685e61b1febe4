"""The rooms of a server, in memory. Sessions change them on their threads, and phones on another.

A room is controlled by whoever has its key, which one browser tab makes up and keeps. Its code,
which phones join by, is a digest of the key, so a room comes back under the same code after a
restart of the server.
"""

import hashlib
import json
import secrets
import threading
import time
from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal

from fvslib.errors import ChoiceError, LimitError
from fvslib.voting.ballot import Answer, Ballot, Vote
from fvslib.voting.pictures import Payload, ballot_payload, tally_payload

MOST_ROOMS = 50
MOST_PHONES = 1000
"""In one room: both the open connections, and the votes on one question."""
IDLE_SECONDS = 3 * 3600
"""How long a room outlasts its lecturer's tab."""
_KEY_LENGTHS = range(32, 65)
# No vowels, so that a code spells no word, and no letter that could be taken for another.
_CODE_LETTERS, _CODE_LENGTH = "bcdfghjkmnpqrstvwxz", 5

Phase = Literal["open", "closed", "answered"]
Wake = Callable[[], object]


@dataclass
class Poll:
    """One question and its votes."""

    ballot: Ballot
    source: Hashable
    """What the session needs to pose the question again. It never leaves the server."""
    has_answer: bool
    id: str = field(default_factory=lambda: secrets.token_hex(6))
    votes: dict[str, Vote] = field(default_factory=dict)
    """By each browser's random token."""
    phase: Phase = "open"
    answer: Answer | None = None
    picture: str = ""
    """The JSON of the view that everyone sees in this phase."""

    def enter(self, phase: Phase, picture: Payload) -> None:
        self.phase, self.picture = phase, json.dumps(picture, separators=(",", ":"))


class Room:
    def __init__(self, code: str) -> None:
        self.code = code
        self.poll: Poll | None = None
        self.attended_at = time.monotonic()
        self._lock = threading.RLock()
        self._phones: dict[Wake, str] = {}
        self._projectors: set[Wake] = set()

    def ask(self, ballot: Ballot, source: Hashable, has_answer: bool) -> None:
        """Put a question to the room. Asking the one that is under way again keeps its votes."""
        with self._lock:
            if not self.poll or self.poll.source != source or self.poll.phase == "answered":
                self.poll = Poll(ballot, source, has_answer)
                self.poll.enter("open", ballot_payload(ballot))
            self._wake_all()

    def poll_in(self, poll_id: str, *phases: Phase) -> Poll | None:
        """The present poll, if it is the one that is meant and is in one of these phases."""
        poll = self.poll
        return poll if poll and poll.id == poll_id and poll.phase in phases else None

    def close(self, poll_id: str) -> None:
        with self._lock:
            if poll := self.poll_in(poll_id, "open"):
                poll.enter("closed", tally_payload(poll.ballot, Counter(poll.votes.values())))
                self._wake_all()

    def reopen(self, poll_id: str) -> None:
        with self._lock:
            if poll := self.poll_in(poll_id, "closed"):
                poll.enter("open", ballot_payload(poll.ballot))
                self._wake_all()

    def reveal(self, poll_id: str, answer: Answer) -> None:
        with self._lock:
            if poll := self.poll_in(poll_id, "closed"):
                poll.answer, tally = answer, Counter(poll.votes.values())
                poll.enter("answered", tally_payload(poll.ballot, tally, answer))
                self._wake_all()

    def end(self, poll_id: str) -> None:
        """Forget the question and its votes. The phones stay for the next one."""
        with self._lock:
            if self.poll and self.poll.id == poll_id:
                self.poll = None
                self._wake_all()

    def vote(self, voter: str, poll_id: str, sent: object) -> None:
        """Record a browser's vote in place of its earlier one. Raises `FvsError` if it is void."""
        with self._lock:
            poll = self.poll_in(poll_id, "open", "closed", "answered")
            if poll and poll.votes.get(voter) == poll.ballot.read(sent):
                return  # A phone repeats a vote whose receipt it has missed.
            if not poll or poll.phase != "open":
                raise ChoiceError("the vote has closed, so this answer was not counted")
            if voter not in poll.votes and len(poll.votes) >= MOST_PHONES:
                raise LimitError(f"a question takes up to {MOST_PHONES:,} votes")
            poll.votes[voter] = poll.ballot.read(sent)
            self._wake_projectors()

    def join(self, voter: str, wake: Wake) -> None:
        """`wake` is called, on any thread, whenever this phone has something new to show."""
        with self._lock:
            if len(self._phones) >= MOST_PHONES:
                raise LimitError(f"this room is full: it takes up to {MOST_PHONES:,} phones")
            self._phones[wake] = voter
            self._wake_projectors()

    def project(self, wake: Wake) -> None:
        """The same for the lecturer's tab, which also hears of each vote."""
        with self._lock:
            self._projectors.add(wake)

    def leave(self, wake: Wake) -> None:
        with self._lock:
            if wake in self._projectors:
                self._projectors.remove(wake)
                self.attended_at = time.monotonic()
            self._phones.pop(wake, None)
            self._wake_projectors()

    @property
    def is_empty(self) -> bool:
        return not (self._projectors or self._phones)

    @property
    def has_expired(self) -> bool:
        return not self._projectors and time.monotonic() - self.attended_at > IDLE_SECONDS

    def state(self, voter: str | None) -> tuple[dict[str, Any], str]:
        """What a phone is told, or the lecturer if there is no voter; and the picture's JSON."""
        with self._lock:
            poll = self.poll
            state: dict[str, Any] = {"poll": poll and poll.id, "phase": poll and poll.phase}
            if voter is None:
                state["joined"] = len(set(self._phones.values()))
                state["votes"] = len(poll.votes) if poll else 0
                state["hasAnswer"] = bool(poll and poll.has_answer)
            elif poll and (vote := poll.votes.get(voter)):
                state["mine"] = [str(one) if isinstance(one, Fraction) else one for one in vote]
                if poll.answer:
                    state["right"] = vote in poll.answer.right
            return state, poll.picture if poll else "null"

    def _wake_projectors(self) -> None:
        for wake in self._projectors:
            wake()

    def _wake_all(self) -> None:
        self._wake_projectors()
        for wake in self._phones:
            wake()


class Rooms:
    """
    >>> rooms = Rooms()
    >>> room = rooms.open("0123456789abcdef" * 2)
    >>> rooms.find(room.code.upper()) is room
    True
    """

    def __init__(self) -> None:
        self._by_key: dict[str, Room] = {}
        self._lock = threading.Lock()

    def open(self, key: str) -> Room:
        """The room that this key controls. It is made if there is none."""
        if len(key) not in _KEY_LENGTHS or not key.isascii():
            raise ChoiceError("this tab has no key to a room; reload the page")
        with self._lock:
            self._forget_expired()
            if key not in self._by_key:
                self._make_space()
                taken = {room.code for room in self._by_key.values()}
                self._by_key[key] = Room(next(code for code in _codes(key) if code not in taken))
            return self._by_key[key]

    def find(self, code: str) -> Room | None:
        with self._lock:
            self._forget_expired()
            return next((one for one in self._by_key.values() if one.code == code.lower()), None)

    def _forget_expired(self) -> None:
        self._by_key = {key: room for key, room in self._by_key.items() if not room.has_expired}

    def _make_space(self) -> None:
        if len(self._by_key) < MOST_ROOMS:
            return
        empty = [key for key, room in self._by_key.items() if room.is_empty]
        if not empty:
            raise LimitError(f"this server has {MOST_ROOMS} rooms in use, which is its limit")
        del self._by_key[min(empty, key=lambda key: self._by_key[key].attended_at)]


def _codes(key: str) -> Iterator[str]:
    """The codes that a key would like, in order."""
    digest = key.encode()
    while True:
        digest = hashlib.sha256(digest).digest()
        yield "".join(_CODE_LETTERS[byte % len(_CODE_LETTERS)] for byte in digest[:_CODE_LENGTH])
