"""Votes as a session runs them, with no browser."""

import json
import re
from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest

from fvslib import example
from fvslib.errors import ChoiceError, FvsError, LimitError
from fvslib.exercises.catalogue import EXERCISES
from fvslib.exercises.options import VOTABLE_TYPES
from fvslib.graphs.instance import Instance
from fvslib.jobs.tasks import compute_here
from fvslib.model.budget import Budget
from fvslib.session.inline import INLINE_HOST
from fvslib.views.build import build
from fvslib.views.spec import ViewSpec
from fvslib.voting import rooms as rooms_module
from fvslib.voting.pictures import ballot_payload
from fvslib.voting.questions import vote_on
from fvslib.voting.rooms import Rooms
from tests.session.client import Client, upload

KEY, OTHER_KEY = "a" * 32, "b" * 32
EDGES = "Ash-Birch-Cedar-Ash Cedar-Elm-Fir-Cedar Birch-Elm"
SET_QUESTION = 'type = "vertices"\nanswer = "cheapest"'


class Lecture:
    """A slide with a lecturer's own question, which has been put to the room."""

    def __init__(self, fields):
        self.rooms = Rooms()
        self.client = Client("notebook", host=replace(INLINE_HOST, rooms=self.rooms))
        block = f'edges = "{EDGES}"\nask = "Well?"\n{fields}'
        lesson = f"# Talk\n\n## Vote\n\n::: notes\nMy aside\n:::\n\n```question\n{block}\n```\n"
        self.client.send(upload("notebook-open", "talk.md", lesson.encode()))
        self.client.go("notebook?slide=2&present=1").act({"type": "ask-room", "key": KEY})
        self.room = self.rooms.open(KEY)
        self.poll = self.room.poll.id

    def vote(self, voter, *answer):
        self.room.vote(voter, self.poll, list(answer))

    def run(self, *actions, key=KEY):
        for action in actions:
            self.client.send({"type": "run-vote", "key": key, "poll": self.poll, "action": action})

    def seen_by(self, voter):
        state, picture = self.room.state(voter)
        return {**state, "picture": json.loads(picture)}

    @property
    def bars(self):
        rows = re.findall(r"<li.*?</li>", self.seen_by(None)["picture"]["html"][-1])
        return [" ".join(re.sub(r"<[^>]*>", " ", row).split()) for row in rows]


def test_every_set_is_tallied_on_the_graph_and_judged_as_brute_force_does():
    lecture = Lecture(SET_QUESTION)
    graph = lecture.room.poll.ballot.graph
    sets = [list(one) for size in (1, 2, 3) for one in combinations(graph.vertices, size)]
    for voter, members in enumerate(sets):
        lecture.vote(str(voter), members)
    lecture.run("close")
    scene = lecture.seen_by(None)["picture"]["frames"][0]["scene"]
    for v in graph.vertices:
        count = sum(v in members for members in sets)
        assert scene[f"v{v}"][:2] == [[[count / len(sets), 0]], f"{count} votes"]
    lecture.run("reveal")
    network = nx.Graph(graph.edges)
    solutions = [one for one in sets if nx.is_forest(nx.restricted_view(network, one, []))]
    cheapest = [one for one in solutions if len(one) == len(solutions[0])]
    assert [one for i, one in enumerate(sets) if lecture.seen_by(str(i))["right"]] == cheapest


def test_a_browser_has_one_vote_which_it_can_change_until_the_vote_closes():
    lecture = Lecture('answer = "3/2"')
    for voter, text in (("ann", "7"), ("bo", "1.5"), ("cy", "2"), ("ann", "6/4")):
        lecture.vote(voter, text)
    lecture.run("close")
    with pytest.raises(ChoiceError, match="has closed"):
        lecture.vote("cy", "3/2")
    lecture.vote("cy", "2")  # A repeated message is no change.
    assert lecture.bars == ["3/2 2", "2 1"]
    lecture.run("reopen")
    lecture.vote("cy", "3/2")
    lecture.run("close", "reveal")
    assert lecture.bars == ["3/2 ✓ right 3"]


