"""The questions of a lesson or a notebook as homework, each with the words that lead up to it."""

import re
from collections.abc import Iterator
from dataclasses import replace

from fvslib.errors import ChoiceError, FormatError, quote_text
from fvslib.exercises.catalogue import EXERCISES
from fvslib.exercises.options import ExerciseOptions
from fvslib.exercises.own.question import OwnQuestion
from fvslib.exercises.own.specs import for_students
from fvslib.exercises.own.wording import table_text
from fvslib.exercises.posing import HOMEWORK_COSTS
from fvslib.graphs.numbers import count_phrase
from fvslib.homework.ticket import TicketQuestion
from fvslib.lessons.document import Document, Slide
from fvslib.lessons.markdown import nodes
from fvslib.lessons.markdown.inline_rules import NUMBER
from fvslib.lessons.markdown.nodes import Node, Nodes, plain_text, walk
from fvslib.lessons.question_blocks import referenced_ids
from fvslib.lessons.selection import on_page, split_heading
from fvslib.views.spec import ViewSpec

_NOT_CARRIED = {nodes.Image: "a picture", nodes.Footnote: "a footnote"}


def questions_in(document: Document) -> tuple[list[TicketQuestion], list[str]]:
    """Its exercises and questions, and notes on all of it that students will not get."""
    _refuse_unreadable_figures(document)
    public = document.for_readers()
    unused = list(public.slides())
    views = [cell for cell in document.cells if isinstance(cell, ViewSpec)]
    questions, notes = list[TicketQuestion](), list[str]()
    for written in (view for view in views if view.kind == "exercise"):
        number, view = len(questions) + 1, public.with_references(written)
        slide = next((one for one in unused if one.view == for_students(view)), None)
        heading, blocks = split_heading(on_page(public.blocks(slide))) if slide else ((), ())
        if slide:
            unused.remove(slide)
        elif any(
            one.view == document.with_references(written) and one.text for one in document.slides()
        ):
            notes.append(f"Exercise {number} goes without the withheld words before it.")
        title = plain_text(heading) if plain_text(heading) != document.title else ""
        cited, uncited = _cited_statements(public, referenced_ids(written), blocks)
        questions.append(_question(view, title, "\n\n".join([*cited, *_paragraphs(blocks)])))
        if uncited:
            notes.append(f"Exercise {number} refers to {', '.join(uncited)}, but goes without it.")
        if lost := dict.fromkeys(filter(None, map(_what_is_not_carried, walk(blocks)))):
            notes.append(f"Exercise {number} goes without {' and '.join(lost)} before it.")
        own = questions[-1].own
        if slide and own and own.is_the_same_for_all and own.answer and not own.withhold_answer:
            notes.append(
                f"Exercise {number} is the same for everyone, and its answer is shown if you "
                "publish or export this file. To prevent that, set withhold-answer = true."
            )
    if not questions:
        raise ChoiceError(f"{quote_text(document.title)} has no exercise or question in it")
    return questions, notes + _notes_on_the_rest(public, unused, len(views) - len(questions))


def _cited_statements(
    public: Document, ids: list[str], before: Nodes
) -> tuple[list[str], list[str]]:
    """The blocks and equations that a question refers to, and the names of what cannot go with it.

    A live number cannot, since it would be computed on the question's graph instead of its own.
    """
    targets, paragraphs, left_out = public.content.targets, list[str](), list[str]()
    everything = [node for blocks in public.content.blocks for node in walk(on_page(blocks))]
    for name in filter(targets.__contains__, ids):
        node = next((one for one in everything if _has_id(one, name)), None)
        if any(_has_id(one, name) for one in walk(before)):
            continue
        words = list(_paragraphs((node,))) if node else []
        if not words or any(map(NUMBER.search, words)):
            left_out.append(quote_text(plain_text(targets[name].name)))
        else:
            paragraphs += words
    return list(dict.fromkeys(paragraphs)), left_out


def _has_id(node: Node, name: str) -> bool:
    if isinstance(node, nodes.Formula):
        return name in node.ids
    return isinstance(node, nodes.Box) and node.id == name


def _refuse_unreadable_figures(document: Document) -> None:
    """A block that cannot be read stays in the text, and may have been meant as a question."""
    for node in (node for blocks in document.content.blocks for node in walk(blocks)):
        if isinstance(node, nodes.Fault) and node.reason.startswith(("In this ", "A figure ")):
            where = f"line {node.line}: " if document.first_lines else ""
            raise FormatError(f"{where}{node.reason[0].lower()}{node.reason[1:]}")


