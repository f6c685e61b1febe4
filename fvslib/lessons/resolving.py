"""The last step before an output: compute the numbers, and check all that points elsewhere.

Afterwards every node can be shown, or has become a `Fault` that says why not.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import partial
from urllib.parse import unquote

from fvslib.errors import FvsError
from fvslib.facts.expressions import Value
from fvslib.facts.lp_facts import NotYetError
from fvslib.facts.values import value_of
from fvslib.jobs.tasks import Compute, compute_here
from fvslib.lessons.course import address, key_of, lessons, lessons_mentioning
from fvslib.lessons.document import PICTURE_DATA, slide_id_from
from fvslib.lessons.lesson_file import Lesson
from fvslib.lessons.markdown import nodes
from fvslib.lessons.markdown.inline_rules import NUMBER
from fvslib.lessons.markdown.nodes import Node, Nodes, plain_text, transform
from fvslib.lessons.numbering import link_to
from fvslib.lessons.portable_latex import for_browser
from fvslib.lessons.reference import entry_for
from fvslib.views.spec import ViewSpec
from fvslib.views.text.markup import latex, number, plain

EXTERNAL = re.compile(r"https?://|mailto:", re.IGNORECASE)
_INSIDE_THE_APP = re.compile(r"[a-z]+(?:\?[\w=&%.+-]*)?")
_LESSON_FILE = re.compile(r"(?!//)[^:?]*\.(?:md|markdown|[qR]md|ipynb|html|json)|[^:?./]+")
_LONGEST_FORMULA = 2_000

Ask = Callable[[str], Value]


def resolve(
    blocks: Nodes,
    view: ViewSpec | None = None,
    compute: Compute = compute_here,
    course: Mapping[str, Lesson] | None = None,
) -> Nodes:
    """Fill in the numbers of a view, and follow links and references into the course."""
    ask = partial(value_of, view=view, compute=compute)

    def others() -> Mapping[str, Lesson]:
        return lessons() if course is None else course

    def change(node: Node) -> Node | Nodes:
        match node:
            case nodes.Number():
                return _compute_value(node, ask)
            case nodes.Formula():
                return _formula(node, ask)
            case nodes.Term() if not entry_for(node.name):
                return _wiki_link(node, others())
            case nodes.Link() if not _is_ready(node.address):
                linked = _lesson_address(node.address, others())
                return replace(node, address=linked) if linked else _broken_link(node)
            case nodes.Reference():
                return (_in_another_lesson(node, others()),)
            case nodes.Image() if not PICTURE_DATA.fullmatch(node.address):
                return _picture_from_course(node, others())
        return node

    return transform(blocks, change)


def _compute_value(node: nodes.Number, ask: Ask) -> Node:
    try:
        value = ask(node.expression)
    except NotYetError:
        return nodes.Computed("…")
    except FvsError as error:
        return nodes.Fault("?", str(error), line=node.line)
    if isinstance(value, bool):
        return nodes.Computed("yes" if value else "no")
    return nodes.Computed(number(value) if isinstance(value, Fraction) else plain(value))


def _formula(node: nodes.Formula, ask: Ask) -> Nodes:
    faults = []

    def typeset(found: re.Match[str]) -> str:
        try:
            value = ask(found[1])
        except NotYetError:
            return r"\ldots"
        except FvsError as error:
            faults.append(nodes.Fault("", str(error), line=node.line))
            return "?"
        return latex(value) if isinstance(value, Fraction) else "?"

    filled = NUMBER.sub(typeset, node.latex)
    try:
        if len(filled) > _LONGEST_FORMULA:
            raise FvsError(f"it has more than {_LONGEST_FORMULA:,} characters")
        for_browser(filled)
    except FvsError as error:
        reason = f"This formula cannot be read: {error}"
        return (nodes.Fault(node.latex.strip(), reason, node.display, line=node.line),)
    return (replace(node, latex=filled), *faults)


def _is_ready(target: str) -> bool:
    return bool(target[:1] == "#" or EXTERNAL.match(target) or _INSIDE_THE_APP.fullmatch(target))


def _lesson_address(target: str, course: Mapping[str, Lesson]) -> str | None:
    """Where a link to another lesson's file leads."""
    path, _, part = unquote(target).partition("#")
    if not _LESSON_FILE.fullmatch(path) or (key := key_of(path)) not in course:
        return None
    found = course[key].document.content.targets.get(part) if part else None
    return address(key, found.slide if found else slide_id_from(part) if part else "")


def _broken_link(link: nodes.Link) -> nodes.Fault:
    reason = f"The link to {unquote(link.address)[:80]} leads to no lesson of this course"
    return nodes.Fault(plain_text(link.children), reason, line=link.line)


def _wiki_link(term: nodes.Term, course: Mapping[str, Lesson]) -> Node:
    """Obsidian's [[file|words]] has its two parts in the other order."""
    path, _, part = term.words.partition("#")
    linked = _lesson_address(term.words, course) if path else f"#{slide_id_from(part)}"
    if linked:
        return nodes.Link(linked, children=(nodes.Text(term.name.lstrip("#")),), line=term.line)
    reason = "This is not in the glossary, and is no lesson of this course"
    return nodes.Fault(term.words, reason, line=term.line)


def _in_another_lesson(reference: nodes.Reference, course: Mapping[str, Lesson]) -> Node:
    for key in lessons_mentioning(reference.id, course):
        if target := course[key].document.content.targets.get(reference.id):
            return link_to(reference, target, address(key, target.slide))
    if re.fullmatch(r"@\w+", reference.typed):
        return nodes.Text(reference.typed)  # A user name, such as @alice.
    reason = "No block, equation or heading has this id"
    return nodes.Fault(reference.typed, reason, line=reference.line)


def _picture_from_course(image: nodes.Image, course: Mapping[str, Lesson]) -> Node:
    """A lesson that was copied to the notebook still finds the pictures of its files."""
    for lesson in course.values():
        if data := dict(lesson.document.pictures).get(image.address):
            return replace(image, address=data)
    if EXTERNAL.match(image.address):
        reason = "Pictures are never fetched; save this one beside the lesson"
    else:
        reason = (
            f"The picture {image.address[:80]} is not here. fvs preview, export and publish read "
            "PNG, JPEG, GIF, WebP and SVG files from the lesson's folder, up to 20 MB"
        )
    return nodes.Fault(image.description or "picture", reason, line=image.line)
