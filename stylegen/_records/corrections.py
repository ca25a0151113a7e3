"""The steps that correct a reference's spans before its fields are read, in order. Some labels are only theirs."""

from stylegen._base.reference import Reference
from stylegen._records import brackets, cued_spans, impossible_spans, known_journals, swallowed
from stylegen._records import misread_imprints as imprints
from stylegen._records import misread_numbers as numbers
from stylegen._records import misread_people as people
from stylegen._records.catalogues import claim_catalogue_numbers
from stylegen._records.links import end_links
from stylegen._records.pointers import label_pointer
from stylegen._records.spans import Spans
from stylegen._records.steps import in_turn, when

_FOR_GUESSES = (
    people.join_editors_and_authors,
    impossible_spans.read_second_title_as_book,
    impossible_spans.end_title_at_quote,
    impossible_spans.end_question_at_quote,
    brackets.end_at_bracket,
)
_FOR_DOUBT = (
    people.join_cut_authors,
    people.find_editing_body,
    brackets.settle_open_bracket,
    impossible_spans.join_cut_source,
    imprints.join_places,
    imprints.give_saint_to_publisher,
    imprints.join_unit_to_its_body,
    impossible_spans.read_lone_book_as_subtitle,
    imprints.read_publisher_as_title,
    imprints.read_place_as_newspaper,
    imprints.join_place_to_body,
    imprints.take_series_from_publisher,
    impossible_spans.give_ordinal_to_meeting,
    imprints.keep_place_in_title,
    people.find_uncued_editor,
    people.find_author_before_title,
    people.read_press_as_publisher,
    swallowed.take_no_date,
    swallowed.take_publisher,
    swallowed.take_issuing_body,
    swallowed.take_volume_and_edition,
    numbers.settle_second_number,
    numbers.read_last_number_as_volume,
    numbers.take_double_volume,
    numbers.prefer_year_of_volume,
    numbers.read_second_year_as_volume,
    known_journals.start_at_known_journal,
    known_journals.join_known_journal,
    known_journals.cut_after_known_journal,
    known_journals.find_known_journal,
    impossible_spans.find_source_of_issue,
)
_FOR_ALL = (
    when()(label_pointer),
    when()(claim_catalogue_numbers),
    when("doi", "url")(end_links),
    numbers.split_volume_and_issue,
    numbers.restore_lost_dash,
    cued_spans.drop_stop_after_journal,
    cued_spans.keep_supplement_cues,
    cued_spans.label_article_number,
    cued_spans.label_original_year,
    cued_spans.note_archive_date,
    cued_spans.gather_access_date,
    cued_spans.relabel_access_dates,
    cued_spans.note_other_work,
)
_correct_given = in_turn(*_FOR_ALL)
_correct_sure = in_turn(*_FOR_GUESSES, *_FOR_ALL)
_correct_doubted = in_turn(*_FOR_GUESSES, *_FOR_DOUBT, *_FOR_ALL)
_SURE = 0.99


def corrected_spans(reference: Reference, is_guess: bool) -> Spans:
    """Only an engine's spans (``is_guess``) are searched for slips, and for most only where it is in some doubt."""
    if not is_guess:
        correct = _correct_given
    elif reference.certainties and min(reference.certainties) >= _SURE:
        correct = _correct_sure
    else:
        correct = _correct_doubted
    return correct(reference.text, reference.spans)
