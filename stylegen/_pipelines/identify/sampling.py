"""Chooses and parses the references of a list on which styles are tried, for ``identify`` and its search."""

from collections.abc import Sequence

from stylegen._base.reference import Reference
from stylegen._comparison.samples import SampleReference
from stylegen._engines.protocol import Engine
from stylegen._pipelines.parse.run import parse_items
from stylegen._records.record import Record

_MOST_SAMPLES = 30
_REACH = 120
"""The samples are spread over this many references at the start of a list."""


def samples_of(references: Sequence[Reference], parser: Engine) -> list[SampleReference]:
    """The references between the samples are parsed too, since a dash may refer to them."""
    return samples_of_records(parse_items(references[:_REACH], parser, may_cut=False))


def samples_of_records(records: Sequence[Record]) -> list[SampleReference]:
    reach = min(len(records), _REACH)
    places = {step * reach // _MOST_SAMPLES for step in range(_MOST_SAMPLES)} if records else set()
    return [SampleReference(records[place], place + 1) for place in sorted(places)]
