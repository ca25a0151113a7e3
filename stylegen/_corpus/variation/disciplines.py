"""Guesses a work's discipline and finds its own terms, so that the values invented for it keep to its subject.

``EntryDraft`` and the pool use this. The disciplines and their telltale words are in ``disciplines.txt``.
"""

import re
from functools import cache, lru_cache
from pathlib import Path

from stylegen._bib.entry import Entry
from stylegen._corpus.grammar import load_grammar
from stylegen._text.folding import word_set

SOURCE_FIELDS = ("journal", "booktitle", "series")

_ENGLISH_WORDS = word_set("and for from of on the to with")
_STEM_LENGTH = 6
_STEM = re.compile(rf"([a-z]{{3,{_STEM_LENGTH}}})[a-z]*")
# Nouns that name a field of study wherever they stand ("immunology"), and those that do so in a journal's name.
_FIELD_ENDINGS = "logy|ics|istry|ience|phy|etry|omy|apy"
_FIELD = re.compile(rf"(?<![\w-])[a-z]{{3,}}(?:{_FIELD_ENDINGS})(?![\w-])")
_TERM = re.compile(rf"(?<![\w-])[a-z]{{3,}}(?:{_FIELD_ENDINGS}|[ts]ion|ment|ity|ism|ture|sis|cine|ery)(?![\w-])")
# Nouns of that shape which say how a work was done or published, and not what it is about.
_NO_TERMS = word_set(
    """ability activity addition analysis application assessment association basis characterization collection
    combination community comparison conclusion condition contribution correction correlation decision description
    determination discussion distribution edition effectivity establishment estimation evaluation examination experience
    experiment expression feasibility feature foundation function future generation identification implementation
    improvement inclusion induction introduction investigation involvement literature nature observation opinion option
    position possibility presentation publication quality question reduction relation revision section selection session
    situation solution topics transaction university utility validation validity variation version characteristics"""
)


def discipline_of(entry: Entry) -> str:
    """The discipline that most words of the title and the source point to. The source's words count double.

    It is "general" if they point to none, and "" if the title does not even show that it is English.
    """
    fields = entry.fields
    return _discipline(fields.get("title", ""), fields.get("journal") or fields.get("booktitle", ""))


@lru_cache(1 << 16)
def _discipline(title: str, source: str) -> str:
    of_title, of_source = _votes(title), _votes(source)
    if not of_title and _ENGLISH_WORDS.isdisjoint(title.lower().split()):
        return ""
    votes = 2 * of_source + of_title
    return max(votes, key=votes.count, default="general")


def _votes(text: str) -> list[str]:
    return list(filter(None, map(_telltales().get, _STEM.findall(text.lower()))))


@cache
def _telltales() -> dict[str, str]:
    """The discipline that each stem shows."""
    rules = {name.partition(".")[::2]: rule for name, rule in load_grammar(Path(__file__).parent).items()}
    return {
        word[:_STEM_LENGTH]: discipline
        for (name, discipline), rule in rules.items()
        if name == "telltale"
        for word in filter(None, rule.plain_texts)
    }


@lru_cache(1 << 12)
def terms_in(text: str, *, is_title: bool) -> list[str]:
    """The words of a title or a journal's name from which another journal or meeting could take its name."""
    return [term for term in (_FIELD if is_title else _TERM).findall(text.lower()) if term not in _NO_TERMS]
