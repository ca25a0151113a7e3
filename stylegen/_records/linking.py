"""The one pass over records that must see them in order."""

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import replace

from stylegen._base.errors import log
from stylegen._base.reference import PEOPLE_LABELS
from stylegen._records.earlier_works import Cited, find_work, with_earlier_work
from stylegen._records.key_counts import KeyCounts
from stylegen._records.keys import make_key
from stylegen._records.people import SAME_AUTHOR, with_same_people
from stylegen._records.pointers import IBID, OP_CIT
from stylegen._records.record import Record
from stylegen._text.names.person import join_people, people_of

_REACH = 500
"""How many records back a short title can point."""


class Linker:
    """Settles what depends on the rest of the list: who "———" is, what "Ibid." is, and a key that is taken."""

    def __init__(self) -> None:
        self.count = 0
        self.recent: deque[Cited] = deque(maxlen=_REACH)
        self._keys = KeyCounts()

    def link(self, record: Record) -> Record:
        """The next record as it stands in its list: the very same object, if nothing about it changes."""
        fields = record.fields
        for role in PEOPLE_LABELS:
            if role in fields and SAME_AUTHOR in fields[role]:
                record = self._with_people(record)
                break
        if record._extraction.pointer:
            record = self._with_work(record)
        key = self.claim(record.key)
        cited = (record.refers_to or key, record.type, record.kind, record.confidence, record.fields.copy())
        self.recent.append(tuple.__new__(Cited, cited))  # its own constructor runs in Python
        return record if key == record.key else replace(record, key=key)

    def begin_list(self) -> None:
        """What follows is another list, which shares only the keys."""
        self.count = 0
        self.recent.clear()

    def claim(self, key: str) -> str:
        """Count the next record, and give it a key of its own."""
        self.count += 1
        use = self._keys.use(key)
        return key if use == 1 else f"{key}-{use}"

    def _with_people(self, record: Record) -> Record:
        """The record with people in place of its dashes. In "in: Ders., ..." they are its own authors."""
        fields = dict(record.fields)
        lists = (cited.fields.get("author") or cited.fields.get("editor", "") for cited in reversed(self.recent))
        earlier = people_of(next(filter(None, lists), ""))
        for role in filter(fields.__contains__, PEOPLE_LABELS):
            people = record.people(role)
            if SAME_AUTHOR in fields[role]:
                if not earlier:
                    log.warning(
                        "reference %d: its dashes stand for an earlier author, but there is none", self.count + 1
                    )
                people = with_same_people(people, earlier)
                fields[role] = join_people(people)
            earlier = people
        is_settled = all(SAME_AUTHOR not in fields.get(role, "") for role in PEOPLE_LABELS)
        confidence = record.confidence if is_settled else 0.0
        return replace(record, fields=fields, key=make_key(fields, record.text), confidence=confidence)

    def _with_work(self, record: Record) -> Record:
        if work := find_work(record, reversed(self.recent)):
            return with_earlier_work(record, work)
        if record._extraction.pointer in (IBID, OP_CIT):
            log.warning("reference %d: it points to an earlier work, but none fits", self.count + 1)
        return record


def link_records(records: Iterable[Record]) -> Iterator[Record]:
    """The ``records`` of one list, linked."""
    return map(Linker().link, records)
