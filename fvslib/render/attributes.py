"""The HTML attributes through which the script learns what an element does."""

from fvslib.views.figures.scene import Light


def highlight_attributes(light: Light | None) -> dict[str, object]:
    """Pointing at such an element, or giving it the focus, highlights a part of the graph."""
    return {"tabindex": 0, "data_light": light} if light else {}
