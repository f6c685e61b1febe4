"""What is private reaches no reader."""

import pickle
import random

import pytest

from fvslib.lessons.article import lesson_article
from fvslib.lessons.beamer import lesson_beamer
from fvslib.lessons.editions import Edition
from fvslib.lessons.handout import handout_html
from fvslib.lessons.jupyter import jupyter_notebook
from fvslib.lessons.lesson_file import read_lesson
from fvslib.lessons.markdown.nodes import plain_text
from fvslib.lessons.markdown_writer import lesson_markdown, lesson_source
from fvslib.lessons.selection import answers_in, notes_in, on_page, on_slide
from tests.lessons.reading import Seen, page_of, problems_of

COMMENTS = [
    "<!-- SECRET -->",
    "Why? <!-- SECRET\n\n## SECRET\n```view\ngraph = 'k4'\n```\n--> So.",
    "<!--- SECRET --->",
    "So {==this==}{>> SECRET\n\nSECRET <<} holds.",
    "It costs $5 {>> or $6, SECRET <<}.",
    "$x {>> SECRET <<}$ and $$y <!-- SECRET --> {>>SECRET<<}$$",
    "```question\nask = 'Why? {>> SECRET <<}'\nanswer = 1\n```",
    "%%\nSECRET\n\nSECRET\n%%",
    "| a |\n|---|\n<!-- | SECRET | -->\n| b %%SECRET%% |",
    "[//]: # (SECRET)",
    "[comment]: <> (SECRET)",
    "% SECRET",
    "```view\ngraph = 'k4'\n```\n% SECRET",
    "$$\nx % SECRET\n$$",
    "```math\nx % SECRET\n```",
    ":::{math}\nx % SECRET\n:::",
    "It costs $5 <!-- SECRET --> or $6.",
    "```{note}\nA <!-- SECRET -->\n```\n<!-- SECRET -->",
    "### Why <!-- SECRET -->",
    "\\begin{comment}\nSECRET\n\\end{comment}",
    '<div style="display: none">SECRET</div>',
    "```graph\n# SECRET\ngraph = 'k4' # SECRET\n```",
    "```view\nkind = 'illustration'\ngraph = 'k4'\ncaption = 'So <!-- SECRET -->'\n```",
    "```question\nask = 'Why? <!-- SECRET -->'\nanswer = 1\nhints = ['So %% SECRET %%']\n```",
    "```question\nask = '''Why?\n% SECRET\n::: notes\nSECRET\n:::\nSo'''\nanswer = 1\n```",
    "```question\nask = 'Is it?'\noptions = ['a [SECRET]{.withheld}', 'b']\nanswer = 'a'\n```",
]
NOTES = [
    "::: notes\nSECRET\n:::",
    "::: {.notes}\n## SECRET\n::: box\nSECRET\n:::\nSECRET\n:::",
    ":::Notes\n- SECRET\n- SECRET\n  :::",
    "::: notes SECRET :::",
    "::: notes\n```\n:::\n```\nSECRET\n:::",
    "::: notes\nSo.[^n] [See][n]\n:::\n\n[^n]: SECRET\n\n[n]: https://example.org/SECRET",
    "- Why?\n  ::: notes\n  SECRET\n  :::",
    "::: theorem\nSo.\n\n::: notes\nSECRET\n:::\n:::",
    '<aside class="notes">SECRET</aside>',
    "> [!notes]\n> SECRET",
    "> Words.\n> [!notes]\n> SECRET",
    "> [!theorem]\n> So.\n>\n> [!notes] SECRET\n> SECRET",
    "> [!theorem]\n> So.\n> > Words.\n> > [!notes]\n> > SECRET",
    "- > Words.\n  > [!notes]\n  > SECRET",
    r"So \note{SECRET {and} SECRET} on.",
    "So [SECRET $[0,1]$]{.notes} on.",
    "A stray $$\n\nSo [SECRET]{.notes}\n\n$$x$$ $$",
    "```{notes}\nSECRET\n```",
    "So.\n???\nSECRET\n## SECRET\n```\n---\n```\n::: box\nSECRET\n:::\n- SECRET\n---",
    "---\n\nSo.\nNote:\nSECRET\n\nSECRET\n\n---",
    "Notes:  \n- SECRET\n\n---\n\n???\nSECRET\n\n--",
    r"So $x \note{SECRET}$.",
]
WITHHELD = [
    "::: withheld\nSECRET\n:::",
    "::: answer {.withheld}\nSECRET\n:::",
    "::: answer {.witheld}\nSECRET\n:::",
    '::: {.content-visible when-profile="solutions"}\nSECRET\n:::',
    "It is [SECRET]{.withheld}.",
    "It is $x = [SECRET]{.withheld}$, and $a +\nb$.",
    "```math\nx = \\withheld{SECRET}\n```",
    ":::{math}\nx = \\withheld{SECRET}\n:::",
    "> $$\n> x = \\withheld{SECRET}\n> $$",
    "| a |\n|-|\n| [SECRET]{.withheld} |\n| \\note{SECRET} <!-- SECRET --> |",
    "\\begin{withheld}\nSECRET\n\\end{withheld}",
    "```withheld\nSECRET\n```",
    "::: answer withheld\nSECRET\n:::",
    '::: {.exercise withheld="true"}\nSECRET\n:::',
    "> [!answer|withheld]- Show\n> SECRET",
    "> [!question] Why?\n> [!answer|withheld]\n> SECRET",
    "## SECRET {.withheld}\nSECRET\n### SECRET\n```view\nedges = 'SECRET-b'\n```\n\n## Next",
    "```view\nedges = 'SECRET-b'\nwithheld = true\n```",
    "::: withheld\n```view\nedges = 'SECRET-b'\n```\nSECRET\n:::",
]


