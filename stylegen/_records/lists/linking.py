"""Links the records of a list, for ``parse``. It is the one pass that must see the records in order.

It puts in the names that "———" stands for, resolves cross-references such as "Ibid.", and makes each key unique.
"""

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import replace

from stylegen._base.errors import log
from stylegen._base.reference import PEOPLE_LABELS
from stylegen._records.citation_keys import make_key
from stylegen._records.lists.earlier_works import EarlierWork, find_work, with_earlier_work
from stylegen._records.lists.given_keys import GivenKeys
from stylegen._records.lists.key_counts import KeyCounts
from stylegen._records.record import Record
from stylegen._records.values.cross_references import IBID, OP_CIT
from stylegen._records.values.people import SAME_AUTHOR, with_same_people
from stylegen._text.names.person import join_people, people_of

_REACH = 500
"""How many records back a cross-reference can point."""


class Linker:
    """Links one record after another. ``recent`` holds the latest works, and ``count`` is the records so far.

    ``keep_keys`` is the user's choice between a document's own keys and new ones. It is None if they had no choice.
    """

    def __init__(self, keep_keys: bool | None = None) -> None:
        self.count = 0
        self.keep_keys = keep_keys
        self._given_keys = None if keep_keys is None else GivenKeys(keep_keys)
        self._last_item = 0
        self.recent: deque[EarlierWork] = deque(maxlen=_REACH)
        self._keys = KeyCounts()

    def link(self, record: Record) -> Record:
        """The next record as it stands in its list: the very same object, if nothing about it changes."""
        fields = record.fields
        for role in PEOPLE_LABELS:
            if role in fields and SAME_AUTHOR in fields[role]:
                record = self._with_people(record)
                break
        if record._extraction.cross_reference:
            record = self._with_work(record)
        key = self._key_of(record)
        cited = (record.refers_to or key, record.type, record.kind, record.confidence, record.fields.copy())
        self.recent.append(tuple.__new__(EarlierWork, cited))  # quicker than the named tuple's constructor
        return record if key == record.key else replace(record, key=key)

    def begin_list(self) -> None:
        """Start another list. Its records cannot point to earlier ones, but their keys must still differ."""
        self.count = self._last_item = 0
        self.recent.clear()

    def claim(self, key: str) -> str:
        """Count the next record, and give it a key of its own."""
        self.count += 1
        while (use := self._keys.use(key)) > 1:
            if self._keys.use(numbered := f"{key}-{use}") == 1:  # a document may have given that very key
                return numbered
        return key

    def _key_of(self, record: Record) -> str:
        is_further_work, self._last_item = record.item == self._last_item, record.item
        given = self._given_keys.wanted_key(record, is_further_work) if self._given_keys else None
        key = self.claim(given or record.key)
        if given and key != given:
            log.warning("reference %d: the key %s is taken, so it gets %s", record.item, given, key)
        return key

    def _with_people(self, record: Record) -> Record:
        """The record with people in place of its dashes.

        Dashes for the author stand for the previous work's people. Dashes in a later role, as in "in: Ders., ...",
        stand for the record's own people of the role before.
        """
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
        """The record of a cross-reference, completed from the work that it points to, if one is found."""
        if work := find_work(record, reversed(self.recent)):
            return with_earlier_work(record, work)
        if record._extraction.cross_reference in (IBID, OP_CIT):
            log.warning("reference %d: it points to an earlier work, but none fits", self.count + 1)
        return record


def link_records(records: Iterable[Record]) -> Iterator[Record]:
    """The ``records`` of one list, linked."""
    return map(Linker().link, records)
