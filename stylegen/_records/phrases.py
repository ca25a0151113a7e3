"""Fields made of words (titles, journals, publishers, genres, notes), and the words between fields."""

import re
from functools import lru_cache

from stylegen._records.cleaning import Values, as_note, trim, word_set
from stylegen._records.dates import clean_access_date, is_access_date
from stylegen._records.identifiers import find_identifier
from stylegen._records.name_words import OTHERS

_CUES = word_set(
    """in dans en em и and et al ed eds edd éd éds edn edition édition editor editors edited by hrsg hg von
    herausgegeben
    aufl auflage a cura di dir sous la direction de coord coords org orgs trans transl tr translated translator trad
    vol vols volume v t tome band bd jg jahrgang no nos nr n nº num núm number issue iss heft h fasc of the ser series
    p pp page pages pg pgs pag pagg pág págs s seite seiten с т chapter chap ch kap article art doi url http https www
    dx arxiv preprint eprint e isbn issn pmid pubmed available at from retrieved accessed last visited viewed cited on
    online internet print web d date consulté le disponible sur verfügbar unter abgerufen am zugriff crossref google
    scholar 第 卷 期 页 年 권 호"""
)
_WORD = re.compile(r"[^\W_]+")
_TYPE_CODE = re.compile(r"\[?\b([JNMCDRPSZ]|EB|DB|CP)(?:/(?:OL|CD))?\]|^([JMCDR])$")
_PRIMARY_CLASS = re.compile(r"(?:cs|math|stat|physics|eess|econ|nlin|q-bio|q-fin|astro-ph|cond-mat)(?:\.[A-Za-z-]+)?"
                            r"|(?:hep|nucl)-(?:th|ph|ex|lat)|gr-qc|quant-ph|math-ph")  # fmt: skip
_IN = re.compile(r"^(?:[Ii]n ?: ?|in |In (?=Proc))")
_NUMBERED_GENRE = re.compile(
    r"(.*?[^\W\d_]{3}\.?),? (?:(?:[Nn]o|[Nn]r|[Nn]umber)\b\.? ?|#)?((?:[A-Z/-]+ )?[^\s\d]*\d\S*)"
)
_BROKEN_WORD = re.compile(r"(?<=[a-z])- (?!(?:and|or|to|und|oder|bzw|en|of|versus|vs)\b)(?=[a-z])")
_LONGEST_GENRE = 120


def clean_phrase(text: str) -> str:
    text = trim(text)
    return _BROKEN_WORD.sub("-", text) if "- " in text else text


def clean_container(text: str, after: str) -> str:
    """A journal's or book's title. ``after`` is the text that follows it, which may hold an abbreviation's stop."""
    name = _IN.sub("", clean_phrase(text))
    has_stop = text.rstrip(",;: ").endswith(".") or after.startswith(".")
    if has_stop and name[-1:].islower():
        stop_is_followed = text.endswith(".,") or (text[-1] + after).startswith(".,") or after.startswith(".,")
        words = name.split()
        abbreviated = sum(word.endswith(".") for word in words)
        if stop_is_followed or (3 * abbreviated >= len(words) and len(words[-1]) < 10):
            return name + "."
    return name


def clean_genre(text: str) -> Values:
    """ "Technical Report 91-2" is a type and a number."""
    if code := _TYPE_CODE.fullmatch(text):
        return (("code", code[1] or code[2]),)
    genre = trim(text)
    if genre.lower() in _CUES:
        return ()
    if len(genre) < _LONGEST_GENRE and (match := _NUMBERED_GENRE.fullmatch(genre)):
        return (("type", match[1]), ("number", match[2]))
    if genre.lower().endswith((" rep", " diss")):
        genre += "."
    return (("type", genre),)


def clean_note(text: str) -> Values:
    note = trim(text)
    if _PRIMARY_CLASS.fullmatch(note):
        return (("primaryclass", note),)
    if is_access_date(note) and (date := clean_access_date(note.removesuffix(", from")))[0][0] == "urldate":
        return date
    return find_identifier(note) or as_note(note)


@lru_cache(maxsize=4096)
def clean_gap(text: str) -> Values:
    """What the text between two spans holds beyond punctuation and cue words."""
    values: Values = ()
    if "]" in text and (code := _TYPE_CODE.search(text)):
        values, text = (("code", code[1]),), text[: code.start()] + text[code.end() :]
    if all(word in _CUES for word in _WORD.findall(OTHERS.sub("", text).lower())):
        return values
    return values + clean_note(text.lstrip(". "))
