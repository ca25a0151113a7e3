"""Warns, for ``convert``, of whatever the target style would print and the original reference does not give."""

from collections.abc import Iterator, Sequence

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.entry import Entry
from stylegen._convert.target_style import TargetStyle
from stylegen._convert.warning import ConversionWarning, WarningLevel, field_name
from stylegen._records.record import Record
from stylegen._text.kinds import KINDS
from stylegen._text.names.person import OTHERS, Person
from stylegen._text.vocabulary import mentions

# Many articles have none of these. If a whole list has none, its style probably left them out.
_OPTIONAL_IN_ARTICLES = ("number", "month", "doi")
_ISSUERS = ("organization", "institution", "school")
_FULL_NAME = lazy_pattern(r"[^\W\d_]{2}(?!\.)")


def missing_field_warnings(record: Record, entry: Entry, target: TargetStyle) -> Iterator[ConversionWarning]:
    """A warning for each thing that the ``target`` would print, if the ``record`` had it."""
    unneeded = _unneeded_fields(record, entry)
    for field, level in _expected_fields(record).items():
        if field not in entry.fields and field not in unneeded and target.would_print(entry, field):
            message = f"the style gives the {field_name(field, record.type)}, which the source lacks"
            yield ConversionWarning("missing", level, message, field)
    for role in ("author", "editor"):
        yield from _shortened_name_warnings(record.people(role), role, entry, target)


def _expected_fields(record: Record) -> dict[str, WarningLevel]:
    """The fields that such a work has, each with the level of the warning if it is missing."""
    kind = KINDS[record.kind]
    required, usual = kind.required_fields.split(), kind.usual_fields.split()
    should_have_year = not mentions(record.text, "no_date", "forthcoming")
    if "url" in record.fields:  # many web pages are undated
        usual += ["year", "urldate"] if should_have_year else ["urldate"]
    elif should_have_year:
        required.append("year")
    return {**dict.fromkeys(usual, "note"), **dict.fromkeys(required, "doubt")}


def _unneeded_fields(record: Record, entry: Entry) -> set[str]:
    """The fields whose place another field takes."""
    unneeded = set()
    if "url" in record.fields and "volume" not in record.fields:  # the work is only online
        unneeded |= {"pages", "doi"}
    if not entry.fields.keys().isdisjoint(_ISSUERS):
        unneeded.add("publisher")
    return unneeded


def _shortened_name_warnings(
    people: Sequence[Person], role: str, entry: Entry, target: TargetStyle
) -> Iterator[ConversionWarning]:
    if OTHERS in people[1:] and target.prints_more_people(entry, role):
        yield ConversionWarning(
            "et-al", "doubt", f"the style names {role}s whom the source hides behind “et al.”", role
        )
    if any(map(_has_only_initials, people)) and target.prints_given_names(entry, role):
        yield ConversionWarning(
            "initials", "note", "the style gives names in full, and the source has only initials", role
        )


def _has_only_initials(person: Person) -> bool:
    return bool(person.given) and not any(_FULL_NAME.match(word) and word.istitle() for word in person.given.split())


def absent_from_all(records: Sequence[Record]) -> list[str]:
    """The optional fields that no article among the ``records`` has."""
    present = {field for record in records if record.kind == "article-journal" for field in record.fields}
    return [field for field in _OPTIONAL_IN_ARTICLES if field not in present]


def optional_field_warnings(entry: Entry, absent: Sequence[str], target: TargetStyle) -> Iterator[ConversionWarning]:
    """A note for each field that the ``target`` prints for an article, and that is ``absent`` from the whole list."""
    if entry.kind != "article-journal":
        return
    for field in absent:
        if target.would_print(entry, field):
            message = f"the style gives the {field_name(field, entry.type)} where there is one; the source has none"
            yield ConversionWarning("missing", "note", message, field)