@pytest.mark.parametrize(
    "keys",
    [
        ('answer = "4711"', 'answer = "lp"'),
        ('options = ["p", "q"]\nanswer = "p"', 'options = ["p", "q"]\nanswer = "q"'),
        (SET_QUESTION, 'type = "vertices"\nanswer = "minimal"'),
    ],
)
def test_what_a_phone_gets_before_the_answer_does_not_depend_on_the_key(keys):
    seen = []
    for key in keys:
        lecture = Lecture(f'{key}\nsolution = "By magic."\nhints = ["A nudge."]')
        lecture.vote("ann", [0] if lecture.room.poll.ballot.parts[0].options else "4711")
        lecture.run("reveal")  # Too early, since the vote is open.
        states = [lecture.seen_by("ann")]
        lecture.run("close")
        states.append(lecture.seen_by("ann"))
        seen.append(json.dumps(states).replace(lecture.poll, ""))
        lecture.run("reveal")
        assert "By magic." in json.dumps(lecture.seen_by("ann"))
    assert seen[0] == seen[1]
    assert not re.search("magic|nudge|aside", seen[0])


def test_a_withheld_answer_is_never_shown():
    lecture = Lecture('answer = "4711"\nwithhold-answer = true')
    lecture.run("close", "reveal")
    state = lecture.seen_by(None)
    assert (state["phase"], state["hasAnswer"]) == ("closed", False)
    assert "4711" not in json.dumps(state["picture"])


def test_several_numbers_and_several_options_are_judged():
    numbers = Lecture('answer = {Vertices = "vertices", Edges = "edges"}')
    numbers.vote("ann", "5", "7")
    numbers.vote("bo", "7", "5")
    options = Lecture('options = ["p", "q", "r"]\nanswer = ["p", "r"]')
    options.vote("ann", [2, 0])
    options.vote("bo", [0])
    for lecture in (numbers, options):
        lecture.run("close", "reveal")
        assert [lecture.seen_by(voter)["right"] for voter in ("ann", "bo")] == [True, False]


@pytest.mark.parametrize(
    ("fields", "answers"),
    [
        ('answer = "1"', ["<b>1</b>", "$x$", "", "1/0", "9" * 25, "1e999", 1, [0], None]),
        ('options = ["p", "q"]\nanswer = "p"', ["p", [], [2], [-1], [0, 1], [True], [[0]], [0.0]]),
    ],
)
def test_an_answer_that_does_not_fit_is_refused_and_keeps_the_earlier_one(fields, answers):
    lecture = Lecture(fields)
    good = [1] if "options" in fields else "2"
    lecture.vote("ann", good)
    for answer in answers:
        with pytest.raises(FvsError):
            lecture.vote("ann", answer)
    assert json.dumps(lecture.seen_by("ann")["mine"]) == json.dumps([good])


def test_only_the_key_controls_a_room_and_it_outlasts_a_reload():
    lecture = Lecture(SET_QUESTION)
    lecture.vote("ann", [0])
    lecture.run("close", "end", key=OTHER_KEY)
    lecture.run("close", key=lecture.room.code)
    lecture.client.reload().act({"type": "ask-room", "key": KEY})
    assert (lecture.seen_by(None)["phase"], lecture.seen_by(None)["votes"]) == ("open", 1)
    lecture.run("close")
    assert lecture.seen_by("ann")["phase"] == "closed"
    lecture.run("end")
    assert lecture.seen_by("ann") == {"poll": None, "phase": None, "picture": None}
    assert Rooms().open(KEY).code == lecture.room.code != lecture.rooms.open(OTHER_KEY).code


