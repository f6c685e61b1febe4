"""Read typed inequalities. docs/inequalities.md describes the language for its users.

    statement  = ["for every" range {"," range} ["with" condition] ":"] sum (>= | <= | =) sum
    range      = ("set" | "cycle" | "chordless cycle" | "clique" | "vertex") name [within]
               | "edge" name name [within]
    within     = ["not"] "in" set
    sum        = product {("+" | "-") product}
    product    = factor {["*" | "/" | "mod"] factor}
    set        = simple set {("+" | "-" | "&") simple set}

Whether a name is a vertex or a set is known as it is read, and so is whether a term holds x.
So every error but an unknown vertex and a division by zero is found without a graph.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from difflib import get_close_matches
from functools import lru_cache

from fvslib.errors import InequalityError, quote_text
from fvslib.polyhedra.own.spelling import SET_WORDS
from fvslib.polyhedra.own.syntax import Statement, SyntaxNode
from fvslib.polyhedra.own.tokens import Token, tokens_of

_MAX_DEPTH, _MAX_DIGITS, _MAX_RANGES = 20, 15, 6
_RANGES = ("set", "cycle", "chordless", "clique", "vertex", "edge")
_FUNCTIONS = ("x", "sum", "deg", "edges", "components", "floor", "ceil", "min", "max")
_CONDITION_WORDS = ("with", "where", "if")
_KEYWORDS = {"for", "every", "in", "not", "and", "or", "mod", *_CONDITION_WORDS}
_RESERVED = {*_KEYWORDS, *_FUNCTIONS, *SET_WORDS, "N", "connected"}
_COMPARISONS = (">=", "<=", "=", "!=", "<", ">")
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_SET_SIGNS = {"+": "union", "∪": "union", "-": "minus", "&": "meet"}


@lru_cache(maxsize=16)
def parse(text: str) -> tuple[Statement, ...]:
    """The statements of a text. Raises `InequalityError`, with the place, at the first fault.

    >>> [statement] = parse("for every cycle C: x(C) >= 1")
    >>> statement.ranges[0].text, statement.inequality.text
    ('cycle', '>=')
    """
    return tuple(_Parser(text).statements())


class _Parser:
    def __init__(self, text: str) -> None:
        self._text, self._tokens = text, tokens_of(text)
        self._place = self._depth = 0
        self._variables: dict[str, str] = {}
        """The kind of node that each variable in scope makes."""

    def statements(self) -> Iterator[Statement]:
        while self._place < len(self._tokens):
            if self._next.kind != "end":
                yield self._statement()
            if self._next.kind != "end":
                raise self._expected("the end of the line")
            self._place += 1

    # Statements

    def _statement(self) -> Statement:
        start, self._variables = self._next.start, {}
        ranges, condition = list[SyntaxNode](), None
        if self._take("for"):
            while not ranges or self._take(","):
                self._take("every", "each", "all")
                if len(ranges) == _MAX_RANGES:
                    raise self._fault(f"a line ranges over at most {_MAX_RANGES} things")
                ranges.append(self._range())
            if self._take(*_CONDITION_WORDS):
                condition = self._condition()
            if condition and self._is(*_COMPARISONS):
                raise self._fault('join two comparisons with "and", as in 3 <= |S| and |S| <= 4')
            wanted = "a colon" if condition else 'a colon, or a condition that begins with "with"'
            self._expect(":", wanted)
        return Statement(tuple(ranges), condition, self._inequality(), start)

    def _inequality(self) -> SyntaxNode:
        left = self._sum()
        if self._is("<", ">"):
            raise self._fault(f"an LP has no strict inequalities; write {self._next.text}=")
        if not (sign := self._take(">=", "<=", "=")):
            raise self._expected(">=, <= or =")
        whole = self._node("inequality", left, left, self._sum(), text=sign.text)
        if not whole.has_x:
            raise self._fault("this inequality has no x in it; write x(0) for the vertex 0", whole)
        return whole

    def _range(self) -> SyntaxNode:
        first = self._next
        if not self._take(*_RANGES):
            raise self._expected("set, cycle, chordless cycle, clique, vertex or edge")
        what = first.text
        if what == "chordless":
            self._expect("cycle")
            what = "chordless cycle"
        elif what == "vertex" and self._take("set"):
            what = "set"
        return self._range_of(what, first)

    def _range_of(self, what: str, first: Token) -> SyntaxNode:
        kind = "vertex-variable" if what in ("vertex", "edge") else "set-variable"
        variables = [self._new_variable(kind)]
        if what == "edge":
            self._take("-", ",")
            variables.append(
                self._new_variable(kind, "a name for each end, as in edge u v", variables)
            )
        side = "outside" if self._take("not") else "inside"
        if side == "outside" or self._is("in"):
            self._expect("in")
            within = self._set()
        else:
            within = SyntaxNode("all", (), "", first.start, first.start)
        self._variables |= {variable.text: kind for variable in variables}
        return self._node("every", first, *variables, self._node(side, within, within), text=what)

    def _new_variable(
        self,
        kind: str,
        wanted: str = "a name for it, such as S or v",
        beside: Sequence[SyntaxNode] = (),
    ) -> SyntaxNode:
        token = self._next
        if token.kind != "word" or token.text in _KEYWORDS:
            raise self._expected(wanted)
        if token.text in {*_RESERVED, *self._variables, *(other.text for other in beside)}:
            raise self._fault(f"{token.text} already has a meaning; choose another letter")
        return self._leaf(kind)

    # Numbers, and linear terms in x

    def _sum(self) -> SyntaxNode:
        first, terms = self._next, list[SyntaxNode]()
        with self._deeper():
            while (sign := self._take("+", "-")) or not terms:
                term = self._product()
                terms.append(
                    self._node("negate", sign, term) if sign and sign.text == "-" else term
                )
        return terms[0] if len(terms) == 1 else self._node("add", first, *terms)

    def _product(self) -> SyntaxNode:
        factors = [self._factor()]
        has_x = factors[0].has_x
        while (sign := self._take("*", "/", "mod")) or self._begins_factor():
            factor, operation = self._factor(), sign.text if sign else "*"
            if factor.has_x and (has_x or operation != "*"):
                raise self._fault(
                    "this is not linear: x may only be multiplied by a number", factor
                )
            if has_x and operation == "mod":
                raise self._fault("this is not linear: x has no remainder", factor)
            has_x = has_x or factor.has_x
            if operation != "*":
                factor = self._node("divide" if operation == "/" else "mod", factor, factor)
            factors.append(factor)
        return factors[0] if len(factors) == 1 else self._node("multiply", factors[0], *factors)

    def _begins_factor(self) -> bool:
        """Whether a factor follows with no sign between, as in 2 x(a). A number may not."""
        if self._next.kind == "word":
            return self._next.text not in _KEYWORDS
        return self._next.kind in ("quoted", "subscript") or self._is("(", "|")

    def _factor(self) -> SyntaxNode:
        first = self._next
        if first.kind == "number":
            if len(first.text) > _MAX_DIGITS:
                raise self._fault(f"this number is past the limit of {_MAX_DIGITS} digits")
            return self._leaf("number")
        if self._take("("):
            inner = self._sum()
            self._expect(")")
            return self._node("brackets", first, inner)
        if self._take("|"):
            inner = self._set()
            self._expect("|")
            return self._node("size", first, inner)
        if first.kind == "subscript":
            self._place += 1
            return self._node("x", first, self._simple_set())
        if first.kind == "word" and self._after.kind == "sign" and self._after.text in ("(", "["):
            return self._call()
        if self._is(*self._variables):
            hint = f"x({first.text})"
            raise self._fault(
                f"{first.text} is not a number; write {hint} for the x of {first.text}"
            )
        if first.kind == "quoted" or (first.kind == "word" and first.text not in _KEYWORDS):
            return self._node("x", first, self._as_set(self._leaf("vertex")))
        raise self._expected("a number, or a term such as x(a)")

    def _call(self) -> SyntaxNode:
        name, opening = self._next, self._after
        if name.text not in _FUNCTIONS:
            near = get_close_matches(name.text.lower(), _FUNCTIONS, 1, 0.45)
            advice = f"did you mean {near[0]}?" if near else f"choose from {', '.join(_FUNCTIONS)}"
            raise self._fault(f"there is no function {quote_text(name.text)}; {advice}")
        self._place += 2
        parts = self._arguments(name.text)
        self._expect(_CLOSING[opening.text])
        return self._node(name.text, name, *parts)

    def _arguments(self, function: str) -> list[SyntaxNode]:
        if function == "sum":
            return self._summation()
        if function == "deg":
            return [self._vertex(), *([self._set()] if self._take(",") else [])]
        if function in ("floor", "ceil"):
            return [self._constant()]
        if function in ("min", "max"):
            return self._several(self._constant, ",")
        if self._after.kind == "sign" and self._after.text == ",":
            return [self._node("listed", self._next, *self._several(self._vertex, ","))]
        return [self._set()]

    def _summation(self) -> list[SyntaxNode]:
        """The range comes after the term, but is read first, since it names the variable."""
        start, outer = self._place, dict(self._variables)
        self._skip_to_for()
        first = self._next
        is_edge = self._take("edge")
        over = self._range_of("edge" if is_edge else "vertex", first)
        conditions = [self._condition()] if self._take(*_CONDITION_WORDS) else []
        stop, self._place = self._place, start
        term = self._sum()
        self._expect("for")
        self._place, self._variables = stop, outer
        return [term, over, *conditions]

    def _skip_to_for(self) -> None:
        depth = 0
        while depth or not self._take("for"):
            if self._is(*_CLOSING):
                depth += 1
            elif self._is(*_CLOSING.values()):
                depth -= 1
            if depth < 0 or self._next.kind == "end":
                raise self._expected('"for", as in sum(x(v) for v in S)')
            self._place += 1

    def _constant(self) -> SyntaxNode:
        number = self._sum()
        if number.has_x:
            raise self._fault("this must be a plain number, which cannot depend on x", number)
        return number

    # Vertices and sets

    def _vertex(self) -> SyntaxNode:
        token = self._next
        if token.kind not in ("word", "number", "quoted"):
            raise self._expected("a vertex, in quotes if its name has spaces or signs")
        if self._is(*SET_WORDS) or (self._is(*self._variables) and not self._is_vertex_variable()):
            raise self._fault(f"{token.text} is a set, but a vertex belongs here")
        return self._leaf("vertex-variable" if self._is_vertex_variable() else "vertex")

    def _is_vertex_variable(self) -> bool:
        return (
            self._next.kind == "word" and self._variables.get(self._next.text) == "vertex-variable"
        )

    def _set(self) -> SyntaxNode:
        with self._deeper():
            if self._next.kind == "number" and self._after.text == "-":
                raise self._fault("there are no ranges of vertices; list them, as in x(1, 2, 3)")
            parts = [self._simple_set()]
            while sign := self._take(*_SET_SIGNS):
                parts.append(self._node(_SET_SIGNS[sign.text], sign, self._simple_set()))
        return parts[0] if len(parts) == 1 else self._node("combine", parts[0], *parts)

    def _simple_set(self) -> SyntaxNode:
        """A vertex stands for the set that holds it alone."""
        first = self._next
        if self._take("{"):
            members = [] if self._is("}") else self._several(self._vertex, ",")
            self._expect("}")
            return self._node("listed", first, *members)
        neighbours = self._is("N") and self._after.text == "(" and self._take("N")
        if self._take("("):
            inner = self._set()
            self._expect(")")
            return self._node("neighbours", first, inner) if neighbours else inner
        if self._is(*SET_WORDS):
            return self._leaf("terminals" if first.text == "terminals" else "all")
        if self._is(*self._variables) and not self._is_vertex_variable():
            return self._leaf("set-variable")
        return self._as_set(self._vertex())

    def _as_set(self, vertex: SyntaxNode) -> SyntaxNode:
        return self._node("listed", vertex, vertex)

    # Conditions

    def _condition(self) -> SyntaxNode:
        with self._deeper():
            parts = self._several(self._conjunction, "or")
        return parts[0] if len(parts) == 1 else self._node("or", parts[0], *parts)

    def _conjunction(self) -> SyntaxNode:
        parts = self._several(self._test, "and")
        return parts[0] if len(parts) == 1 else self._node("and", parts[0], *parts)

    def _test(self) -> SyntaxNode:
        first = self._next
        if self._take("not"):
            with self._deeper():
                return self._node("not", first, self._test())
        if self._take("connected"):
            self._expect("(")
            inner = self._set()
            self._expect(")")
            return self._node("connected", first, inner)
        if self._is("(") and self._brackets_hold_a_condition():
            self._expect("(")
            inner = self._condition()
            self._expect(")")
            return inner
        if self._is_vertex_variable() or self._after[:2] in (("word", "in"), ("word", "not")):
            return self._vertex_test()
        left = self._constant()
        if not (sign := self._take(*_COMPARISONS)):
            raise self._expected("a comparison, as in |S| >= 3")
        return self._node("compare", first, left, self._constant(), text=sign.text)

    def _vertex_test(self) -> SyntaxNode:
        vertex = self._vertex()
        if sign := self._take("=", "!="):
            return self._node("same", vertex, vertex, self._vertex(), text=sign.text)
        text = "not in" if self._take("not") else "in"
        self._expect("in", '"in", "not in", = or != after a vertex')
        return self._node("in", vertex, vertex, self._set(), text=text)

    def _brackets_hold_a_condition(self) -> bool:
        """Whether the brackets enclose a condition, judged by the token after them."""
        depth = 0
        for place in range(self._place, len(self._tokens) - 1):
            token, after = self._tokens[place], self._tokens[place + 1]
            if token.kind == "sign" and token.text in ("(", ")"):
                depth += 1 if token.text == "(" else -1
            if depth == 0 or token.kind == "end":
                return after.kind == "end" or after.text in ("and", "or", ":", ")")
        return True

    # Tokens

    @property
    def _next(self) -> Token:
        return self._tokens[self._place]

    @property
    def _after(self) -> Token:
        return self._tokens[min(self._place + 1, len(self._tokens) - 1)]

    def _is(self, *texts: str) -> bool:
        return self._next.kind in ("word", "sign") and self._next.text in texts

    def _take(self, *texts: str) -> Token | None:
        if not self._is(*texts):
            return None
        self._place += 1
        return self._tokens[self._place - 1]

    def _expect(self, text: str, wanted: str = "") -> None:
        if not self._take(text):
            raise self._expected(wanted or f'"{text}"')

    def _several(self, read: Callable[[], SyntaxNode], separator: str) -> list[SyntaxNode]:
        parts = [read()]
        while self._take(separator):
            parts.append(read())
        return parts

    def _leaf(self, kind: str) -> SyntaxNode:
        token = self._next
        self._place += 1
        return SyntaxNode(kind, (), token.text, token.start, token.stop)

    def _node(
        self, kind: str, first: Token | SyntaxNode, *parts: SyntaxNode, text: str = ""
    ) -> SyntaxNode:
        """A node that runs from `first` to the last token read."""
        return SyntaxNode(kind, parts, text, first.start, self._tokens[self._place - 1].stop)

    @contextmanager
    def _deeper(self) -> Iterator[None]:
        self._depth += 1
        if self._depth > _MAX_DEPTH:
            raise self._fault(f"this is nested past the limit of {_MAX_DEPTH} levels")
        yield
        self._depth -= 1

    def _expected(self, wanted: str) -> InequalityError:
        found = (
            "the line ends" if self._next.kind == "end" else f"found {quote_text(self._next.text)}"
        )
        return self._fault(f"expected {wanted}, but {found}")

    def _fault(self, reason: str, where: Token | SyntaxNode | None = None) -> InequalityError:
        where = where or self._next
        return InequalityError(reason, self._text, where.start, where.stop)
