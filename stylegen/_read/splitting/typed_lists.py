"""Mends the splitting of lists that were typed by hand, where a paragraph is usually one reference, but not always.

People press Enter in the middle of a reference, forget it between two, and leave notes to themselves in the list. The
layout says nothing about these, so the words must. The splitter calls this once it has grouped the lines.
"""

import re
from collections.abc import Sequence
from itertools import pairwise

from stylegen._read.line import TextLine
from stylegen._read.splitting import openings
from stylegen._read.splitting.boundary_model import boundary_model
from stylegen._read.splitting.list_consistency import add_consistency_scores
from stylegen._read.splitting.markers import marker_of
from stylegen._read.splitting.shared_paragraphs import cut_at, inner_starts
from stylegen._read.splitting.strays import is_remark, is_stray, warn_of_strays
from stylegen._text.names.words import PARTICLES
from stylegen._text.years import YEAR

Group = list[TextLine]
"""The lines of one reference."""

_SAMPLE_LINES = 100
_CLEAR_LOG_ODDS = 3.0
_USUAL_SHARE = 0.7
_SHARE_BROKEN_BY_HABIT = 0.25
"""If more of a list's references than this run over several paragraphs, a new paragraph says nothing."""
_SHORTEST_REFERENCE = 40
_WORDS_AMONG_NAMES = PARTICLES | {"and", "et", "al"}


def habitual_continuations(lines: Sequence[TextLine]) -> set[int]:
    """The indices of the lines that surely continue the one above, in a list whose lines are too long to be wrapped.

    There are none unless it happens often, because one fragment among many whole references is only damage.
    """

    def continuations(end: int) -> set[int]:
        return {index for index in range(1, end) if _is_broken_between(lines[index - 1].text, lines[index].text)}

    sample_size = min(len(lines), _SAMPLE_LINES)
    is_habit = len(continuations(sample_size)) >= max(2, _SHARE_BROKEN_BY_HABIT / 2 * sample_size)
    return continuations(len(lines)) if is_habit else set()


def _is_broken_between(before: str, after: str) -> bool:
    if openings.is_terminated(before):
        return False
    if not openings.breaks_off(before) and not openings.opens_as_continuation(after):
        return False
    return not _opens_reference(after) and boundary_model().log_odds(before, after) < -_CLEAR_LOG_ODDS


def mend_paragraphs(groups: list[Group], name: str) -> list[Group]:
    """Regroup the paragraphs of a list in the document called ``name``, and leave out those that are no references."""
    groups = _with_finished_references_closed(groups)
    if not _is_numbered(groups):
        groups = _with_continuations_joined(groups)
    return _with_shared_paragraphs_split(_without_strays(groups, name))


def _text_of(group: Group) -> str:
    return " ".join(line.text for line in group)


def _is_usual(facts: Sequence[object]) -> bool:
    return sum(map(bool, facts)) >= _USUAL_SHARE * len(facts)


def _is_numbered(groups: list[Group]) -> bool:
    return _is_usual([marker_of(group[0].text) for group in groups])


def _opens_reference(text: str) -> bool:
    marker = marker_of(text)
    return bool(marker and marker.form and not YEAR.match(text)) or openings.end_of_authors_and_date(text) is not None


# Paragraphs that were joined, and are not one reference


def _with_finished_references_closed(groups: list[Group]) -> list[Group]:
    """In a numbered list, whatever has no number was joined to the reference above. Undo that where it was whole."""
    broken = sum(any(line.gap for line in group[1:]) for group in groups)
    if not _is_numbered(groups) or broken > max(2, _SHARE_BROKEN_BY_HABIT * len(groups)):
        return groups
    closed: list[Group] = []
    for group in groups:
        closed.append(group[:1])
        for line in group[1:]:
            if line.gap and _stands_apart(_text_of(closed[-1]), line.text):
                closed.append([])
            closed[-1].append(line)
    return closed


def _stands_apart(before: str, paragraph: str) -> bool:
    if openings.opens_as_continuation(paragraph) or not openings.is_terminated(before):
        return False
    is_new_reference = openings.opens_with_person(paragraph) and openings.has_own_date(paragraph)
    return _is_dated_or_linked(before) and (is_new_reference or _is_aside(paragraph))


# Paragraphs that were kept apart, and are one reference


def _with_continuations_joined(groups: list[Group]) -> list[Group]:
    habits = _ListHabits([_text_of(group) for group in groups])
    joined = groups[:1]
    for index, group in enumerate(groups[1:], 1):
        if habits.continues(_text_of(joined[-1]), index):
            joined[-1] = joined[-1] + group
        else:
            joined.append(group)
    return joined


