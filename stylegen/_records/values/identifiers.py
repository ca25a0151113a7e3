"""Cleans and checks DOIs, URLs, arXiv numbers, ISBNs, ISSNs and PubMed numbers, while a record is extracted.

An identifier that has the wrong form or a wrong check digit is kept as a note.
"""

import re
from collections.abc import Callable

from stylegen._base.patterns import lazy_pattern
from stylegen._records.values.punctuation import Values, as_note
from stylegen._text.dois import DOI, DOI_HOST, DOI_START
from stylegen._text.vocabulary import has_only

_DOI = lazy_pattern(DOI)
# What may stand before a DOI: a bracket, "doi:", "https://doi.org/", or several of them.
_DOI_CUE = lazy_pattern(rf"[<(\[]?(?:doi[:.]?)?(?:(?:https?:?//)?{DOI_HOST})?(?:doi:)?", re.IGNORECASE)
# Publishers' sites put the name of a view after the DOI in a link, and people copy it with the DOI.
_VIEW = r"(?:/(?:abstract|full|fulltext|e?pdf|meta|summary|html)|\.pdf)"
_DOI_AND_VIEW = lazy_pattern(rf"({DOI}){_VIEW}/?")
# What stands before a DOI in a publisher's link: "/doi/", "/doi/full/", "/articles/" or "/article?id=".
_BEFORE_DOI_IN_LINK = r"/(?:doi(?:/[a-z]+)?/|(?:articles?|chapter|book|content/pdf)/|article\?id=)"
# A further slash rules the link out, since some sites add numbers of their own after the DOI.
_DOI_IN_LINK = lazy_pattern(rf"{_BEFORE_DOI_IN_LINK}({DOI_START}[^/?#&%]+?){_VIEW}?/?(?:[?#&]|$)")
# A link with a scheme or "www.", or a bare host such as "example.org/page".
_URL = lazy_pattern(r"(?:(?:https?|ftp)://|www\d?\.)\S+|[a-z\d-]++(?:\.[a-z\d-]++)++(?:/\S*)?$", re.IGNORECASE)
_URL_CUE = lazy_pattern(r"[<(\[]?(?:url)?:?<?", re.IGNORECASE)
_URL_START = lazy_pattern(r"(?:https?|ftp) ?:|www\d?\.")
# What may stand before an arXiv number, once spaces are removed: "arXivpreprintarXiv:", "CoRR,abs/".
_ARXIV_CUE = r"(?:arxiv(?:\.org)?(?:preprint|e-?prints?)?[:.,]?|e-?print:?|corr,?|abs/|\[|\()*"
_ARXIV_CLASS = r"[a-z-]{2,8}(?:\.[a-z]{2})?"
_ARXIV_NEW = r"\d\d(?:0[1-9]|1[0-2])\.\d{4,5}"  # 2101.00001
_ARXIV_OLD = rf"{_ARXIV_CLASS}/\d{{7}}"  # hep-th/9711200
# Group 1 is the number with any version. Group 2 is the class in brackets, as in "2101.00001v2[cs.CL]".
_ARXIV = lazy_pattern(
    rf"{_ARXIV_CUE}(?:{_ARXIV_CLASS}/(?=\d{{4}}\.))?((?:{_ARXIV_NEW}|{_ARXIV_OLD})(?:v\d+)?)(?!\d)"
    r"(?:\[([a-z.-]+)\]?)?[\]).,;]*",
    re.IGNORECASE,
)
# In these three, an optional cue such as "e-ISBN:" comes before the number, and punctuation may follow it.
_ISBN = lazy_pattern(r"(?:e?-?ISBN(?:-?1[03]:)?:?)?([\dX-]{10,17})[.,;)]*", re.IGNORECASE)
_ISSN = lazy_pattern(r"(?:[ep]?-?ISSN:?)?(\d{4})-?(\d{3}[\dX])[.,;)]*", re.IGNORECASE)
_PMID = lazy_pattern(r"\[?(?:PubMed:?)?(?:PMID:?|(?:PMCID:?)?(PMC))?(\d{1,9})[.,;\]]*", re.IGNORECASE)
# Matches "US 5,123,456" and "EP1234567 B1".
PATENT_NUMBER = lazy_pattern(r"(?:US|EP|WO|DE|GB|JP|CN) ?\d[\d,/]{6,}(?: ?[A-C]\d?)?")
_CLOSERS = {")": "(", "]": "[", ">": "<"}
# Undoes typesetting: dashes become hyphens, and spaces and soft hyphens are deleted.
_HYPHENS_WITHOUT_SPACES = str.maketrans("–—‐‑−", "-----", " \u200b\u00ad")


def clean_doi(text: str) -> Values:
    """The bare DOI in ``text``: "10.1000/182" in "https://doi.org/10.1000/182"."""
    joined = _without_cue(_DOI_CUE, text.translate(_HYPHENS_WITHOUT_SPACES))
    if "%" in joined:
        from urllib.parse import unquote

        joined = unquote(joined)
    if _DOI.fullmatch(joined):
        doi = _without_final_punctuation(joined)
        with_view = _DOI_AND_VIEW.fullmatch(doi) if doi.count("/") > 1 else None
        return (("doi", with_view[1] if with_view else doi),)
    return (
        (("url", _without_final_punctuation(joined)),) if joined.startswith(("http://", "https://")) else as_note(text)
    )


