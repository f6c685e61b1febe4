"""Text and markup as LaTeX that any engine compiles, with only amsmath and amssymb loaded."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from fvslib.errors import quote_text
from fvslib.views.text.spans import (
    Bold,
    Formula,
    Invitation,
    Name,
    Span,
    Term,
    Words,
    parse_formula,
    parse_markup,
)


def _pairs(table: str) -> dict[str, str]:
    return {entry[0]: entry[1:] for entry in table.split()}


_TEXT = _pairs(r"""
    \\textbackslash{} {\{ }\} $\$ &\& #\# %\% _\_ ~\textasciitilde{} ^\textasciicircum{}
    <\textless{} >\textgreater{} |\textbar{} "\texttt{\char34} `\textasciigrave{} [{[} ]{]} *{*}
    –\textendash{} —\textemdash{} ‘{`} ’{'} “{``} ”{''} …\dots{} •\textbullet{} §\S{} ¶\P{}
    ß\ss{} ø\o{} Ø\O{} æ\ae{} Æ\AE{} œ\oe{} Œ\OE{} ł\l{} Ł\L{} ı\i{} £\pounds{} €\texteuro{}
    ¡\textexclamdown{} ¿\textquestiondown{} °\textdegree{} ©\copyright{} †\dag{}
""") | {"\u00a0": "~", "\u200b": r"\allowbreak{}", "\u2009": r"\,", "\u202f": r"\,", "\u2060": ""}
_MATH = _pairs(r"""
    −- ×\times ·\cdot ±\pm ÷\div ≤\le ≥\ge ≠\ne ≈\approx ≡\equiv ∞\infty ∅\emptyset ′{}'
    ∈\in ∉\notin ∋\ni ⊂\subset ⊆\subseteq ⊊\subsetneq ⊃\supset ⊇\supseteq ⊄\not\subset ⊈\nsubseteq
    ∩\cap ∪\cup ∖\setminus ∑\sum ∏\prod √\surd ∀\forall ∃\exists ¬\neg ∧\wedge ∨\vee ⋯\cdots ⋮\vdots
    →\to ←\leftarrow ↔\leftrightarrow ↑\uparrow ↓\downarrow ⇒\Rightarrow ⇔\Leftrightarrow ↦\mapsto
    ✓\checkmark ✔\checkmark ✗\times ✘\times ✕\times ●\bullet ○\circ ■\blacksquare □\square ★\bigstar
    ▲\blacktriangle ▼\blacktriangledown ▶\blacktriangleright ◆\blacklozenge ∎\blacksquare
    ⌈\lceil ⌉\rceil ⌊\lfloor ⌋\rfloor ⟨\langle ⟩\rangle ℓ\ell ℝ\mathbb{R} ℚ\mathbb{Q} ℤ\mathbb{Z}
    α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu
    µ\mu ν\nu ξ\xi οo π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega
    Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega
""")
# The default encoding, OT1, lacks these.
_TEXT |= {
    sign: rf"\UseTextSymbol{{T1}}{{{name}}}"
    for sign, name in _pairs(r"""
        «\guillemotleft »\guillemotright ‹\guilsinglleft ›\guilsinglright „\quotedblbase
        ‚\quotesinglbase Đ\DJ đ\dj Ð\DH ð\dh Þ\TH þ\th Ŋ\NG ŋ\ng
    """).items()
}
_MATH |= _pairs(r"☐\square ☑\boxtimes ⟹\Longrightarrow ⟺\Longleftrightarrow ∣\mid ϵ\epsilon ϕ\phi")
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327",
        "`'^~=u.\"rHvdc",
        strict=True,
    )
) | {"\u0328": "k", "\u0326": "textcommabelow"}
WIDE_PAGE = r"\usepackage[margin=2cm]{geometry}"
_SCRIPTS = {"<sub>": "textsubscript", "<super>": "textsuperscript"}
_LIGATURE = re.compile(r"([-',])(?=\1)")


def escape_latex(text: str) -> str:
    r"""Text that prints as typed.

    >>> print(escape_latex("a_b$ ≤ Zürich"))
    a\_b\$ \ensuremath{\le} Z\"{u}rich
    """
    return _LIGATURE.sub(r"\1{}", "".join(map(_character, unicodedata.normalize("NFC", text))))


