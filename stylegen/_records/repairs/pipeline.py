"""The one list of all span repairs, in the order in which they run. Extraction calls it for each reference.

Some repairs give labels that no engine has: ``cue`` for text to drop, ``eid`` for an article number, the names of
catalogues, and the forms of cross-reference.
"""

from stylegen._base.reference import Reference
from stylegen._records.repairs import (
    brackets,
    catalogue_numbers,
    cross_references,
    cue_words,
    label_order,
    link_ends,
    numbers,
    overlong_titles,
)
from stylegen._records.repairs.span_edits import Spans
from stylegen._records.repairs.step import chain_steps

# These run on any spans that an engine predicted.
_FOR_ENGINE_SPANS = (
    link_ends.keep_opening_doi_whole,
    label_order.read_second_title_as_book,
    label_order.end_title_at_quote,
)
# These run next, unless the engine is certain of every span.
_FOR_UNCERTAIN_SPANS = (
    brackets.settle_open_bracket,
    label_order.read_lone_book_as_subtitle,
    overlong_titles.take_volume_and_edition,
    label_order.find_source_of_issue,
)
# These run last, even on spans that are known to be right, since they draw distinctions that the labels do not.
_FOR_ALL_SPANS = (
    cross_references.label_cross_reference,
    catalogue_numbers.label_catalogue_numbers,
    link_ends.repair_link_ends,
    numbers.split_volume_and_issue,
    cue_words.drop_stop_after_journal,
    cue_words.label_article_number,
)
_repair_given = chain_steps(*_FOR_ALL_SPANS)
_repair_certain = chain_steps(*_FOR_ENGINE_SPANS, *_FOR_ALL_SPANS)
_repair_uncertain = chain_steps(*_FOR_ENGINE_SPANS, *_FOR_UNCERTAIN_SPANS, *_FOR_ALL_SPANS)
_CERTAIN = 0.99


def repaired_spans(reference: Reference, is_guess: bool) -> Spans:
    """The spans of a ``reference`` after the repairs. ``is_guess`` says that an engine predicted them."""
    if not is_guess:
        repair = _repair_given
    elif reference.certainties and min(reference.certainties) >= _CERTAIN:
        repair = _repair_certain
    else:
        repair = _repair_uncertain
    return repair(reference.text, reference.spans)
