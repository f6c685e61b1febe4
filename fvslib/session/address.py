"""The pages and their addresses, such as course?lesson=density. An address has no leading slash."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from urllib.parse import parse_qsl

from fvslib.export.links import url_parameters

HOME = ""
EMBED = "embed"
"""The page of a published site that shows one figure alone, for an iframe."""
NAVIGATION: Mapping[str, Mapping[str, str]] = {
    "Learn": {"course": "Course", "exercises": "Exercises", "notebook": "Notebook"},
    "Workbench": {
        "graph": "Graph",
        "solve": "Solve",
        "algorithms": "Algorithms",
        "proofs": "Proofs",
        "compare": "Compare",
    },
    "": {"reference": "Reference"},
}
"""The groups of the navigation bar, each with its pages' addresses and titles."""

TITLES = {HOME: "Home"} | {
    page: title for group in NAVIGATION.values() for page, title in group.items()
}


@dataclass(frozen=True)
class Address:
    """
    >>> address = Address.parse("course?lesson=density&present=1")
    >>> str(address.with_(slide="3", present=None))
    'course?lesson=density&slide=3'
    """

    page: str = HOME
    query: Mapping[str, str] = field(default_factory=dict)

    @staticmethod
    def parse(text: str) -> "Address":
        text, _, fragment = text.partition("#")
        page, _, query = text.partition("?")
        parameters = [*parse_qsl(query, keep_blank_values=True), *parse_qsl(fragment)]
        return Address(page.strip("/").lower(), dict(parameters))

    def get(self, name: str) -> str:
        return self.query.get(name, "")

    def with_(self, **parameters: str | None) -> "Address":
        """The same page with these parameters set; one that is None is left out."""
        merged = {**self.query, **parameters}
        return Address(self.page, {k: value for k, value in merged.items() if value is not None})

    def __str__(self) -> str:
        return self.page + url_parameters(self.query)
