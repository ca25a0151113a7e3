"""Lists the fields in which a reference departs from one record of its work, for the verdict.

A field that either side lacks is no difference. Nor is a value that the parser got wrong from a correct text.
"""

from collections.abc import Callable

from stylegen._text.folding import words
from stylegen._verify.comparison import numbers
from stylegen._verify.comparison.people import ComparableName, are_same_person
from stylegen._verify.comparison.titles import are_same_title, lacks_subtitle
from stylegen._verify.dumps.items import CROSSREF, OPENALEX
from stylegen._verify.evidence import MatchEvidence
from stylegen._verify.result import FieldDifference
from stylegen._verify.work import VENUE_FIELDS, people_field, venue_in

_SOURCES_THAT_LOSE_SUBTITLES = (CROSSREF, OPENALEX)
_MOST_NAMES_SHOWN = 3
_NAMES_OF_CUT_RECORD = 100  # OpenAlex keeps no more
_FEWEST_NAMES_OF_CUT_LIST = 20
"""Some styles stop after many names without saying so."""


def field_differences(evidence: MatchEvidence) -> list[FieldDifference]:
    """The differences in all fields but the identifiers."""
    return [difference for compare in _COMPARISONS if (difference := compare(evidence))]


def _difference(evidence: MatchEvidence, name: str, explanation: str = "") -> FieldDifference:
    return FieldDifference(name, evidence.cited.fields[name], evidence.work.fields[name], explanation)


def _people(evidence: MatchEvidence) -> FieldDifference | None:
    given, found = evidence.cited.people.names, evidence.found_people.names
    if not given or not found or _is_group_for_people(given, found):
        return None
    faults = [
        _sentence("Not in the record", _extra_people(evidence)),
        _sentence("Left out", _missing_people(evidence)),
        _sentence("With another given name", _renamed_people(evidence)),
    ]
    places = [place for place in evidence.name_pairs if place is not None]
    if places != sorted(places) and not evidence.cited.is_doubtful:
        faults.append("The order is different.")
    if not any(faults):
        return None
    cited, work = evidence.cited.fields, evidence.work.fields
    name = people_field(cited)
    return FieldDifference(name, cited[name], work[people_field(work)], " ".join(filter(None, faults)))


def _is_group_for_people(given: tuple[ComparableName, ...], found: tuple[ComparableName, ...]) -> bool:
    """Whether one side names only a consortium, and the other its members."""
    return all(name.person.organisation for name in given) != all(name.person.organisation for name in found)


def _extra_people(evidence: MatchEvidence) -> list[ComparableName]:
    given, found = evidence.cited.people.names, evidence.found_people
    if found.is_cut_short or len(found.names) == _NAMES_OF_CUT_RECORD:
        given = given[: len(found.names)]
    extra = [name for name, place in zip(given, evidence.name_pairs, strict=False) if place is None]
    return _without_misparsed(extra, evidence) if extra and evidence.cited.is_parsed else extra


def _without_misparsed(names: list[ComparableName], evidence: MatchEvidence) -> list[ComparableName]:
    """The parser may have cut a name in two, turned it round, or taken words of another field for one."""
    in_record, paired = set(words(" ".join(evidence.work.fields.values()))), set(evidence.name_pairs)
    unpaired = {name.family[-1] for place, name in enumerate(evidence.found_people.names) if place not in paired}
    return [name for name in names if not in_record.issuperset(_long_words(name)) and unpaired.isdisjoint(name.given)]


def _long_words(name: ComparableName) -> list[str]:
    return [word for word in (*name.family, *name.given) if len(word) > 1]


def _missing_people(evidence: MatchEvidence) -> list[ComparableName]:
    given, found = evidence.cited.people, evidence.found_people.names
    paired = set(evidence.name_pairs)
    if given.is_cut_short or len(given.names) >= _FEWEST_NAMES_OF_CUT_LIST:
        found = found[: max(len(given.names) - 1, 1)]  # the name after an ellipsis is the last of all
    missing = (name for place, name in enumerate(found) if place not in paired)
    return [name for name in missing if name.family[-1] not in evidence.cited.printed.words]


def _renamed_people(evidence: MatchEvidence) -> list[ComparableName]:
    if evidence.cited.is_doubtful:
        return []
    places = zip(evidence.cited.people.names, evidence.name_pairs, strict=True)
    pairs = [(name, evidence.found_people.names[place]) for name, place in places if place is not None]
    return [name for name, found in pairs if not (are_same_person(name, found) or _is_printed_in_full(found, evidence))]


def _is_printed_in_full(name: ComparableName, evidence: MatchEvidence) -> bool:
    return len(_long_words(name)) > len(name.family) and evidence.cited.printed.words.issuperset(_long_words(name))


def _sentence(opening: str, names: list[ComparableName]) -> str:
    shown = ", ".join(name.person.surname for name in names[:_MOST_NAMES_SHOWN])
    more = f" and {len(names) - _MOST_NAMES_SHOWN} more" if len(names) > _MOST_NAMES_SHOWN else ""
    return f"{opening}: {shown}{more}." if names else ""


def _title(evidence: MatchEvidence) -> FieldDifference | None:
    given, found = evidence.cited.fields.get("title"), evidence.work.fields.get("title")
    if not given or not found or evidence.title == 1 or are_same_title(given, found) or lacks_subtitle(given, found):
        return None
    if evidence.work.source in _SOURCES_THAT_LOSE_SUBTITLES and lacks_subtitle(found, given):
        return None
    return _difference(evidence, "title")


def _venue(evidence: MatchEvidence) -> FieldDifference | None:
    if evidence.venue is not False or evidence.cited.is_preprint:
        return None
    name = next(filter(evidence.cited.fields.get, VENUE_FIELDS))
    return FieldDifference(name, evidence.cited.fields[name], venue_in(evidence.work.fields))


def _year(evidence: MatchEvidence) -> FieldDifference | None:
    return _difference(evidence, "year") if evidence.years_apart and not _is_year_of_printing(evidence) else None


def _is_year_of_printing(evidence: MatchEvidence) -> bool:
    """Proceedings may be printed in the year after the conference, and one who names the publisher means that."""
    given, found = evidence.cited.fields, evidence.work.fields
    if evidence.work.kind != "paper-conference" or "publisher" not in given or "year" not in found:
        return False
    return evidence.years_apart == 1 and given["year"] > found["year"]


def _volume(evidence: MatchEvidence) -> FieldDifference | None:
    """The volume of proceedings may be that of the conference or of a series, so only a journal's is compared."""
    return _difference(evidence, "volume") if evidence.volume is False and "journal" in evidence.work.fields else None


def _issue(evidence: MatchEvidence) -> FieldDifference | None:
    given, found = evidence.cited.fields.get("number", ""), evidence.work.fields.get("number", "")
    is_comparable = "journal" in evidence.work.fields and not evidence.cited.is_doubtful
    return _difference(evidence, "number") if is_comparable and numbers.numbers_agree(given, found) is False else None


def _pages(evidence: MatchEvidence) -> FieldDifference | None:
    given, found = evidence.cited.fields.get("pages", ""), evidence.work.fields.get("pages", "")
    if numbers.pages_agree(given, found) is not False or numbers.is_page_within(given, found):
        return None
    is_printed = evidence.cited.printed.words.issuperset(numbers.numbers_in(found))
    return None if is_printed else _difference(evidence, "pages")


_COMPARISONS: tuple[Callable[[MatchEvidence], FieldDifference | None], ...] = (
    _people, _title, _venue, _year, _volume, _issue, _pages,
)  # fmt: skip
