"""The chapters of the stories that have a player.

A member's value is the title on screen, and may be reworded. Its name gives its id, which lessons
and links store, and never changes.
"""

from enum import StrEnum, unique


@unique
class Chapter(StrEnum):
    NONE = ""
    ROUNDS = "Rounds"
    REVERSE_DELETE = "Reverse delete"
    ANALYSIS = "Why 2"
    GUARANTEE = "The guarantee"
    BESIDE_ALGORITHM_1 = "Beside Algorithm 1"
    RESULT = "Result"
    THEOREM = "The theorem"
    PERTURB = "Perturb"
    WALK = "Walk to halves"
    BASIS = "The basis"
    UNCROSS = "Uncross"
    LAMINAR = "Almost laminar"
    TRIM = "Prune"
    SEARCH = "Search"
    PROPERTIES = "Six properties"
    COUNT = "Count"
    SUPPORT_GRAPH = "Support graph"
    DEFECTS = "Defects"
    CONTRADICTION = "The contradiction"
    CHARIKAR = "Charikar's LP"
    CHARIKAR_DUAL = "Its dual"
    PSEUDOFOREST = "Pseudoforests"

    @property
    def id(self) -> str:
        """
        >>> Chapter.REVERSE_DELETE.id
        'reverse-delete'
        """
        return self.name.lower().replace("_", "-")
