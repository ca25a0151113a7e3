"""The one pass over records that must see them in order."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from stylegen._errors import log
from stylegen._records.fields import SAME_AUTHOR
from stylegen._records.keys import make_key
from stylegen._records.record import Record
from stylegen._reference import PEOPLE_LABELS


def link_records(records: Iterable[Record]) -> Iterator[Record]:
    """Settle what depends on the rest of the list: who "———" is, and a key that an earlier record has."""
    uses: dict[str, int] = {}
    previous = ""
    for number, record in enumerate(records, 1):
        if has_same_author(record):
            if not previous:
                log.warning("reference %d: its dashes stand for an earlier author, but there is none", number)
            record = _with_same_author(record, previous or f"{{{SAME_AUTHOR}}}")
        previous = record.fields.get("author") or record.fields.get("editor") or previous
        count = uses[record.key] = uses.get(record.key, 0) + 1
        yield record if count == 1 else replace(record, key=f"{record.key}-{count}")


def has_same_author(record: Record) -> bool:
    return any(record.fields.get(role, "").startswith(SAME_AUTHOR) for role in PEOPLE_LABELS)


def _with_same_author(record: Record, people: str) -> Record:
    fields = dict(record.fields)
    for role in PEOPLE_LABELS:
        if fields.get(role, "").startswith(SAME_AUTHOR):
            rest = fields[role].removeprefix(SAME_AUTHOR)
            # In "———, and B. Bell" the dashes stand for the first author only.
            fields[role] = (people.partition(" and ")[0] if rest and people[0] != "{" else people) + rest
    return replace(record, fields=fields, key=make_key(fields, record.text))
