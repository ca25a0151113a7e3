"""Formats a verdict as a line of JSON for the ``identify`` command, faster than ``json.dumps`` does."""

import json

from stylegen._base.json_text import list_text, quoted, quoted_or_null, spans_text, strings_text
from stylegen._pipelines.identify.verdict import StyleScore, Verdict


def verdict_row(verdict: Verdict) -> str:
    """The same value as ``verdict.to_json()``."""
    reference = verdict.reference
    if reference.italics or reference.key or reference.type:
        return json.dumps(verdict.to_json(), ensure_ascii=False)
    return (
        f'{{"text": {quoted(reference.text)}, "style": {quoted_or_null(reference.style)}, '
        f'"variant": {quoted_or_null(reference.variant)}, "spans": {spans_text(reference.spans)}, '
        f'"known_as": {quoted_or_null(verdict.known_as)}, "fields": {strings_text(verdict.fields)}, '
        f'"alike": {list_text(map(quoted, verdict.alike))}, "ranking": {list_text(map(_score_text, verdict.ranking))}}}'
    )


def _score_text(score: StyleScore) -> str:
    style, log_probability, log_odds, probability = score
    return (
        f'{{"style": {quoted(style)}, "log_probability": {log_probability:.2f}, "log_odds": {log_odds:.2f}, '
        f'"probability": {probability:.4f}}}'
    )
