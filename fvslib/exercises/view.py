"""The view of one exercise. It draws a graph from its number, unless it is given one."""

from contextlib import suppress
from dataclasses import replace

from fvslib.errors import FvsError, GraphError
from fvslib.exercises.assigned import Assigned, assigned_puzzle
from fvslib.exercises.catalogue import EXERCISES, puzzle
from fvslib.exercises.options import FRESH, LAST_NUMBER, ExerciseOptions
from fvslib.exercises.puzzle import Judgement, Puzzle, judge_answer
from fvslib.graphs.instance import Instance
from fvslib.jobs.tasks import Compute, Task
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
    if ExerciseOptions.of(spec).assigned:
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


def _view(choices: tuple[tuple[str, Choice], ...], given: Instance | None, budget: Budget) -> View:
    spec = ViewSpec("exercise", Instance(), dict(choices))
    options = ExerciseOptions.of(spec)
    assigned = Assigned.parse(options.assigned) if options.assigned else None
    notices: list[Block] = []
    if assigned:
        task = assigned_puzzle(options.exercise, assigned, given, budget)
        options = _as_allowed(options, assigned)
    else:
        task, notices = _pose_exercise(options.exercise, options.seed, given, budget)
    revealed = options.solution
    shown = {**spec.choices, **task.solution} if revealed else spec.choices
    spec = replace(spec, graph=task.graph, choices=shown)
    scene, judgement = _current_judgement(task, spec, revealed or options.checked)
    hints = task.hints[: max(options.hints, 0)]
    body: list[Block] = [*task.inputs(spec), _actions(task, options, len(hints), assigned)]
    if revealed:
        body.append(Callout(f"**A solution.** {task.worked}"))
    elif judgement:
        word = "**Right.**" if judgement.right else "**Not yet.**"
        body += [
            Callout(f"{word} {judgement.reason}", "good" if judgement.right else "bad"),
            *judgement.blocks,
        ]
    body += [Paragraph(f"**Hint {i}.** {hint}") for i, hint in enumerate(hints, 1)]
    frame = Frame(scene, task.question, notices, body)
    return View(task.graph, [frame], None if revealed else task.gesture(spec))


def _as_allowed(options: ExerciseOptions, assigned: Assigned) -> ExerciseOptions:
    """In homework the solution is withheld, whatever the choices say."""
    hints = options.hints if assigned.hints else 0
    return replace(options, solution=False, checked=options.checked and assigned.check, hints=hints)


def _pose_exercise(
    key: str, seed: int, given: Instance | None, budget: Budget
) -> tuple[Puzzle, list[Block]]:
    """The exercise, with a notice if it cannot be posed on the graph that was given."""
    if given is None:
        return puzzle(key, seed), []
    try:
        if not (on_graph := EXERCISES[key].on_graph):
            able = " and ".join(name for name, kind in EXERCISES.items() if kind.on_graph)
            raise GraphError(f"only the exercises {able} can take one")
        return on_graph(given, budget), []
    except GraphError as error:
        notice = f"**This is not the graph that was given**, because {verbatim(str(error))}."
        return puzzle(key, seed), [Callout(notice, "bad")]


def _current_judgement(
    task: Puzzle, spec: ViewSpec, checked: bool
) -> tuple[Scene, Judgement | None]:
    """An answer that cannot be read is said so at once, before it is checked."""
    if not checked:
        with suppress(FvsError):
            return task.scene(spec), None
    return judge_answer(task, spec)


def _actions(
    task: Puzzle, options: ExerciseOptions, hints: int, assigned: Assigned | None
) -> Buttons:
    onward: dict[str, Choice] = {"seed": (options.seed + 1) % (LAST_NUMBER + 1), "own-graph": ""}
    another = Button("Another", choose(**FRESH, **onward))
    if options.solution:
        return Buttons((Button("Back to my answer", choose(solution=False)), another))
    buttons = [Button("Clear", choose(**FRESH | {"hints": hints}))]
    if not assigned or assigned.check:
        buttons.insert(0, Button("Check", choose(checked=True), primary=True))
    if hints < len(task.hints) and (not assigned or assigned.hints):
        buttons.append(Button("Hint", choose(hints=hints + 1)))
    if not assigned:
        buttons += [Button("Solution", choose(solution=True)), another]
    return Buttons(tuple(buttons))