def lacks_glyph(character: str) -> bool:
    """Whether pdfLaTeX prints a stand-in for this character."""
    return "Umathchar" in _character(character)


def latex_advice(names: Iterable[str]) -> str:
    """Say how to compile a file with these names, if pdfLaTeX cannot print them.

    >>> latex_advice(["Zürich", "Łódź"]), "東京" in latex_advice(["東京"])
    ('', True)
    """
    letters = dict.fromkeys(unicodedata.normalize("NFC", "".join(names)))
    if not (missing := "".join(c for c in letters if "Umathchar" in _character(c))):
        return ""
    return (
        f"pdfLaTeX cannot print {quote_text(missing)}; compile LaTeX files with XeLaTeX or "
        "LuaLaTeX and a font that has these letters, or export SVG"
    )


@lru_cache(maxsize=2_000)
def _character(character: str) -> str:
    if character in _TEXT:
        return _TEXT[character]
    if character in _MATH:
        return rf"\ensuremath{{{_MATH[character]}}}"
    if not character.isprintable():
        return " "
    if character.isascii():
        return character
    base, *marks = list(unicodedata.normalize("NFD", character))
    if base.isascii() and marks and all(mark in _ACCENTS for mark in marks):
        for mark in marks:
            base = rf"\{_ACCENTS[mark]}{{{base}}}"
        return rf"{{\fontencoding{{T1}}\selectfont{base}}}" if "\u0328" in marks else base
    kind, simple = unicodedata.decomposition(character), unicodedata.normalize("NFKC", character)
    if simple != character:
        script = _SCRIPTS.get(kind.split()[0])
        inner = escape_latex(simple.replace("\u2044", "/"))
        return rf"\{script}{{{inner}}}" if script else inner
    # pdfLaTeX would stop at a letter that it has no font for. XeLaTeX and LuaLaTeX print it.
    stand_in = base if base.isascii() else rf"\tiny\mdseries[{ord(character):04X}]"
    return rf"\ifdefined\Umathchar {character}\else{{{stand_in}}}\fi{{}}"


@lru_cache(maxsize=20_000)
def to_latex(markup: str) -> str:
    return "".join(map(_span_latex, parse_markup(markup)))


def _span_latex(span: Span) -> str:
    match span:
        case Words(text) | Name(text):
            # A final dash or quote must not form a ligature with the start of the next span.
            return escape_latex(text) + ("{}" if text.endswith(("-", "'", ",")) else "")
        case Formula():
            return f"${_formula_latex(span)}$"
        case Bold(inner):
            return rf"\textbf{{{''.join(map(_span_latex, inner))}}}"
        case Term(inner):
            return "".join(map(_span_latex, inner))
        case Invitation():
            return ""


def formula(latex: str) -> str:
    """A formula of ours, with users' names set as text."""
    return _formula_latex(parse_formula(latex))


def _formula_latex(span: Formula) -> str:
    def symbol(found: re.Match[str]) -> str:
        sign = found[0]
        return rf"\ensuremath{{{_MATH[sign]}}}" if sign in _MATH else _as_text(sign)

    return "".join(
        _as_text(part.text) if isinstance(part, Name) else re.sub(r"[^\0-\x7f]", symbol, part)
        for part in span.parts
    )


def _as_text(text: str) -> str:
    return rf"\text{{{escape_latex(text)}}}"


def comment(text: str, sign: str = "%") -> str:
    """One line that no character of the text can break out of."""
    return f"{sign} {''.join(c if c.isprintable() else ' ' for c in text)}".rstrip()


def self_compiling(body: str, packages: str, setup: str = "", kind: str = "{article}") -> str:
    r"""A part to \input, which also compiles by itself: outside a document it makes its own."""
    return "\n".join(
        [
            rf"% From fvslib. Compile this file, or \input it after \usepackage{{{packages}}}.",
            r"\expandafter\ifx\csname @nodocument\endcsname\relax\def\fvsend{}\else",
            rf"  \documentclass{kind}\usepackage{{{packages}}}",
            rf"  {setup}\setlength{{\parindent}}{{0pt}}",
            r"  \def\fvsend{\end{document}}\begin{document}",
            r"\fi",
            f"{body}%",
            "\\fvsend\n",
        ]
    )
