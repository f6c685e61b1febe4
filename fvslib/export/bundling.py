"""The app's scripts, styles and font as text, for a page that carries them and fetches nothing."""

import base64
import io
import json
import posixpath
import re
from functools import cache, lru_cache

from fvslib.render.resources import ASSETS, math_font_file, vis_network_script

_IMPORT = re.compile(r'(?m)^((?:import|export|\}) .*?")(\.[\w./-]+\.js)"')
# A browser sets a formula's letters in these: Greek, ℎ, and the mathematical italics.
_ITALICS = (range(0x391, 0x3CA), [0x210E], range(0x1D434, 0x1D468), range(0x1D6E2, 0x1D71C))


def script_json(document: object) -> str:
    """JSON for a script element. With no < in it, nothing can end the element early."""
    return json.dumps(document, separators=(",", ":")).replace("<", "\\u003c")


@cache
def asset_text(name: str) -> str:
    """A file of the folder `assets`."""
    return (ASSETS / name).read_text(encoding="utf-8")


def data_address(kind: str, content: bytes) -> str:
    """A `data:` address of that media type."""
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"


def modules_of(entry: str) -> dict[str, str]:
    """A module of `assets` and all that it imports, by the names that an import map must give them.

    The name of `hosts/offline.js` is `fvslib/hosts/offline.js`.
    """
    modules, wanted = {}, [entry]
    while wanted:
        if (name := wanted.pop()) not in modules:
            modules[name], imported = _module(name)
            wanted += imported
    return {f"fvslib/{name}": source for name, source in sorted(modules.items())}


def _module(name: str) -> tuple[str, list[str]]:
    """A module with its imports pointed at the page's import map, and the modules it imports."""
    imported = []

    def mapped(found: re.Match[str]) -> str:
        imported.append(posixpath.normpath(posixpath.join(posixpath.dirname(name), found[2])))
        return f'{found[1]}fvslib/{imported[-1]}"'

    return _IMPORT.sub(mapped, asset_text(name)), imported


@cache
def inline_scripts(entry: str) -> str:
    """Script elements that run a module. An import map leads to copies inside the page."""
    imports = {
        name: data_address("text/javascript;charset=utf-8", source.encode())
        for name, source in modules_of(entry).items()
    }
    return (
        f"<script>{canvas_library()}</script>\n"
        f'<script type="importmap">{script_json({"imports": imports})}'
        f'</script>\n<script type="module">import "fvslib/{entry}";</script>'
    )


def canvas_library() -> str:
    """The script of vis-network, with its notice."""
    return re.sub(r"//# sourceMappingURL=.*", "", vis_network_script().read_text(encoding="utf-8"))


def math_font_for(text: str) -> str:
    """STIX Two Math as a `data:` address, cut from 1.5 MB down to what the text can need."""
    return _math_font(frozenset(c for c in set(text) if not c.isascii()))


@lru_cache(maxsize=16)
def _math_font(characters: frozenset[str]) -> str:
    from fontTools.subset import Options, Subsetter
    from fontTools.ttLib import TTFont

    options = Options(hinting=False, layout_features=["ssty"], name_IDs=["*"])
    options.drop_tables += ["FFTM", "TSI0", "TSI1", "TSI2", "TSI3", "TSI5"]
    subsetter, out = Subsetter(options), io.BytesIO()
    italics = (code for codes in _ITALICS for code in codes)
    subsetter.populate(unicodes=[*range(32, 127), *italics, *map(ord, characters)])
    with TTFont(math_font_file(), recalcBBoxes=False, recalcTimestamp=False) as font:
        subsetter.subset(font)
        font.flavor = "woff"
        font.save(out)
    return data_address("font/woff", out.getvalue())
