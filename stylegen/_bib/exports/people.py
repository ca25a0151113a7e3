"""Splits a name that RIS, EndNote or OpenAlex gives as one string into the parts of a CSL name."""

from stylegen._text.names.words import SUFFIX, is_organisation_name

CslName = str | dict[str, str]


def csl_name(text: str) -> CslName:
    """Read "Family, Given, Suffix", or an organisation with a comma at its end, as RIS and EndNote write them.

    A name with no comma stays a string, for BibTeX's rules to divide.

    >>> csl_name("King, Martin, Jr.")
    {'family': 'King', 'given': 'Martin', 'suffix': 'Jr.'}
    """
    text = text.strip()
    if text.rstrip(".") == "et al":
        return "others"
    family, *rest = [part.strip() for part in text.split(",")]
    if _is_marked_as_organisation(text, rest) or _looks_like_organisation(family, rest):
        return {"literal": text.replace(",,", ",").rstrip(", ")}
    rest = [part for part in rest if part]
    if not rest or ";" in text:
        return text
    return _person(family, rest)


def _is_marked_as_organisation(text: str, after_comma: list[str]) -> bool:
    """EndNote ends an organisation's name with a comma, or doubles a comma inside it."""
    return ",," in text or (bool(after_comma) and not any(after_comma))


def _looks_like_organisation(first: str, after_comma: list[str]) -> bool:
    return any(" " in part and is_organisation_name(part) for part in (first, *after_comma))


def _person(family: str, after_comma: list[str]) -> CslName:
    """The name's parts, or a string again if it has too many commas for one person."""
    suffix = next(filter(SUFFIX.fullmatch, after_comma), "") if len(after_comma) > 1 else ""
    given = [part for part in after_comma if part != suffix]
    if len(given) != 1:
        return ", ".join([family, *after_comma])
    return {"family": family, "given": given[0], "suffix": suffix}