def lesson(words):
    return f"---\ntitle: Cycles\nexam: SECRET\n---\n\n## One\n\nBefore.\n\n{words}\n\nAfter.\n"


@pytest.mark.parametrize("words", COMMENTS + NOTES + WITHHELD)
def test_the_readers_edition_has_the_rest_and_nothing_private(words):
    whole = read_lesson(lesson(words))
    public = whole.for_readers()
    assert b"SECRET" not in pickle.dumps(public)
    assert all(word in public.document.to_text() for word in ("Cycles", "Before.", "After."))
    assert (
        whole.document.to_text().count("SECRET") == lesson(words).count("SECRET") or "view" in words
    )


@pytest.mark.parametrize("words", COMMENTS + NOTES)
def test_the_lecturers_own_page_shows_no_comment_or_note(words):
    page = page_of(lesson(words))
    assert "SECRET" not in page and "After." in page


@pytest.mark.parametrize("words", ["::: notes\nSECRET\n\n## SECRET", "<!-- SECRET\n\n## SECRET"])
def test_a_private_part_that_is_never_closed_hides_the_rest(words):
    assert "SECRET" not in read_lesson(lesson(words)).document.for_readers().to_text()


@pytest.mark.parametrize("write", [handout_html, lesson_beamer, lesson_article, jupyter_notebook])
def test_an_export_has_only_what_was_asked_for(write):
    words = (
        "<!-- REMARK -->\n::: notes\nSPOKEN\n:::\n::: withheld\nSOLVED\n:::\n::: answer\nOPEN\n:::"
    )
    document = read_lesson(lesson(words)).document

    def found(edition):
        text = write(document.for_readers(edition) if edition else document)
        return {word for word in ("REMARK", "SPOKEN", "SOLVED", "OPEN", "SECRET") if word in text}

    assert found(None) == {"OPEN"}
    assert found(Edition(solutions=True)) == {"OPEN", "SOLVED"}
    assert found(Edition(notes=True)) == {"OPEN", "SPOKEN"}


def test_the_page_the_slide_and_the_speaker_each_get_their_part():
    text = (
        "# T\nLong.\n::: slide\nShort.\n::: answer\nYes.\n:::\n:::\n"
        "```view\ngraph = 'k4'\n```\n::: notes\nPause.\n:::"
    )
    document = read_lesson(text).document
    (slide,) = document.slides()
    parts = (pick(document.blocks(slide)) for pick in (on_page, on_slide, notes_in, answers_in))
    assert list(map(plain_text, parts)) == ["TLong.", "TShort.Yes.", "Pause.", "Yes."]


def test_no_mixture_of_blocks_lets_a_private_part_through():
    public = ["Words $5.", "$$\nx\n$$", "- a\n- b", "> q", "| a |\n|-|", "```\n:::\n```", "## H"]
    public += ["::: box\nIn\n:::", "```view\ngraph = 'k4'\n```", "`code`", "1. a\n\n   b", "---"]
    draw = random.Random(0)
    for _ in range(100):
        parts = draw.sample(public, 4) + draw.sample(COMMENTS + NOTES + WITHHELD, 3)
        draw.shuffle(parts)
        text = lesson("\n\n".join(parts))
        assert "SECRET" not in read_lesson(text).document.for_readers().to_text(), text


def test_the_front_matter_reaches_readers_with_its_macros_and_without_its_comments():
    front = [
        "title: Cycles <!-- SECRET -->",
        "author: Ada %% SECRET %%",
        "header-includes: |",
        r"  \newcommand{\share}{5\%} % SECRET",
        r"  % \newcommand{\share}{SECRET}",
        r"  \fancyhead{SECRET}",
    ]
    text = lesson_markdown(read_lesson("\n".join(["---", *front, "---", r"$\share$"])).document)
    assert "SECRET" not in text
    assert page_of(text) == page_of("---\ntitle: Cycles\nauthor: Ada\n---\n$5\\%$")


