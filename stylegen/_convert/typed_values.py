"""Mends the values of a parsed record that no style would print as they are, before ``convert`` prints it."""

import re
from collections.abc import Sequence
from dataclasses import replace

from stylegen._base.patterns import lazy_pattern
from stylegen._records.record import Record
from stylegen._text.capitalisation.language import is_english
from stylegen._text.capitalisation.model import is_everyday_word
from stylegen._text.capitalisation.protection import common_words
from stylegen._text.capitalisation.title_case import headline
from stylegen._text.journal_names.abbreviations import is_abbreviated
from stylegen._text.names.classifiers import family_odds

_ONE_PAGE_AS_RANGE = lazy_pattern(r"(\w+)[-–]+\1")
_ORDINAL = lazy_pattern(r"(\d+)(?:st|nd|rd|th)")
# APA's "(Publication No. 10100001) [Doctoral dissertation, ...]".
_NUMBER_AND_GENRE = lazy_pattern(r"[^()]*\bNo\. (?P<number>[^()]+)\) \[(?P<genre>[^][]+)")
_BEFORE_OPEN_BRACKET = lazy_pattern(r"([^()]+) \([^()]*")
_COUNTRY_INITIALS = ("U.S.", "U.K.", "U.N.", "US", "UK", "UN")
_FEWEST_FOR_CUSTOM = 4
_CUSTOM_SHARE = 0.8


def with_usual_values(records: Sequence[Record]) -> list[Record]:
    with_people = [record for record in records if any(person.given for person in record.people("author")[:1])]
    inverted = sum(not _has_given_name_first(record) for record in with_people)
    inverts_names = inverted >= max(_FEWEST_FOR_CUSTOM, _CUSTOM_SHARE * len(with_people))
    return [_mended(record, inverts_names=inverts_names) for record in records]


def _mended(record: Record, *, inverts_names: bool) -> Record:
    fields = _with_whole_brackets(_with_usual_numbers(record.fields), record.text)
    if _is_in_sentence_case(journal := fields.get("journal", "")):
        fields["journal"] = headline(journal)
    if name := _organisation_taken_for_person(record, inverts_names=inverts_names):
        fields["author"] = f"{{{name}}}"
    return record if fields == record.fields else replace(record, fields=fields)


def _is_in_sentence_case(journal: str) -> bool:
    """Catalogues write "Journal of advanced nursing", but no manual does."""
    return journal[1:].islower() and " " in journal and is_english(journal) and not is_abbreviated(journal)


def _with_usual_numbers(old: dict[str, str]) -> dict[str, str]:
    fields = dict(old)
    if page := _ONE_PAGE_AS_RANGE.fullmatch(fields.get("pages", "")):
        fields["pages"] = page[1]
    if "edition" not in fields and (ordinal := _ORDINAL.fullmatch(fields.get("volume", ""))):
        fields["edition"] = ordinal[1]
        del fields["volume"]
    if fields.get("edition", "").lower() in ("1", "1st", "first"):  # no manual names a first edition
        del fields["edition"]
    return fields


def _with_whole_brackets(old: dict[str, str], text: str) -> dict[str, str]:
    """A value may have been cut short inside its brackets, or may run from one pair into the next."""
    fields, title = dict(old), old.get("title", "")
    if title.count("(") > title.count(")") and (whole := re.search(rf"{re.escape(title)}[’”'\".]*\)", text)):
        fields["title"] = whole[0]
    if publisher := _BEFORE_OPEN_BRACKET.fullmatch(fields.get("publisher", "")):
        fields["publisher"] = publisher[1]
    if "number" not in fields and (thesis := _NUMBER_AND_GENRE.fullmatch(fields.get("type", ""))):
        fields["number"], fields["type"] = thesis["number"], thesis["genre"]
    return fields


def _printed_name(record: Record) -> str:
    return next((record.text[start:end] for label, start, end in record.reference.spans if label == "author"), "")


def _has_given_name_first(record: Record) -> bool:
    first = record.people("author")[0]
    return not _printed_name(record).casefold().startswith((first.surname.casefold(), first.family.casefold()))


def _organisation_taken_for_person(record: Record, *, inverts_names: bool) -> str | None:
    """Inverted, it would be "Protocol, G. H. G." A list that inverts its people shows who is none."""
    name = _printed_name(record)
    if _is_organisation_cut_at_and(record, name):
        return name
    if not _is_one_name_as_spoken(record, name):
        return None
    words = name.split()
    if words[0] in _COUNTRY_INITIALS and len(words) > 2:
        return name
    is_unlike_person = words[-1].lower() in common_words() or family_odds(words[0]) > 0
    return name if inverts_names and is_unlike_person and not re.search(r"\b\w\.", name) else None


def _is_organisation_cut_at_and(record: Record, name: str) -> bool:
    """As "Road Safety and Transport Agency" is, if its first half passes for a person."""
    people = record.people("author")
    if len(people) != 2 or not people[1].organisation or not re.fullmatch(r"[^,.]+ and [^,]+", name):
        return False
    return bool(people[0].given) and all(map(is_everyday_word, name.partition(" and ")[0].split()))


def _is_one_name_as_spoken(record: Record, name: str) -> bool:
    """Whether the parser read the author as one person whose given name comes first."""
    people = record.people("author")
    if record.reference.stored or record.changes or len(people) != 1:
        return False
    return " " in name and "," not in name and bool(people[0].given) and _has_given_name_first(record)
