"""Makes the right answer for a rendered reference: an item of CSL-JSON that holds just what the text prints.

The corpus formats store it as ``record``, and ``evaluate`` compares a model's answers with it. It is read from the
labels after noise, so a value has the text's own slips, and a field that the style left out is absent. Nothing is
repaired or guessed, unlike in the records that ``parse`` makes.
"""

from functools import lru_cache
from typing import Any

from stylegen._base.reference import PEOPLE_LABELS, NamePart, Reference
from stylegen._corpus.printed_dates import access_date, publication_date, year_suffix
from stylegen._records.csl_variables import variables_of
from stylegen._records.values.people import leading_dashes
from stylegen._text.kinds import KIND_OF_TYPE

CslItem = dict[str, Any]

_DATE_LABELS = frozenset(["year", "month", "day", "origyear", "urldate"])
# A style may print one of these in pieces, such as "Report" and "91-2".
_SEPARATOR_OF_PIECES = {"title": " ", "genre": " ", "note": "; ", "publisher-place": "; ", "event-place": "; "}


def printed_record(reference: Reference) -> CslItem:
    """The right answer for a rendered ``reference``: an item of CSL-JSON with just what its text prints.

    The item has no ``id``, since the text prints none.

    Example:
        >>> from stylegen import render
        >>> from stylegen.corpora import SAMPLE
        >>> printed_record(next(render(SAMPLE, "apa")))["author"]
        [{'family': 'Shannon', 'given': 'C. E.'}]
    """
    kind = reference.kind or KIND_OF_TYPE.get(reference.type or "", "document")
    text, variable_of_label = reference.text, _variables_by_label(kind)
    record: CslItem = {"type": kind}
    dates: dict[str, str] = {}
    for label, start, end in reference.spans:
        if label in _DATE_LABELS:
            dates.setdefault(label, text[start:end])  # some styles print the year twice
        elif label in PEOPLE_LABELS:
            _add_people(record, label, _people_between(reference, start, end))
        elif label != "marker":
            _add_text(record, variable_of_label.get(label, "note"), text[start:end])
    _add_dates(record, dates)
    return record


def has_record(reference: Reference) -> bool:
    """Whether the labels are enough for a record. Those of Cora or GROBID tell neither the type nor each name."""
    if reference.kind:  # we rendered it
        return True
    has_people = any(span.label in PEOPLE_LABELS for span in reference.spans)
    return bool(reference.type and reference.spans) and (bool(reference.names) or not has_people)


@lru_cache
def _variables_by_label(kind: str) -> dict[str, str]:
    variables = variables_of(kind)
    return variables | {"genre": variables["type"]}  # the one label that is not named after its BibTeX field


def _add_text(record: CslItem, variable: str, value: str) -> None:
    """Give a ``variable`` its value. A second value for it is joined to the first, or else goes to the note."""
    if variable == "PMID" and value.startswith("PMC"):
        variable = "PMCID"
    if variable not in record:
        record[variable] = value
    elif value == record[variable]:
        return
    elif variable in _SEPARATOR_OF_PIECES:
        record[variable] += _SEPARATOR_OF_PIECES[variable] + value
    else:
        _add_text(record, "note", value)


def _add_dates(record: CslItem, dates: dict[str, str]) -> None:
    """Add the date variables, from the text of each date label."""
    year, month, day = dates.get("year", ""), dates.get("month", ""), dates.get("day", "")
    if issued := publication_date(year, month, day):
        record["issued"] = issued
        if "date-parts" in issued and (letter := year_suffix(year)):
            record["year-suffix"] = letter
    if "origyear" in dates and (original := publication_date(dates["origyear"])):
        record["original-date"] = original
    if "urldate" in dates:
        record["accessed"] = access_date(dates["urldate"])


def _add_people(record: CslItem, role: str, people: list[dict[str, str]]) -> None:
    if not people:
        return
    # GOST heads a reference with its first author, and prints the whole list after the title.
    repeats_heading = role == "author" and "title" in record and len(record.get(role, ())) == 1
    record[role] = people if repeats_heading or role not in record else record[role] + people


def _people_between(reference: Reference, start: int, end: int) -> list[dict[str, str]]:
    """The names in this range of the text. "et al." is nobody's name, and nor is a dash for a repeated author."""
    parts_by_person: dict[int, list[NamePart]] = {}
    for part in reference.names:
        if start <= part.start < end:
            parts_by_person.setdefault(part.person, []).append(part)
    people = []
    for person, parts in parts_by_person.items():
        name = _name(reference.text, parts)
        if len(name) == 1 and _is_repeated_author(*name.values()):
            continue
        people.append({"literal": " ".join(name.values())} if person in reference.organisations else name)
    return people


def _name(text: str, parts: list[NamePart]) -> dict[str, str]:
    """One person's name, with its parts in the order of the text."""
    name: dict[str, str] = {}
    previous = parts[0]
    for part in parts:
        if part.label not in name:
            name[part.label] = text[part.start : part.end]
        elif part.label == previous.label:
            name[part.label] += text[previous.end : part.end]
        elif part.label == "family":  # the end of "Meer, Ilse van der"
            name["dropping-particle"] = text[part.start : part.end]
        else:
            name[part.label] += " " + text[part.start : part.end]
        previous = part
    return name


def _is_repeated_author(name: str) -> bool:
    """Whether noise has put "———" or "Idem" in the place of a whole name."""
    unspaced = name.replace(" ", "")
    return leading_dashes(unspaced)[1] == len(unspaced)
