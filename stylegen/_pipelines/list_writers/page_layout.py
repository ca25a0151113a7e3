"""The heading, spacing and indent that each style's manual wants for its list. The Word and HTML writers use them."""

from typing import NamedTuple


class PageLayout(NamedTuple):
    """How a reference list is set out. ``is_centred`` and ``is_bold`` describe its heading."""

    heading: str = "References"
    is_centred: bool = False
    is_bold: bool = True
    line_spacing: float = 1
    gap: int = 6
    """Points between references."""
    has_hanging_indent: bool = True
    """Whether the lines after a reference's first are indented."""
    language: str = "en"
    is_letter_size: bool = False
    """The American manuals want US Letter paper. The others get A4."""


_APA = PageLayout(is_centred=True, line_spacing=2, gap=0, is_letter_size=True)
_MLA = _APA._replace(heading="Works Cited", is_bold=False)
_CHICAGO = PageLayout(is_centred=True, gap=12, is_letter_size=True)
_BIBLIOGRAPHY = _CHICAGO._replace(heading="Bibliography")
_NOTES = _CHICAGO._replace(heading="Notes", has_hanging_indent=False)
_ABNT = PageLayout("REFERÊNCIAS", is_centred=True, gap=12, has_hanging_indent=False, language="pt-BR")
_GOST = PageLayout("Список литературы", is_centred=True, line_spacing=1.5, gap=0, language="ru")
_GB7714 = PageLayout("参考文献", is_centred=True, language="zh")
_HARVARD = PageLayout("Reference list", gap=12, has_hanging_indent=False)

# A key is "style:first word of the variant", a style, or the start of the names of a family of CSL styles.
_LAYOUTS = {
    "apa": _APA, "apa:6": _APA._replace(is_bold=False),
    "mla": _MLA, "modern-language-association": _MLA,
    "chicago": _CHICAGO, "chicago:bibliography": _BIBLIOGRAPHY, "chicago:turabian": _BIBLIOGRAPHY,
    "chicago:scholar": _BIBLIOGRAPHY, "chicago:notes": _NOTES, "chicago:short": _NOTES,
    "chicago:asa": _APA._replace(heading="REFERENCES", is_centred=False),
    "chicago-note": _BIBLIOGRAPHY, "chicago-fullnote": _BIBLIOGRAPHY, "chicago-shortened": _BIBLIOGRAPHY,
    "harvard": _HARVARD,
    "ieee": PageLayout(is_centred=True, is_letter_size=True),
    "oscola": PageLayout("Bibliography", gap=12), "oscola:notes": PageLayout("Notes", has_hanging_indent=False),
    "bluebook": _NOTES,
    "abnt": _ABNT, "associacao-brasileira-de-normas-tecnicas": _ABNT,
    "gost": _GOST,
    "gb7714": _GB7714, "china-national-standard-gb-t-7714": _GB7714,
}  # fmt: skip


def page_layout_of(style: str, variant: str) -> PageLayout:
    """The layout for a ``style`` and its ``variant``.

    >>> look_of("mla", "9").heading, look_of("csl:modern-language-association-8th-edition", "").heading
    ('Works Cited', 'Works Cited')
    """
    name = style.removeprefix("csl:")
    if layout := _LAYOUTS.get(f"{name}:{variant.partition('-')[0]}") or _LAYOUTS.get(name):
        return layout
    families = [family for family in _LAYOUTS if name.startswith(family if "-" in family else f"{family}-")]
    return _LAYOUTS[max(families, key=len)] if families else PageLayout()
