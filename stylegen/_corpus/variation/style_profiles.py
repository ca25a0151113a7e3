"""What the users of each style cite: the shares of languages, subjects and kinds of work.

``vary`` draws from these tables, so that references in MLA are often to web pages and those in APS to physics. All
shares are for the noise level 0.5.
"""

from collections.abc import Callable
from functools import cache

from stylegen._corpus.variation import non_academic_works, subjects
from stylegen._corpus.variation.entry_draft import EntryDraft

Change = Callable[[EntryDraft], None]
ChangeRates = dict[Change, float]
"""Functions that change an entry in place, each with the share of entries that it is for."""

ABBREVIATING_STYLES = ("ieee", "acs", "aps", "nature", "vancouver", "elsevier", "splncs", "cse")

CSL_RELATIVES = {
    "csl:apa": "apa", "csl:modern-language-association": "mla", "csl:chicago-author-date": "chicago",
    "csl:harvard-cite-them-right": "harvard", "csl:ieee": "ieee", "csl:vancouver": "vancouver",
}  # fmt: skip
"""The styles that reference managers offer first. Their users cite what those of the built-in style do."""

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


def _profile(non_academic_share: float, *others: ChangeRates) -> ChangeRates:
    """Give the non-academic kinds this share in all, and add the shares of the ``others`` to theirs."""
    rates = {kind: non_academic_share * share for kind, share in _NON_ACADEMIC.items()}
    for other in others:
        rates |= {change: rates.get(change, 0) + share for change, share in other.items()}
    return rates


_TECHNICAL: ChangeRates = {
    non_academic_works.preprint: 0.02,
    non_academic_works.standard: 0.01,
    non_academic_works.patent: 0.01,
    non_academic_works.software: 0.01,
}
_SCIENCES: ChangeRates = {subjects.physics: 0.03, subjects.humanities: 0.04, subjects.natural_science: 0.12}
_LAW: ChangeRates = {
    non_academic_works.legal_case: 0.25,
    non_academic_works.statute: 0.1,
    subjects.law: 0.35,
    subjects.humanities: 0.1,
}
_HOUSE: ChangeRates = {
    subjects.physics: 0.24,
    subjects.astronomy: 0.03,
    subjects.humanities: 0.12,
    subjects.natural_science: 0.16,
    subjects.running_head: 0.07,
    non_academic_works.communication: 0.005,
}
_PROFILES = {
    "house": _profile(0.16, _HOUSE),
    "apa": _profile(0.33, _SCIENCES, {subjects.thesis: 0.02}),
    "harvard": _profile(0.28, _SCIENCES),
    "mla": _profile(0.4, {subjects.humanities: 0.3}),
    "chicago": _profile(0.28, {subjects.humanities: 0.25}),
    "vancouver": _profile(0.16, {subjects.natural_science: 0.35}),
    "cse": _profile(0.16, {subjects.natural_science: 0.45}),
    "ieee": _profile(0.16, _SCIENCES, _TECHNICAL),
    "aps": _profile(0.04, {subjects.physics: 0.6}),
    "aas": _profile(
        0.02, {subjects.astronomy: 0.9, non_academic_works.preprint: 0.04, non_academic_works.software: 0.01}
    ),
    "wikipedia": _profile(
        0.2, {non_academic_works.webpage: 0.22, non_academic_works.newspaper: 0.14, subjects.natural_science: 0.15}
    ),
    "oscola": _profile(0.12, _LAW),
    "bluebook": _profile(0.12, _LAW),
    "abnt": _profile(0.18, _SCIENCES),
}
_DEFAULT_PROFILE = _profile(0.07, _SCIENCES, _TECHNICAL)

# The share of works that are not in English, and the rule that draws their language.
_LANGUAGES = {
    "house": (0.25, "language"), "abnt": (0.65, "language_of_abnt"), "gost": (0.7, "language_of_gost"),
    "gb7714": (0.6, "language_of_gb7714"), "apa": (0.07, "latin_language"), "vancouver": (0.07, "latin_language"),
    "wikipedia": (0.1, "latin_language"),
    "aas": (0.0, "language"), "aps": (0.0, "language"), "oscola": (0.0, "language"), "bluebook": (0.0, "language"),
}  # fmt: skip


@cache
def subjects_and_kinds_of(style: str, language: str) -> ChangeRates:
    """The subjects and kinds of work that an entry may be turned into. At most one of them is chosen."""
    rates = _PROFILES.get(style, _DEFAULT_PROFILE)
    if language == "en":
        return rates
    local: ChangeRates = (
        {subjects.thesis: 0.06, non_academic_works.decree: 0.03}
        if language in ("pt", "es")
        else {subjects.thesis: 0.03}
    )
    return {kind: rates[kind] for kind in _KINDS_IN_ANY_LANGUAGE} | local


def languages_of(style: str) -> tuple[float, str]:
    """The share of this style's works that are not in English, and the grammar rule that draws their language."""
    return _LANGUAGES.get(style, (0.03, "latin_language"))
