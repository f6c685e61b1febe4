"""The course's numbered results, and which of them each proof refers to."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import networkx as nx

from fvslib.lessons.course import course_stamp, lessons
from fvslib.lessons.document import Document, Slide
from fvslib.lessons.markdown import nodes
from fvslib.lessons.markdown.boxes import PROVABLE
from fvslib.lessons.markdown.nodes import Nodes, plain_text, walk
from fvslib.lessons.selection import on_page


class Result(NamedTuple):
    """A numbered statement that has an id."""

    statement: nodes.Box
    lesson: str
    slide: Slide
    proof: Slide | None = None
    """The section that contains its proof, unless the result is only cited."""

    @property
    def name(self) -> str:
        """Its title, without the attribution that follows a semicolon."""
        return plain_text(self.statement.title).partition(";")[0]

    @property
    def paper_items(self) -> list[str]:
        """The numbered items of the paper that its title cites."""
        return [node.name for node in walk(self.statement.title) if isinstance(node, nodes.Term)]

    @property
    def example(self) -> Slide | None:
        """The nearest section of its lesson that has a figure, preferring later ones."""
        slides = lessons()[self.lesson].document.slides()
        here = slides.index(self.slide)
        figures = [i for i, one in enumerate(slides) if one.view and one.view.kind != "exercise"]
        nearest = min(figures, key=lambda i: (abs(i - here), i < here), default=None)
        return None if nearest is None else slides[nearest]


class Dependencies(NamedTuple):
    results: dict[str, Result]
    """By id, in the order of the course."""
    uses: "nx.DiGraph[str]"
    """An edge leads from each result to every result that its proof refers to."""


def course_dependencies() -> Dependencies:
    """Read the dependencies from the references inside the proofs of the current course."""
    return _read_course(course_stamp())


@lru_cache(maxsize=1)
def _read_course(_stamp: int) -> Dependencies:
    results: dict[str, Result] = {}
    cited: dict[str, list[str]] = {}
    for key, lesson in lessons().items():
        document, latest = lesson.document, ""
        for slide in document.slides():
            for box in walk(on_page(document.blocks(slide))):
                if not isinstance(box, nodes.Box):
                    continue
                if box.kind in PROVABLE:
                    latest = box.id
                    if latest:
                        results[latest] = Result(box, key, slide)
                elif box.kind == "proof":
                    proved = next(_references(box.title, document), latest)
                    if proved in results:
                        results[proved] = results[proved]._replace(proof=slide)
                        cited[proved] = list(_references(box.children, document))
    uses: nx.DiGraph[str] = nx.DiGraph()
    uses.add_nodes_from(results)
    uses.add_edges_from((a, b) for a in cited for b in cited[a] if b in results and a != b)
    return Dependencies(results, uses)


def _references(blocks: Nodes, document: Document) -> Iterator[str]:
    """The ids that some blocks refer to. Those of their own lesson have already become links."""
    ids = {plain_text(target.name): name for name, target in document.content.targets.items()}
    for node in walk(blocks):
        if isinstance(node, nodes.Reference):
            yield node.id
        elif isinstance(node, nodes.Link) and (name := ids.get(plain_text(node.children))):
            yield name