def _question(view: ViewSpec, title: str, words: str) -> TicketQuestion:
    options = ExerciseOptions.of(view)
    own, graph = options.own_question, view.graph if options.own_graph else None
    if own:
        own = replace(own, title=own.title or title, context=own.context or words)
        if own.type in EXERCISES:
            own = replace(own, keyless=False)  # It computes its own key.
    elif words or title:
        costs = HOMEWORK_COSTS if graph else ()
        own = OwnQuestion(options.exercise, context=words, title=title, random_costs=costs)
    if own and own.keyless and own.type != "text":
        raise ChoiceError(
            f"the question {quote_text(own.ask)} is a readers' copy, without its answer; "
            "set the homework from your own file"
        )
    return TicketQuestion(own.type if own else options.exercise, graph, own)


def _paragraphs(blocks: Nodes) -> Iterator[str]:
    """The text in the form that a question has: paragraphs and tables, with formulas and facts."""
    for node in blocks:
        match node:
            case nodes.Box(folded=True) | nodes.FootnoteText():
                continue
            case nodes.Table():
                rows = (row.children for row in node.children)
                yield table_text((_words(cell.children) for cell in row) for row in rows)
            case nodes.Box():
                title = _words(node.title)
                title = f"({title})" if title and node.numbered else title
                if label := f"{node.label} {title}".strip():
                    yield f"**{label}**"
                yield from _paragraphs(node.children)
            case nodes.ItemList(start):
                for number, item in enumerate(node.children, start or 0):
                    marker = "•" if start is None else f"{number}."
                    starts_with_table = any(isinstance(n, nodes.Table) for n in item.children[:1])
                    first, *rest = [""] * starts_with_table + list(_paragraphs(item.children)) or [
                        ""
                    ]
                    yield from (f"{marker} {first}", *rest)
            case nodes.Quote():
                yield from _paragraphs(node.children)
            case nodes.CodeBlock(text):
                yield from (f"`{line}`" for line in text.splitlines() if line.strip())
            case _ if words := _words((node,)).strip():
                yield words


def _words(spans: Nodes) -> str:
    return "".join(map(_word, spans))


def _word(node: Node) -> str:
    match node:
        case nodes.Text(text) | nodes.Term(text) | nodes.Fault(text):
            return text.replace("$", r"\$").replace("*", r"\*")
        case nodes.Code(text):
            return f"`{text}`"
        case nodes.Formula(latex):
            return _in_the_line(latex) + (f" ({node.tag})" if node.tag else "")
        case nodes.Number(expression):
            return f"{{{{ {expression} }}}}"
        case nodes.Reference():
            return node.typed
        case nodes.Link(address) if "://" in address:
            return f"{_words(node.children)} (`{address}`)"
        case nodes.Styled(style="strong") | nodes.Heading():
            return f"**{_words(node.children)}**"
        case nodes.LineBreak():
            return " "
        case nodes.Footnote():
            return ""
    return _words(node.children)


def _in_the_line(latex: str) -> str:
    r"""A formula in running text, cut at its wide spaces so that a phone can break it there.

    >>> _in_the_line(r"a, \quad b"), _in_the_line(r"{a \quad b}")
    ('$a,$\u2003$b$', '${a \\quad b}$')
    """
    pieces = [piece.strip() for piece in re.split(r"\\q?quad(?![a-zA-Z])", latex) if piece.strip()]
    is_grouped = re.search(r"\\(?:begin|left|color)\b", latex)
    if is_grouped or any(piece.count("{") != piece.count("}") for piece in pieces):
        pieces = [latex.strip()]
    return "\N{EM SPACE}".join(f"${piece}$" for piece in pieces)


def _what_is_not_carried(node: Node) -> str:
    if isinstance(node, nodes.Box) and node.folded:
        return "a folded block"
    return _NOT_CARRIED.get(type(node), "")


def _notes_on_the_rest(public: Document, slides: list[Slide], figures: int) -> list[str]:
    with_text = [one for one in slides if split_heading(on_page(public.blocks(one)))[1]]
    titles = ", ".join(quote_text(one.title or one.text) for one in with_text[:6])
    parts = [f"{count_phrase(len(with_text), 'section')} of text ({titles})"] * bool(with_text)
    parts += [count_phrase(figures, "figure")] * bool(figures)
    if not parts:
        return []
    return [f"Students get only the questions and the words before each, not {' or '.join(parts)}."]
