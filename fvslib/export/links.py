"""A view as a share link's code: the version, a dot, and the spec as zlib in URL-safe base 64."""

import base64
import json
import re
import zlib
from collections.abc import Mapping
from urllib.parse import urlencode

from fvslib.errors import FormatError, FvsError, LimitError
from fvslib.exercises.own.specs import for_students
from fvslib.formats.graph_file import parse_json
from fvslib.views.registry import KINDS
from fvslib.views.spec import ViewSpec

LINK_VERSION = 1
LOCAL_APP = "http://localhost:8501"
MAX_LINK_LENGTH = 60_000
"""Streamlit never draws a page whose address has 70,000 characters."""

_LONGEST_IN_QUERY = 7_500
"""Apache and nginx refuse a request line of about 8,190 characters, with the path."""
_MAX_UNPACKED = 2_000_000
_LEAST_BYTES_EACH = 20
_CODE = re.compile(r"([0-9]{1,4})\.([\w-]+)", re.ASCII)


def link_code(spec: ViewSpec) -> str:
    if _LEAST_BYTES_EACH * (len(spec.graph.names) + len(spec.graph.edges)) > _MAX_UNPACKED:
        raise _too_long()
    return encode_link(for_students(spec).to_dict())


def link_to(spec: ViewSpec, app: str = LOCAL_APP) -> str:
    """The whole address that opens a view in the app, or on the published site, at `app`."""
    parameters = url_parameters({"view": link_code(spec)})
    return f"{app.rstrip('/')}/{KINDS[spec.kind].page}{parameters}"


def url_parameters(parameters: Mapping[str, str]) -> str:
    """Parameters as a query. A long one goes in the fragment, which is not sent to the server.

    >>> url_parameters({"view": "1.short"}), url_parameters({"view": 9000 * "a", "b": "c"})[:12]
    ('?view=1.short', '?b=c#view=aa')
    """
    long = {name: text for name, text in parameters.items() if len(text) > _LONGEST_IN_QUERY}
    short = {name: text for name, text in parameters.items() if name not in long}
    return "".join(mark + urlencode(part) for mark, part in (("?", short), ("#", long)) if part)


def encode_link(document: object) -> str:
    """Any JSON data as the code of a link."""
    text = json.dumps(document, separators=(",", ":")).encode()
    code = f"{LINK_VERSION}.{base64.urlsafe_b64encode(zlib.compress(text, 9)).decode().rstrip('=')}"
    if len(code) > MAX_LINK_LENGTH or len(text) > _MAX_UNPACKED:
        raise _too_long()
    return code


def decode_link(code: str) -> str:
    """The JSON text in the code of a link."""
    if len(code) > MAX_LINK_LENGTH:
        raise _too_long()
    # A link in a sentence often takes the full stop or the bracket with it.
    if not (found := _CODE.fullmatch("".join(code.split()).rstrip(".,;:)>=\"'"))):
        raise _damaged_link_error()
    if int(found[1]) > LINK_VERSION:
        raise FormatError("this link was made by a newer fvslib; update this one to open it")
    return _inflate(found[2])


def linked_spec(code: str) -> ViewSpec:
    text = decode_link(code)
    try:
        spec = ViewSpec.from_dict(parse_json(text))
    except FvsError as error:
        raise FormatError(f"this link cannot be opened: {error}") from None
    if spec.kind not in KINDS:
        raise FormatError("this link is to a kind of view that this fvslib does not have")
    return spec


def _inflate(letters: str) -> str:
    unpacker = zlib.decompressobj()
    try:
        content = unpacker.decompress(base64.urlsafe_b64decode(f"{letters}=="), _MAX_UNPACKED + 1)
        if len(content) > _MAX_UNPACKED:
            raise _too_long()
        if unpacker.eof:
            return content.decode()
    except (ValueError, zlib.error):
        pass
    raise _damaged_link_error()


def _damaged_link_error() -> FormatError:
    return FormatError("this link is damaged or cut short; ask for it again, and copy all of it")


def _too_long() -> LimitError:
    return LimitError(
        f"this view is past the limit of a link, {MAX_LINK_LENGTH:,} characters or "
        f"{_MAX_UNPACKED // 10**6} MB unpacked; share the graph file instead"
    )
