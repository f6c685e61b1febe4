import io
import time

from fvslib.cli import terminal


class Terminal(io.StringIO):
    def isatty(self):
        return True


def test_a_step_that_reports_nothing_still_shows_its_last_progress_and_is_cleared(monkeypatch):
    monkeypatch.setattr("sys.stderr", screen := Terminal())
    monkeypatch.setattr(terminal, "_QUIET_SECONDS", 0)
    with terminal.budget_with_progress(None) as budget:
        budget.report("Round 7")
        for _ in range(1000):
            if "s: Round 7" in screen.getvalue():
                break
            time.sleep(0.01)
    *lines, last, _ = screen.getvalue().split("\r")
    assert "s: Round 7" in lines[-1] and not last.strip()


def test_a_note_on_a_terminal_first_clears_the_line_of_progress(monkeypatch):
    monkeypatch.setattr("sys.stderr", screen := Terminal())
    terminal.print_note("short")
    blank, note = screen.getvalue().split("\r")
    assert set(blank) == {" "} and note == "note: short\n"
