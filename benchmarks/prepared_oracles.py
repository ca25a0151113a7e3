"""Oracles whose file must be adjusted before each entry can be compared alone with a built-in style's text."""

import re
from collections.abc import Callable


def notes_as_list(csl: str) -> str:
    """A CSL style whose bibliography is its first, full notes."""
    notes = re.search(r"<citation\b(.*)</citation>", csl, re.DOTALL)
    if notes is None:
        raise ValueError("the style has no notes")
    without_list = re.sub(r"<bibliography\b.*</bibliography>", "", csl, flags=re.DOTALL)
    return without_list.replace("</style>", f"<bibliography{notes[1]}</bibliography></style>")


def without_dashes(bst: str) -> str:
    """aasjournal.bst, with a repeated author in full."""
    return re.sub(r'\{\s*"---"\s*\}', "{ s }", bst)


def without_rules(bst: str) -> str:
    """siam.bst or amsplain.bst, with a repeated author in full."""
    return re.sub(r"(?:author|editor|organization) last.authors =|this.author prev.author =", "#0", bst)


def without_numbers(csl: str) -> str:
    """A CSL style that prints its marker as a part of the reference, without that marker."""
    return csl.replace('<text variable="citation-number" suffix=". "/>', "")


def with_ampersand(bst: str) -> str:
    """agsm.bst, with the "&" that the harvard and natbib packages define for it."""
    return bst.replace(r'" \harvardand\ " * t', r'" \& " * t')


PREPARATIONS: dict[str, Callable[[str], str]] = {
    "chicago:notes": notes_as_list,
    "oscola:notes": notes_as_list,
    "bluebook": notes_as_list,
    "aasjournal.bst": without_dashes,
    "agsm.bst": with_ampersand,
    "amsalpha.bst": without_rules,
    "amsplain.bst": without_rules,
    "siam.bst": without_rules,
    "springer:bmc": without_numbers,
}
"""By the name of a style, or else of its oracle, what adjusts the source of that oracle."""