def doi_in_link(url: str) -> str:
    """The DOI in a link to a publisher's page. Empty if it has none, or if it is unclear where that ends.

    >>> doi_in_link("https://example.org/doi/full/10.1000/182?download=true")
    '10.1000/182'
    """
    found = _DOI_IN_LINK.search(url.replace("%2F", "/"))
    return found[1] if found else ""


def clean_url(text: str) -> Values:
    """The link in ``text``, without its cue, brackets and line breaks. A second link may follow."""
    start = _URL_START.search(text)
    if start and start.start() and has_only(text[: start.start()], "available", "online"):
        text = text[start.start() :]
    first, _, second = text.partition(" http")
    if second and "/" in first:
        return _clean_one_url(first) + _clean_one_url(f"http{second}")
    return _clean_one_url(text)


def _clean_one_url(text: str) -> Values:
    joined = _without_cue(_URL_CUE, text.replace(" ", ""))
    if "doi.org/10." in joined[:30] or _DOI.match(joined):
        return clean_doi(joined)
    if not _URL.match(joined):
        return as_note(text)
    url = _without_final_punctuation(joined)
    _, is_arxiv, number = url.partition("arxiv.org/abs/")
    return (("url", url), *(_arxiv_values(number) if is_arxiv else ()))


def clean_eprint(text: str) -> Values:
    """The arXiv number and class in ``text``, such as "arXiv:2101.00001 [cs.CL]"."""
    return _arxiv_values(text.translate(_HYPHENS_WITHOUT_SPACES)) or find_identifier(text) or as_note(text)


def clean_isbn(text: str) -> Values:
    """The ISBN of 10 or 13 digits in ``text``, if its check digit is right."""
    match = _ISBN.fullmatch(text.translate(_HYPHENS_WITHOUT_SPACES))
    digits = match[1].replace("-", "").upper() if match else ""
    if len(digits) == 13 and digits.isdecimal():
        is_valid = sum(int(digit) * (3 if at % 2 else 1) for at, digit in enumerate(digits)) % 10 == 0
    else:
        is_valid = len(digits) == 10 and _passes_modulo_11(digits)
    return (("isbn", match[1].upper().strip("-")),) if match and is_valid else _invalid_as_note("ISBN", text)


def clean_issn(text: str) -> Values:
    """The ISSN in ``text``, if its check digit is right."""
    match = _ISSN.fullmatch(text.translate(_HYPHENS_WITHOUT_SPACES))
    if match and _passes_modulo_11((match[1] + match[2]).upper()):
        return (("issn", f"{match[1]}-{match[2].upper()}"),)
    return _invalid_as_note("ISSN", text)


def catalogue_cleaner(field: str) -> Callable[[str, str], Values]:
    """The cleaner for a number that a span repair has labelled exactly, such as that of "OCLC 123456"."""
    prefix = "PMC" if field == "pmcid" else ""
    return lambda text, after: ((field, prefix + text),)


def clean_pmid(text: str) -> Values:
    """The PubMed number in ``text``: ``pmid`` for "PMID: 123", and ``pmcid`` for "PMC123"."""
    match = _PMID.fullmatch(text.replace(" ", ""))
    if not match:
        return as_note(text)
    return (("pmcid", f"PMC{match[2]}") if match[1] else ("pmid", match[2]),)


_CLEANER_BY_PREFIX = (
    (lazy_pattern(rf"doi\b|{DOI}$", re.IGNORECASE), clean_doi),
    (lazy_pattern(r"(?:https?://|www\.)\S+$"), clean_url),
    (lazy_pattern(r"ISBN"), clean_isbn),
    (lazy_pattern(r"ISSN"), clean_issn),
    (lazy_pattern(r"PMID|PMC|PubMed"), clean_pmid),
)


def find_identifier(text: str) -> Values:
    """The identifier that a text announces itself to be, whatever its label was. Empty if it is none."""
    for prefix, clean in _CLEANER_BY_PREFIX:
        if prefix.match(text):
            return clean(text)
    return _arxiv_values(text.translate(_HYPHENS_WITHOUT_SPACES)) if "/" in text or "arxiv" in text.lower() else ()


def _arxiv_values(text: str) -> Values:
    match = _ARXIV.fullmatch(text)
    if not match:
        return ()
    found = (("eprint", match[1]), ("archiveprefix", "arXiv"))
    return (*found, ("primaryclass", match[2])) if match[2] else found


def _without_cue(cue: re.Pattern[str], text: str) -> str:
    match = cue.match(text)
    return text[match.end() :] if match else text


def _without_final_punctuation(text: str) -> str:
    """Without the sentence's punctuation, but with the brackets that the identifier itself opened."""
    surplus = {closer: text.count(closer) - text.count(opener) for closer, opener in _CLOSERS.items()}
    end = len(text)
    while text[end - 1] in ".,;:\"”'" or surplus.get(text[end - 1], 0) > 0:
        if text[end - 1] in surplus:
            surplus[text[end - 1]] -= 1
        end -= 1
    return text[:end]


def _passes_modulo_11(digits: str) -> bool:
    """The test of the check digit in an ISSN or a ten-digit ISBN."""
    if not digits[:-1].isdecimal():
        return False
    values = [10 if digit == "X" else int(digit) for digit in digits]
    return sum(weight * value for weight, value in enumerate(reversed(values), 1)) % 11 == 0


def _invalid_as_note(kind: str, text: str) -> Values:
    """A note that keeps an invalid number and says what ``kind`` it was meant to be."""
    return as_note(text if kind in text.upper() else f"{kind} {text}")
