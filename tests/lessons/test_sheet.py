from fvslib.exercises.catalogue import EXERCISES, puzzle
from fvslib.export.latex_text import to_latex
from fvslib.lessons.sheet import answer_key, exercise_sheet
from fvslib.model.budget import Budget


def test_the_sheet_asks_and_only_the_key_answers():
    picks = [(key, 1) for key in EXERCISES]
    sheet, key = exercise_sheet(picks, Budget()), answer_key(picks, Budget())
    for task in (puzzle(*pick) for pick in picks):
        assert to_latex(task.question) in sheet
        assert to_latex(task.worked) in key and to_latex(task.worked) not in sheet
    assert sheet.count(r"\begin{tikzpicture}") == key.count(r"\begin{tikzpicture}") == len(picks)
    assert "Right side" in sheet
