"""The commands that set homework, and mark it."""

import math
import re
from argparse import Namespace
from pathlib import Path

from fvslib.cli.parser import Commands
from fvslib.cli.terminal import budget_with_progress, print_json, print_note, printable
from fvslib.errors import ChoiceError, FormatError, FvsError, quote_text
from fvslib.formats.disk import read_bytes, write_file
from fvslib.formats.files import load
from fvslib.graphs.gallery import example
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase

_RECORD = "assignment.json"


def register(commands: Commands) -> None:
    parser = commands.add("assign", assign)
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("--kinds", metavar="KIND,KIND", help="see docs/exercises.md; may repeat")
    source.add_argument("--notebook", metavar="FILE", help="a notebook or lesson with exercises")
    parser.add_argument("--roster", required=True, metavar="FILE", help="CSV or .xlsx")
    parser.add_argument("-o", "--out", required=True, metavar="DIR", help="the folder to write")
    parser.add_argument(
        "--url",
        default="http://localhost:8501/",
        help="where the app or the published site is (default: %(default)s)",
    )
    parser.add_argument("--title", default="", help="what students see at the top")
    parser.add_argument("--graph", metavar="GRAPH", help="your own: a file, or example:NAME")
    parser.add_argument("--check", action="store_true", help="let students check their answers")
    parser.add_argument("--hints", action="store_true", help="let students ask for hints")

    parser = commands.add("mark", mark)
    parser.add_argument("assignment", metavar="ASSIGNMENT", help=f"the {_RECORD} of fvs assign")
    parser.add_argument("files", nargs="+", metavar="FILE", help="hand-ins, folders or zip files")
    parser.add_argument("-o", "--out", required=True, metavar="MARKS", help="ends in .csv or .xlsx")
    parser.add_argument("--pages", metavar="DIR", help="for students' pages (default: MARKS-pages)")


def assign(options: Namespace) -> int:
    """Give each student on a roster exercises of their own, as a link and a sheet."""
    from fvslib.homework.assignment import new_assignment, questions_in
    from fvslib.homework.paper import assignment_files
    from fvslib.homework.roster import read_roster
    from fvslib.homework.ticket import TicketQuestion
    from fvslib.lessons.notebook import read_document

    folder, title = Path(options.out), options.title
    if (folder / _RECORD).exists():
        raise ChoiceError(
            f"{quote_text(folder, 200)} already holds an assignment, and without it the links that "
            "were sent could not be marked; choose another folder"
        )
    if options.notebook:
        document = read_document(read_bytes(options.notebook))
        questions, title = questions_in(document), title or document.title
    else:
        questions = [TicketQuestion(kind) for kind in options.kinds.replace(",", " ").split()]
    if options.graph:
        graph = _graph_named(options.graph)
        questions = [TicketQuestion(kind, own or graph) for kind, own in questions]
    roster = read_roster(read_bytes(options.roster))
    assignment, notes = new_assignment(questions, roster, title, options.check, options.hints)
    for text in notes:
        print_note(text)
    with budget_with_progress(math.inf) as budget:
        files = assignment_files(assignment, options.url, budget)
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        write_file(folder / name, text)
    names = [roster.name_of(row) for row in roster.students]
    if options.json:
        print_json({"folder": str(folder), "students": names, "notes": notes, "files": list(files)})
        return 0
    sizes = f"{count_phrase(len(questions), 'exercise')} for {count_phrase(len(names), 'student')}"
    print(printable(f"{sizes}, from {names[0]} to {names[-1]}."))
    print(f"Send each their link from {folder / 'links.csv'}, or print {folder / 'sheets.html'}.")
    print(f"Keep {folder / _RECORD} to yourself: fvs mark needs it.")
    return 0


def _graph_named(name: str) -> Instance:
    return example(name.removeprefix("example:")) if name.startswith("example:") else load(name)


def mark(options: Namespace) -> int:
    """Check the files that were handed in, and write the roster with marks."""
    from fvslib.homework import marking
    from fvslib.homework.assignment import Assignment
    from fvslib.homework.collecting import found_in
    from fvslib.homework.paper import marked_html
    from fvslib.homework.roster import csv_text, workbook_bytes

    out, record = Path(options.out), Path(options.assignment)
    record = record / _RECORD if record.is_dir() else record
    if out.resolve() == record.resolve():
        raise ChoiceError("the marks would replace the assignment; name another file after -o")
    content = read_bytes(record)
    try:
        assignment = Assignment.read(content)
    except FvsError as error:
        raise FormatError(f"cannot use {quote_text(record, 200)}: {error}") from None
    pages = Path(options.pages) if options.pages else out.with_name(f"{out.stem}-pages")
    with budget_with_progress(math.inf) as budget:
        marks = marking.mark(assignment, found_in(map(Path, options.files)), budget)
        if out.suffix.lower() == ".xlsx":
            write_file(out, workbook_bytes(marks.table(), len(marks.columns)))
        else:
            write_file(out, csv_text(marks.table(), assignment.roster.delimiter))
        pages.mkdir(parents=True, exist_ok=True)
        for number, row in enumerate(assignment.students, 1):
            budget.report(f"Drawing page {number} of {len(assignment.students)}")
            name = re.sub(r"\W+", "-", assignment.roster.name_of(row)).strip("-")[:40]
            write_file(pages / f"{number:03}-{name or 'student'}.html", marked_html(marks, row))
    if options.json:
        print_json({**marks.to_dict(), "path": str(out), "pages": str(pages)})
        return 0
    for kind, about, reason in marks.remarks:
        print(printable(f"{kind}: {about}: {reason}"))
    print(f"Marked {len(marks.answers)} of {count_phrase(len(assignment.students), 'student')}.")
    print(printable(f"Wrote {out}, and a page for each student in {pages}"))
    return 0
