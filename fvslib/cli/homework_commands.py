"""The commands that set homework, and mark it."""

import math
from argparse import ArgumentTypeError, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from fvslib.cli.parser import Commands
from fvslib.cli.terminal import budget_with_progress, print_json, print_note, printable
from fvslib.errors import ChoiceError, FormatError, FvsError, quote_text
from fvslib.formats.disk import read_bytes, write_file, write_files
from fvslib.formats.files import load
from fvslib.graphs.gallery import example
from fvslib.graphs.instance import Instance
from fvslib.graphs.numbers import count_phrase

if TYPE_CHECKING:
    from fvslib.homework.marking import Marks

_RECORD = "assignment.json"
_LOCAL_APP = "http://localhost:8501/"
_TABLE_ENDINGS = (".csv", ".tsv", ".txt", ".xls", ".xlsx", "")


def register(commands: Commands) -> None:
    parser = commands.add("assign", assign)
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("--kinds", metavar="KIND,KIND", help="see docs/exercises.md; may repeat")
    source.add_argument("--notebook", metavar="FILE", help="a notebook or lesson with questions")
    parser.add_argument("--roster", required=True, metavar="FILE", help="CSV or .xlsx")
    parser.add_argument("-o", "--out", required=True, metavar="DIR", help="the folder to write")
    parser.add_argument(
        "--url",
        default=_LOCAL_APP,
        help="your published site, or one of its lessons (default: each student's own fvs app)",
    )
    parser.add_argument("--title", default="", help="what students see, and the gradebook's column")
    parser.add_argument("--graph", metavar="GRAPH", help="your own: a file, or example:NAME")
    parser.add_argument("--check", action="store_true", help="let students check their answers")
    parser.add_argument("--hints", action="store_true", help="let students ask for hints")
    roster = parser.add_argument_group("reading the roster, where it is in doubt")
    roster.add_argument("--sheet", action="append", default=[], help="its name; may repeat")
    roster.add_argument("--header", type=int, metavar="ROW", help="the headings' row; 0 for none")
    roster.add_argument("--names", default="", metavar="COLUMNS", help="numbers or headings: 1,2")
    for name, meaning in (("--skip-rows", "are not students"), ("--keep-rows", "are students")):
        roster.add_argument(name, type=_row_numbers, default=(), metavar="ROWS", help=meaning)
    roster.add_argument("--encoding", help="such as cp1250, if names come out garbled")

    parser = commands.add("mark", mark)
    parser.add_argument("assignment", metavar="ASSIGNMENT", help=f"the {_RECORD} of fvs assign")
    parser.add_argument("files", nargs="+", metavar="FILE", help="hand-ins, folders or archives")
    parser.add_argument("-o", "--out", required=True, metavar="MARKS", help="ends in .csv or .xlsx")
    parser.add_argument("--pages", metavar="DIR", help="for students' pages (default: MARKS-pages)")
    parser.add_argument(
        "--column",
        default="",
        metavar="HEADING",
        help="the roster's column that gets the total (default: the one with the homework's title)",
    )


def _row_numbers(text: str) -> tuple[int, ...]:
    numbers = text.replace(",", " ").split()
    if not all(map(str.isdecimal, numbers)):
        raise ArgumentTypeError("give the numbers of rows, as in 5,12")
    return tuple(map(int, numbers))


