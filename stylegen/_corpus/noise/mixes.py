"""What each style's users cite: the shares of languages, subjects and kinds of work, at level 0.5."""

from collections.abc import Callable
from functools import cache

from stylegen._corpus.noise import kinds, subjects
from stylegen._corpus.noise.draft import Draft

Change = Callable[[Draft], None]
Mix = dict[Change, float]

ABBREVIATING_STYLES = ("ieee", "acs", "aps", "nature", "vancouver", "elsevier", "splncs", "cse")

CSL_RELATIVES = {
    "csl:apa": "apa", "csl:modern-language-association": "mla", "csl:chicago-author-date": "chicago",
    "csl:harvard-cite-them-right": "harvard", "csl:ieee": "ieee", "csl:vancouver": "vancouver",
}  # fmt: skip
"""The styles that reference managers offer first. Their users cite what those of the built-in style do."""

# Among the works that are not academic.
_KINDS: Mix = {
    kinds.webpage: 0.29, kinds.newspaper: 0.14, kinds.report: 0.12, kinds.magazine: 0.06, kinds.blog: 0.04,
    kinds.preprint: 0.04, kinds.encyclopedia: 0.04, kinds.video: 0.035, kinds.dataset: 0.03, kinds.software: 0.03,
    kinds.talk: 0.025, kinds.film: 0.02, kinds.podcast: 0.02, kinds.post: 0.02, kinds.standard: 0.02,
    kinds.patent: 0.02, kinds.case: 0.02, kinds.statute: 0.015, kinds.interview: 0.008, kinds.song: 0.007,
    subjects.thesis: 0.03,
}  # fmt: skip
_KINDS_IN_ANY_LANGUAGE = (kinds.webpage, kinds.newspaper, kinds.report, kinds.magazine, kinds.blog, kinds.video)


def _mix(kinds_share: float, *others: Mix) -> Mix:
    mix = {kind: kinds_share * share for kind, share in _KINDS.items()}
    for other in others:
        mix |= {change: mix.get(change, 0) + share for change, share in other.items()}
    return mix


_TECHNICAL: Mix = {kinds.preprint: 0.02, kinds.standard: 0.01, kinds.patent: 0.01, kinds.software: 0.01}
_SCIENCES: Mix = {subjects.physics: 0.03, subjects.humanities: 0.04, subjects.natural_science: 0.12}
_LAW: Mix = {kinds.case: 0.25, kinds.statute: 0.1, subjects.law: 0.35, subjects.humanities: 0.1}
_HOUSE: Mix = {
    subjects.physics: 0.24, subjects.astronomy: 0.03, subjects.humanities: 0.12, subjects.natural_science: 0.16,
    subjects.running_head: 0.07, kinds.communication: 0.005,
}  # fmt: skip
_MIXES = {
    "house": _mix(0.16, _HOUSE),
    "apa": _mix(0.33, _SCIENCES, {subjects.thesis: 0.02}),
    "harvard": _mix(0.28, _SCIENCES),
    "mla": _mix(0.4, {subjects.humanities: 0.3}),
    "chicago": _mix(0.28, {subjects.humanities: 0.25}),
    "vancouver": _mix(0.16, {subjects.natural_science: 0.35}),
    "cse": _mix(0.16, {subjects.natural_science: 0.45}),
    "ieee": _mix(0.16, _SCIENCES, _TECHNICAL),
    "aps": _mix(0.04, {subjects.physics: 0.6}),
    "aas": _mix(0.02, {subjects.astronomy: 0.9, kinds.preprint: 0.04, kinds.software: 0.01}),
    "wikipedia": _mix(0.2, {kinds.webpage: 0.22, kinds.newspaper: 0.14, subjects.natural_science: 0.15}),
    "oscola": _mix(0.12, _LAW),
    "bluebook": _mix(0.12, _LAW),
    "abnt": _mix(0.18, _SCIENCES),
}
_USUAL_MIX = _mix(0.07, _SCIENCES, _TECHNICAL)

# The share of works that are not in English, and the rule that draws their language.
_LANGUAGES = {
    "house": (0.25, "language"), "abnt": (0.65, "language_of_abnt"), "gost": (0.7, "language_of_gost"),
    "gb7714": (0.6, "language_of_gb7714"), "apa": (0.07, "latin_language"), "vancouver": (0.07, "latin_language"),
    "wikipedia": (0.1, "latin_language"),
    "aas": (0.0, "language"), "aps": (0.0, "language"), "oscola": (0.0, "language"), "bluebook": (0.0, "language"),
}  # fmt: skip


@cache
def mix_of(style: str, language: str) -> Mix:
    """At most one of these changes applies to a record."""
    mix = _MIXES.get(style, _USUAL_MIX)
    if language == "en":
        return mix
    local: Mix = {subjects.thesis: 0.06, kinds.decree: 0.03} if language in ("pt", "es") else {subjects.thesis: 0.03}
    return {kind: mix[kind] for kind in _KINDS_IN_ANY_LANGUAGE} | local


def languages_of(style: str) -> tuple[float, str]:
    return _LANGUAGES.get(style, (0.03, "latin_language"))
