"""A document as a lesson's Markdown file. Reading that file gives the document again."""

from dataclasses import replace

from fvslib.lessons.block_writer import view_block
from fvslib.lessons.document import Document, sections
from fvslib.lessons.figure_blocks import Graphs, fields_of
from fvslib.lessons.markdown.reveal_notes import with_notes_unmarked
from fvslib.lessons.question_blocks import macros_of
from fvslib.lessons.running_example import declare_graphs


def lesson_source(document: Document) -> str:
    """The whole document, with its comments, notes and withheld parts. This is what Save writes."""
    parts = []
    graphs: Graphs = {}
    macros = macros_of(cell for cell in document.cells if isinstance(cell, str))
    follows_text = False
    for cell, source in zip(document.cells, document.sources, strict=True):
        if not isinstance(cell, str):
            choices = dict(cell.choices)
            if choices.get("dual") == document.front.dual and "dual" not in fields_of(source):
                del choices["dual"]  # The front matter gives it.
            parts.append(view_block(replace(cell, choices=choices), source, graphs, macros))
            follows_text = False
        elif found := sections(cell):
            declare_graphs(cell, graphs)
            # Each text cell begins a slide, which in a file takes a heading or this line.
            needs_break = follows_text and not found[0].title and not cell.startswith("+++")
            parts += ["+++", cell] if needs_break else [cell]
            follows_text = True
    text = _with_title("\n\n".join(part.strip("\n") for part in parts), document)
    return with_notes_unmarked(text + "\n")


def lesson_markdown(document: Document) -> str:
    """The readers' edition of the file."""
    return lesson_source(document.for_readers())


def _with_title(text: str, document: Document) -> str:
    titles = (section.title for section in sections(text) if section.title)
    if next(titles, None) == document.title:
        return text
    if (old := document.front.title) and text.count(old):
        return text.replace(old, document.title, 1)
    return f"# {document.title}\n\n{text}"
