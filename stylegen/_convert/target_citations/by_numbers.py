"""Writes citations by number or label: [1, 3–5], (2) or a superscript."""

from collections.abc import Mapping, Sequence
from itertools import groupby

from stylegen._base.patterns import lazy_pattern
from stylegen._convert.source_citations.citation import TextCitation, WorkInCitation
from stylegen._convert.target_citations.placing import (
    Replacement,
    on_the_line,
    raised,
    reopened,
    start_as_noun,
    text_before,
)
from stylegen._manuscripts.citations.body_text import SUPERSCRIPTS
from stylegen._manuscripts.copies import NewText
from stylegen._render.style_facts import NumberCitations

_IN_SENTENCE = NumberCitations(("", ""))
_ENDS_SENTENCE = lazy_pattern(r"(?:^|\n|(?<!cf)(?<!e\.g)[.?!])\Z")


class NumberWriter:
    """A ``CitationWriter``. ``labels`` has each work's new number or label by its old place, in the new order."""

    def __init__(self, text: str, form: NumberCitations, labels: Mapping[int, str]) -> None:
        self._text, self._form, self._labels = text, form, labels
        self._places = {number: place for place, number in enumerate(labels)}

    def write(self, citation: TextCitation) -> list[Replacement]:
        can_stand_alone = self._form.brackets[0] == "[" and not self._form.is_raised
        if not can_stand_alone and (in_words := self._in_words(citation)):
            return [in_words]
        written = self._written(citation.works, self._form, citation.lead_in)
        pieces = [NewText(written, is_raised=self._form.is_raised), *reopened(self._text, citation)]
        if self._form.is_raised:
            return [raised(self._text, citation, pieces, follows_punctuation=self._moves_past_stop(citation))]
        was_raised = self._text[citation.start] in SUPERSCRIPTS
        return [on_the_line(self._text, citation, pieces, moves_stop=was_raised)]

    def _moves_past_stop(self, citation: TextCitation) -> bool:
        return self._form.follows_punctuation and not citation.tail

    def _in_words(self, citation: TextCitation) -> Replacement | None:
        """Where a bare number would be lost or misread, journals write "ref. 3". None if it would not."""
        word = "refs." if len(set(citation.works)) > 1 else "ref."
        words = f"{word} {self._written(citation.works, _IN_SENTENCE)}"
        if citation.setting == "inside":
            return Replacement(citation.start, citation.end, [NewText(words)])
        if not self._form.is_raised:
            return None
        before = text_before(self._text, citation.start).rstrip(" ")
        noun_start = citation.start if before[-1:] in ("", "\n") else start_as_noun(self._text, citation)
        if noun_start is not None:
            written = f"R{words[1:]}" if _ENDS_SENTENCE.search(before) else words
            return Replacement(noun_start, citation.end, [NewText(written)])
        if citation.lead_in or self._would_be_power(citation, before):
            return on_the_line(self._text, citation, [NewText(f"({citation.lead_in}{words})")], moves_stop=False)
        return None

    def _would_be_power(self, citation: TextCitation, before: str) -> bool:
        is_parted = self._moves_past_stop(citation) and self._text.startswith((".", ","), citation.end)
        return before[-1].isdigit() and not is_parted and not citation.tail

    def _written(self, works: Sequence[WorkInCitation], form: NumberCitations, lead_in: str = "") -> str:
        works = list(dict.fromkeys(works))
        if form.is_sorted:
            works.sort(key=lambda work: self._places[work.number])
        if form.brackets_each and not lead_in:
            return self._listed(works, form, "{}".join(form.brackets), form.between_works)
        # After a page, a comma would make the next number look like another page.
        has_pages = any(work.locator for work in works) and not form.is_raised
        return (lead_in + self._listed(works, form, "{}", "; " if has_pages else form.between_works)).join(
            form.brackets
        )

    def _listed(self, works: list[WorkInCitation], form: NumberCitations, each: str, between: str) -> str:
        """``each`` is the pattern for one number."""
        ranges = ([each.format(self._one(work, form)) for work in ends] for ends in self._ranges(works))
        return between.join(map(form.dash.join, ranges))

    def _one(self, work: WorkInCitation, form: NumberCitations) -> str:
        return self._labels[work.number] + (work.locator.written(form.page, form.pages) if work.locator else "")

    def _ranges(self, works: list[WorkInCitation]) -> list[list[WorkInCitation]]:
        """Each is one work, or the two ends of a range."""

        def run_of(pair: tuple[int, WorkInCitation]) -> object:
            index, work = pair
            label = self._labels[work.number]
            return int(label) - index if label.isdecimal() and not work.locator else work

        ranges = []
        for _, group in groupby(enumerate(works), key=run_of):
            run = [work for _, work in group]
            is_long = self._form.shortest_range is not None and len(run) >= self._form.shortest_range
            ranges += [[run[0], run[-1]]] if is_long else [[work] for work in run]
        return ranges
