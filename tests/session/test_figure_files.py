"""The Share dialog's choices reach the file, and a lesson can be saved as slides."""

import base64
import json
import pickle
from xml.etree import ElementTree

import pytest

import fvslib
from fvslib.jobs.tasks import compute_here
from fvslib.model.budget import Budget
from fvslib.session.drawn import with_answers
from fvslib.session.pages.share_files import offers_of
from fvslib.views.build import build
from tests.session.client import Client


def saved(client):
    (file,) = client.reply["files"]
    return base64.b64decode(client.parts.get(file["content"], file["content"]))


def test_a_picture_has_the_layers_the_width_and_the_legend_that_were_chosen():
    client = Client("solve").act({"type": "choose", "choices": {"layers": "loads"}})
    usual = saved(client.act({"type": "export"}).press("SVG"))
    assert b"load" in usual and b"how much is deleted" in usual
    client.send({"type": "figure-width", "value": "6cm"}, {"type": "figure-legend", "value": False})
    chosen = saved(client.press("SVG"))
    assert b"load" in chosen and b"how much is deleted" not in chosen
    assert ElementTree.fromstring(chosen).get("width") == "170.1pt"
    assert b"/MediaBox [ 0 0 170.0" in saved(client.press("PDF"))
    assert b"Minimize" in saved(client.press(".lp file"))


@pytest.mark.slow
def test_a_lesson_is_offered_as_beamer_slides():
    assert saved(Client("course?lesson=cycles").press("Slides (Beamer)")).count(b"{frame}") > 20


def test_what_the_dialog_offers_can_come_back_from_a_worker():
    spec, answers = fvslib.ViewSpec("solve", fvslib.example("butterfly")), {}
    build(spec, lambda task: answers.setdefault(task, compute_here(task)))
    subject = with_answers(spec, answers)
    offers = pickle.loads(pickle.dumps(offers_of(subject, 0, Budget())))
    assert "certificate.json" in offers.files


def test_the_integer_optimum_has_a_certificate_on_request():
    client = Client("solve").act({"type": "example", "name": "petersen"})
    client.act({"type": "choose", "choices": {"relaxation": "cycle-cover"}}, {"type": "export"})
    certificate = json.loads(saved(client.press("Make its certificate")))
    assert (certificate["problem"], certificate["value"]) == ("fvs", "3")
    assert fvslib.verify(certificate).valid


def test_the_print_style_and_a_partial_lp_reach_their_files():
    choices = {"relaxation": "strong-density"}
    client = Client("solve").act({"type": "example", "name": "wheel:12", "choices": choices})
    client.act({"type": "export"}).send({"type": "figure-style", "value": "print"})
    assert b"STIX Two" in saved(client.press("SVG"))
    assert b"This LP is partial" in saved(client.press("Partial .lp file"))
