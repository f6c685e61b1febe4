"""The basis of an extreme point: the answer first, and then how it is built, in the player."""

from dataclasses import replace

from fvslib.analysis.points.basis import Basis, find_basis
from fvslib.analysis.points.chain import ChainStep
from fvslib.analysis.points.check import Check
from fvslib.analysis.points.lemma_point import LemmaPoint, find_lemma_point
from fvslib.analysis.points.set_families import WEAK_SETS, has_set_rows
from fvslib.graphs.numbers import count_phrase
from fvslib.jobs.tasks import Stopped, Task
from fvslib.views.blocks import (
    Block,
    Button,
    Buttons,
    Callout,
    Card,
    Frame,
    Heading,
    Paragraph,
    View,
    choose,
    paginate,
    set_costs,
)
from fvslib.views.chapters import Chapter
from fvslib.views.figures.scene import Light
from fvslib.views.proofs.blame import blamed_edges, four_names, why_blocked
from fvslib.views.proofs.board import BasisBoard
from fvslib.views.proofs.chain_proof import checklist, counting_frames, property_frames
from fvslib.views.proofs.chain_steps import step_frames
from fvslib.views.proofs.matrix import pager_keeping_step
from fvslib.views.proofs.setting import Setting, example_button
from fvslib.views.results import status_blocks, time_limit
from fvslib.views.text.markup import invitation, join_shortened, set_name
from fvslib.views.text.point_words import check_task, inequality_card, x_equals

_SEARCH_SECONDS = 20


def basis_at(setting: Setting) -> Basis | View:
    """A basis at the point; or, if there is none yet, the view that says why."""
    task = Task("Finding a basis", find_basis, setting.question(), time_limit(setting.spec))
    found = setting.compute(task)
    if isinstance(found, Stopped) and not found.retry:
        return without_basis(setting, found)
    return found if isinstance(found, Basis) else setting.waiting_for(found)


def basis_tab(setting: Setting) -> View:
    """A basis at the point, and then the steps of uncrossing that build it."""
    if isinstance(found := basis_at(setting), View):
        return found
    if not found.rows:
        caption = (
            r"Here $x = 0$. The bounds $x_u \ge 0$ alone are a basis, so the chain is " "empty."
        )
        return setting.instead(caption, _lemma_offer(setting))
    board = BasisBoard(setting, found)
    frames = [_answer(board), *step_frames(board)]
    if found.lemma_applies:
        frames += [*property_frames(board), *counting_frames(board)]
    elif found.steps and found.steps[-1].crossing:
        frames.append(replace(frames[0], chapter=Chapter.SEARCH, caption=_search_caption(found)))
    return View(setting.graph, frames)


def without_basis(setting: Setting, refusal: Stopped) -> View:
    """Why the point has no basis: it is not feasible, or not extreme."""
    answer = setting.compute(check_task(setting.spec, setting.relaxation, setting.values))
    if not isinstance(answer, Check) or answer.extreme is not False:
        return setting.waiting_for(refusal if isinstance(answer, Check) else answer)
    if answer.broken:
        card = inequality_card(setting.graph, answer.broken, setting.values)
        return setting.instead("This point is **not feasible**, so it has no basis.", [card])
    caption = (
        "This $x$ is feasible but **not extreme**, so it has no basis: its tight "
        "constraints do not determine it."
    )
    why = "A point that is extreme in all the variables need not be extreme in $x$ alone."
    return setting.instead(caption, [Paragraph(why)] if setting.solved else [])


def _answer(board: BasisBoard) -> Frame:
    setting, found, rows = board.setting, board.found, board.finished()
    scene, body = board.scene(rows), board.matrix(rows)
    if not found.chain:
        blocked = [step for step in found.steps if step.kind == "blocked"]
        scene = replace(scene, edges={e: "bad" for s in blocked for e in blamed_edges(s.pair)})
        body += _blocks(board, blocked)
    if not found.lemma_applies:
        body += _lemma_offer(setting)
    if found.chain and setting.relaxation.key == WEAK_SETS.key:
        body.append(checklist(board))
    page, pager = paginate(rows, setting.spec, "cards-page", 20)
    for _, entry in page:
        card = inequality_card(board.graph, entry.row, board.values)
        body.append(replace(card, title=f"{entry.label}: {card.title}"))
    body += [*pager_keeping_step(pager), setting.source()]
    return board.frame(Chapter.BASIS, _answer_caption(board), scene, body, len(rows))


