"""Refuses a list of examples that has no one style, and says where they disagree. ``learning`` calls it."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations

from stylegen._base.errors import StylegenError
from stylegen._style_learning.design import StyleDesign
from stylegen._style_learning.examples import END, START, Example
from stylegen._style_learning.names import printed_people

FEWEST_EXAMPLES = 5
_LEAST_SHARE_THAT_CONFORMS = 0.6
_LEAST_SHARE_OF_GAPS = 0.7
_SLIPS_IN_NAMES = 0.08
"""The share of the characters of a list of names that may differ, since particles and suffixes are often misread."""
_MOST_REASONS = 3
_IN_WORDS = {
    START: "the start", END: "the end", "author": "the authors", "editor": "the editors",
    "container": "the journal or book", "doi": "the DOI", "url": "the URL", "urldate": "the date of access",
}  # fmt: skip


class NoConsistentStyle(StylegenError):
    """The examples are too few, or do not agree."""


def require_enough(examples: Sequence[Example], given: int, source: str) -> None:
    if len(examples) < FEWEST_EXAMPLES:
        readable = f"only {len(examples)} of its {given} could be read" if given > len(examples) else f"it has {given}"
        raise NoConsistentStyle(
            f"{source}: a style is learnt from at least {FEWEST_EXAMPLES} references, best from 10 to 30; {readable}"
        )


def require_one_style(examples: Sequence[Example], design: StyleDesign, source: str) -> None:
    conforming = sum(_has_usual_names(each, design) and _has_usual_gaps(each, design) for each in examples)
    if conforming < _LEAST_SHARE_THAT_CONFORMS * len(examples):
        reasons = [text for _, text in sorted(_disagreements(examples, design), reverse=True)[:_MOST_REASONS]]
        raise NoConsistentStyle(
            f"{source}: these references have no consistent style: only {conforming} of {len(examples)} follow the "
            f"commonest pattern. {' '.join(reasons)}".rstrip()
        )


def _has_usual_names(example: Example, design: StyleDesign) -> bool:
    lists = printed_people([example], "author")
    return not lists or design.authors.differences(lists)[0] <= _SLIPS_IN_NAMES * len(lists[0].text)


def _has_usual_gaps(example: Example, design: StyleDesign) -> bool:
    layout = design.layout_for(example)
    places = {name: place for place, name in enumerate([START, *(form.name for form in layout.fields), END])}
    agrees = [
        places.get(gap.before, len(places)) < places.get(gap.after, -1)
        and layout.punctuation.between(gap.before, gap.after) in gap.readings
        for gap in example.gaps
    ]
    return sum(agrees) >= _LEAST_SHARE_OF_GAPS * len(agrees)


def _disagreements(examples: Sequence[Example], design: StyleDesign) -> Iterator[tuple[int, str]]:
    """Each point on which the examples differ, as the size of the minority and a sentence."""
    yield from _disagreements_on_names(examples, design)
    yield from _disagreements_on_order(examples)
    yield from _disagreements_on_gaps(examples)


def _disagreements_on_names(examples: Sequence[Example], design: StyleDesign) -> Iterator[tuple[int, str]]:
    named = [example for example in examples if printed_people([example], "author")]
    usual = [example for example in named if _has_usual_names(example, design)]
    odd = [example for example in named if example not in usual]
    if odd and usual:
        one, other = usual[0].by_name["author"].text, odd[0].by_name["author"].text
        yield len(odd), f"{len(usual)} have names like “{one}”, and {len(odd)} have other forms, such as “{other}”."


def _disagreements_on_gaps(examples: Sequence[Example]) -> Iterator[tuple[int, str]]:
    texts: defaultdict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for gap in (gap for example in examples for gap in example.gaps):
        texts[gap.before, gap.after][gap.text] += 1
    for (before, after), counts in texts.items():
        if len(counts) > 1:
            shown = " and ".join(f"{count} have “{text}”" for text, count in counts.most_common(2))
            yield counts.total() - max(counts.values()), f"Between {_named(before)} and {_named(after)}, {shown}."


def _disagreements_on_order(examples: Sequence[Example]) -> Iterator[tuple[int, str]]:
    counts = Counter(pair for example in examples for pair in combinations(example.by_name, 2))
    before, after = counts["date", "title"], counts["title", "date"]
    if before and after:
        yield min(before, after), f"The date stands before the title in {before}, and after it in {after}."


def _named(name: str) -> str:
    return _IN_WORDS.get(name, f"the {name}")