@pytest.mark.parametrize(
    ("mark", "with_notes"), [(".notes", True), (".hidden", False), ('visibility="hidden"', False)]
)
def test_a_heading_can_make_its_section_private(mark, with_notes):
    words = f"## SECRET {{{mark}}}\nSECRET\n```view\nedges = 'SECRET-b'\n```\n\n## Next"
    document = read_lesson(lesson(words)).document
    for edition in (Edition(), Edition(solutions=True), Edition(notes=True)):
        text = document.for_readers(edition).to_text()
        assert "After." in text and ("SECRET" in text) == (with_notes and edition.notes)


def test_words_do_not_take_their_numbers_from_the_figure_after_a_withheld_one():
    views = "```view\ngraph = 'k4'\nwithheld = true\n```\n```view\ngraph = 'k5'\n```"
    document = read_lesson("# T\nIt has {{ edges }} edges.\n" + views).document
    assert "It has ? edges." in lesson_article(document)
    assert "It has 6 edges." in lesson_article(document.for_readers(Edition(solutions=True)))


def test_a_table_stays_whole_when_some_of_its_cells_are_withheld():
    table = "# T\n| a | b |\n|-|-|\n| 1 | {} |\n| {} | 4 |\n| 5 | 6 |\n\nAfter."
    text = table.format("[2]{.withheld}", r"\withheld{3}")
    assert page_of(lesson_markdown(read_lesson(text).document)) == page_of(table.format("?", "?"))
    assert Seen(page_of(text)).folded == "23"


@pytest.mark.parametrize(
    "shape",
    [
        "So $x^{} = 1$, as claimed.",
        "$$\nx = {}\n$$ {{#eq-x}}\n\nSee @eq-x.",
        "\\begin{{equation}}\\label{{a}} x = {}\\end{{equation}}\n\n$$y \\label{{b}}$$",
        "```math\nx = {}\n```",
        "- One $x = {}$.\n- Two.",
        "| a |\n|-|\n| $x = {}$ |\n| b |",
    ],
)
@pytest.mark.parametrize("span", [r"\withheld{77}", "[77]{.withheld}"])
def test_a_formula_stays_whole_around_a_withheld_part(shape, span):
    text, blank = (f"# T\n{shape.format(part)}\n" for part in (span, "{?}"))
    public = page_of(lesson_markdown(read_lesson(text).document))
    assert Seen(public).shown == Seen(page_of(blank)).shown and "<math" in public
    assert "77" in Seen(page_of(text)).folded and "77" not in public
    assert problems_of(text) == []


REVEAL = "# T\n\nOne.\n\nNote: SPOKEN\n\n---\n\n## Two\n\n```\nNote:\n```\n\n---\n\n## End\n\n"


@pytest.mark.parametrize(
    ("text", "is_private", "lines"),
    [
        ("---\nrevealOptions: {}\n---\n" + REVEAL + "Notes: SPOKEN\n", True, []),
        (REVEAL.replace("Note: ", "Note:\n") + "Note:\nSPOKEN\n", True, []),
        (REVEAL + "Bye.\n", False, [5]),
        (REVEAL.replace("SPOKEN", "SPOKEN\n\nMore.") + "Bye.\n", False, []),
        ("# T\n\nNote: SPOKEN\n\nNote:\n\n## End\n", False, []),
    ],
)
def test_a_note_line_is_private_only_in_a_reveal_deck(text, is_private, lines):
    document = read_lesson(text).document
    public = lesson_markdown(document)
    assert ("SPOKEN" not in public) == is_private and "End" in public and "Note:\n" in public
    assert [problem.line for problem in problems_of(text)] == lines
    assert lesson_source(document) == text
    assert "SPOKEN" in document.for_readers(Edition(notes=True)).to_text()


def test_speaker_notes_that_swallow_later_sections_are_reported():
    text = "# T\nWhy?\n???\nSECRET\n\n## SECRET"
    assert "SECRET" not in lesson_markdown(read_lesson(text).document)
    assert [problem.line for problem in problems_of(text)] == [3]


def test_a_formula_that_ends_inside_a_withheld_span_is_cut_and_reported():
    text = "# T\nOn $[0,1)$, see [this]{.withheld}.\n\nSo $x=[$SECRET$]{.withheld}$."
    assert "SECRET" not in lesson_markdown(read_lesson(text).document)
    assert [problem.line for problem in problems_of(text)] == [4]


@pytest.mark.parametrize(
    ("opening", "closing"),
    [
        ("::: proof", ":::"),
        (":::: theorem\n::: proof", ":::\n::::"),
        (r"\begin{proof}", r"\end{proof}"),
        ('<div class="proof">', "</div>"),
    ],
)
def test_speaker_notes_end_with_the_block_that_they_are_in(opening, closing):
    notes = "???\nSECRET\n::: tip\nSECRET\n:::\n<div>\nSECRET\n</div>\nSECRET"
    text = f"# T\n{opening}\nSo.\n\n{notes}\n{closing}\n\nAfter.\n\n## Next\nMore."
    public = lesson_markdown(read_lesson(text).document)
    assert public.split() == text.replace(notes, "").split()
    assert not problems_of(text)
