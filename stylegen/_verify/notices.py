"""Sums up the publishers' notices about a work, for its verdict."""

from collections.abc import Iterator, Sequence

from stylegen._verify.work import REINSTATEMENT, RETRACTION, PublisherNotice


def is_retracted(notices: Sequence[PublisherNotice]) -> bool:
    """A retraction stands unless the work was reinstated after it."""
    retracted = [notice.date for notice in notices if notice.kind == RETRACTION]
    reinstated = [notice.date for notice in notices if notice.kind == REINSTATEMENT]
    return bool(retracted) and not (reinstated and max(reinstated) >= max(retracted))


def describe_notices(notices: Sequence[PublisherNotice]) -> Iterator[str]:
    """A sentence for each notice. Several sources may have one notice, and then the fullest speaks for them."""
    fullest_first = sorted(set(notices), key=lambda notice: (-sum(map(bool, notice)), notice))
    shown: list[PublisherNotice] = []
    for notice in fullest_first:
        if not any(notice.kind == other.kind and notice.doi in ("", other.doi) for other in shown):
            shown.append(notice)
    for kind, doi, date, reason in sorted(shown, key=lambda notice: notice.date):
        details = "; ".join(filter(None, (date, doi and f"doi:{doi}", reason)))
        yield f"There is a notice of {kind}{f' ({details})' if details else ''}."
