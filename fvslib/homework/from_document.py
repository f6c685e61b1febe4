"""The questions of a lesson or a notebook, for homework."""

from fvslib.errors import ChoiceError, quote_text
from fvslib.exercises.options import ExerciseOptions
from fvslib.homework.ticket import TicketQuestion
from fvslib.lessons.document import Document
from fvslib.views.spec import ViewSpec


def questions_in(document: Document) -> tuple[list[TicketQuestion], list[str]]:
    """Its exercises and questions, and a note on what students will not get."""
    views = (one for one in document.cells if isinstance(one, ViewSpec) and one.kind == "exercise")
    questions = []
    for view in views:
        options = ExerciseOptions.of(view)
        own, graph = options.own_question, view.graph if options.own_graph else None
        questions.append(TicketQuestion(own.type if own else options.exercise, graph, own))
    if not questions:
        raise ChoiceError(f"{quote_text(document.title)} has no exercise in it")
    return questions, []
