"""Turns what a style's file says of its users into the shares of subjects and kinds of work that they cite.

``vary`` draws from these, so that references in MLA are often to web pages and those in APS to physics. All shares are
for the noise level 0.5.
"""

from collections.abc import Callable
from functools import cache

from stylegen._corpus.variation import non_academic_works, subjects
from stylegen._corpus.variation.entry_draft import EntryDraft
from stylegen._render.style_facts import StyleUsage, facts_of
from stylegen._render.style_names import BUILT_IN

Change = Callable[[EntryDraft], None]
ChangeRates = dict[Change, float]
"""Functions that change an entry in place, each with the share of entries that it is for."""

# The shares of each kind among the works that are not academic.
_NON_ACADEMIC: ChangeRates = {
    non_academic_works.webpage: 0.29,
    non_academic_works.newspaper: 0.14,
    non_academic_works.report: 0.12,
    non_academic_works.magazine: 0.06,
    non_academic_works.blog: 0.04,
    non_academic_works.preprint: 0.04,
    non_academic_works.encyclopedia: 0.04,
    non_academic_works.video: 0.035,
    non_academic_works.dataset: 0.03,
    non_academic_works.software: 0.03,
    non_academic_works.talk: 0.025,
    non_academic_works.film: 0.02,
    non_academic_works.podcast: 0.02,
    non_academic_works.post: 0.02,
    non_academic_works.standard: 0.02,
    non_academic_works.patent: 0.02,
    non_academic_works.legal_case: 0.02,
    non_academic_works.statute: 0.015,
    non_academic_works.interview: 0.008,
    non_academic_works.song: 0.007,
    non_academic_works.sheet_map: 0.004,
    non_academic_works.musical_score: 0.003,
    subjects.thesis: 0.03,
}
_KINDS_IN_ANY_LANGUAGE = (
    non_academic_works.webpage,
    non_academic_works.newspaper,
    non_academic_works.report,
    non_academic_works.magazine,
    non_academic_works.blog,
    non_academic_works.video,
)


_HOUSE_USAGE = StyleUsage(
    non_academic_share=0.16,
    subjects={
        "physics": 0.24,
        "astronomy": 0.03,
        "humanities": 0.12,
        "natural_science": 0.16,
        "running_head": 0.07,
        "communication": 0.005,
    },
    foreign_share=0.25,
    language_rule="language",
    journal_publisher_share=0.6,
    gives_newspaper_publisher=True,
    cites_pages_of_books=True,
    translates_titles=True,
    links_web_archives=True,
)


@cache
def usage_of(style: str) -> StyleUsage:
    """What the users of a built-in style, a CSL style or the invented house styles cite."""
    if style.startswith("csl:"):
        usages = (facts_of(name).usage for name in BUILT_IN)
        return next((usage for usage in usages if style == f"csl:{usage.csl_namesake}"), StyleUsage())
    return _HOUSE_USAGE if style == "house" else facts_of(style).usage


def _rates(usage: StyleUsage) -> ChangeRates:
    """Give the non-academic kinds their share in all, and add the further shares to theirs."""
    rates = {kind: usage.non_academic_share * share for kind, share in _NON_ACADEMIC.items()}
    for name, share in usage.subjects.items():
        change = getattr(subjects, name, None) or getattr(non_academic_works, name)
        rates[change] = rates.get(change, 0) + share
    return rates


@cache
def subjects_and_kinds_of(style: str, language: str) -> ChangeRates:
    """The subjects and kinds of work that an entry may be turned into. At most one of them is chosen."""
    rates = _rates(usage_of(style))
    if language == "en":
        return rates
    local: ChangeRates = (
        {subjects.thesis: 0.06, non_academic_works.decree: 0.03}
        if language in ("pt", "es")
        else {subjects.thesis: 0.03}
    )
    return {kind: rates[kind] for kind in _KINDS_IN_ANY_LANGUAGE} | local
