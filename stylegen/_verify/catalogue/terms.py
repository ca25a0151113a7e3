"""The terms under which a catalogue indexes a work, and under which a reference is sought.

A term is a *word* of the title or of a family name, or a *key*: a short hash of an identifier, of a whole title, or of
a place in a journal. Keys are in the full-text index too, because that is written in order however large it grows.
Stored catalogues hold these terms, so a change here needs a new format version.
"""

from collections.abc import Iterable, Iterator, Mapping
from hashlib import blake2b

from stylegen._text.folding import word_set, words
from stylegen._verify.comparison.numbers import first_page
from stylegen._verify.comparison.titles import letters_of_words, main_title, title_letters, title_words
from stylegen._verify.identifiers import doi_stem, is_doi
from stylegen._verify.work import Work, people_field, venue_in

_UNINDEXED_WORDS = word_set("a an and as at by for from in is of on or the to via with others")
_MOST_AUTHORS = 8
_LONGEST_WORD = 40


def terms_of_work(work: Work) -> tuple[list[str], set[str]]:
    """The keys and the words of a ``work``."""
    title = work.fields.get("title", "")
    in_title, families = title_words(title), family_words(work.fields)
    keys = [*identifier_keys(work.identifiers), *title_keys(title, in_title), *place_keys(work.fields, families)]
    keys += map(stem_key, filter(is_doi, work.own_identifiers))
    return keys, indexed_words(in_title + families)


def indexed_words(folded: Iterable[str]) -> set[str]:
    return {word for word in folded if 1 < len(word) <= _LONGEST_WORD} - _UNINDEXED_WORDS


def family_words(fields: Mapping[str, str]) -> list[str]:
    """The last word of each of the first people's family names."""
    names = fields.get(people_field(fields), "").split(" and ", _MOST_AUTHORS)[:_MOST_AUTHORS]
    families = (words(name.partition(",")[0]) for name in names)
    return [family[-1] for family in families if family]


def identifier_keys(identifiers: Iterable[str]) -> list[str]:
    return [_key("identifier", identifier) for identifier in sorted(identifiers)]


def stem_key(doi: str) -> str:
    return _key("stem", doi_stem(doi))


def title_keys(title: str, in_title: list[str]) -> list[str]:
    """Keys for the whole ``title``, whose words are ``in_title``, and for the title without its subtitle."""
    forms = [letters_of_words(in_title)]
    if (main := main_title(title)) != title:
        forms.append(title_letters(main))
    return [_key("title", letters) for letters in forms if letters]


def place_keys(fields: Mapping[str, str], families: list[str]) -> Iterator[str]:
    """Keys for a reference without a title. Each leaves out something that such a reference may lack or have wrong."""
    page, volume = first_page(fields.get("pages", "")), first_page(fields.get("volume", ""))
    year = fields.get("year", "")[:4]
    if page and families:
        yield _key("author, year, page", families[0], year, page)
        if volume:
            yield author_place_key(families[0], volume, page)
    if page and volume:
        yield _key("journal, year, volume, page", _first_letter(venue_in(fields)), year, volume, page)


def author_place_key(family: str, volume: str, page: str) -> str:
    return _key("author, volume, page", family, volume, page)


def _first_letter(journal: str) -> str:
    """This much of a journal's name is the same in every abbreviation."""
    return next((word[0] for word in words(journal[:20]) if word != "the"), "")


def _key(*parts: str) -> str:
    return blake2b("|".join(parts).encode("utf-8", "replace"), digest_size=6).hexdigest()
