"""Everything the library raises on purpose. Each message is one line that names the cause."""


class FvsError(Exception):
    """Base class of every error that fvslib raises for bad input."""


class GraphError(FvsError):
    """A graph, a name or a cost is invalid."""


class FormatError(FvsError):
    """A file cannot be read or written."""


class LimitError(FvsError):
    """The input is past one of the stated limits."""


class ChoiceError(FvsError):
    """An unknown relaxation, problem, example or option was asked for."""


class WitnessError(FvsError):
    """A witness does not give a constraint of the family that it claims."""


class SolverError(FvsError):
    """The floating-point solver failed, and no exact answer could be recovered."""


class InequalityError(FvsError):
    """A user's own inequalities cannot be read, or turn out to be invalid.

    Attributes
    ----------
    reason : str
        What is wrong, without the position.
    line, column : int or None
        Where a typed text goes wrong, counted from 1.
    text : str
        The typed text, of which ``text[start:stop]`` is at fault.
    """

    def __init__(self, reason: str, text: str = "", start: int = 0, stop: int = 0) -> None:
        super().__init__(reason, text, start, stop)
        self.reason, self.text, self.start, self.stop = reason, text, start, stop
        before = text[:start]
        self.line = before.count("\n") + 1 if text else None
        self.column = start - before.rfind("\n") if text else None

    def __str__(self) -> str:
        return (
            f"line {self.line}, column {self.column}: {self.reason}" if self.text else self.reason
        )


class FvsWarning(UserWarning):
    """Part of the input was left out, or was read in a way that its owner may not expect.

    The message names the remedy. To make every such warning an error, call
    ``warnings.simplefilter("error", fvslib.FvsWarning)``.
    """


def quote_text(text: object, longest: int = 40) -> str:
    """Users' text for a one-line message: in quotes, shortened, without control characters."""
    shown = "".join(c if c.isprintable() else " " for c in str(text)[: longest + 1])
    return f'"{shown}"' if len(shown) <= longest else f'"{shown[:longest]}…"'