class _ListHabits:
    """How the references of one unnumbered list begin, by which a paragraph is told from the rest of another."""

    def __init__(self, texts: list[str]) -> None:
        self._texts = texts
        model = boundary_model()
        odds = [2 * _CLEAR_LOG_ODDS, *(model.log_odds(before, after) for before, after in pairwise(texts))]
        self._scores = add_consistency_scores([TextLine(text) for text in texts], odds)
        dated = [text for text in texts if openings.has_own_date(text)]
        self._is_author_date = bool(dated) and _is_usual([openings.end_of_authors_and_date(text) for text in dated])
        self._lists_bare_links = any(
            openings.has_link(before) and _is_bare_link(after) and not openings.opens_with_later_field(after)
            for before, after in pairwise(texts)
        )

    def continues(self, before: str, index: int) -> bool:
        """Whether the paragraph at ``index`` is more of the reference whose text so far is ``before``."""
        text, score = self._texts[index], self._scores[index]
        if _is_bare_link(text):
            return self._is_link_of(before, text)
        if openings.opens_with_later_field(text) or _closes_bracket_of(before, text) or _lacks_title(before, text):
            return True
        if self._is_author_date and (_opens_reference(text) or _is_second_date(before, text)):
            return False
        if not openings.is_terminated(before):
            return self._finishes(before, text, score)
        return self._adds_source(before, text, score)

    def _is_link_of(self, before: str, link: str) -> bool:
        if openings.breaks_off(before) or openings.opens_with_later_field(link):
            return not _is_bare_link(before)
        return not openings.has_link(before) and not self._lists_bare_links

    def _finishes(self, before: str, text: str, score: float) -> bool:
        """For a paragraph after one that stops short. That may also be a subheading, or lack only its full stop."""
        if openings.breaks_off(before) or openings.opens_as_continuation(text):
            return score < _CLEAR_LOG_ODDS
        if is_stray(before):
            return False
        if self._is_author_date and not openings.opens_with_person(text) and not openings.has_link(before):
            return score < 2 * _CLEAR_LOG_ODDS
        are_both_dated = openings.has_own_date(before) and openings.has_own_date(text)
        return score < (-_CLEAR_LOG_ODDS if are_both_dated else _CLEAR_LOG_ODDS / 2)

    def _adds_source(self, before: str, text: str, score: float) -> bool:
        """For a paragraph after a full stop. One of the two must lack a date, as the halves of a reference do."""
        if openings.ends_with_link(before) or openings.opens_with_person(text):
            return False
        if text.startswith("(") and not _opens_reference(text):
            return score < _CLEAR_LOG_ODDS
        if openings.has_own_date(before) and openings.has_own_date(text):
            return score < -_CLEAR_LOG_ODDS and (self._is_author_date or len(text) < _SHORTEST_REFERENCE)
        return score < 0 and not _is_aside(text)


def _is_aside(text: str) -> bool:
    """A short phrase with a full stop may be a publisher's name, so it does not count."""
    return is_remark(text) or (is_stray(text) and not re.search(r"\w\.$", text))


def _is_bare_link(text: str) -> bool:
    return " " not in text and openings.has_link(text)


def _is_second_date(before: str, text: str) -> bool:
    """A date that begins a paragraph after a finished reference with its own date begins a work with no author."""
    return openings.opens_with_date(text) and before.endswith(".") and openings.has_own_date(before)


def _closes_bracket_of(before: str, text: str) -> bool:
    is_open = before.rfind("(") > before.rfind(")")
    return is_open and ")" in text.partition("(")[0] and not openings.ends_with_link(before)


def _lacks_title(before: str, text: str) -> bool:
    """Whether ``before`` is only people's names, or only an author and a date, so that ``text`` must be the rest."""
    if date_end := openings.end_of_authors_and_date(before):
        return not before[date_end:].strip(".,: ") and not _opens_reference(text)
    if openings.stops_among_authors(before) or (openings.breaks_off(before) and not openings.has_own_date(before)):
        return True
    words = re.findall(r"[^\W_]+", before)
    has_only_names = all(word[0].isupper() or word in _WORDS_AMONG_NAMES for word in words)
    has_second_sentence = re.search(r"[a-z]{2}\. \w", before)
    return has_only_names and not has_second_sentence and openings.opens_with_person(before)


# Paragraphs that are no reference, or several


def _without_strays(groups: list[Group], name: str) -> list[Group]:
    texts = list(map(_text_of, groups))
    strays = list(filter(is_stray, texts))
    others = [text for text in texts if text not in strays]
    # In a list of bare titles, most paragraphs would be strays.
    if len(strays) > len(others) or not _is_usual(list(map(_is_dated_or_linked, others))):
        return groups
    warn_of_strays(strays, name)
    return [group for group, text in zip(groups, texts, strict=True) if text not in strays]


def _is_dated_or_linked(text: str) -> bool:
    return openings.has_own_date(text) or openings.has_link(text)


def _with_shared_paragraphs_split(groups: list[Group]) -> list[Group]:
    starts = inner_starts(list(map(_text_of, groups)), is_numbered=_is_numbered(groups))
    return [part for group, own in zip(groups, starts, strict=True) for part in cut_at(group, [0, *own])]
