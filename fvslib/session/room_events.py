"""What a lecturer does with a vote. Each event carries the key that only the room's tab has."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, TypeVar, cast

from fvslib.errors import ChoiceError
from fvslib.jobs.tasks import Stopped, Task
from fvslib.model.budget import Budget
from fvslib.session.cell import Cell
from fvslib.session.computation import Answers, Parcel, stamp_of
from fvslib.session.drawn import with_answers
from fvslib.session.events import Event, ViewEvent
from fvslib.session.tab import Tab
from fvslib.views.spec import ViewSpec
from fvslib.voting.ballot import Answer, Ballot, Vote

if TYPE_CHECKING:
    from fvslib.voting.questions import ExerciseVote, PredictVote
    from fvslib.voting.rooms import Room

T = TypeVar("T")
_Source = Parcel[tuple[ViewSpec, Answers]]


@dataclass(frozen=True)
class AskRoom(ViewEvent, type="ask-room"):
    key: str

    def apply_to(self, tab: Tab, cell: Cell) -> list[str]:
        room, spec = _room(tab, self.key), replace(cell.spec, step=self.step)
        # The view's own answers, so that the room sees the very run that is on the screen.
        content = with_answers(spec, cell.computation.answers).content
        source = Parcel((stamp_of(spec), spec.step), content)
        ballot, has_answer = tab.work("Preparing the vote", _ballot_task, source)
        room.ask(ballot, source, has_answer)
        return []


@dataclass(frozen=True)
class RunVote(Event, type="run-vote"):
    """A step that is repeated, or that comes too late for its question, does nothing."""

    key: str
    poll: str
    action: str

    def apply(self, tab: Tab) -> None:
        room = _room(tab, self.key)
        steps = {"close": room.close, "reopen": room.reopen, "end": room.end}
        if self.action in steps:
            steps[self.action](self.poll)
        elif self.action == "reveal" and (poll := room.poll_in(self.poll, "closed")):
            votes = frozenset(poll.votes.values())
            room.reveal(self.poll, tab.work("Judging the votes", _answer_task, poll.source, votes))


def _room(tab: Tab, key: str) -> "Room":
    if tab.host.rooms is None:
        raise ChoiceError("a vote needs a server that the phones can reach; run fvs app")
    return tab.host.rooms.open(key)


def _pose(source: _Source, budget: Budget) -> "PredictVote | ExerciseVote":
    # Every page declares these events, and should not wait for the exercises to load.
    from fvslib.voting.questions import vote_on

    spec, answers = source.content

    def compute(task: Task[T]) -> T | Stopped:
        return cast("T | Stopped", answers[task]) if task in answers else task.run(budget)

    return vote_on(spec, compute, budget)


def _ballot_task(source: _Source, budget: Budget) -> tuple[Ballot, bool]:
    question = _pose(source, budget)
    return question.ballot, question.has_answer


def _answer_task(source: _Source, votes: frozenset[Vote], budget: Budget) -> Answer:
    return _pose(source, budget).answer(votes)
