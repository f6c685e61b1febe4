"""Setting and marking homework for 500 students and three kinds, as whole commands."""

import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.timing import print_header, print_row, shown
from fvslib.homework.assignment import Assignment
from fvslib.homework.hand_in import write_hand_in
from fvslib.model.budget import Budget

STUDENTS = 500
ASSIGN = "assign --kinds cheapest-fvs,light-cycle,dual-bound --roster class.csv -o week"
MARK = "mark week in -o marks.csv"


def cpu_seconds(folder: Path, *arguments: str) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    command = [sys.executable, "-m", "fvslib", *arguments]
    subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def write_roster(folder: Path, students: int) -> None:
    rows = "".join(f"{number},Student {number}\n" for number in range(students))
    (folder / "class.csv").write_text(f"ID,Name\n{rows}")


def hand_in(folder: Path) -> None:
    """Every fourth student copies the answers of the one before."""
    assignment = Assignment.read((folder / "week" / "assignment.json").read_bytes())
    (folder / "in").mkdir()
    for number, row in enumerate(assignment.students):
        if number % 4 < 3:
            answers = [assignment.puzzle(row, place, Budget()).solution for place in range(3)]
        (folder / "in" / f"{row}.json").write_text(write_hand_in(assignment.ticket(row), answers))


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_roster(folder, STUDENTS)
        print_header("command", "CPU time")
        print_row(["`fvs assign`", shown(cpu_seconds(folder, *ASSIGN.split()))])
        hand_in(folder)
        print_row(["`fvs mark`", shown(cpu_seconds(folder, *MARK.split()))])
