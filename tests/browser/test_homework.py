import csv
import io
import zipfile

import pytest
from playwright.sync_api import expect

from fvslib.exercises.catalogue import EXERCISES

pytestmark = pytest.mark.browser

ROSTER = "ID,Name\n007,Ada\n012,Emmy\n"
DROP = """(target, files) => {
  const dataTransfer = new DataTransfer();
  for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
  target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


def saved(app, button, folder):
    with app.page.expect_download() as download:
        app.page.get_by_role("button", name=button, exact=True).click()
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def rows_of(path):
    return list(csv.DictReader(io.StringIO(path.read_text(encoding="utf-8-sig"))))


def test_homework_is_set_answered_after_a_reload_handed_in_and_marked(tab, address, tmp_path):
    lecturer = tab(address).open("exercises").press("Set homework")
    roster = {"name": "class.csv", "mimeType": "text/csv", "buffer": ROSTER.encode()}
    lecturer.page.locator("dialog input[type=file]").set_input_files(roster)
    expect(lecturer.page.get_by_text("2 students, from Ada to Emmy")).to_be_visible()
    lecturer.page.locator("dialog").get_by_label(EXERCISES["cheapest-fvs"].title).check()
    lecturer.page.get_by_label("In this app").check()
    zipfile.ZipFile(saved(lecturer, "Make the links and sheets", tmp_path)).extractall(tmp_path)

    link = rows_of(tmp_path / "links.csv")[1]["link"]
    student = tab(address).open(link.removeprefix(f"{address}/"))
    expect(student.page.get_by_role("button", name="Solution")).to_have_count(0)
    everything = student.positions()
    for spot in everything.values():
        student.page.mouse.click(*spot)
    student.settle().page.reload()
    expect(student.settle().page.get_by_label("answered")).to_be_visible()
    handed_in = saved(student, "Hand in", tmp_path)

    marks = tmp_path / "marks.csv"
    files = [[path.name, path.read_text()] for path in (handed_in, tmp_path / "assignment.json")]
    lecturer.page.keyboard.press("Escape")
    lecturer.settle().page.locator("main.page-exercises").evaluate(DROP, files)
    expect(lecturer.page.get_by_text("Homework, for 2 students. 1 other file.")).to_be_visible()
    zipfile.ZipFile(saved(lecturer, "Mark, and save the marks", tmp_path)).extractall(tmp_path)
    # Deleting every vertex is an answer, and is not the cheapest.
    assert [list(row.values()) for row in rows_of(marks)] == [
        ["007", "Ada", "", "0"],
        ["012", "Emmy", "0", "0"],
    ]
    assert all(f'"{name}' in handed_in.read_text().replace("\\", "") for name in everything)
