"""A view on paper, where nobody can step through it."""

from itertools import groupby

from fvslib.export.picture import Picture

_MOST_SMALL_PICTURES = 9


def strip_of(picture: Picture) -> list[tuple[str, Picture]]:
    """The end of each round or chapter of a run, with its name. A view of one step has none.

    Of a long run, the first rounds and the last are taken.
    """
    if picture.steps == 1 or not picture.has_still:
        return []
    frames = picture.view.frames
    ends = [[*steps][-1] for _, steps in groupby(range(len(frames)), lambda s: frames[s].chapter)]
    named = [(str(frames[step].chapter), step) for step in ends]
    if len(ends) < 3:
        named = [(f"Step {step + 1}", step) for step in range(len(frames))]
    if len(named) > _MOST_SMALL_PICTURES:
        named = named[: _MOST_SMALL_PICTURES - 3] + named[-3:]
    return [(name, picture.at(step)) for name, step in named]