def test_the_limits_hold(monkeypatch):
    monkeypatch.setattr(rooms_module, "MOST_PHONES", 2)
    monkeypatch.setattr(rooms_module, "MOST_ROOMS", 2)
    lecture = Lecture(SET_QUESTION)
    room, rooms = lecture.room, lecture.rooms
    for voter in ("ann", "bo"):
        room.join(voter, lambda: None)
        lecture.vote(voter, [0])
    lecture.vote("bo", [1])
    with pytest.raises(LimitError, match="2 votes"):
        lecture.vote("cy", [0])
    with pytest.raises(LimitError, match="2 phones"):
        room.join("cy", lambda: None)
    empty = rooms.open(OTHER_KEY)
    attended = rooms.open("c" * 32)
    attended.project(lambda: None)
    assert rooms.find(empty.code) is None
    with pytest.raises(LimitError, match="2 rooms"):
        rooms.open(OTHER_KEY)
    monkeypatch.setattr(rooms_module, "IDLE_SECONDS", -1)
    assert [rooms.find(one.code) for one in (room, attended)] == [None, attended]


@pytest.mark.parametrize("kind", [kind for kind in VOTABLE_TYPES if kind in EXERCISES])
def test_the_solution_of_an_exercise_can_be_voted_for(kind):
    asked = vote_on(ViewSpec("exercise", Instance(), {"exercise": kind}), compute_here, Budget())
    solved = ViewSpec("exercise", asked.puzzle.graph, asked.puzzle.solution)
    picked, second = list(solved.picked("answer")), solved.choice("second", "")
    rest = [[ord(second) - ord("A")] if second.isalpha() else second] if second else []
    right = asked.ballot.read([picked, *rest])
    wrong = asked.ballot.read([[next(v for v in solved.graph.vertices if [v] != picked)], *rest])
    assert asked.answer({right, wrong}).right == {right}


@pytest.mark.slow
@pytest.mark.parametrize(
    "algorithm", ["primal-dual", "primal-dual-cycles", "iterative-rounding", "branch-and-bound"]
)
def test_a_vote_on_a_prediction_has_the_verdicts_of_predict(algorithm):
    spec = ViewSpec("algorithms", example("petersen"), {"algorithm": algorithm})
    steps = [(i, frame.question) for i, frame in enumerate(build(spec).frames) if frame.question]
    for step, question in steps[:2] + steps[-1:]:
        asked = vote_on(replace(spec, step=step), compute_here, Budget())
        options = asked.ballot.parts[0].options
        answer = asked.answer({((place,),) for place in range(len(options))})
        right = {options[place].title for ((place,),) in answer.right}
        assert right == {one.title for one in question.guesses + question.unlisted if one.right}
    assert steps


def test_other_exercises_and_hosts_without_rooms_say_why_they_cannot_ask():
    ask = {"type": "ask-room", "key": KEY}
    assert "needs a server" in Client("exercises").act(ask).messages[0]
    client = Client("exercises", host=replace(INLINE_HOST, rooms=Rooms()))
    assert [view["votes"] for view in client.reply["views"].values()] == ["question"]
    client.act({"type": "choose", "choices": {"exercise": "orient"}}, ask)
    assert [view["votes"] for view in client.reply["views"].values()] == [""]
    assert "a vertex, a set, a number or a choice" in client.messages[0]


def test_a_ballot_offers_the_vertices_in_play_by_name_and_explains_a_tie_once():
    network = nx.complete_graph(["Oak", "v10", "Birch", "v2"])
    network.add_edge("Oak", "Leaf")
    spec = ViewSpec("algorithms", Instance.from_networkx(network))
    frames = enumerate(build(spec).frames)
    step = next(i for i, frame in frames if frame.question and frame.question.right_vertices)
    asked = vote_on(replace(spec, step=step), compute_here, Budget())
    form = ballot_payload(asked.ballot)["html"][-1]
    buttons = [re.sub(r"<[^>]*>", "", one) for one in re.findall("<button.*?</button>", form)]
    assert buttons[:-1] == [f"{name}: 1 at rate 2" for name in ("Birch", "Oak", "v2", "v10")]
    with pytest.raises(ChoiceError, match="not one of the options"):
        asked.ballot.read([[spec.graph.place["Leaf"]]])
    words = asked.answer(()).words
    assert words.count("tied with") == words.count("to pay") == 1
