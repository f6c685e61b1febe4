"""The handout with a picture of each slide on which the lecturer has drawn."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from fvslib.errors import ChoiceError
from fvslib.lessons.document import PICTURE_DATA
from fvslib.render.elements import Html, element, join_html
from fvslib.session.events import Event
from fvslib.session.pages.controls import file_stem
from fvslib.session.pages.document_files import ExportDocument, named_document
from fvslib.session.tab import File, Tab

_STYLE = "display:block;width:100%;max-width:900px;margin:1em 0;border:1px solid #b9c1cc"


@dataclass(frozen=True)
class ExportInked(Event, type="export-inked"):
    pictures: Mapping[str, Any]
    """For a slide's id, the data address of each of its inked pages."""
    lesson: str = ""
    """With none, it is the notebook."""

    def apply(self, tab: Tab) -> None:
        document = named_document(tab, self.lesson).for_readers()
        inked = {one.id: self._images(one.id, one.title) for one in document.slides()}
        if not any(inked.values()):
            raise ChoiceError("no slide has ink on it, other than slides that are withheld")
        if "handout" in tab.host.unavailable_files:
            head = element("meta", charset="utf-8"), element("title", document.title)
            body = element("h1", document.title), inked.values()
            page = f"<!doctype html>{join_html(head, body)}"
            tab.say("This file has the inked slides only. The whole handout needs the app.")
        else:
            page = str(ExportDocument("handout", self.lesson).make_file(tab).content)
            for slide_id, images in inked.items():
                end = page.index("</section>", page.index(f'<section id="{slide_id}"'))
                page = page[:end] + images + page[end:]
        name = f"{file_stem(document.title, 'notebook')}-with-ink.html"
        tab.hand_over(File(name, "text/html", page))

    def _images(self, slide_id: str, title: str) -> Html:
        addresses = self.pictures.get(slide_id, [])
        if not isinstance(addresses, list) or not all(
            isinstance(address, str) and PICTURE_DATA.fullmatch(address) for address in addresses
        ):
            raise ChoiceError("the pictures of the ink are malformed; reload the page")
        description = f"The slide {title}, with the lecturer's ink"
        return join_html(
            element("img", src=one, alt=description, style=_STYLE) for one in addresses
        )
