"""How each style's manual wants its list set out on the page."""

from typing import NamedTuple


class Look(NamedTuple):
    heading: str = "References"
    is_centred: bool = False
    is_bold: bool = True
    line_spacing: float = 1
    gap: int = 6
    """Points between references."""
    hangs: bool = True
    """Whether the lines after a reference's first are indented."""
    language: str = "en"
    is_letter_size: bool = False
    """The American manuals want their own paper. The others get A4."""


_APA = Look(is_centred=True, line_spacing=2, gap=0, is_letter_size=True)
_MLA = _APA._replace(heading="Works Cited", is_bold=False)
_CHICAGO = Look(is_centred=True, gap=12, is_letter_size=True)
_BIBLIOGRAPHY = _CHICAGO._replace(heading="Bibliography")
_NOTES = _CHICAGO._replace(heading="Notes", hangs=False)
_ABNT = Look("REFERÊNCIAS", is_centred=True, gap=12, hangs=False, language="pt-BR")
_GOST = Look("Список литературы", is_centred=True, line_spacing=1.5, gap=0, language="ru")
_GB7714 = Look("参考文献", is_centred=True, language="zh")
_HARVARD = Look("Reference list", gap=12, hangs=False)

# By style and the first word of its variant, or else by style. A CSL style goes by the start of its name.
_LOOKS = {
    "apa": _APA, "apa:6": _APA._replace(is_bold=False),
    "mla": _MLA, "modern-language-association": _MLA,
    "chicago": _CHICAGO, "chicago:bibliography": _BIBLIOGRAPHY, "chicago:turabian": _BIBLIOGRAPHY,
    "chicago:scholar": _BIBLIOGRAPHY, "chicago:notes": _NOTES, "chicago:short": _NOTES,
    "chicago:asa": _APA._replace(heading="REFERENCES", is_centred=False),
    "chicago-note": _BIBLIOGRAPHY, "chicago-fullnote": _BIBLIOGRAPHY, "chicago-shortened": _BIBLIOGRAPHY,
    "harvard": _HARVARD,
    "ieee": Look(is_centred=True, is_letter_size=True),
    "oscola": Look("Bibliography", gap=12), "oscola:notes": Look("Notes", hangs=False),
    "bluebook": _NOTES,
    "abnt": _ABNT, "associacao-brasileira-de-normas-tecnicas": _ABNT,
    "gost": _GOST,
    "gb7714": _GB7714, "china-national-standard-gb-t-7714": _GB7714,
}  # fmt: skip


def look_of(style: str, variant: str) -> Look:
    """The look for a ``style`` and its ``variant``.

    >>> look_of("mla", "9").heading, look_of("csl:modern-language-association-8th-edition", "").heading
    ('Works Cited', 'Works Cited')
    """
    name = style.removeprefix("csl:")
    if look := _LOOKS.get(f"{name}:{variant.partition('-')[0]}") or _LOOKS.get(name):
        return look
    families = [family for family in _LOOKS if name.startswith(family if "-" in family else f"{family}-")]
    return _LOOKS[max(families, key=len)] if families else Look()
