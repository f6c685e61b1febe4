"""The Reference page: notation, the glossary, the map of the paper, and its errata."""

import streamlit as st

from fvslib.lessons.course import errata, glossary, notation, paper_map
from fvslib.ui.controls import bound, toolbar
from fvslib.ui.reader import one_of, show_section, show_words, use_styles

_PARTS = {
    "notation": "Notation",
    "glossary": "Glossary",
    "map": "Map of the paper",
    "errata": "Errata",
}
_TABLES = {"notation": notation, "glossary": glossary, "map": paper_map}


def reference_page() -> None:
    use_styles()
    part = asked if (asked := st.query_params.get("part", "")) in _PARTS else "notation"
    with st.container(key="pinned"), toolbar():
        st.segmented_control(
            "Part",
            list(_PARTS),
            format_func=_PARTS.__getitem__,
            required=True,
            label_visibility="collapsed",
            **bound(
                "part", part, lambda chosen: st.query_params.from_dict({"part": chosen}), "default"
            ),
        )
    with one_of(len(_PARTS), list(_PARTS).index(part), "reader"):
        if part in _TABLES:
            show_words(part, _TABLES[part](), None, "wide", seek=True)
        else:
            for number, slide in enumerate(errata().document.slides()):
                show_section(f"errata.{number}", slide, seek=not number)
