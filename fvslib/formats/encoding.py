"""Turning a file's bytes into text."""

import codecs
from typing import NamedTuple

from fvslib.errors import ChoiceError, FormatError, quote_text

ENCODINGS = {
    "utf-8": "Unicode (UTF-8)",
    "utf-16": "Unicode (UTF-16)",
    "cp1252": "Western European (Windows-1252)",
    "cp1250": "Central European (Windows-1250)",
    "cp1251": "Cyrillic (Windows-1251)",
    "cp1253": "Greek (Windows-1253)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1255": "Hebrew (Windows-1255)",
    "cp1256": "Arabic (Windows-1256)",
    "cp1257": "Baltic (Windows-1257)",
    "cp1258": "Vietnamese (Windows-1258)",
    "cp874": "Thai (Windows-874)",
    "cp932": "Japanese (Shift JIS)",
    "gb18030": "Simplified Chinese (GB 18030)",
    "cp950": "Traditional Chinese (Big5)",
    "cp949": "Korean (Windows-949)",
    "mac-roman": "Western European (Mac Roman)",
}
"""The encodings that a menu offers, with their titles. Any other that Python knows works too."""


class EncodingError(FormatError):
    """The bytes are not text in the encoding that was detected or named."""


class DecodedText(NamedTuple):
    text: str
    encoding: str
    """Python's name for it. It is "utf-8-sig" for UTF-8 with a byte-order mark."""


def decode(content: bytes, encoding: str | None = None) -> DecodedText:
    """Decode strictly, so that a wrong guess may misspell a name but cannot merge two.

    >>> decode("Zürich".encode())
    DecodedText(text='Zürich', encoding='utf-8')
    >>> decode(b"\\x8d \\x8f", "windows-1250")
    DecodedText(text='Ť Ź', encoding='cp1250')
    """
    try:
        name = codecs.lookup(encoding or _detect_encoding(content)).name
        return DecodedText(content.decode(name), name)
    except UnicodeError:
        raise EncodingError(
            f"this is binary data, or text that is not in {encoding_title(name)}; "
            "save it as UTF-8, or name its encoding"
        ) from None
    except (LookupError, TypeError, ValueError):
        raise ChoiceError(
            f"there is no encoding {quote_text(encoding)}; use one such as utf-8 or cp1250"
        ) from None


def encoding_title(encoding: str) -> str:
    """The name of an encoding as a menu shows it."""
    return ENCODINGS.get(encoding.removesuffix("-sig"), encoding)


def _detect_encoding(content: bytes) -> str:
    # A published site fetches chardet when it is first imported.
    from chardet import EncodingEra, detect

    # XML declares its encoding, which is often one of ISO 8859.
    era = EncodingEra.ALL if content.startswith(b"<?xml") else EncodingEra.MODERN_WEB
    found = detect(content, encoding_era=era, max_bytes=len(content) + 1, prefer_superset=False)
    return "utf-8" if found["encoding"] in {None, "ascii"} else str(found["encoding"])
