"""Turns the items of a reference list into records, for ``parse``. An item is one entry of the list, or one footnote.

An item gives several records if it cites several works, and the document's own record if it stores one.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from stylegen._base.confidence_fit import ConfidenceFit
from stylegen._base.reference import Reference
from stylegen._records.lists.multiple_works import Labeller, label_works, with_spans_of_works
from stylegen._records.record import Record, make_record, make_records
from stylegen._records.values.cross_references import CONTINUED


def records_of_items(
    items: Sequence[Reference], label: Labeller, fit: ConfidenceFit, *, first: int, may_cut: bool
) -> Iterator[Record]:
    """The records of ``items``, which are numbered from ``first``, before they are linked.

    An item that cites several works gives a record for each if ``may_cut``. Otherwise it gives that of its first work,
    with the others in its note.
    """
    works_of_items = label_works(items, label)
    records = make_records([works[0] for works in works_of_items], fit, first)
    for item, works, record in zip(items, works_of_items, records, strict=True):
        if item.stored and (item.stored.is_whole or len(works) == 1):
            from stylegen._records.lists.stored_records import with_stored_fields

            yield with_stored_fields(replace(record, _labelled=with_spans_of_works(item, works)), item.stored)
        elif len(works) == 1:
            yield record
        elif may_cut:
            yield record
            yield from (mark_if_continued(make_record(work, fit, record.item)) for work in works[1:])
        else:
            yield _with_further_works(record, item, works)


def mark_if_continued(record: Record) -> Record:
    """Mark a ``record`` with a volume but no author or title as having the previous work's authors.

    Physicists name the authors of several papers only once.
    """
    extraction = record._extraction
    if (
        extraction.cross_reference
        or "volume" not in record.fields
        or not record.fields.keys().isdisjoint(("author", "title"))
    ):
        return record
    return replace(record, _extraction=extraction._replace(cross_reference=CONTINUED))


def _with_further_works(record: Record, item: Reference, works: Sequence[Reference]) -> Record:
    """The first work's ``record``, with the text of the ``item``'s other works in its note."""
    further = item.text[len(works[0].text) :].strip(" ;")
    note = ". ".join(filter(None, (record.fields.get("note"), " ".join(further.split()))))
    return replace(record, fields=record.fields | {"note": note}, _labelled=with_spans_of_works(item, works))
