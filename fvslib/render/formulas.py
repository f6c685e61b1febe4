"""Anybody's LaTeX as MathML that can only be a formula: no link, no style, no markup."""

import re
import unicodedata
from contextlib import suppress
from functools import lru_cache
from html import escape, unescape
from xml.etree.ElementTree import Element

_LONGEST = 2_000
# Far more than any real formula, and far less than Python's stack or a browser's parser can take.
_DEEPEST = 60
# A macro can double its own length at each level.
_MACRO = re.compile(r"\\(?:(?:re)?new(?:command|environment)|def|DeclareMathOperator)(?![a-zA-Z])")
# The converter knows these environments only by other names, and would run their lines together.
_ENVIRONMENT = re.compile(r"(\\(?:begin|end))\{(aligned|gathered|gather\*?)\}")
_TAG = re.compile(
    "m(?:ath|row|i|n|o|text|space|frac|sqrt|root|su[bp]|subsup|under|over|underover|t[rd]|table"
    "|style|padded|phantom)"
)
_ATTRIBUTE = re.compile(
    "display(?:style)?|mathvariant|stretchy|fence|form|accent(?:under)?|largeop|movablelimits"
    "|[lr]space|width|m(?:in|ax)size|linethickness|columnalign|scriptlevel"
)
_FUNCTIONS = {"log", "ln", "lg", "exp", "deg", "dim", "sin", "cos"}
_RELATIONS = set("⟹⟸⟺:")
_WITH_LIMITS = {"min", "max", "lim", "sup", "inf", *"⋃⋂⨁⋁⋀"}
_FULL_SIZE = ("math", "mrow", "mtable", "mtr", "mtd", "mstyle")
_STYLE_NAMES = {
    "bold-italic": "BOLD ITALIC",
    "bold-script": "BOLD SCRIPT",
    "bold-sans-serif": "SANS-SERIF BOLD",
}
_UNPADDED = set("|()[]{}/.")


@lru_cache(maxsize=10_000)
def formula_html(latex: str, display: bool = False, longest: int = _LONGEST) -> str:
    """A formula as MathML. One that cannot be typeset is shown as it was typed."""
    if len(latex) > longest or (formula := parsed_formula(latex, display)) is None:
        return f'<code class="fault" title="This formula cannot be read">{escape(latex)}</code>'
    return _serialise_mathml(formula, display)


def parsed_formula(latex: str, display: bool = False) -> Element | None:
    """The tree of a formula, whose texts are still HTML-escaped; None if it cannot be read."""
    # The converter takes 3 MB to load, and a still picture does not need it.
    from latex2mathml.converter import convert_to_element

    if _MACRO.search(latex) or not _has_balanced_braces(latex):
        return None
    try:
        known = _ENVIRONMENT.sub(_rename_environment, latex)
        # Without the space, the converter turns a single upright letter into an italic one.
        known = known.replace(r"\mathrm{", r"\mathrm{ ")
        formula = convert_to_element(known, display="block" if display else "inline")
    except Exception:  # The converter's many errors share no base class.
        return None
    if _depth(formula) > _DEEPEST:
        return None
    # It passes an unknown command or a stray & on as if it were a letter.
    if any(re.fullmatch(r"&|\\[a-zA-Z]+", letter.text or "") for letter in formula.iter("mi")):
        return None
    return formula


def _depth(formula: Element) -> int:
    depth, level = 0, [formula]
    while level:
        depth, level = depth + 1, [child for element in level for child in element]
    return depth


def _has_balanced_braces(latex: str) -> bool:
    unescaped = re.sub(r"\\.", "", latex)
    return unescaped.count("{") == unescaped.count("}")


def _rename_environment(found: re.Match[str]) -> str:
    return found[1] + ("{align*}" if found[2] == "aligned" else "{matrix}")


def _serialise_mathml(element: Element, display: bool) -> str:
    """Write MathML Core. The converter's own writer would turn \\text{<b>} into markup."""
    from latex2mathml.symbols_parser import convert_symbol

    tag = element.tag if _TAG.fullmatch(element.tag) else "mrow"
    text = unescape(element.text or "")
    if tag == "mo" and text.startswith("\\") and (code := convert_symbol(text)):
        text = chr(int(code, 16))  # The converter leaves the command after \big as it was typed.
    kept = {name: value for name, value in element.attrib.items() if _ATTRIBUTE.fullmatch(name)}
    if kept.get("mathvariant", "normal") != "normal":
        variant = kept.pop("mathvariant")
        text = "".join(_styled_letter(letter, variant) for letter in text)
    if element.tag == "menclose":
        kept["class"] = "boxed" if element.get("notation") == "box" else "cancelled"
    if (colour := element.get("mathcolor", "")).isalpha():
        kept["mathcolor"] = colour
    if tag == "mo" and len(element):
        tag = "mrow"  # \mathrel and its relatives; a token element cannot have children.
    if tag == "msub" and display and _takes_limits(element[0]):
        tag = "munder"
    if (
        text in _UNPADDED
        and tag == "mo"
        and kept.get("stretchy") != "true"
        and "minsize" not in kept
    ):
        # Browsers would stretch and pad these; LaTeX does neither without \left and \right.
        kept |= {"stretchy": "false", "lspace": "0", "rspace": "0"}
    if tag == "mi" and text in _RELATIONS:
        tag = "mo"
    if (tag == "mi" and text in _FUNCTIONS) or (tag == "mo" and _is_operator_name(text)):
        # As a plain name it would touch its argument.
        tag, kept = "mo", {"lspace": "0", "rspace": "0.17em"}
    attributes = "".join(f' {name}="{escape(value)}"' for name, value in kept.items())
    inner = "".join(_serialise_mathml(child, display and tag in _FULL_SIZE) for child in element)
    return f"<{tag}{attributes}>{escape(text)}{inner}</{tag}>"


def _is_operator_name(text: str) -> bool:
    return text.isalpha() and text.isascii() and text != "mod"


def _takes_limits(base: Element) -> bool:
    return base.get("movablelimits") == "true" or unescape(base.text or "") in _WITH_LIMITS


def _styled_letter(letter: str, variant: str) -> str:
    """Chromium ignores `mathvariant`, and needs the Unicode letter of that style.

    >>> _styled_letter("R", "double-struck") + _styled_letter("1", "bold")
    'ℝ𝟏'
    """
    plain = re.sub("LATIN |GREEK |LETTER |LUNATE ", "", unicodedata.name(letter, ""))
    style = _STYLE_NAMES.get(variant, variant.upper())
    # A few letters were in Unicode before the rest, and digits have no italic.
    older = style.replace("FRAKTUR", "BLACK-LETTER")
    for name in (f"MATHEMATICAL {style}", older, f"MATHEMATICAL {style.removesuffix(' ITALIC')}"):
        with suppress(KeyError):
            return unicodedata.lookup(f"{name} {plain}")
    return "ℎ" if (letter, variant) == ("h", "italic") else letter
