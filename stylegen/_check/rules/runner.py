"""Lists the rules, and runs them over a reference list for ``check``. It also chooses among a style's editions."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from stylegen._check.manuals import StyleManual
from stylegen._check.rules import (
    alphabetical_order,
    books,
    dates,
    extra_words,
    facts,
    italics,
    journals,
    links,
    missing_fields,
    name_lists,
    numbering,
    pages,
    publishers,
    punctuation,
    repetitions,
    title_capitals,
    title_punctuation,
)
from stylegen._check.rules.reporting import EntryFinding, RuleFinding
from stylegen._manuscripts.list_entry import ListEntry

EntryRule = Callable[[ListEntry, StyleManual], Iterator[RuleFinding]]
ListRule = Callable[[Sequence[ListEntry], StyleManual], Iterator[EntryFinding]]

# Where two corrections collide, the earlier rule's is kept.
_ENTRY_RULES: tuple[EntryRule, ...] = (
    name_lists.check_authors,
    name_lists.check_editors,
    name_lists.check_role_words,
    dates.check_date_place,
    dates.check_date_punctuation,
    dates.check_undated,
    dates.check_month_dates,
    dates.check_numeric_dates,
    title_capitals.check_title_capitals,
    title_punctuation.check_title_punctuation,
    journals.check_journal_name,
    journals.check_journal_numbers,
    journals.check_comma_before_date,
    pages.check_page_label,
    pages.check_page_range,
    books.check_word_before_book,
    books.check_chapter_page_brackets,
    books.check_edition,
    publishers.check_city,
    publishers.check_company_suffix,
    publishers.check_author_as_publisher,
    publishers.check_lower_case_source,
    publishers.check_year_after_publisher,
    links.check_links,
    facts.check_private_links,
    facts.check_possible_dois,
    facts.check_future_years,
    dates.check_access_date,
    extra_words.check_unwanted_words,
    missing_fields.check_medium,
    extra_words.check_misplaced_words,
    punctuation.check_final_stop,
    punctuation.check_typing_slips,
    punctuation.check_unclosed_brackets,
)
_LIST_RULES: tuple[ListRule, ...] = (
    pages.check_hyphens,
    publishers.check_consistent_cities,
    publishers.check_university_presses,
    missing_fields.check_missing_fields,
    repetitions.check_repeated_authors,
    numbering.check_markers,
    numbering.check_numbering,
)
# The likeliest edition may have this many more findings than another: one stray "doi:" is no sign of APA 6.
_ALLOWANCE_OF_FIRST_EDITION = 1.5
_ENTRIES_TO_CHOOSE_MANUAL = 100


def best_manual(entries: Sequence[ListEntry], manuals: Sequence[StyleManual]) -> StyleManual:
    """The first of the ``manuals``, unless the list clearly follows another."""

    def cost(manual: StyleManual) -> float:
        findings = _findings_of_form(entries[:_ENTRIES_TO_CHOOSE_MANUAL], manual, shows_italics=False)
        # Chicago's two systems are one edition. Only the date's place tells them apart, so that counts twice.
        count = sum(2 if finding.code == "date-place" else 1 for _, finding in findings)
        is_first_edition = manual.name.partition(",")[0] == manuals[0].name.partition(",")[0]
        return count - _ALLOWANCE_OF_FIRST_EDITION if is_first_edition else count

    return min(manuals, key=cost) if len(manuals) > 1 else manuals[0]


def run_rules(
    entries: Sequence[ListEntry], manual: StyleManual, *, shows_italics: bool, may_have_headings: bool
) -> tuple[list[EntryFinding], list[int]]:
    """All the findings, and the references' numbers in their right order.

    If the input ``may_have_headings``, several sorted lists in a row are taken to be lists of their own.
    """
    order = alphabetical_order.check_order(entries, manual)
    restarts = order.restarts if may_have_headings else []
    findings = _findings_of_form(entries, manual, shows_italics=shows_italics)
    for first, end in pairwise([1, *restarts, len(entries) + 1]):
        findings += _findings_of_repetition(entries[first - 1 : end - 1], manual)
    # A duplicate is to be deleted, so its place does not matter.
    duplicates = _duplicate_numbers(findings)
    findings += [(entry, finding) for entry, finding in order.findings if entry.number not in duplicates]
    if order.restarts != restarts and manual.alphabetical:
        findings.append(alphabetical_order.check_restart(entries[order.restarts[0] - 1]))
    return findings, order.order


def _findings_of_repetition(entries: Sequence[ListEntry], manual: StyleManual) -> list[EntryFinding]:
    duplicates = list(repetitions.check_duplicates(entries))
    return [*duplicates, *repetitions.check_year_letters(entries, manual, _duplicate_numbers(duplicates))]


def _duplicate_numbers(findings: list[EntryFinding]) -> set[int]:
    return {entry.number for entry, finding in findings if finding.code == "duplicate"}


def _findings_of_form(entries: Sequence[ListEntry], manual: StyleManual, *, shows_italics: bool) -> list[EntryFinding]:
    entry_rules = (*_ENTRY_RULES, italics.check_italics) if shows_italics else _ENTRY_RULES
    findings: list[EntryFinding] = []
    for entry in entries:
        if not entry.is_law:
            findings += [(entry, finding) for rule in entry_rules for finding in rule(entry, manual)]
    for list_rule in _LIST_RULES:
        findings += list_rule(entries, manual)
    return findings
