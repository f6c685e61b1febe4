"""Turns a Predict question or an exercise into a ballot, and judges the votes as it would."""

import json
from collections.abc import Collection
from dataclasses import replace
from fractions import Fraction
from string import ascii_uppercase

from fvslib.errors import ChoiceError, LimitError
from fvslib.exercises.false_step import FalseStep
from fvslib.exercises.options import FRESH, ExerciseOptions
from fvslib.exercises.own.typed import ChoiceQuestion, NumberQuestion
from fvslib.exercises.own.wording import markup_of
from fvslib.exercises.posing import answer_forms, pose
from fvslib.exercises.puzzle import ANSWER, SECOND, Puzzle, judge_answer
from fvslib.graphs.layout import drawable, with_positions
from fvslib.jobs.tasks import Compute
from fvslib.model.budget import Budget
from fvslib.views.blocks import Field, Paragraph, Table, as_picked
from fvslib.views.build import build
from fvslib.views.question import Guess
from fvslib.views.spec import Choices, ViewSpec
from fvslib.views.text.markup import join_shortened
from fvslib.voting.ballot import Answer, Ballot, BallotOption, Entry, Part, Vote, vertex_options


class PredictVote:
    """The question that stands before a frame."""

    has_answer = True

    def __init__(self, spec: ViewSpec, compute: Compute) -> None:
        view = build(spec, compute)
        question = view.frames[view.place_of(spec.step)].question
        if question is None:
            raise ChoiceError("this step has no question; turn Predict on and go to one")
        self.question, graph = question, view.graph
        others = [guess for guess in question.guesses if guess.vertex is None]
        if question.right_vertices is None:
            self.guesses = list(question.guesses)
            options = tuple(
                BallotOption(guess.title, guess.light, letter=letter)
                for guess, letter in zip(self.guesses, ascii_uppercase, strict=False)
            )
            part = Part("Choose one", options)
        else:
            explained = {guess.vertex: guess for guess in (*question.guesses, *question.unlisted)}
            right, in_play = set(question.right_vertices), set(question.candidates)
            vertices = [
                option._replace(
                    is_offered=v in in_play,
                    details=explained[v].title.removeprefix(option.title) if v in explained else "",
                )
                for v, option in enumerate(vertex_options(graph))
            ]
            self.guesses = [
                explained.get(v) or Guess(vertices[v].title, v in right, "", vertex=v)
                for v in graph.vertices
            ] + others
            part = Part("Tap a vertex", (*vertices, *(BallotOption(one.title) for one in others)))
        self.ballot = Ballot(graph, question.scene, question.text, (part,), layers=view.layers)

    def answer(self, votes: Collection[Vote]) -> Answer:
        places = [place for place, guess in enumerate(self.guesses) if guess.right]
        right, scene = [self.guesses[place] for place in places], self.question.scene
        options = self.ballot.parts[0].options
        titles = join_shortened((options[place].caption for place in places), " or ")
        # Tied answers are right for the same reason, so it is given for the first alone.
        reason = right[0].reason if right else ""
        if len(right) > 1 and (letter := options[places[0]].letter):
            reason = f"Consider **{letter}**. {reason}"
        marks = {v: mark for guess in right[:1] for v, mark in guess.marks.items()}
        edges = {pair: tone for guess in right[:1] for pair, tone in guess.edges.items()}
        return Answer(
            f"The answer is {titles}. {reason}",
            frozenset(((place,),) for place in places).intersection(votes),
            replace(scene, marks={**scene.marks, **marks}, edges={**scene.edges, **edges}),
            frozenset(guess.vertex for guess in right if guess.vertex is not None),
        )


