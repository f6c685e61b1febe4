"""Predict's answers as buttons, and the verdict on each."""

from fvslib.render.attributes import highlight_attributes
from fvslib.render.elements import Html, element, join_html
from fvslib.render.mathml import to_html
from fvslib.render.panel_html import render
from fvslib.views.blocks import Button, Buttons, Callout, Paragraph
from fvslib.views.question import Guess, Question, verdict_tone


def guesses_html(question: Question) -> Html:
    buttons = (
        element(
            "button", to_html(guess.title), data_guess=place, **highlight_attributes(guess.light)
        )
        for place, guess in enumerate(question.guesses)
    )
    by_click = any(guess.vertex is not None for guess in question.guesses)
    how = "Choose here, or click a vertex." if by_click else "Choose an answer."
    hint = Paragraph(f"{how} The next step shows what happens.", quiet=True)
    return join_html(render(hint), element("div", buttons, class_="guesses"))


def verdict_html(guess: Guess) -> Html:
    word = "**Right.**" if guess.right else "**No.**"
    callout = Callout(f"{word} {guess.reason}", verdict_tone(guess.right))
    anyway = Buttons((Button("Try it anyway", guess.attempt),)) if guess.attempt else None
    return element("div", render(callout), render(anyway) if anyway else None, role="status")