def _answer_caption(board: BasisBoard) -> str:
    found, rows = board.found, board.finished()
    if not has_set_rows(board.setting.relaxation):
        return (
            f"**A basis:** the tight bounds and {count_phrase(len(rows), 'tight constraint')} "
            "in $x$ determine this point. They do not correspond to sets of vertices, so "
            "there is nothing to uncross."
        )
    if found.chain:
        chain = join_shortened((row.label for row in rows), " ⊂ ", 8)
        promise = (
            "Every $x$ < 1/2, so the chain lemma guarantees one."
            + invitation("Play to see it built.")
            if found.lemma_applies
            else (
                "The chain lemma does not apply, since it needs the weak density LP and every "
                "$x$ < 1/2."
            )
        )
        return (
            f"**A chain basis of length {len(rows)}:** {chain}. Together with the tight "
            f"bounds, it determines this point. {promise}"
        )
    verdict = "No chain basis exists here" if found.no_chain else "No chain basis was found"
    return (
        f"**{verdict}.** These {len(rows)} tight sets and the tight bounds form a basis, "
        "but the sets are not nested and cannot be uncrossed."
    )


def _search_caption(found: Basis) -> str:
    lead = "Uncrossing did not give a chain, so the tight sets were searched for one."
    if found.chain:
        return f"{lead} **This chain is a basis.**"
    if found.no_chain:
        return f"{lead} The search covered every chain of them: **none is a basis.**"
    return f"{lead} There are too many chains to try, so **one may still exist.**"


def _blocks(board: BasisBoard, blocked: list[ChainStep]) -> list[Block]:
    labels = {entry.row: entry.label for entry in board.finished()}
    page, pager = paginate(blocked, board.setting.spec, "blocks-page", 2)
    cards = []
    for _, step in page:
        rows = (step.row, step.other or step.row)
        title = " and ".join(f"{labels[r]} = {set_name(board.graph, r.vertices)}" for r in rows)
        why = why_blocked(board.graph, step, four_names(*(labels[row] for row in rows)))
        light = Light(rows[0].vertices + rows[1].vertices, blamed_edges(step.pair))
        cards.append(Card(title, (why,), "", light))
    return [Heading("What blocks uncrossing"), *cards, *pager_keeping_step(pager)] if cards else []


def _lemma_offer(setting: Setting) -> list[Block]:
    example = example_button("Load the chain of length 5", "chain-5")
    lead = Heading("The chain lemma needs every $x$ < 1/2, which is rare")
    if not setting.options.search:
        return [lead, Buttons((Button("Look for such a point", choose(search=True)), example))]
    graph = setting.graph
    title = "Looking for a point with every x < 1/2"
    found = setting.compute(Task(title, find_lemma_point, (graph.anonymous(),), _SEARCH_SECONDS))
    if not isinstance(found, LemmaPoint):
        return [lead, *status_blocks(setting.spec, found), Buttons((example,))]
    if found.values is None:
        text = (
            "An exhaustive search shows that this graph has no such extreme point other than 0."
            if found.exhausted
            else f"None was found in {_SEARCH_SECONDS} seconds. One may still exist."
        )
        return [lead, Callout(text), Buttons((example,))]
    positive = (x_equals(graph, found.values, v) for v in graph.vertices if found.values[v])
    event = set_costs(graph, found.costs, relaxation=WEAK_SETS.key, point="", search=False)
    return [
        lead,
        Callout(f"Found one: {join_shortened(positive, most=8)}.", "good"),
        Buttons((Button("Set the costs that reach it", event, primary=True),)),
    ]
