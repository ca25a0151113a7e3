"""Ranks the examples that may speak for a kind of work, and counts their votes. Every step of learning uses it."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from stylegen._style_learning.examples import IDENTIFIERS, Example, Gap, PrintedField
from stylegen._text.folding import words
from stylegen._text.kinds import kind_named
from stylegen._text.vocabulary import has_only

Choice = TypeVar("Choice", bound=Hashable)

# The kinds that a style is likely to print alike, the likeliest first.
SIBLINGS = {
    "paper-conference": ("chapter",), "chapter": ("paper-conference",), "thesis": ("report",), "report": ("thesis",),
    "document": ("webpage",), "webpage": ("document",), "article-magazine": ("article-journal",),
    "article-newspaper": ("article-journal",),
}  # fmt: skip
_CUE_MEANINGS = (
    "in", "editor", "edited_by", "translator", "translated_by", "edition", "volume", "number", "pages", "page_count",
    "chapter", "series", "available", "online", "accessed",
)  # fmt: skip
_DIFFER_BY_KIND = ("title", "container", "genre", "number", "pages", "date", "publisher", "address")
_TEXTS = {"author", "title", "container", "series", "publisher", "address", "note"}
_LEAST_SHARE_OF_BARE_SPACES = 0.2
_LONGEST_CUE_OF_IDENTIFIER = 30
_DOUBTFUL_VOTE = 0.6


def vote(choices: Iterable[Choice]) -> Choice | None:
    """The commonest of the ``choices``, and of equals the first. None if there are none."""
    counts = Counter(choices)
    return max(counts, key=counts.__getitem__, default=None)


def weight_of(example: Example) -> float:
    return _DOUBTFUL_VOTE if example.record.doubtful else 1.0


@dataclass(frozen=True)
class KindEvidence:
    """All that is known about how one kind of work is printed."""

    kind: str
    own: Sequence[Example]
    others: Sequence[Example]
    """The user's examples of other kinds."""
    nearest: Sequence[Example]
    """Works of this kind, as the nearest known style prints them."""
    trusts_nearest: bool
    """Whether that style prints the user's examples nearly as they are."""

    @property
    def siblings(self) -> list[Example]:
        return [example for example in self.others if example.kind in SIBLINGS.get(self.kind, ())]

    @property
    def close_tiers(self) -> list[Sequence[Example]]:
        """The groups of examples whose punctuation may be copied as it is, the best first."""
        is_periodical = _is_in_periodical(self.kind)
        alike = [example for example in self.others if _is_in_periodical(example.kind) == is_periodical]
        return [self.own, self.nearest if self.trusts_nearest else (), self.siblings, alike]

    @property
    def tiers(self) -> list[Sequence[Example]]:
        return [*self.close_tiers, self.nearest, self.others]

    def printed(self, name: str) -> list[tuple[Example, PrintedField]]:
        """The field called ``name`` in each example of the best tier that has it."""
        own, _, siblings, alike = self.close_tiers
        # The user's own works of another kind show more of how a lesser field looks than another style does.
        tiers = self.tiers if name in _DIFFER_BY_KIND else [own, siblings, alike, *self.tiers]
        found = ([(each, each.by_name[name]) for each in tier if name in each.by_name] for tier in tiers)
        return next(filter(None, found), [])

    def vote_on(self, name: str, choice: Callable[[PrintedField], Choice]) -> Choice | None:
        return vote(choice(printed) for _, printed in self.printed(name))


def _is_in_periodical(kind: str) -> bool:
    return kind_named(kind).part_of == "periodical"


def distrust_stray_text(examples: Sequence[Example]) -> None:
    """Take the vote from each gap that holds what the parser failed to label, lest it be printed in every reference.

    Words in a gap are the style's own if they are cue words, or if two examples have them.
    """
    counts = Counter(text for example in examples for text in {wording_of(gap) for gap in example.all_gaps})
    for example in examples:
        example.distrusted |= {gap[:2] for gap in example.all_gaps if not _is_styles_own(gap, counts[wording_of(gap)])}


def distrust_lone_spaces(examples: Sequence[Example]) -> None:
    """In a style that punctuates, a bare space between two texts is where the parser cut one field in two."""
    between_texts = [(each, gap) for each in examples for gap in each.gaps if _TEXTS.issuperset(gap[:2])]
    bare = [(example, gap) for example, gap in between_texts if gap.readings == [" "]]
    counts = Counter(gap[:2] for _, gap in bare)
    if len(bare) < _LEAST_SHARE_OF_BARE_SPACES * len(between_texts):
        for example, gap in bare:
            if counts[gap[:2]] == 1:
                example.distrusted.add(gap[:2])


def wording_of(gap: Gap) -> str:
    return " ".join(words(gap.text))


def _is_styles_own(gap: Gap, count: int) -> bool:
    if re.search(r"\d", gap.text):
        return False
    if gap.after in IDENTIFIERS and len(gap.text) <= _LONGEST_CUE_OF_IDENTIFIER:
        return True
    is_type_code = re.fullmatch(r" ?\[[A-Z/]{1,5}\]\W*", gap.text) is not None
    return count > 1 or is_type_code or wording_of(gap) in ("", "of") or has_only(gap.text, *_CUE_MEANINGS)
