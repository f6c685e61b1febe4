"""Where the app's own files are, and the files that it takes from other packages."""

from importlib.util import find_spec
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the pages and assets inside the package; in a checkout they are beside it.
APP_FOLDER = _PACKAGE / "_app" if (_PACKAGE / "_app").is_dir() else _PACKAGE.parent
ASSETS = APP_FOLDER / "assets"


def package_folder(name: str) -> Path:
    spec = find_spec(name)
    assert spec and spec.origin
    return Path(spec.origin).parent


def vis_network_script() -> Path:
    """The release of vis-network that pyvis ships."""
    return package_folder("pyvis") / "lib" / "vis-9.1.2" / "vis-network.min.js"


def text_font_files() -> dict[str, Path]:
    """The app's font, Source Sans, which Streamlit ships: a file for each style."""
    static = package_folder("streamlit") / "static"
    styles = {"normal": "Upright", "italic": "Italic"}
    return {
        style: file
        for style, word in styles.items()
        for file in static.rglob(f"SourceSansVF-{word}*.woff2")
    }


def math_font_file() -> Path:
    """STIX Two Math, which ziamath ships."""
    return package_folder("ziamath") / "fonts" / "STIXTwoMath-Regular.ttf"
