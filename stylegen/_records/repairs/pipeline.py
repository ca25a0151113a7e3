"""The one list of all span repairs, in the order in which they run. Extraction calls it for each reference.

Some repairs give labels that no engine has: ``cue`` for text to drop, ``eid`` for an article number, ``joined_pages``,
the names of catalogues, and the forms of cross-reference.
"""

from stylegen._base.reference import Reference
from stylegen._records.repairs import (
    brackets,
    catalogue_numbers,
    cross_references,
    cue_words,
    imprints,
    known_journals,
    label_order,
    link_ends,
    numbers,
    overlong_titles,
    people,
)
from stylegen._records.repairs.span_edits import Spans
from stylegen._records.repairs.step import chain_steps

# These run on any spans that an engine predicted.
_FOR_ENGINE_SPANS = (
    people.join_editors_and_authors,
    label_order.read_second_title_as_book,
    label_order.end_title_at_quote,
    label_order.end_question_at_quote,
    brackets.end_at_bracket,
)
# These run next, unless the engine is certain of every span.
_FOR_UNCERTAIN_SPANS = (
    people.join_cut_authors,
    people.find_editing_body,
    brackets.settle_open_bracket,
    label_order.join_cut_source,
    imprints.join_places,
    imprints.give_saint_to_publisher,
    imprints.join_unit_to_its_body,
    label_order.read_lone_book_as_subtitle,
    imprints.read_publisher_as_title,
    imprints.read_place_as_newspaper,
    imprints.join_place_to_body,
    imprints.take_series_from_publisher,
    label_order.give_ordinal_to_meeting,
    imprints.keep_place_in_title,
    people.find_uncued_editor,
    people.find_author_before_title,
    people.read_press_as_publisher,
    overlong_titles.take_no_date,
    overlong_titles.take_publisher,
    overlong_titles.take_issuing_body,
    overlong_titles.take_volume_and_edition,
    numbers.settle_second_number,
    numbers.read_last_number_as_volume,
    numbers.take_double_volume,
    numbers.prefer_year_of_volume,
    numbers.read_second_year_as_volume,
    known_journals.start_at_known_journal,
    known_journals.join_known_journal,
    known_journals.cut_after_known_journal,
    known_journals.find_known_journal,
    label_order.find_source_of_issue,
)
# These run last, even on spans that are known to be right, since they draw distinctions that the labels do not.
_FOR_ALL_SPANS = (
    cross_references.label_cross_reference,
    catalogue_numbers.label_catalogue_numbers,
    link_ends.repair_link_ends,
    numbers.join_pages_of_article,
    numbers.label_lettered_volume_and_page,
    numbers.split_volume_and_issue,
    numbers.restore_lost_dash,
    cue_words.drop_stop_after_journal,
    cue_words.keep_supplement_cues,
    cue_words.label_article_number,
    cue_words.label_original_year,
    cue_words.note_archive_date,
    cue_words.gather_access_date,
    cue_words.relabel_access_dates,
    cue_words.note_other_work,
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
