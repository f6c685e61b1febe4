"""A view on paper, where nobody can step through it."""

from itertools import groupby

from fvslib.export.picture import Picture
from fvslib.views.blocks import Frame
from fvslib.views.chapters import Chapter
from fvslib.views.figures.scene import Slice

_MOST_SMALL_PICTURES = 9


def strip_of(picture: Picture) -> list[tuple[str, Picture]]:
    """Each round of a run, and the end of each later chapter, with its name.

    A view of one step has none. Of a long run, the first rounds and the last pictures are taken.
    """
    if picture.steps == 1 or not picture.has_still:
        return []
    frames, named = picture.view.frames, list[tuple[str, int]]()
    for chapter, group in groupby(range(len(frames)), lambda step: frames[step].chapter):
        steps = list(group)
        # The picture just before a purchase shows the reason for it.
        rounds = [
            step - 1
            for step in steps[1:]
            if _count_bought(frames[step]) > _count_bought(frames[step - 1])
        ]
        if chapter == Chapter.ROUNDS and rounds:
            named += [(f"Round {number}", step) for number, step in enumerate(rounds, 1)]
            named += [("After the rounds", steps[-1])] if steps[-1] == len(frames) - 1 else []
        elif chapter in (Chapter.NONE, Chapter.ROUNDS) or len(steps) == len(frames):
            named += [(f"Step {step + 1}", step) for step in steps]
        else:
            named.append((str(chapter), steps[-1]))
    if len(named) > _MOST_SMALL_PICTURES:
        named = named[: _MOST_SMALL_PICTURES - 3] + named[-3:]
    return [(name, picture.at(step)) for name, step in named]


def _count_bought(frame: Frame) -> int:
    """How many vertices are drawn as wholly deleted."""
    return sum(mark.slices == (Slice(1),) for mark in frame.scene.marks.values())
