"""Writes DOIs, arXiv numbers and PubMed numbers in one form, so that references and records can be compared by them.

The forms are "10.1000/tide" in lower case, "arxiv:2101.00001" without a version, and "pmid:123". A catalogue stores
them, so they must not change.
"""

from collections.abc import Mapping
from urllib.parse import unquote

from stylegen._base.patterns import lazy_pattern
from stylegen._text.dois import DOI, DOI_RESOLVER, without_doi_cue

ARXIV = "arxiv:"
PUBMED = "pmid:"
ARXIV_DOI_START = "10.48550/arxiv."

_DOI = lazy_pattern(DOI)
_DOI_IN_LINK = lazy_pattern(rf"(?i){DOI_RESOLVER}({DOI})")
_ARXIV_NUMBER = lazy_pattern(
    r"(?i)(?:arxiv\.org/(?:abs|pdf)/|arxiv[.:])"
    r"(?:(?P<new>\d{4}\.\d{4,5})|(?P<archive>[a-z-]{2,8})(?:\.[a-z]{2})?(?P<old>/\d{7}))(?!\d)"
)
# The DOIs of bioRxiv and medRxiv, Research Square, Preprints.org, ChemRxiv, SSRN, TechRxiv and OSF's servers.
_PREPRINT_DOI = lazy_pattern(r"10\.(?:1101/\d|21203/|20944/|26434/|2139/ssrn|36227/|312(?:19|34|35)/)")
_DOI_STEM = lazy_pattern(r"[^/]*/(?:s\d{4,5}|[a-z.]*)")


def doi_in(text: object) -> str:
    """The DOI that ``text`` is, perhaps after "doi:" or as a link. Empty if it is none."""
    bare = without_doi_cue(str(text or "").strip()).lower()
    return bare if _DOI.fullmatch(bare) else ""


def identifier_of_doi(doi: str) -> str:
    """arXiv's own DOIs are its numbers in another form."""
    return _arxiv_identifier(doi) or doi if doi.startswith(ARXIV_DOI_START) else doi


def identifiers_in(fields: Mapping[str, str]) -> dict[str, str]:
    """Each identifier in a record's ``fields``, with the name of the field that has it.

    >>> identifiers_in({"doi": "10.1000/TIDE", "url": "https://arxiv.org/abs/2101.00001v2"})
    {'10.1000/tide': 'doi', 'arxiv:2101.00001': 'url'}
    """
    found: dict[str, str] = {}
    for name, read in _READERS.items():
        if name in fields and (identifier := read(fields[name])):
            found.setdefault(identifier, name)
    return found


def is_doi(identifier: str) -> bool:
    return identifier.startswith("10.")


def names_preprint(identifier: str) -> bool:
    return identifier.startswith(ARXIV) or bool(_PREPRINT_DOI.match(identifier))


def doi_stem(doi: str) -> str:
    """The start that a journal's or a conference's DOIs share: "10.1000/tide.v" for "10.1000/tide.v12.345"."""
    found = _DOI_STEM.match(doi)
    return found[0] if found else doi


def arxiv_year(identifier: str) -> int:
    """An arXiv number begins with the year of the paper's first version. arXiv opened in 1991."""
    digits = int(identifier.removeprefix(ARXIV).rpartition("/")[2][:2])
    return digits + (1900 if digits >= 91 else 2000)


def describe_identifier(identifier: str) -> str:
    """The ``identifier`` as a message names it: "the DOI 10.1000/tide"."""
    if is_doi(identifier):
        return f"the DOI {identifier}"
    return f"the {'arXiv' if identifier.startswith(ARXIV) else 'PubMed'} number {identifier.partition(':')[2]}"


def _arxiv_identifier(text: str) -> str:
    found = _ARXIV_NUMBER.search(text)
    return f"{ARXIV}{found['new'] or found['archive'].lower() + found['old']}" if found else ""


def _identifier_in_link(url: str) -> str:
    if "doi.org/" in url and (found := _DOI_IN_LINK.match(unquote(url))):
        return identifier_of_doi(found[1].lower())
    return _arxiv_identifier(url) if "arxiv" in url else ""


_READERS = {
    "doi": lambda text: identifier_of_doi(doi_in(text)),
    "eprint": lambda text: _arxiv_identifier(f"{ARXIV}{text}"),
    "pmid": lambda text: f"{PUBMED}{text}" if text.isdecimal() and int(text[:12]) else "",
    "url": _identifier_in_link,
}
