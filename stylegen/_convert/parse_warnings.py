"""Warns, for ``convert``, that a reference may have been misread, or taken for the wrong kind of work."""

from collections.abc import Iterator
from dataclasses import replace

from stylegen._base.patterns import lazy_pattern
from stylegen._bib.entry import Entry
from stylegen._convert.target_style import TargetStyle
from stylegen._convert.warning import ConversionWarning, WarningLevel
from stylegen._records.extraction import draft_record
from stylegen._records.kinds.choice import stated_kind
from stylegen._records.kinds.entry_type import entry_type_of, fit_to_kind
from stylegen._records.kinds.model import kind_features
from stylegen._records.kinds.punctuation_features import layout_of
from stylegen._records.record import Record
from stylegen._text.capitalisation.sentence_case import is_title_case
from stylegen._text.hashed_models import WEIGHT_SCALE, shipped_kinds
from stylegen._text.kinds import KINDS

_RIVAL_ODDS: dict[WarningLevel, float] = {"doubt": -2.0, "note": -3.5}
"""The log odds, against the chosen kind, from which another is worth a warning."""
_MOST_RIVALS = 3
_SOURCES = ("journal", "booktitle", "website", "publisher", "institution", "school")
# Up to six capitalised words after punctuation at the end of a title: “Tides of the north. Harbour Press”.
_NAME_AFTER_TITLE = lazy_pattern(r"\w\w[.,?] ([A-Z]\w+(?: (?:[A-Z]\w+|of|in|for|and|the)){0,5})$")
_QUOTED_THEN_MORE = lazy_pattern(r"“[^“”]+[.,]” [A-Z]")
_ALWAYS_STATED = frozenset(name for name, kind in KINDS.items() if kind.says_its_kind == "always")


def parse_warnings(record: Record, target: TargetStyle) -> Iterator[ConversionWarning]:
    if record.doubtful:
        yield ConversionWarning(
            "uncertain-parse", "doubt", f"the parse is uncertain (confidence {record.confidence:.2f})"
        )
    if reason := _misread_title(record):
        yield ConversionWarning("uncertain-parse", "doubt", reason, "title")
    if record.kind == "document":
        yield ConversionWarning("kind", "doubt", "the text does not show what kind of work this is", "kind")
        return
    is_whole_article = record.kind == "article-journal" and record.fields.keys() >= {"volume", "pages"}
    if not is_whole_article and record.reference.stored is None and not record.changes:
        yield from _rival_kind_warnings(record, target)


def _misread_title(record: Record) -> str | None:
    """A reason to think that the title has lost or gained some words, if there is one."""
    title = record.fields.get("title", "")
    if any(title.count(opening) != title.count(closing) for opening, closing in ("“”", "()", "[]")):
        return "the title has half a pair of quotation marks or brackets"
    if _QUOTED_THEN_MORE.match(title):
        return "what follows the quotation marks may not belong to the title"
    tail = _NAME_AFTER_TITLE.search(title)
    return f"“{tail[1]}” may not belong to the title" if tail and record.fields.keys().isdisjoint(_SOURCES) else None


def _rival_kind_warnings(record: Record, target: TargetStyle) -> Iterator[ConversionWarning]:
    """A warning if the work may be of another kind, which the ``target`` prints differently."""
    fields = draft_record(record.reference).fields
    if stated_kind(fields, fields.pop("code", "")):
        return
    rivals = _rival_odds(record, fields)
    for level, least_odds in _RIVAL_ODDS.items():
        for rival, odds in rivals.items():
            if odds < least_odds or _would_be_stated(rival, level, fields):
                continue
            if _prints_differently(fields, (record.kind, rival), target):
                message = f"taken for {_name(record.kind)}, but may be {_name(rival)}, which is printed differently"
                yield ConversionWarning("kind", level, message, "kind", rival)
                return


def _rival_odds(record: Record, fields: dict[str, str]) -> dict[str, float]:
    """The likeliest other kinds of work, best first, with their log odds against the ``record``'s own kind."""
    scores = _kind_scores(record, fields)
    if KINDS[record.kind].is_news and "url" in fields and "pages" not in fields and "journal" in fields:
        # That an online source is a journal is only the engine's guess, so it is also scored as a web site.
        as_site = {"website" if name == "journal" else name: value for name, value in fields.items()}
        scores = {kind: (scores[kind] + score) / 2 for kind, score in _kind_scores(record, as_site).items()}
    own_score = scores.pop(record.kind, max(scores.values()))
    rivals = sorted(scores.keys() - _ALWAYS_STATED, key=lambda kind: (-scores[kind], kind))[:_MOST_RIVALS]
    return {rival: scores[rival] - own_score for rival in rivals}


def _kind_scores(record: Record, fields: dict[str, str]) -> dict[str, float]:
    model = shipped_kinds()
    scores = model.scores(kind_features(fields, layout_of(record.reference))) / WEIGHT_SCALE
    return dict(zip(model.classes, scores, strict=True))


def _would_be_stated(rival: str, level: WarningLevel, fields: dict[str, str]) -> bool:
    """Whether the reference would say so if it were of the ``rival`` kind. Only high odds outweigh its silence."""
    is_online_film = rival == "motion_picture" and "url" in fields
    return is_online_film or (KINDS[rival].says_its_kind == "usually" and level == "note")


def _prints_differently(fields: dict[str, str], kinds: tuple[str, str], target: TargetStyle) -> bool:
    own, other = (target.text(_as_kind(fields, kind)).lower() for kind in kinds)
    # In sentence case the title of a book loses its capitals, but the name of a conference keeps them.
    is_recased = all(KINDS[kind].is_contribution for kind in kinds) and target.conventions.book_case == "sentence"
    return own != other or (is_recased and is_title_case(fields.get("booktitle", "")))


def _as_kind(fields: dict[str, str], kind: str) -> Entry:
    fitted, entry_type = dict(fields), entry_type_of(kind, fields)
    fit_to_kind(fitted, kind, entry_type)
    entry = Entry.from_text("rival", entry_type, fitted)
    return replace(entry, fields={**entry.fields, "kind": kind})


def _name(kind: str) -> str:
    return KINDS[kind].in_messages