class ExerciseVote:
    """A built-in exercise or a lecturer's own question, as it is before anything is entered."""

    def __init__(self, spec: ViewSpec, budget: Budget) -> None:
        options = ExerciseOptions.of(spec)
        if not options.can_be_voted_on:
            raise ChoiceError("a room can vote on a vertex, a set, a number or a choice only")
        self.own = own = options.own_question
        self.puzzle = puzzle = pose(spec, budget)
        self.has_answer = puzzle.is_judged and not (own and own.withhold_answer)
        blank = self._answered(FRESH)
        # Such as the list of costs, for which a phone's picture may have no room.
        notes = (one for one in puzzle.inputs(blank) if isinstance(one, Paragraph) and one.quiet)
        self.ballot = Ballot(
            with_positions(puzzle.graph),
            puzzle.scene(blank),
            puzzle.question,
            self._parts(answer_forms(spec), blank),
            (*puzzle.lead_in, *map(Paragraph, puzzle.more_words), *notes),
            options.layers,
        )

    def _answered(self, choices: Choices) -> ViewSpec:
        return ViewSpec("exercise", self.puzzle.graph, choices)

    def _parts(self, forms: Collection[str], blank: ViewSpec) -> tuple[Part, ...]:
        puzzle = self.puzzle
        if isinstance(puzzle, ChoiceQuestion):
            texts = [markup_of(text, puzzle.facts.as_markup) for text in puzzle.own.options]
            several = puzzle.own.several
            label = "Choose all that apply" if several else "Choose one"
            return (Part(label, _options_with_letters(texts), several),)
        numbers = [Part(label) for label in _field_labels(puzzle, blank)]
        if "clicks" not in forms:
            return tuple(numbers)
        gesture = puzzle.gesture(blank)
        several = not (gesture and gesture.click and gesture.click.get("only"))
        label = "Tap the vertices of your set" if several else "Tap a vertex"
        vertices = Part(label, vertex_options(puzzle.graph), several)
        if isinstance(puzzle, FalseStep):
            return vertices, Part(numbers[0].label, _options_with_letters(puzzle.fallacy.steps))
        return vertices, *numbers

    def _entered(self, vote: Vote) -> Choices:
        """A vote as the exercise's own controls would have entered it."""
        if isinstance(self.puzzle, NumberQuestion) and self.puzzle.own.parts:
            return {ANSWER: json.dumps(dict(enumerate(map(str, vote))))}
        texts = map(self._entry_text, self.ballot.parts, vote)
        return dict(zip((ANSWER, SECOND), texts, strict=False))

    def _entry_text(self, part: Part, entry: Entry) -> str:
        if isinstance(entry, Fraction):
            return str(entry)
        if part.is_on_graph:
            return as_picked(self.puzzle.graph, entry)
        letters = [part.options[place].letter for place in entry]
        return json.dumps(dict.fromkeys(letters, True)) if part.several else letters[0]

    def answer(self, votes: Collection[Vote]) -> Answer:
        if not self.has_answer:
            raise ChoiceError("the answer to this question is withheld")
        puzzle, solved = self.puzzle, self._answered(self.puzzle.solution)
        right = (
            vote
            for vote in votes
            if judge_answer(puzzle, self._answered(self._entered(vote)))[1].right
        )
        rings = solved.picked(ANSWER) if self.ballot.parts[0].is_on_graph else ()
        words = f"**A solution.** {puzzle.worked}"
        return Answer(words, frozenset(right), self.ballot.scene, frozenset(rings))


def _options_with_letters(texts: Collection[str]) -> tuple[BallotOption, ...]:
    return tuple(
        BallotOption(text, letter=letter)
        for text, letter in zip(texts, ascii_uppercase, strict=False)
    )


def _field_labels(puzzle: Puzzle, blank: ViewSpec) -> list[str]:
    tables = (block for block in puzzle.inputs(blank) if isinstance(block, Table))
    cells = (cell for table in tables for line in table.lines for cell in line.cells)
    return [cell.label for cell in cells if isinstance(cell, Field)]


def vote_on(spec: ViewSpec, compute: Compute, budget: Budget) -> PredictVote | ExerciseVote:
    """The question that a view shows at its step. Raises `FvsError` if a room cannot be asked."""
    asked = ExerciseVote(spec, budget) if spec.kind == "exercise" else PredictVote(spec, compute)
    if not drawable(asked.ballot.graph):
        raise LimitError("this graph is too large to draw, so phones cannot show it")
    return asked