def assign(options: Namespace) -> int:
    """Give each student on a roster exercises of their own, as a link and a sheet."""
    from fvslib.homework.from_document import questions_in
    from fvslib.homework.links import who_can_open
    from fvslib.homework.rosters.reading import RosterChoices, describe_encoding, read_roster
    from fvslib.homework.setting import AssignmentSettings, set_homework
    from fvslib.homework.ticket import TicketQuestion
    from fvslib.lessons.notebook import read_document

    folder, title, notes = Path(options.out), options.title, list[str]()
    if (folder / _RECORD).exists():
        raise _holds_an_assignment(folder)
    if options.notebook:
        document = read_document(read_bytes(options.notebook))
        (questions, notes), title = questions_in(document), title or document.title
    else:
        questions = [TicketQuestion(kind) for kind in options.kinds.replace(",", " ").split()]
    graph = _graph_named(options.graph) if options.graph else None
    columns = tuple(filter(None, options.names.split(",")))
    rows = options.skip_rows, options.keep_rows
    choices = RosterChoices(tuple(options.sheet), options.header, columns, *rows, options.encoding)
    roster = read_roster(read_bytes(options.roster), choices)
    settings = AssignmentSettings(options.url, title, options.check, options.hints, graph)
    with budget_with_progress(math.inf) as budget:
        files, more_notes = set_homework(questions, roster, settings, budget)
    if any(_is_same_file(folder / name, Path(options.roster)) for name in files):
        raise ChoiceError("the links would replace the roster; choose another folder")
    try:
        write_files(folder, files, must_be_new=_RECORD)
    except OSError as error:
        if isinstance(error, FileExistsError) and (folder / _RECORD).exists():
            raise _holds_an_assignment(folder) from None
        raise _cannot_write(error, folder) from None

    notes += [*more_notes, *filter(None, [describe_encoding(roster)])]
    names, left_out = [roster.name_of(row) for row in roster.students], roster.describe_left_out()
    for text in (*notes, *(f"Left out {row}." for row in left_out)):
        print_note(text)
    if options.json:
        made = {"folder": str(folder), "students": names, "notes": notes, "files": list(files)}
        print_json(made | {"left_out": left_out, "links": who_can_open(options.url)})
        return 0
    sizes = f"{count_phrase(len(questions), 'exercise')} for {count_phrase(len(names), 'student')}"
    print(printable(f"{sizes}, from {names[0]} to {names[-1]}."))
    remedy = " For a published site, give its address with --url." * (options.url == _LOCAL_APP)
    print(printable(who_can_open(options.url) + remedy))
    print(f"They are in {folder / 'links.csv'}. To work on paper, print {folder / 'sheets.html'}.")
    print(f"Keep {folder / _RECORD} to yourself: fvs mark needs it.")
    return 0


def _holds_an_assignment(folder: Path) -> ChoiceError:
    return ChoiceError(
        f"{quote_text(folder, 200)} already contains an assignment, and without it the links that "
        "were sent could not be marked; choose another folder"
    )


def _cannot_write(error: OSError, folder: Path) -> FormatError:
    cause = (error.strerror or "").lower()
    return FormatError(f"cannot write into {quote_text(folder, 200)}: {cause}")


def _is_same_file(one: Path, other: Path) -> bool:
    return one.exists() and other.exists() and one.samefile(other)


def _graph_named(name: str) -> Instance:
    return example(name.removeprefix("example:")) if name.startswith("example:") else load(name)


