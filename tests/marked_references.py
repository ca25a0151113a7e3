"""Labelled references, and their records, from text with its spans marked."""

import re

from stylegen import Reference, Span
from stylegen._records.lists.linking import link_records
from stylegen._records.record import make_record


def labelled(marked):
    """A reference from text such as "<author|A. Bell>, <year|2001>."."""
    text, spans = "", []
    for gap, label, value in re.findall(r"([^<]*)(?:<([\w-]+)\|([^>]*)>|$)", marked):
        text += gap
        if label:
            spans.append(Span(label, len(text), len(text + value)))
        text += value
    return Reference(text, tuple(spans))


def records_of(*marked):
    return list(link_records(make_record(labelled(text)) for text in marked))
