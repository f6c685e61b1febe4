"""Picture files: finding them, their captions, and references to them."""

import pytest

from fvslib.lessons.lesson_file import read_lesson
from fvslib.lessons.pictures import with_pictures
from tests.lessons.reading import Seen, page_of, problems_of

DATA = "data:image/png;base64,iVBO"


@pytest.mark.parametrize(
    "figure",
    [
        f"![The *campus* map]({DATA}){{#fig-map width=60%}}",
        f":::{{figure}} {DATA}\n:name: fig-map\nThe *campus* map\n:::",
        f"::: {{#fig-map}}\n![]({DATA})\n\nThe *campus* map\n:::",
        f"```{{figure}} {DATA}\n:name: fig-map\n\nThe *campus* map\n```",
    ],
)
def test_a_picture_with_an_id_is_numbered_and_can_be_referred_to(figure):
    text = f"# T\n\n{figure}\n\nSee @fig-map. ^blk1"
    assert Seen(page_of(text)).shown == "TPicture1:ThecampusmapSeePicture1."
    assert not problems_of(text)


@pytest.mark.parametrize(
    ("words", "before", "shown"),
    [
        ("The map", "", "Themap"),
        ("The map", "So ", "So"),
        ("alt text", "", ""),
        ("a 1.png", "", ""),
    ],
)
def test_only_a_picture_by_itself_has_its_words_as_a_caption(words, before, shown):
    assert Seen(page_of(f"# T\n\n{before}![{words}]({DATA})")).shown == f"T{shown}"


def test_a_name_without_a_folder_is_found_below_the_lesson_if_only_one_file_has_it(tmp_path):
    for name in ("figs/map.png", ".trash/map.png", "a/twice.png", "b/twice.png"):
        (tmp_path / name).parent.mkdir()
        (tmp_path / name).write_bytes(b"x")
    document = read_lesson("# T\n![[map.png]] ![[twice.png]] ![[*.png]]").document
    assert list(dict(with_pictures(document, tmp_path).pictures)) == ["map.png"]
