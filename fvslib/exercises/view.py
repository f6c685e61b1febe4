"""The view of one exercise: a built-in kind, or a lecturer's own question."""

from dataclasses import replace
from typing import NamedTuple

from fvslib.errors import FvsError, GraphError
from fvslib.exercises.answer_forms import answer_state
from fvslib.exercises.catalogue import EXERCISES, puzzle
from fvslib.exercises.options import FRESH, LAST_NUMBER, ExerciseOptions
from fvslib.exercises.posing import Assigned, answer_forms, pose
from fvslib.exercises.puzzle import Puzzle, judge_answer
from fvslib.graphs.instance import Instance
from fvslib.jobs.tasks import Compute, Task, sentence
from fvslib.model.budget import Budget
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Callout,
    Frame,
    Menu,
    NumberField,
    Paragraph,
    View,
    choice_event,
    choose,
)
from fvslib.views.figures.scene import Scene
from fvslib.views.results import status_blocks, time_limit
from fvslib.views.spec import Choice, ViewSpec
from fvslib.views.text.markup import verbatim


def chosen_exercise(spec: ViewSpec) -> tuple[str, int]:
    options = ExerciseOptions.of(spec)
    return options.exercise, options.seed


def exercise_controls(spec: ViewSpec) -> list[Block]:
    if spec.choice("assigned", "") or spec.choice("question", ""):
        return []
    key, seed = chosen_exercise(spec)
    titles = {name: kind.title for name, kind in EXERCISES.items()}
    hint = "The same number gives everyone the same exercise."
    return [
        Menu("Exercise", titles, key, choice_event("exercise")),
        NumberField("Number", seed, 0, LAST_NUMBER, choice_event("seed"), hint),
    ]


def exercise_view(spec: ViewSpec, compute: Compute) -> View:
    graph = spec.graph if ExerciseOptions.of(spec).own_graph else None
    arguments = (tuple(sorted(spec.choices.items())), graph)
    view = compute(Task("Preparing the exercise", _view, arguments, time_limit(spec)))
    if isinstance(view, View) and view.graph == graph:
        return replace(view, graph=spec.graph)  # A kept answer has the positions of its own time.
    return (
        view
        if isinstance(view, View)
        else View(Instance(), [Frame(Scene(), body=status_blocks(spec, view))])
    )


class _Allowed(NamedTuple):
    check: bool
    hints: bool
    solution: bool
    another: bool


def _view(choices: tuple[tuple[str, Choice], ...], given: Instance | None, budget: Budget) -> View:
    spec = ViewSpec("exercise", Instance() if given is None else given, dict(choices))
    options = ExerciseOptions.of(spec)
    task, notices = _pose_or_fall_back(spec, options, budget)
    allowed = _what_is_allowed(task, options)
    revealed = options.solution and allowed.solution
    shown = {**spec.choices, **task.solution} if revealed else spec.choices
    spec = replace(spec, graph=task.graph, choices=shown)
    is_checked = (options.checked and allowed.check) or (revealed and bool(task.solution))
    scene, verdict = _scene_and_verdict(task, spec, is_checked)
    if revealed:
        verdict = [Callout(f"**A solution.** {task.worked}")]
    hints = task.hints[: max(options.hints, 0)] if allowed.hints else ()
    after: list[Block] = [
        _actions(task, options, len(hints), allowed),
        *verdict,
        *(Paragraph(f"**Hint {i}.** {hint}") for i, hint in enumerate(hints, 1)),
    ]

    def frame_of(scene: Scene, inputs: list[Block]) -> Frame:
        body = [*map(Paragraph, task.more_words), *inputs, *after]
        if task.lead_in:  # It may be long, so it scrolls, and the question with it.
            return Frame(scene, "", notices, [*task.lead_in, Paragraph(task.question), *body])
        return Frame(scene, task.question, notices, body)

    positions = [frame_of(*preview) for preview in task.previews(spec)]
    frame = replace(frame_of(scene, task.inputs(spec)), positions=positions)
    return View(task.graph, [frame], None if revealed else task.gesture(spec))


def _what_is_allowed(task: Puzzle, options: ExerciseOptions) -> _Allowed:
    """In homework the solution is withheld, whatever the choices say."""
    own = options.own_question
    has_key = not (own and (own.keyless or own.withhold_answer))
    if options.assigned:
        assigned = Assigned.parse(options.assigned)
        return _Allowed(assigned.check and has_key and task.is_judged, assigned.hints, False, False)
    varies = not own or bool(own.random_costs) or not options.own_graph
    another = has_key and varies and not (own and own.is_the_same_for_all)
    return _Allowed(has_key and task.is_judged, True, has_key and bool(task.worked), another)


def _pose_or_fall_back(
    spec: ViewSpec, options: ExerciseOptions, budget: Budget
) -> tuple[Puzzle, list[Block]]:
    """In practice, a kind that cannot use the given graph says so and draws its own."""
    try:
        return pose(spec, budget), []
    except GraphError as error:
        if options.assigned or options.question:
            raise GraphError(f"this question cannot be posed on its graph: {error}") from None
        notice = f"**This is not the graph that was given**, because {verbatim(str(error))}."
        return puzzle(options.exercise, options.seed), [Callout(notice, "bad")]


def _scene_and_verdict(task: Puzzle, spec: ViewSpec, is_checked: bool) -> tuple[Scene, list[Block]]:
    """An answer that cannot be read is pointed out at once, even where there is no Check."""
    if is_checked:
        scene, judgement = judge_answer(task, spec)
        word = "**Right.**" if judgement.right else "**Not yet.**"
        callout = Callout(f"{word} {judgement.reason}", "good" if judgement.right else "bad")
        return scene, [callout, *judgement.blocks]
    fault = answer_state(answer_forms(spec), spec.choices).fault
    try:
        scene = task.scene(spec)
    except FvsError as error:
        scene, fault = task.scene(replace(spec, choices={})), str(error)
    return scene, [Callout(verbatim(sentence(fault)), "bad")] if fault else []


def _actions(task: Puzzle, options: ExerciseOptions, hints: int, allowed: _Allowed) -> Buttons:
    onward: dict[str, Choice] = {"seed": (options.seed + 1) % (LAST_NUMBER + 1)}
    if not options.question:
        onward["own-graph"] = ""
    another = [Button("Another", choose(**FRESH, **onward))] * allowed.another
    if options.solution and allowed.solution:
        return Buttons((Button("Back to my answer", choose(solution=False)), *another))
    buttons = [Button("Clear", choose(**FRESH | {"hints": hints}))]
    if allowed.check:
        buttons.insert(0, Button("Check", choose(checked=True), primary=True))
    if hints < len(task.hints) and allowed.hints:
        buttons.append(Button("Hint", choose(hints=hints + 1)))
    if allowed.solution:
        buttons.append(Button("Solution", choose(solution=True)))
    return Buttons((*buttons, *another))
