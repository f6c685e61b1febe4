"""The commands for a lecturer's lessons: `preview`, `export` and `publish`."""

import shlex
import signal
import sys
import warnings
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path

from fvslib.cli.parser import Commands
from fvslib.cli.terminal import budget_with_progress, print_note, printable
from fvslib.errors import ChoiceError, quote_text

_INTERRUPTED = 130


def register(commands: Commands) -> None:
    parser = commands.add("preview", preview, json=False)
    parser.add_argument(
        "lessons", nargs="+", metavar="LESSON", help="a Markdown file, and any that it links to"
    )
    parser.add_argument("--port", type=int, help="0 for any; default: the first free from 8501")
    parser.add_argument("--host", default="localhost", help="where to listen (default: localhost)")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")

    parser = commands.add("export", export, json=False)
    parser.add_argument(
        "lessons",
        nargs="*",
        metavar="LESSON",
        help="a Markdown file, a notebook, or a key of fvslib's lessons; several make one set of "
        "lecture notes (default: fvslib's whole course)",
    )
    parser.add_argument(
        "-o",
        "--output",
        required=True,
        metavar="FILE",
        help="ends in .html (handout), .beamer.tex (slides), .tex (article), .ipynb or .md",
    )
    parser.add_argument("--title", default="", help="the title of notes made from several lessons")
    parser.add_argument("--author", default="", help="their author")
    _add_edition_arguments(parser)

    parser = commands.add("publish", publish, json=False)
    parser.add_argument(
        "lessons",
        nargs="*",
        metavar="LESSON_OR_NOTEBOOK",
        help="Markdown files, saved notebooks, or keys of fvslib's lessons (default: its course)",
    )
    parser.add_argument(
        "-o",
        "--output",
        required=True,
        metavar="DIR",
        help="a new or empty folder, or one that was published before",
    )
    parser.add_argument("--title", default="", help="the course's title, on which the site opens")
    parser.add_argument("--author", default="", help="default: the author in the front matter")
    _add_edition_arguments(parser)


def _add_edition_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--solutions", action="store_true", help="include what is withheld")
    parser.add_argument("--notes", action="store_true", help="include private notes")


def preview(options: Namespace) -> int:
    """Open a lesson in a browser, and follow each save of its file."""
    from fvslib.lessons.preview import LessonPreview
    from fvslib.ui.launch import launch

    launch(None, options.host, options.port, not options.no_browser, LessonPreview(options.lessons))
    return 0


def export(options: Namespace) -> int:
    """Write a lesson as a handout, slides, lecture notes, a Jupyter notebook or Markdown."""
    with budget_with_progress(None, "Reading the lessons") as line:
        _export(options, line.report)
    return 0


def _export(options: Namespace, report: Callable[[str], None]) -> None:
    from fvslib.formats.disk import write_file
    from fvslib.lessons.chosen import chosen_course
    from fvslib.lessons.course import key_of, using_course
    from fvslib.lessons.editions import Edition
    from fvslib.lessons.exports import export_for_file
    from fvslib.lessons.lecture_notes import lecture_notes
    from fvslib.lessons.markdown_latex import latex_problems
    from fvslib.lessons.pictures import latex_picture_files
    from fvslib.lessons.proofreading import problems_in

    names, output = options.lessons, Path(options.output)
    kind, files = export_for_file(output.name), [name for name in names if Path(name).exists()]
    if output.exists() and any(map(output.samefile, files)):
        raise ChoiceError(f"{quote_text(output, 200)} is the lesson itself; choose another file")
    if len(names) != 1 and kind.ending != ".tex":
        raise ChoiceError("several lessons are written only as lecture notes; end the file in .tex")
    course = chosen_course(names, options.title, options.author)
    keys = list(course)
    if len(names) == 1 and not files:
        course = chosen_course([])  # One of our lessons keeps its number and its references.
    is_latex = kind.ending.endswith(".tex")
    for name in files:
        report(f"Proofreading {printable(name)}")
        lesson = course[key_of(name)]
        problems = problems_in(lesson, course=course)
        problems += latex_problems(lesson.document) if is_latex else ()
        for problem in sorted(set(problems)):
            print_note(f"{name}, {problem}")
    course = course.for_readers(Edition(options.solutions, options.notes))
    documents = [course[key].document for key in keys]
    report(f"Writing {printable(output.name)}")
    with using_course(course):
        write_file(output, kind.write(documents[0]) if len(names) == 1 else lecture_notes(course))
    for document in documents if is_latex else ():
        for name, content in latex_picture_files(document).items():
            (output.parent / name).parent.mkdir(exist_ok=True)
            write_file(output.parent / name, content)


def _say(stage: str) -> None:
    print(stage, file=sys.stderr, flush=True)


def publish(options: Namespace) -> int:
    """Write a live course as static files, for any web host."""
    from fvslib.site.publish import publish as write_course

    # Ctrl-C must unwind, so that no half-written folder stays.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with warnings.catch_warnings(), budget_with_progress(None) as line:
            warnings.showwarning = lambda message, *_, **__: print_note(str(message))
            write_course(
                options.lessons,
                options.output,
                line.report if sys.stderr.isatty() else _say,
                title=options.title,
                author=options.author,
                solutions=options.solutions,
                notes=options.notes,
            )
    except KeyboardInterrupt:
        _say("Stopped.")
        return _INTERRUPTED
    print(f"The site is in {options.output}. To try it, run this and open localhost:8000")
    print(f"  python3 -m http.server --bind localhost -d {shlex.quote(options.output)}")
    return 0
