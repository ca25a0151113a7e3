"""Cleans the text of a ``note`` span, and unlabelled text. It takes out whatever has a field of its own."""

from stylegen._base.patterns import lazy_pattern
from stylegen._records.values.cross_references import IBID, clean_cross_reference
from stylegen._records.values.dates import split_access_date
from stylegen._records.values.identifiers import PATENT_NUMBER, find_identifier
from stylegen._records.values.only_cues import has_only_cues
from stylegen._records.values.punctuation import Values, as_note, trim
from stylegen._records.values.remarks import stated_language
from stylegen._text.dois import DOI_START
from stylegen._text.vocabulary import is_phrase

# The subject class of a preprint on arXiv, such as "cs.CL" or "hep-th".
_ARXIV_CLASS = lazy_pattern(r"(?:cs|math|stat|physics|eess|econ|nlin|q-bio|q-fin|astro-ph|cond-mat)(?:\.[A-Za-z-]+)?"
                            r"|(?:hep|nucl)-(?:th|ph|ex|lat)|gr-qc|quant-ph|math-ph")  # fmt: skip
# A URL or a DOI, with any "doi:" before it.
_LINK = lazy_pattern(rf"(?:\b(?i:doi):? ?)?((?:\bhttps?://|\b{DOI_START})\S+)")


def clean_note(text: str) -> Values:
    """The identifiers, link and access date in the ``text`` of a note, and the note that is left.

    >>> clean_note("Disponível em: <http://example.org>. Acesso em: 3 fev. 2020")
    (('url', 'http://example.org'), ('urldate', '2020-02-03'))
    """
    note = trim(text)
    if has_only_cues(note) and not is_phrase(note, "preprint"):
        return ()
    if _ARXIV_CLASS.fullmatch(joined := note.replace(" ", "")):
        return (("primaryclass", joined),)
    if len(note) < 10 and is_phrase(note, "ibid"):
        return clean_cross_reference(IBID, note)
    if PATENT_NUMBER.fullmatch(note):
        return (("type", "Patent"), ("number", note))
    return stated_language(note) or find_identifier(note) or _split_link_and_access_date(note)


def _split_link_and_access_date(note: str) -> Values:
    """The link and the access date inside a ``note``, and the rest as a note unless it is only their cue words."""
    found: Values = ()
    if link := _LINK.search(note):
        found, note = find_identifier(link[1]), f"{note[: link.start()]} {note[link.end() :].lstrip()}"
    date, note = split_access_date(note)
    found += date
    return found if found and has_only_cues(note) else found + as_note(note)
