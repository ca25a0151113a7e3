"""Checks how the author-year citations in a text are written, for ``check``: "and" or "&", commas, and "et al.".

Only citations that match a reference are looked at, so that nothing else in the text is taken for one. A form that most
of them share may be the publisher's own, and where no manual applies, that is the form that the rest should have.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from stylegen._base.patterns import lazy_pattern
from stylegen._check.manuals import StyleManual, name_in_brackets
from stylegen._manuscripts.citations.results import CitationFinding, MatchedCitation, once_each

_FEWEST_FOR_CONVENTION = 3
_CONVENTION_SHARE = 0.5
_DEMANDED_SHARE = 0.8
_BEFORE_YEAR = r"(?:\d{4}|n\. ?d|no date|in press|forthcoming)"


class _FormQuestion(NamedTuple):
    """One thing that a citation may write in several ways."""

    setting: str | None
    """The ``setting`` of the citations that it applies to. None for all."""
    pattern: re.Pattern[str]
    """Its group "form" is the way that a citation has."""
    advice: str


_FormMistake = tuple[_FormQuestion, re.Match[str], str]
"""A question, the wrong answer that a citation gives to it, and the right form."""

_CONJUNCTION = lazy_pattern(r" (?P<form>and|&) [^&]*$")
_IN_SENTENCE = _FormQuestion("narrative", _CONJUNCTION, "in a sentence, names are joined by “{}”")
_IN_BRACKETS = _FormQuestion("enclosed", _CONJUNCTION, "inside brackets, names are joined by “{}”")
_BEFORE_BRACKET = _FormQuestion(
    "narrative", lazy_pattern(rf"[\w.](?P<form> ?,? ?)\({_BEFORE_YEAR}"), "only a space comes before the bracket"
)
_COMMA = _FormQuestion(
    "enclosed", lazy_pattern(rf"[^\W\d_]\.?(?P<form> ?, ?| ){_BEFORE_YEAR}"), "{} comma comes before the year"
)
_ET_AL = _FormQuestion(None, lazy_pattern(r" (?P<form>et\.? ?al\b\.?)"), "that is how “et al.” is spelt")


def check_forms(
    text: str, citations: Sequence[MatchedCitation], manual: StyleManual, *, accepts_conventions: bool
) -> list[CitationFinding]:
    """One finding for each way of writing a citation that is wrong, however often it is written so."""
    plain = list({citation.span: citation for citation in citations if citation.is_plain}.values())
    wrong: dict[MatchedCitation, list[_FormMistake]] = defaultdict(list)
    for question, by_manual in _right_forms(manual).items():
        answers = dict(_answers(text, plain, question))
        right = _right_form([answer["form"] for answer in answers.values()], by_manual, accepts_conventions)
        for citation, answer in answers.items():
            if right is not None and answer["form"] != right:
                wrong[citation].append((question, answer, right))
    return once_each(_finding(text, citation, wrong[citation], manual) for citation in sorted(wrong))


def _right_forms(manual: StyleManual) -> dict[_FormQuestion, str | None]:
    """None where the manual does not say."""
    forms: dict[_FormQuestion, str | None] = {_IN_SENTENCE: None, _IN_BRACKETS: None, _COMMA: None}
    if manual.date_follows_author:
        # Each manual joins names in brackets as it does in its list, and sets off the year in both places or neither.
        sets_year_off = manual.date_in_brackets or manual.author_end == (",",)
        forms[_IN_SENTENCE], forms[_IN_BRACKETS] = "and", (manual.between_two or "and").strip(", ")
        forms[_COMMA] = ", " if sets_year_off else " "
    return forms | {_BEFORE_BRACKET: " ", _ET_AL: "et al."}


def _answers(
    text: str, citations: Iterable[MatchedCitation], question: _FormQuestion
) -> Iterator[tuple[MatchedCitation, re.Match[str]]]:
    for citation in citations:
        # An organisation may have "and" or "&" in its own name.
        applies = question.setting in (None, citation.setting) and (
            citation.names_people or question.pattern is not _CONJUNCTION
        )
        if applies and (answer := question.pattern.search(text, *citation.span)):
            yield citation, answer


def _right_form(forms: list[str], by_manual: str | None, accepts_conventions: bool) -> str | None:
    """The form to ask for, given those that the citations have. None if any will do."""
    usual, count = Counter(forms).most_common(1)[0] if forms else ("", 0)
    if by_manual is None:
        return usual if count >= max(_FEWEST_FOR_CONVENTION, _DEMANDED_SHARE * len(forms)) else None
    is_habit = count >= max(_FEWEST_FOR_CONVENTION, _CONVENTION_SHARE * len(forms))
    return None if accepts_conventions and is_habit and usual != by_manual else by_manual


def _finding(
    text: str, citation: MatchedCitation, mistakes: list[_FormMistake], manual: StyleManual
) -> CitationFinding:
    start, end = citation.span
    right = text[start:end]
    for _, answer, form in sorted(mistakes, key=lambda mistake: -mistake[1].start("form")):
        right = right[: answer.start("form") - start] + form + right[answer.end("form") - start :]
    question, _, form = mistakes[0]
    reason = question.advice.format({", ": "a", " ": "no"}.get(form, form))
    if question not in (_BEFORE_BRACKET, _ET_AL):
        reason += f" ({name_in_brackets(manual)})" if manual.date_follows_author else ", as in the other citations"
    message = f"Change “{_whole(text[start:end])}”{{place}} to “{_whole(right)}”; {reason}"
    return CitationFinding("cited-form", citation.numbers[0], message, citation.span)


def _whole(citation: str) -> str:
    """With its bracket closed, if the pages that followed were left off."""
    return " ".join(citation.split()) + ")" * (citation.count("(") - citation.count(")"))
