"""What a room sees when a lecturer presents their own file."""

import pytest

from fvslib.lessons.beamer import lesson_beamer
from fvslib.lessons.course import using_course
from fvslib.lessons.editions import Edition
from fvslib.lessons.lesson_file import read_lesson
from tests.session.client import Client, upload

FIGURE = "```view\nkind = 'illustration'\nedges = 'SECRET-b'\n```"
TALK = f"""# Talk
Hello.
## SECRET {{.notes}}
SECRET reminder
{FIGURE}
SECRET
## Middle
Public.
### SECRET {{.hidden}}
SECRET
### Back
Again, {{{{ edges }}}} edges.
### SECRET {{.notes}}
{FIGURE}
## SECRET {{.withheld}}
SECRET
# SECRET {{visibility="hidden"}}
## SECRET
"""


def notebook(text):
    return Client("notebook").send(upload("notebook-open", "talk.md", text.encode()))


def slot(client, name):
    return client.parts[client.reply["slots"][name]]


def projected(client):
    """The slide and the overview."""
    slots = [slot(client, name) for name in client.reply["slots"] if name != "talk notes"]
    return " ".join([*slots, client.parts[client.reply["html"]], *client.reply["views"]])


@pytest.mark.parametrize("number", range(1, 9))
def test_no_slide_of_a_notebook_projects_a_private_section(number):
    client = notebook(TALK)
    assert "SECRET" in client.text
    seen = projected(client.go(f"notebook?slide={number}&present=1"))
    assert "secret" not in seen.lower() and not client.reply["views"]
    assert "Again, ? edges" in seen and ("1 / 2" if number == 1 else "2 / 2") in seen


def test_a_previewed_lesson_gives_a_notes_section_to_the_speaker_alone():
    with using_course({"talk": read_lesson(TALK)}):
        client = Client("course?lesson=talk&slide=talk&present=1")
        assert "SECRET" not in projected(client) and "reminder" in slot(client, "talk notes")


def test_a_talk_with_only_private_sections_says_so():
    client = notebook("# T {.hidden}\nSECRET").go("notebook?present=1")
    assert "nothing to present" in client.text and "SECRET" not in client.text


def test_beamer_has_a_notes_section_as_a_note_and_not_as_a_frame():
    document = read_lesson("# T\nHello.\n## Aside {.notes}\nSECRET").document
    frames, note = lesson_beamer(document.for_readers(Edition(notes=True))).split(r"\note{")
    assert "SECRET" in note and "SECRET" not in frames


def test_a_slide_with_only_a_question_has_its_title_as_a_heading():
    question = "```question\ntitle = 'Count'\nask = 'How many?'\nanswer = 1\n```\n"
    client = notebook(f"# T\n{question * 2}").go("notebook?slide=2&present=1")
    assert slot(client, "slide notebook/slide").strip() == "<h2>Count</h2>"
    assert "Count" not in slot(client, "talk words 0")