def mark(options: Namespace) -> int:
    """Check the files that were handed in, and write the marks for your gradebook."""
    from fvslib.homework import marking
    from fvslib.homework.assignment import Assignment
    from fvslib.homework.collecting import found_in
    from fvslib.homework.results import MarkingResults
    from fvslib.homework.summary import summarise

    out, record, paths = Path(options.out), Path(options.assignment), [*map(Path, options.files)]
    record = record / _RECORD if record.is_dir() else record
    content = read_bytes(record)
    try:
        assignment = Assignment.read(content)
    except FvsError as error:
        raise FormatError(f"cannot use {quote_text(record, 200)}: {error}") from None
    _check_paths(paths, out, record)
    results = MarkingResults(assignment, out.name, options.column)
    pages = Path(options.pages) if options.pages else out.with_name(f"{out.stem}-pages")
    # Nothing can be put beside a device such as /dev/stdout.
    beside = pages if out.exists() and not out.is_file() else out.parent
    names = [results.table_name, results.summary_name, *results.free_text_names.values()]
    places = {name: beside / name for name in names} | {out.name: out}
    table = places[results.table_name]
    earlier = [table] if table.is_file() and results.free_text_names else []
    ours = [record, record.with_name("links.csv"), record.with_name("sheets.html"), pages]
    with budget_with_progress(math.inf) as budget:
        files = found_in([*paths, *earlier], skipped=[*ours, *places.values()])
        marks = marking.mark(assignment, files, budget)
        _check_nothing_is_lost(marks, out, table)
        written, students_pages = results.for_lecturer(marks), results.for_students(marks, budget)
    try:
        write_files(pages, students_pages)
    except OSError as error:
        raise _cannot_write(error, pages) from None
    for name, content in written.items():
        write_file(places[name], content)

    target, summaries = results.grade_import, summarise(marks)
    imported = [target.describe(assignment.homework.points)] if target else []
    if options.json:
        questions = [{"title": one.question.title, "right": one.right} for one in summaries]
        paths_written = {"path": str(out), "pages": str(pages), "table": str(table)}
        print_json({**marks.to_dict(), **paths_written, "exercises": questions, "notes": imported})
        return 0
    lines = [f"{kind}: {about}: {reason}" for kind, about, reason in marks.remarks]
    lines += [f"Exercise {n}: {summary.in_words()}" for n, summary in enumerate(summaries, 1)]
    lines += [
        f"Marked {len(marks.answers)} of {count_phrase(len(assignment.students), 'student')}.",
        *imported,
        f"Wrote {', '.join(str(places[name]) for name in written)}, and a page for each student "
        f"in {pages}",
    ]
    if any(remark.kind == "unmarked" for remark in marks.remarks):
        lines.append(f"Type the missing marks into {table}, and run this command again.")
    print("\n".join(map(printable, lines)))
    return 0


def _check_paths(paths: list[Path], out: Path, record: Path) -> None:
    from fvslib.homework.collecting import is_archive
    from fvslib.homework.hand_in import HAND_IN_FORMAT

    if missing := [path for path in paths if not path.exists()]:
        raise ChoiceError(f"there is no file or folder {quote_text(missing[0], 200)}")
    if _is_same_file(out, record) or _is_same_file(out, record.with_name("links.csv")):
        raise ChoiceError("the marks would replace the assignment; name another file after -o")
    held = read_bytes(out) if out.is_file() and out.suffix != ".gz" else b""
    is_read = any(
        _is_same_file(out, path) or path.resolve() in out.resolve().parents for path in paths
    )
    if is_archive(out.name, held) or (is_read and HAND_IN_FORMAT.encode() in held):
        raise ChoiceError("the marks would replace hand-ins; name another file after -o")
    if Path(out.name.lower().removesuffix(".gz")).suffix not in _TABLE_ENDINGS:
        raise ChoiceError(f"end the name of the marks in .csv or .xlsx, not {quote_text(out.name)}")


def _check_nothing_is_lost(marks: "Marks", out: Path, table: Path) -> None:
    from fvslib.homework.results import students_who_would_lose_marks

    if out.is_file() and out.stat().st_size and not marks.answers:
        unusable = [one for one in marks.remarks if one.kind in ("damaged", "foreign")]
        cause = f" ({unusable[0].about}: {unusable[0].reason})" if unusable else ""
        raise ChoiceError(
            printable(f"no hand-in for this assignment was found{cause}, so {out} was not changed")
        )
    if any(one.about == str(table) for one in marks.remarks) and table.stat().st_size:
        raise ChoiceError(
            f"{quote_text(table, 200)} may have marks by hand, but is not this assignment's table "
            "with its column of ids; name another file after -o"
        )
    if table.is_file() and (lost := students_who_would_lose_marks(marks, read_bytes(table))):
        raise ChoiceError(
            f"{quote_text(table, 200)} has marks for {count_phrase(len(lost), 'student')} with no "
            f"hand-in among these files, such as {quote_text(lost[0])}; name all the hand-ins, or "
            "another file after -o"
        )
